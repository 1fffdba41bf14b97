import { derived, type Model } from '../deck/model';
import type { DeckNode } from '../deck/node';
import { itemsOf } from '../deck/values';
import { ELEMENT_MANAGER, FACE_MANAGER } from '../geos/meshes';
import { COMPOSITIONAL_FLOW } from '../geos/tags';
import { addToGroup } from '../text/group';
import { entryOf } from '../text/remember';
import { attributeOf } from '../xml/tree';
import { type Condition, conditionsOf } from './conditions';
import { fieldNamed } from './fields';
import { onlySpace } from './meshes';
import { type Shape, shapeOf } from './shapes';
import type { MeshPart } from './space';

// What sets each field: in which regions, on which sets, for which component, and when.

function coversPlace(later: Condition, earlier: Condition): boolean {
  const hasRegions = earlier.regions.every((region) => later.regions.includes(region));
  const hasSubregion = later.subregion === undefined || later.subregion === earlier.subregion;
  const hasSets =
    later.sets.includes('all') || earlier.sets.every((set) => later.sets.includes(set));
  return (
    later.manager === earlier.manager &&
    later.above.join() === earlier.above.join() &&
    hasRegions &&
    hasSubregion &&
    hasSets &&
    earlier.sets.length > 0
  );
}

/** Whether one condition applies wherever and whenever another does, whatever the two set. */
export function appliesAllOver(one: Condition, other: Condition): boolean {
  const isSwitched = attributeOf(one.node, 'bcApplicationTableName') !== undefined;
  return (
    one.isInitial === other.isInitial &&
    one.begin <= other.begin &&
    one.end >= other.end &&
    !isSwitched &&
    coversPlace(one, other)
  );
}

/** The fields that a hydrostatic equilibrium sets. GEOS applies it after all other initial conditions. */
function fieldsOfEquilibrium(model: Model, node: DeckNode): string[] {
  const isCompositional = model.has(COMPOSITIONAL_FLOW);
  return [
    'pressure',
    ...(isCompositional ? ['globalCompFraction', 'temperature'] : []),
    ...(attributeOf(node, 'temperatureVsElevationTableName') && !isCompositional
      ? ['temperature']
      : []),
  ];
}

/** For each condition of which nothing is left: the one that takes its place. */
export const overwritersOf = derived(async (model): Promise<ReadonlyMap<Condition, Condition>> => {
  const conditions = await conditionsOf(model);
  const overwriters = new Map<Condition, Condition>();
  const equilibria = conditions.filter(({ node }) => node.tag === 'HydrostaticEquilibrium');
  // By field and set, the conditions that stand after the one at hand.
  const later = new Map<string, Condition[]>();
  for (const condition of conditions.toReversed().filter(({ written }) => written !== '')) {
    const { written, sets, component, facts } = condition;
    const hasComponent = (other: Condition): boolean =>
      other.component === component ||
      facts?.components === 1 ||
      (other.component < 0 && other.isInitial);
    const overwriterOn = (set: string | undefined): Condition | undefined =>
      later
        .get(`${written} ${set}`)
        ?.find((other) => hasComponent(other) && appliesAllOver(other, condition));
    const overwriter =
      overwriterOn('all') ??
      overwriterOn(sets[0]) ??
      equilibria.find((other) => written === 'pressure' && appliesAllOver(other, condition));
    if (overwriter) overwriters.set(condition, overwriter);
    for (const set of sets) addToGroup(later, `${written} ${set}`, condition);
  }
  return overwriters;
});

/** The conditions that have an effect of their own. */
export const liveConditions = derived(async (model) => {
  const overwriters = await overwritersOf(model);
  return (await conditionsOf(model)).filter((condition) => !overwriters.has(condition));
});

export const importedFields = derived((model) =>
  model
    .objectsIn('Mesh')
    .flatMap((mesh) => [
      ...itemsOf(mesh, 'fieldNamesInGEOS'),
      ...itemsOf(mesh, 'fieldNamesInGEOSX'),
    ]),
);

/** The initial conditions that set a field in some part of a region. */
export async function initialSettersOf(
  model: Model,
  region: DeckNode,
  field: string,
): Promise<Condition[]> {
  const sets = ({ node, written }: Condition): boolean =>
    node.tag === 'HydrostaticEquilibrium'
      ? fieldsOfEquilibrium(model, node).includes(field)
      : written === field;
  return (await conditionsOf(model)).filter(
    (condition) => condition.isInitial && sets(condition) && condition.regions.includes(region),
  );
}

/** Whether the start of the run replaces every component of a field, in all of some regions. */
export async function isSetEverywhere(
  model: Model,
  field: string,
  regions: readonly DeckNode[],
): Promise<boolean> {
  const components = fieldNamed(model, field).facts?.components ?? 1;
  for (const region of regions) {
    const whole = (await initialSettersOf(model, region, field)).filter(
      ({ sets, subregion }) =>
        sets.includes('all') &&
        (subregion === undefined || itemsOf(region, 'cellBlocks').join() === subregion),
    );
    const given = new Set(whole.map(({ component }) => component));
    if (!given.has(-1) && given.size < components) return false;
  }
  return regions.length > 0;
}

const PARTS: Readonly<Record<string, MeshPart>> = {
  nodeManager: 'node',
  [FACE_MANAGER]: 'face',
  [ELEMENT_MANAGER]: 'cell',
};

/** What a condition needs its sets to hold. Undefined where that is made later, as a fracture or a well is. */
export function partFor({ manager = '', regions }: Condition): MeshPart | undefined {
  return regions.every(({ tag }) => tag === 'CellElementRegion') ? PARTS[manager] : undefined;
}

export function shapeNamed(model: Model, name: string): Shape | undefined {
  const element = model.named('Geometry', name);
  return element && shapeOf(element);
}

export interface EmptyUse {
  condition: Condition;
  shape: string;
  part: MeshPart;
}

/** Each use of a shape that holds nothing of what its condition needs. */
export const emptyUsesOf = derived(async (model) => {
  const space = await onlySpace(model);
  const answers = new Map<string, boolean>();
  const uses: EmptyUse[] = [];
  for (const condition of await conditionsOf(model)) {
    const part = partFor(condition);
    if (!space || !part) continue;
    for (const name of condition.sets) {
      const shape = shapeNamed(model, name);
      if (shape && !entryOf(answers, `${part} ${name}`, () => space.selects(shape, part))) {
        uses.push({ condition, shape: name, part });
      }
    }
  }
  return uses;
});

/** Undefined unless every set is a box along the axes. */
export function boxesOf(model: Model, sets: readonly string[]): number[][] | undefined {
  const boxes = sets.map((set) => shapeNamed(model, set)?.box).filter((box) => box !== undefined);
  return boxes.length === sets.length ? boxes : undefined;
}
