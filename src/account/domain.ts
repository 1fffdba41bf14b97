import { basename } from 'node:path';
import { cellCountOf } from '../deck/data/meshes';
import { derived, type Model } from '../deck/model';
import { type DeckNode, lastDefinition } from '../deck/node';
import { highestOf, itemsOf, lowestOf, spotOf } from '../deck/values';
import type { Quantity } from '../geos/quantities';
import { COMPRESSIBLE_FLUIDS } from '../geos/tags';
import { type Condition, conditionsOf } from '../model/conditions';
import { fieldNamed } from '../model/fields';
import { bodiesOf } from '../model/meshes';
import { allRegions, isOnMesh, materialsInUse, materialsOf } from '../model/regions';
import { groupByKey } from '../text/group';
import { isText } from '../text/guards';
import { shortList } from '../text/words';
import { valueOf } from '../xml/tree';
import type { Amount, Entry } from './account';
import {
  amountIn,
  amountOf,
  entryFor,
  inWords,
  measuredAmounts,
  sourceOfTable,
  unitOf,
} from './entries';

const OF_ROCK: readonly Quantity[] = ['porosity', 'permeability', 'modulus', 'density'];
export const isFluid = ({ tag }: DeckNode): boolean => /Fluid|^CO2Brine|^ReactiveBrine/.test(tag);

export async function meshesOf(model: Model): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const { node, space } of await bodiesOf(model)) {
    const file = valueOf(node, 'file');
    const cells = await cellCountOf(model.deck, node);
    const spot = lastDefinition(node);
    const extent = ['x', 'y', 'z'].flatMap((axis, at) =>
      amountOf(axis, space?.bounds.slice(2 * at, 2 * at + 2) ?? [], 'm', spot),
    );
    const kind = file
      ? `read from ${basename(file)}`
      : node.tag === 'InternalMesh'
        ? 'a grid'
        : inWords(node.tag);
    const unknown = [cells === undefined && 'cells', !space && 'extent'].filter(isText);
    entries.push(
      entryFor(
        node,
        kind,
        [unknown.length > 0 && `${unknown.join(' and ')} not known`],
        [...amountOf('cells', cells === undefined ? [] : [cells], '', spot), ...extent],
      ),
    );
  }
  return entries;
}

/** Those that set a material's property at the start, which the region then tells of. */
export const setsProperty = ({ isInitial, material, facts, values, regions }: Condition): boolean =>
  isInitial &&
  material !== undefined &&
  !isFluid(material) &&
  values.length > 0 &&
  regions.length > 0 &&
  OF_ROCK.some((quantity) => quantity === facts?.quantity);

const propertiesByRegion = derived(async (model) =>
  groupByKey(
    (await conditionsOf(model))
      .filter(setsProperty)
      .flatMap((condition) => condition.regions.map((region) => [region, condition] as const)),
  ),
);

/** Amounts of one name and source as one range, as for the three directions of a permeability. */
export function joinAmounts(amounts: readonly Amount[]): Amount[] {
  const groups = groupByKey(
    amounts.map((amount) => [`${amount.name}/${amount.unit}`, amount] as const),
  );
  return [...groups.values()].map((group) => {
    const sources = [...new Set(group.map(({ from }) => from))];
    const named = sources.filter(isText);
    const from =
      named.length === 0
        ? undefined
        : `${named.length < sources.length ? 'partly ' : ''}${named.length > 1 ? `${named.length} sources` : named.join()}`;
    return {
      ...(group[0] as Amount),
      low: lowestOf(group.map(({ low }) => low)),
      high: highestOf(group.map(({ high }) => high)),
      from,
    };
  });
}

async function regionEntry(model: Model, region: DeckNode): Promise<Entry> {
  const materials = materialsOf(model, region).filter((material) => !isFluid(material));
  const amounts: Amount[] = [];
  for (const material of materials) {
    amounts.push(...(await measuredAmounts(model, material, OF_ROCK)));
  }
  for (const { node, field, facts, values, table } of (await propertiesByRegion(model)).get(
    region,
  ) ?? []) {
    amounts.push(
      ...amountOf(
        inWords(field),
        values,
        unitOf(facts?.quantity),
        spotOf(node, 'scale'),
        sourceOfTable(table),
      ),
    );
  }
  for (const { name, survey } of await bodiesOf(model)) {
    for (const { target, range, attribute } of isOnMesh(region, name)
      ? (survey?.imports ?? [])
      : []) {
      const { material, field, facts } = fieldNamed(model, target);
      if (material && materials.includes(material)) {
        amounts.push(
          ...amountOf(inWords(field), range, unitOf(facts?.quantity), attribute, 'the whole mesh'),
        );
      }
    }
  }
  const kind =
    { SurfaceElementRegion: 'fracture', WellElementRegion: 'well', CellElementRegion: 'cells' }[
      region.tag
    ] ?? inWords(region.tag);
  const aperture =
    region.tag === 'SurfaceElementRegion' ? amountIn(model, region, 'defaultAperture', 'm') : [];
  const listed = itemsOf(region, 'materialList');
  return entryFor(
    region,
    kind,
    [listed.length > 0 && `materials ${shortList(listed)}`],
    [...joinAmounts(amounts), ...aperture],
  );
}

/** A well's region is told of with the well. */
export async function regionsOf(model: Model): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const region of allRegions(model)) {
    if (region.tag !== 'WellElementRegion') entries.push(await regionEntry(model, region));
  }
  return entries;
}

function fluidEntry(model: Model, fluid: DeckNode): Entry {
  const phases = itemsOf(fluid, 'phaseNames');
  const components = itemsOf(fluid, 'componentNames');
  // GEOS computes with the reference values. The default ones hold only until it first does.
  const amounts = COMPRESSIBLE_FLUIDS.includes(fluid.tag)
    ? [
        ...amountIn(model, fluid, 'referenceDensity', 'kg/m3'),
        ...amountIn(model, fluid, 'referenceViscosity', 'Pa s'),
        ...amountIn(model, fluid, 'compressibility', '1/Pa'),
      ]
    : [];
  const kind = fluid.tag.startsWith('CO2Brine')
    ? 'CO2 and brine'
    : inWords(fluid.tag.replace(/Fluid$/, ''));
  return entryFor(
    fluid,
    kind,
    [
      phases.length > 0 && `phases ${shortList(phases)}`,
      components.length > 0 && `components ${shortList(components)}`,
    ],
    amounts,
  );
}

export function fluidsOf(model: Model): Entry[] {
  return [...materialsInUse(model)]
    .filter((material) => isFluid(material) && model.knows(material))
    .map((fluid) => fluidEntry(model, fluid));
}
