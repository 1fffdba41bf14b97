import { listItems } from '../deck/meaning/spelling';
import { type DeckAttribute, type DeckNode, identityOf, type Spot, spotIn } from '../deck/node';
import { MEASURED_ATTRIBUTES, type MeasuredAttribute, type Quantity } from '../geos/quantities';
import type { Place } from '../problems/problem';
import { groupByKey } from '../text/group';
import { namesIn } from '../text/names';
import { once } from '../text/remember';
import { conditionsOf } from './conditions';
import { importedFields, isSetEverywhere, liveConditions } from './coverage';
import { fieldNamed } from './fields';
import { co2FilesOf, columnOf, oilTablesOf } from './fluid-files';
import { bodiesOf } from './meshes';
import { derived, type Model } from '../deck/model';
import { allRegions, isSpareMaterial, materialsOf } from './regions';
import { tableNamed } from './tables';
import { itemsOf, numbersOf, spotOf } from '../deck/values';
import { wellsOf } from './wells';

/** Some numbers of a deck, with the physical quantity that they are. */
interface Numbers {
  quantity: Quantity;
  values: readonly number[];
  /** Words for a message. */
  what: string;
  spot: Spot;
  inFile?: Place;
  /** The element that they describe. */
  owner: DeckNode;
  /** They hold for a part of the mesh only. */
  isPartial?: boolean;
}

export interface Measure extends Numbers {
  /** The value that is farthest from 0. A field may come near zero somewhere, so this one stands for it. */
  extreme: number;
  size: number;
}

const rowsByAttribute = once(() =>
  groupByKey(
    MEASURED_ATTRIBUTES.flatMap((row) =>
      namesIn(row.attributes).map((name) => [name, row] as const),
    ),
  ),
);

async function isReplaced(model: Model, material: DeckNode, field: string): Promise<boolean> {
  const written = `${identityOf(material)}_${field}`;
  if (importedFields(model).includes(written)) return true;
  if (!(await conditionsOf(model)).some((condition) => condition.written === written)) return false;
  return isSetEverywhere(
    model,
    written,
    allRegions(model).filter((region) => materialsOf(model, region).includes(material)),
  );
}

async function inAttribute(
  model: Model,
  owner: DeckNode,
  spot: DeckAttribute,
  { quantity, field }: MeasuredAttribute,
): Promise<Numbers[]> {
  const { name } = spot;
  if (field && (await isReplaced(model, owner, field))) return [];
  if (!name.includes('TableName')) {
    // A gas at the surface is light.
    const isLiquid = (_: number, index: number): boolean =>
      name !== 'surfaceDensities' || itemsOf(owner, 'phaseNames')[index] !== 'gas';
    return [{ quantity, values: numbersOf(owner, name).filter(isLiquid), what: name, spot, owner }];
  }
  const measures: Numbers[] = [];
  for (const tableName of listItems(spot.value)) {
    const table = await tableNamed(model, tableName);
    if (table) {
      measures.push({
        quantity,
        values: table.values,
        what: `the table ${tableName}`,
        spot: spotOf(table.node, 'values'),
        owner,
      });
    }
  }
  return measures;
}

async function inAttributes(model: Model): Promise<Numbers[]> {
  const measures: Numbers[] = [];
  for (const node of model.elements) {
    if (isSpareMaterial(model, node)) continue;
    for (const attribute of node.attributes) {
      for (const row of rowsByAttribute().get(attribute.name) ?? []) {
        if (row.tags?.includes(node.tag) ?? true) {
          measures.push(...(await inAttribute(model, node, attribute, row)));
        }
      }
    }
  }
  return measures;
}

async function inConditions(model: Model): Promise<Numbers[]> {
  return (await liveConditions(model)).flatMap(({ node, written, facts, values, sets }) => {
    const isLoad = node.tag === 'Traction' || written === 'Traction';
    const quantity = isLoad ? 'stress' : facts?.quantity;
    return quantity
      ? {
          quantity,
          values,
          what: written || 'the traction',
          spot: spotOf(node, 'scale'),
          owner: node,
          isPartial: !sets.includes('all'),
        }
      : [];
  });
}

async function inWells(model: Model): Promise<Numbers[]> {
  return (await wellsOf(model)).flatMap(({ node, targets }) =>
    targets
      .filter(({ kind }) => kind === 'targetBHP')
      .map(({ values, spot, table }): Numbers => ({
        quantity: 'pressure',
        values,
        what: table ? `the table ${identityOf(table.node)}` : 'targetBHP',
        spot,
        owner: node,
      })),
  );
}

async function inFluidFiles(model: Model): Promise<Numbers[]> {
  const measures: Numbers[] = [];
  for (const table of await oilTablesOf(model)) {
    const { fluid, attribute, phase } = table;
    const quantities: Quantity[] =
      phase === 'gas' ? ['pressure'] : ['pressure', 'volume factor', 'compressibility'];
    if (phase === 'water') quantities.push('viscosity');
    for (const quantity of quantities) {
      const column = columnOf(table, quantity);
      const values = column.map(({ value }) => value);
      measures.push({
        quantity,
        values,
        what: `the ${quantity} of ${phase}`,
        spot: attribute,
        inFile: column[0]?.place,
        owner: fluid,
      });
    }
  }
  for (const { fluid, attribute, models } of await co2FilesOf(model)) {
    for (const {
      model: { name, salinityAt },
      numbers,
      line,
    } of models) {
      if (salinityAt !== undefined) {
        measures.push({
          quantity: 'salinity',
          values: numbers.slice(salinityAt),
          what: `the salinity of ${name}`,
          spot: attribute,
          inFile: line?.place,
          owner: fluid,
        });
      }
    }
  }
  return measures;
}

async function inMeshes(model: Model): Promise<Numbers[]> {
  return (await bodiesOf(model)).flatMap(({ node, survey }) =>
    (survey?.imports ?? []).flatMap(({ source, target, attribute, range }) => {
      const quantity = fieldNamed(model, target).facts?.quantity;
      return quantity
        ? {
            quantity,
            values: range,
            what: `the mesh's ${source}`,
            spot: spotIn(attribute, target),
            owner: node,
          }
        : [];
    }),
  );
}

function measured(numbers: Numbers): Measure {
  let extreme = 0;
  for (const value of numbers.values) if (Math.abs(value) > Math.abs(extreme)) extreme = value;
  // Spreading would give each of very many measures a shape of its own, which doubles their memory.
  const { quantity, values, what, spot, inFile, owner, isPartial } = numbers;
  return {
    quantity,
    values,
    what,
    spot,
    inFile,
    owner,
    isPartial,
    extreme,
    size: Math.abs(extreme),
  };
}

/** Every number that the run uses and whose quantity is known, wherever it stands. */
export const measuresOf = derived(async (model): Promise<readonly Measure[]> => {
  const measures: Numbers[][] = [];
  for (const find of [inAttributes, inConditions, inWells, inFluidFiles, inMeshes]) {
    measures.push(await find(model));
  }
  return measures
    .flat()
    .filter(({ values }) => values.length > 0)
    .map(measured);
});
