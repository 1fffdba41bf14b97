import { listItems } from '../../deck/meaning/spelling';
import { type DeckNode, identityOf, lastDefinition } from '../../deck/node';
import { isSetAcrossForms, TABLE } from '../../deck/tables/table';
import { itemsOf, spotOf, sumOf } from '../../deck/values';
import { conditionTables } from '../../model/conditions';
import { tableNamed, type TableNumbers } from '../../model/tables';
import { namesIn } from '../../text/names';
import { count, formatNumber } from '../../text/words';
import { valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';

// The tables that materials, equilibria and conditions name.

/** How many of a table's axes each variable takes up. */
const VARIABLE_SIZES: Readonly<Record<string, number>> = {
  time: 1,
  elementCenter: 3,
  faceCenter: 3,
  ReferencePosition: 3,
};

const CURVE_MODELS = namesIn(
  'TableRelativePermeability TableRelativePermeabilityHysteresis TableCapillaryPressure JFunctionCapillaryPressure',
);

/** What is wrong with a curve over a saturation, and in which direction it must go. */
function curveFault(
  { node, axes, values }: TableNumbers,
  kind: 'relperm' | 'rising' | 'falling',
): string | undefined {
  const [saturations = [], otherAxis] = axes;
  if ((valueOf(node, 'interpolation') ?? 'linear') !== 'linear') {
    return 'must have linear interpolation';
  }
  if (otherAxis) return 'must have one axis';
  const outside = saturations.find((value) => value < 0 || value > 1);
  if (outside !== undefined) return `has the saturation ${outside}, which is not from 0 to 1`;
  if (kind === 'relperm' && Math.abs(values[0] ?? 0) > 1e-15) return 'must start at 0';
  const isWrongStep = (step: number): boolean =>
    ({ relperm: step < 1e-15, rising: step < -1e-15, falling: step > 1e-15 })[kind];
  const at = values.findIndex(
    (value, index) =>
      index > 0 && Math.abs(value) > 1e-15 && isWrongStep(value - (values[index - 1] ?? 0)),
  );
  return at < 0
    ? undefined
    : `must ${kind === 'falling' ? 'fall' : 'rise'} with the saturation, and goes from ${values[at - 1]} to ${values[at]} at ${saturations[at]}`;
}

function kindOfCurve(
  model: DeckNode,
  attribute: string,
): 'relperm' | 'rising' | 'falling' | undefined {
  if (/RelPermTableNames?$/.test(attribute)) return 'relperm';
  if (!/(CapPressure|JFunction)TableName$/.test(attribute)) return undefined;
  // With two phases the table is over the saturation of water, or with no water over that of gas.
  const isOverGas =
    attribute.startsWith('nonWetting') ||
    (attribute.startsWith('wettingNonWetting') && !itemsOf(model, 'phaseNames').includes('water'));
  return isOverGas ? 'rising' : 'falling';
}

function compositionFault(tables: readonly TableNumbers[]): string | undefined {
  const [first] = tables;
  const elevations = first?.axes[0] ?? [];
  if (tables.some(({ axes }) => axes[0]?.join() !== elevations.join())) {
    return 'must all have the same elevations';
  }
  const sumAt = (row: number): number => sumOf(tables.map(({ values }) => values[row] ?? NaN));
  const row = elevations.findIndex((_, index) => Math.abs(sumAt(index) - 1) > 1e-12);
  return row < 0
    ? undefined
    : `add up to ${formatNumber(sumAt(row), 12)} at the elevation ${elevations[row]}, and must add up to 1`;
}

export const TABLE_RULES = defineRules({
  'saturation-curve': {
    code: 'out-of-range',
    geos: 'stops',
    summary:
      'A table of relative permeability or of capillary pressure goes the wrong way, or leaves the saturations from 0 to 1.',
    async check(model, report) {
      for (const material of model.tagged(CURVE_MODELS)) {
        for (const attribute of material.attributes) {
          const kind = kindOfCurve(material, attribute.name);
          if (!kind) continue;
          for (const name of listItems(attribute.value)) {
            const table = await tableNamed(model, name);
            const fault = table && curveFault(table, kind);
            if (fault) {
              report(
                lastDefinition(table.node),
                `as a table of ${attribute.name}, ${name} ${fault}`,
              );
            }
          }
        }
      }
    },
  },
  'equilibrium-tables': {
    code: 'initial-state',
    geos: 'stops',
    summary:
      "An equilibrium's tables of composition have different elevations, or do not add up to 1.",
    async check(model, report) {
      const name = 'componentFractionVsElevationTableNames';
      for (const node of model.tagged(['HydrostaticEquilibrium'])) {
        const tables: TableNumbers[] = [];
        for (const tableName of itemsOf(node, name)) {
          const table = await tableNamed(model, tableName);
          if (table) tables.push(table);
        }
        const isWhole =
          tables.length === itemsOf(node, name).length &&
          tables.length === itemsOf(node, 'componentNames').length &&
          tables.every((table) => table.isWhole);
        const fault = isWhole && compositionFault(tables);
        if (fault) report(spotOf(node, name), `the tables of ${name} ${fault}`);
      }
    },
  },
  'mixed-table': {
    code: 'table-count',
    geos: 'stops',
    needs: [],
    summary: 'A table has numbers both in the deck and in files, and GEOS takes only one form.',
    check(model, report) {
      for (const table of model.tagged([TABLE]).filter((each) => !isSetAcrossForms(each))) {
        const gives = (name: string): boolean => itemsOf(table, name).length > 0;
        const hint = 'give coordinates and values, or else coordinateFiles and voxelFile';
        const say = (name: string, outcome: string, mayRun: boolean): void => {
          if (gives(name)) report(spotOf(table, name), `${name} ${outcome}`, { hint, mayRun });
        };
        if (gives('coordinateFiles')) {
          say(
            'values',
            'stands beside coordinateFiles, so GEOS adds them to those of voxelFile',
            false,
          );
          say('coordinates', 'stands beside coordinateFiles, so GEOS ignores it', true);
        } else {
          say('voxelFile', 'has no coordinateFiles beside it, so GEOS never opens it', true);
        }
      }
    },
  },
  'table-variables': {
    code: 'bad-condition',
    geos: 'runs',
    summary:
      "A condition's table has no `inputVarNames`, or too few for its axes, so GEOS does not follow it.",
    async check(model, report) {
      for (const table of await conditionTables(model)) {
        const { node, axes } = table;
        const variables = itemsOf(node, 'inputVarNames');
        const size = sumOf(variables.map((name) => VARIABLE_SIZES[name] ?? NaN));
        if (variables.length === 0) {
          report(
            lastDefinition(node),
            `a condition uses the table ${identityOf(node)}, which has no inputVarNames, so GEOS does not follow it`,
            { hint: 'for a schedule, give inputVarNames="{ time }"' },
          );
        } else if (size < axes.length) {
          report(
            spotOf(node, 'inputVarNames'),
            `the table has ${count(axes.length, 'axis', 'axes')}, and its variables fill only ${size}`,
          );
        }
      }
    },
  },
});
