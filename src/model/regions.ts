import { derived, type Model } from '../deck/model';
import { type DeckNode, identityOf } from '../deck/node';
import { itemsOf } from '../deck/values';
import { COMPONENT_LISTS, isOfKind } from '../geos/material-kinds';
import { REGION_SECTIONS } from '../geos/objects';
import { ALL_FLOW } from '../geos/tags';
import { fitsPattern } from '../text/glob';
import { groupByKey } from '../text/group';
import { entryOf } from '../text/remember';
import { attributeOf, valueOf } from '../xml/tree';

const isPattern = (entry: string): boolean => /[*?[]/.test(entry);

export const allRegions = derived((model) =>
  [...REGION_SECTIONS].flatMap((section) => model.objectsIn(section)),
);
const regionsByName = derived((model) =>
  groupByKey(allRegions(model).map((region) => [identityOf(region), region])),
);

/** The regions of any mesh that a name or a pattern picks. */
export function regionsNamed(model: Model, entry: string): readonly DeckNode[] {
  return isPattern(entry)
    ? allRegions(model).filter((region) => fitsPattern(entry, identityOf(region)))
    : (regionsByName(model).get(entry) ?? []);
}

export const isOnMesh = (region: DeckNode, mesh: string): boolean =>
  (valueOf(region, 'meshBody') || mesh) === mesh;

/** The blocks that an entry of `cellBlocks` picks: by name, by pattern, or by the value of the region attribute. */
export function blocksPicked(entry: string, blocks: readonly string[]): string[] {
  return blocks.filter(
    (block) =>
      fitsPattern(entry, block) || (/^-?\d+$/.test(entry) && block.startsWith(`${entry}_`)),
  );
}

export function blocksOf(region: DeckNode, blocks: readonly string[]): string[] {
  return itemsOf(region, 'cellBlocks').flatMap((entry) => blocksPicked(entry, blocks));
}

const knownTargets = derived(() => new Map<DeckNode, Set<DeckNode>>());

/** The regions in a solver's `targetRegions`. */
export function targetsOf(model: Model, solver: DeckNode): ReadonlySet<DeckNode> {
  const regionsOfEntry = (entry: string): readonly DeckNode[] => {
    const [first = '', second] = entry.split('/');
    return second === undefined
      ? regionsNamed(model, first)
      : regionsNamed(model, second).filter((region) => isOnMesh(region, first));
  };
  return entryOf(
    knownTargets(model),
    solver,
    () => new Set(itemsOf(solver, 'targetRegions').flatMap(regionsOfEntry)),
  );
}

export function cellRegionsOf(model: Model, solver: DeckNode): DeckNode[] {
  return [...targetsOf(model, solver)].filter(({ tag }) => tag === 'CellElementRegion');
}

const targetedRegions = derived((model) => {
  const solvers = model.objectsIn('Solvers');
  const cannotTell =
    solvers.some((solver) => !attributeOf(solver, 'targetRegions')) ||
    solvers.length + model.objectsIn('Tasks').length === 0;
  return new Set(
    cannotTell ? allRegions(model) : solvers.flatMap((solver) => [...targetsOf(model, solver)]),
  );
});

/** No solver works on such a region, as on a driver deck's dummy. GEOS never looks up its materials. */
export const isIdle = (model: Model, region: DeckNode): boolean =>
  !targetedRegions(model).has(region);

export function listedMaterials(model: Model, region: DeckNode): DeckNode[] {
  return itemsOf(region, 'materialList').flatMap((name) => model.named('Constitutive', name) ?? []);
}

export function partsOf(model: Model, { attributes }: DeckNode): DeckNode[] {
  return attributes.flatMap(({ name, value }) =>
    name.endsWith('ModelName') ? (model.named('Constitutive', value) ?? []) : [],
  );
}

/** The materials that a region lists, and the parts of those. */
export function materialsOf(model: Model, region: DeckNode): DeckNode[] {
  const listed = listedMaterials(model, region);
  return [...listed, ...listed.flatMap((material) => partsOf(model, material))];
}

/** The materials of the regions that solvers work on. */
export const materialsInUse = derived(
  (model) =>
    new Set(
      allRegions(model).flatMap((region) =>
        isIdle(model, region) ? [] : materialsOf(model, region),
      ),
    ),
);

export const isSpareMaterial = (model: Model, node: DeckNode): boolean =>
  model.parentOf(node)?.tag === 'Constitutive' && !materialsInUse(model).has(node);

export const multiphaseFluids = derived((model) =>
  [...materialsInUse(model)].filter(({ tag }) => isOfKind(tag, 'multiphase fluid')),
);

/** How many components every multiphase fluid in use has at least; 0 if that cannot be told. */
export const componentCount = derived((model) => {
  const counts = multiphaseFluids(model).map(
    (fluid) => COMPONENT_LISTS.map((name) => itemsOf(fluid, name).length).find(Boolean) ?? 0,
  );
  return counts.length > 0 ? Math.min(...counts) : 0;
});

/** The regions that some solver of flow works on. */
export const regionsWithFlow = derived(
  (model) => new Set(model.tagged(ALL_FLOW).flatMap((solver) => [...targetsOf(model, solver)])),
);
