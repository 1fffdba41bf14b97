import type { Deck } from '../../deck/load';
import { listItems } from '../../deck/meaning/spelling';
import { type DeckNode, lastDefinition } from '../../deck/model';
import { isInline, type Series, tableOf } from '../../deck/tables/table';
import { TableReading } from '../../deck/tables/table-file';
import { rangeOf } from '../../files/byte-stream';
import { error } from '../../problems/problem';
import { valueOf } from '../../xml/tree';
import { Findings, itemsOf } from '../findings';

/** The numbers of a `TableFunction`. Of a large file, they are only the first. */
export interface TableNumbers {
  node: DeckNode;
  axes: number[][];
  values: number[];
}

const SAMPLE_BYTES = 100_000;

function numbersOfSeries({ reader }: Deck, series: Series): Promise<number[]> {
  if (isInline(series) || series.kind === 'absent') return Promise.resolve(isInline(series) ? [...series] : []);
  return reader.once('first numbers', series.path, async () => {
    const parts: number[][] = [];
    for await (const batch of new TableReading().batches(rangeOf(reader.source, series, 0, SAMPLE_BYTES)))
      parts.push([...batch]);
    // The last may be cut in two.
    return parts.flat().slice(0, series.size > SAMPLE_BYTES ? -1 : undefined);
  });
}

export async function tableNamed(
  findings: Findings,
  deck: Deck,
  name: string | undefined,
): Promise<TableNumbers | undefined> {
  const node = findings.named('Functions', name);
  const table = node && tableOf(node, deck.data);
  const [values] = table?.values?.series ?? [];
  if (!node || !table?.axes || !values) return undefined;
  const axes: number[][] = [];
  for (const series of table.axes.series) axes.push(await numbersOfSeries(deck, series));
  return { node, axes, values: await numbersOfSeries(deck, values) };
}

/** What is wrong with a curve over a saturation, and in which direction it must go. */
function curveFault({ node, axes, values }: TableNumbers, kind: 'relperm' | 'rising' | 'falling'): string | undefined {
  const [saturations = [], otherAxis] = axes;
  if ((valueOf(node, 'interpolation') ?? 'linear') !== 'linear') return 'must have linear interpolation';
  if (otherAxis) return 'must have one axis';
  const outside = saturations.find((value) => value < 0 || value > 1);
  if (outside !== undefined) return `has the saturation ${outside}, which is not from 0 to 1`;
  if (kind === 'relperm' && Math.abs(values[0] ?? 0) > 1e-15) return 'must start at 0';
  const isWrongStep = (step: number): boolean =>
    ({ relperm: step < 1e-15, rising: step < -1e-15, falling: step > 1e-15 })[kind];
  const at = values.findIndex(
    (value, index) => index > 0 && Math.abs(value) > 1e-15 && isWrongStep(value - (values[index - 1] ?? 0)),
  );
  return at < 0
    ? undefined
    : `must ${kind === 'falling' ? 'fall' : 'rise'} with the saturation, and goes from ${values[at - 1]} to ${values[at]} at ${saturations[at]}`;
}

function kindOfCurve(model: DeckNode, attribute: string): 'relperm' | 'rising' | 'falling' | undefined {
  if (/RelPermTableNames?$/.test(attribute)) return 'relperm';
  if (!/(CapPressure|JFunction)TableName$/.test(attribute)) return undefined;
  // With two phases the table is over the saturation of water, or with no water over that of gas.
  const isOverGas =
    attribute.startsWith('nonWetting') ||
    (attribute.startsWith('wettingNonWetting') && !itemsOf(model, 'phaseNames').includes('water'));
  return isOverGas ? 'rising' : 'falling';
}

/** A model of two phases has other attributes for its tables than one of three. */
function checkTableAttributes(findings: Findings, model: DeckNode): void {
  const phases = itemsOf(model, 'phaseNames').length;
  const wanted = { 2: ['wettingNonWetting'], 3: ['wettingIntermediate', 'nonWettingIntermediate'] }[phases] ?? [];
  for (const name of wanted.map(
    (pair) => pair + (model.tag === 'TableRelativePermeability' ? 'RelPermTableNames' : 'CapPressureTableName'),
  ))
    if (itemsOf(model, name).length === 0)
      findings.add(
        error,
        'model-incomplete',
        `with ${phases} phases, <${model.tag}> needs ${name}`,
        lastDefinition(model),
      );
}

/** The tables of relative permeability and capillary pressure. */
export async function checkSaturationTables(findings: Findings, deck: Deck): Promise<void> {
  for (const model of findings.tagged('Constitutive', /^Table(RelativePermeability|CapillaryPressure)$/))
    checkTableAttributes(findings, model);
  for (const model of findings.tagged(
    'Constitutive',
    /^(Table(RelativePermeability|CapillaryPressure)|JFunctionCapillaryPressure)/,
  ))
    for (const attribute of model.attributes) {
      const kind = kindOfCurve(model, attribute.name);
      for (const name of kind ? listItems(attribute.value) : []) {
        const table = await tableNamed(findings, deck, name);
        const fault = kind && table && curveFault(table, kind);
        if (fault)
          findings.add(
            error,
            'out-of-range',
            `as a table of ${attribute.name}, ${name} ${fault}`,
            lastDefinition(table.node),
          );
        else if (kind === 'relperm' && table)
          findings.measures.push({
            quantity: 'fraction',
            values: table.values,
            what: `the table ${name}`,
            spot: lastDefinition(table.node),
          });
      }
    }
}
