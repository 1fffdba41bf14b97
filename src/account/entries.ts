import { derived, type Model } from '../deck/model';
import { type DeckNode, identityOf, lastDefinition, placeOf, type Spot } from '../deck/node';
import { highestOf, lowestOf, numbersInValue, spotOf } from '../deck/values';
import type { Quantity } from '../geos/quantities';
import { measuresOf } from '../model/measures';
import type { TableNumbers } from '../model/tables';
import { groupByKey } from '../text/group';
import { isText } from '../text/guards';
import type { Amount, Entry } from './account';

const SI_UNITS: Partial<Record<Quantity, string>> = {
  permeability: 'm2',
  pressure: 'Pa',
  stress: 'Pa',
  modulus: 'Pa',
  temperature: 'K',
  density: 'kg/m3',
  viscosity: 'Pa s',
  compressibility: '1/Pa',
  'wave speed': 'm/s',
  aperture: 'm',
};

export const unitOf = (quantity: Quantity | undefined): string =>
  (quantity && SI_UNITS[quantity]) ?? '';

/** `defaultBulkModulus` is "bulk modulus". */
export function inWords(name: string): string {
  return name
    .replace(/^(default)?(reference)?(?=[A-Z])/i, '')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase();
}

export function entryFor(
  node: DeckNode,
  kind: string,
  details: readonly (string | false | undefined)[],
  amounts: Amount[] = [],
): Entry {
  return {
    name: identityOf(node),
    tag: node.tag,
    kind,
    details: details.filter(isText).filter(Boolean),
    amounts,
    at: placeOf(lastDefinition(node)),
  };
}

/** None if there are no values. */
export function amountOf(
  name: string,
  values: readonly number[],
  unit: string,
  spot: Spot,
  from?: string,
): Amount[] {
  return values.length === 0
    ? []
    : [
        {
          name,
          low: lowestOf(values) + 0,
          high: highestOf(values) + 0,
          unit,
          from,
          at: placeOf(spot),
        },
      ];
}

/** An attribute's numbers, or those of its default. */
export function amountIn(
  model: Model,
  node: DeckNode,
  attribute: string,
  unit: string,
  name: string = inWords(attribute),
): Amount[] {
  const values = numbersInValue(model.valueOf(node, attribute));
  return amountOf(name, values.every(Number.isFinite) ? values : [], unit, spotOf(node, attribute));
}

export function sourceOfTable(table: TableNumbers | undefined): string | undefined {
  return table && `${table.isWhole ? '' : 'the start of '}table ${identityOf(table.node)}`;
}

const measuresByOwner = derived(async (model) =>
  groupByKey((await measuresOf(model)).map((measure) => [measure.owner, measure] as const)),
);

/** The quantities that `check` knows an object to have. A default that a field replaces everywhere is not among them. */
export async function measuredAmounts(
  model: Model,
  owner: DeckNode,
  quantities: readonly Quantity[],
): Promise<Amount[]> {
  const measures = (await measuresByOwner(model)).get(owner) ?? [];
  return measures
    .filter(({ quantity }) => quantities.includes(quantity))
    .flatMap(({ quantity, what, values, spot }) => {
      const isAttribute = /^\w+$/.test(what);
      return amountOf(
        isAttribute && quantity === 'modulus' ? inWords(what) : quantity,
        values,
        unitOf(quantity),
        spot,
        isAttribute ? undefined : what,
      );
    });
}
