import { derived, type Model } from '../deck/model';
import { identityOf } from '../deck/node';
import { isOn, itemsOf, numbersOf, spotOf } from '../deck/values';
import { ALL_FLOW } from '../geos/tags';
import { type Condition, conditionsOf, hasScaleList } from '../model/conditions';
import { fieldNamed } from '../model/fields';
import { bodiesOf } from '../model/meshes';
import { materialsInUse } from '../model/regions';
import { isThermal } from '../model/schedule';
import { timelineOf } from '../model/time/timeline';
import { shortList } from '../text/words';
import { attributeOf, valueOf } from '../xml/tree';
import type { Amount, Entry } from './account';
import { isFluid, setsProperty } from './domain';
import {
  amountIn,
  amountOf,
  entryFor,
  inWords,
  measuredAmounts,
  sourceOfTable,
  unitOf,
} from './entries';

const FIELD_UNITS: Readonly<Record<string, string>> = {
  totalDisplacement: 'm',
  TotalDisplacement: 'm',
  velocity: 'm/s',
  Velocity: 'm/s',
};

function whereOf({ sets, region, regions }: Condition): string {
  const within =
    region === undefined || regions.length === 0 ? '' : `in ${shortList(regions.map(identityOf))}`;
  return sets.includes('all')
    ? within || 'everywhere'
    : [sets.length > 0 && `on ${shortList(sets)}`, within].filter(Boolean).join(' ');
}

/** A flux of several components counts moles, unless the solver is told to use mass. */
function fluxUnit(model: Model): string {
  const units = new Set(
    model
      .tagged(ALL_FLOW)
      .map((solver) =>
        solver.tag.includes('Compositional') && !isOn(solver, 'useMass') ? 'mol/s' : 'kg/s',
      ),
  );
  return units.size === 1 ? [...units].join() : '';
}

const namesOfComponents = derived((model) => {
  const lists = [...materialsInUse(model)]
    .filter(isFluid)
    .map((fluid) =>
      itemsOf(fluid, attributeOf(fluid, 'componentNames') ? 'componentNames' : 'phaseNames'),
    );
  return new Set(lists.map(String)).size === 1 ? (lists[0] ?? []) : undefined;
});

/** Empty for a field that has only one. */
function componentName(model: Model, { component, field, node }: Condition): string {
  let names: readonly string[] | undefined;
  if (node.tag === 'SourceFlux' || field.includes('Comp')) names = namesOfComponents(model);
  else if (Object.hasOwn(FIELD_UNITS, field)) names = ['x', 'y', 'z'];
  else if (field === 'stress') names = ['xx', 'yy', 'zz', 'yz', 'xz', 'xy'];
  else if (['pressure', 'temperature'].includes(field)) names = [];
  if (component < 0 || (component === 0 && names?.length === 0)) return '';
  return names?.[component] ?? `component ${component}`;
}

async function whatOf(
  model: Model,
  condition: Condition,
): Promise<{ kind: string; amounts: Amount[] }> {
  const { node, values, table, field, facts, written, material } = condition;
  const scaled = (unit: string, sign: number = 1): Amount[] =>
    amountOf(
      '',
      values.map((value) => sign * value),
      unit,
      spotOf(node, 'scale'),
      sourceOfTable(table),
    );
  if (node.tag === 'SourceFlux') {
    // GEOS counts what leaves.
    const injects = values.some((value) => value < 0);
    const produces = values.some((value) => value > 0);
    const kind =
      injects === produces ? 'injects (below 0, produces)' : injects ? 'injects' : 'produces';
    return { kind, amounts: scaled(fluxUnit(model), produces && !injects ? 1 : -1) };
  }
  if (node.tag === 'HydrostaticEquilibrium') {
    const amounts = [
      ...amountIn(model, node, 'datumPressure', 'Pa', ''),
      ...amountIn(model, node, 'datumElevation', 'm', 'at z ='),
      ...(await measuredAmounts(model, node, ['temperature'])),
    ];
    return { kind: 'hydrostatic', amounts };
  }
  if (node.tag === 'Aquifer') {
    return {
      kind: 'aquifer',
      amounts: [
        ...amountIn(model, node, 'aquiferInitialPressure', 'Pa', 'pressure'),
        ...(await measuredAmounts(model, node, ['porosity', 'permeability'])),
      ],
    };
  }
  if (node.tag === 'Traction') {
    const type = model.valueOf(node, 'tractionType');
    return {
      kind: `${type ?? ''} traction`.trim(),
      amounts: type === 'stress' ? amountIn(model, node, 'inputStress', 'Pa', '') : scaled('Pa'),
    };
  }
  if (written === '') return { kind: node.tag, amounts: [] };
  const unit = Object.hasOwn(FIELD_UNITS, field)
    ? (FIELD_UNITS[field] ?? '')
    : unitOf(facts?.quantity);
  return {
    kind: `${field === 'globalCompFraction' ? 'fraction' : inWords(field)}${material ? ` of ${identityOf(material)}` : ''}`,
    amounts: scaled(unit),
  };
}

async function conditionEntry(model: Model, condition: Condition): Promise<Entry> {
  const { node, begin, end, isInitial, table } = condition;
  const { kind, amounts } = await whatOf(model, condition);
  const functionName = valueOf(node, 'functionName');
  const source =
    functionName && !table?.values.length
      ? `by the function ${functionName}, whose values are not known`
      : undefined;
  const direction =
    node.tag === 'Traction' &&
    kind.startsWith('vector') &&
    `times (${numbersOf(node, 'direction').join(', ')})`;
  const unknown =
    amounts.length === 0 && (source ?? (hasScaleList(node) && `scale ${valueOf(node, 'scale')}`));
  const component = node.tag === 'Traction' ? '' : componentName(model, condition);
  const run = timelineOf(model);
  return {
    ...entryFor(
      node,
      component ? `${kind} (${component})` : kind,
      [direction, unknown, whereOf(condition)],
      amounts,
    ),
    begin: !isInitial && begin > run.start ? begin : undefined,
    end: !isInitial && end < run.end ? end : undefined,
  };
}

export async function conditionEntries(
  model: Model,
): Promise<{ initialState: Entry[]; conditions: Entry[] }> {
  const initialState: Entry[] = [];
  const conditions: Entry[] = [];
  for (const condition of await conditionsOf(model)) {
    if (!setsProperty(condition)) {
      (condition.isInitial ? initialState : conditions).push(
        await conditionEntry(model, condition),
      );
    }
  }
  for (const { survey } of await bodiesOf(model)) {
    for (const { target, range, attribute } of survey?.imports ?? []) {
      const { material, field, facts } = fieldNamed(model, target);
      if (!survey || (material && range.length > 0)) continue;
      initialState.push(
        entryFor(
          survey.node,
          inWords(field),
          [range.length === 0 && 'from the mesh'],
          amountOf('', range, unitOf(facts?.quantity), attribute, 'the mesh'),
        ),
      );
    }
  }
  for (const solver of model
    .tagged(ALL_FLOW)
    .filter((each) => !isThermal(each) && attributeOf(each, 'temperature'))) {
    initialState.push(
      entryFor(
        solver,
        'temperature',
        ['unless a condition sets it'],
        amountIn(model, solver, 'temperature', 'K', ''),
      ),
    );
  }
  return { initialState, conditions };
}
