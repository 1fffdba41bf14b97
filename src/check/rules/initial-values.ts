import { type DeckNode, identityOf, lastDefinition, nameOf } from '../../deck/node';
import { hasChange } from '../../geos/releases';
import { INITIAL_FIELDS } from '../../geos/solver-fields';
import { SINGLE_PHASE_FLOW } from '../../geos/tags';
import { excerpt } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules, type Report } from '../engine/rule';
import { type Condition, conditionsOf, isBoundaryOn } from '../../model/conditions';
import { boxesOf, importedFields, initialSettersOf } from '../../model/coverage';
import { onlyBody, onlySpace } from '../../model/meshes';
import type { Model } from '../../deck/model';
import { blocksOf, cellRegionsOf } from '../../model/regions';
import { hasMechanics, isThermal } from '../../model/schedule';
import type { Point } from '../../model/shapes';
import { lowestOf, numberOf, rounded, spotOf } from '../../deck/values';

// Fields that nothing sets at the start.

/** Where a field that a solver needs is not set at the start: in whole regions, or at some cell. */
async function gapsIn(
  model: Model,
  solver: DeckNode,
  names: readonly string[],
): Promise<{ regions: DeckNode[]; cell?: [DeckNode, Point] }> {
  const gaps: Awaited<ReturnType<typeof gapsIn>> = { regions: [] };
  if (names.some((name) => importedFields(model).includes(name))) return gaps;
  const body = await onlyBody(model);
  for (const region of cellRegionsOf(model, solver)) {
    const setters: Condition[] = [];
    for (const name of names) setters.push(...(await initialSettersOf(model, region, name)));
    const boxes = boxesOf(
      model,
      setters.flatMap(({ sets }) => sets),
    );
    const cell =
      setters.length > 0 &&
      setters.every(({ sets }) => sets.length > 0) &&
      boxes &&
      body?.space?.cellOutside?.(boxes, blocksOf(region, body.cellBlocks ?? []));
    if (setters.length === 0) gaps.regions.push(region);
    else if (cell) gaps.cell ??= [region, cell];
  }
  return gaps;
}

const howToSet = (field: string): string =>
  `add a <FieldSpecification> with initialCondition="1" and fieldName="${field}"`;

function reportUnset(
  report: Report,
  field: string,
  regions: readonly DeckNode[],
  outcome: string,
): void {
  const [first] = regions;
  if (!first) return;
  const names = excerpt(regions.map(identityOf).join(', '), 100);
  report(lastDefinition(first), `no initial condition sets ${field} in ${names}, ${outcome}`, {
    hint: howToSet(field),
  });
}

export const INITIAL_VALUE_RULES = defineRules({
  'no-initial-value': {
    code: 'initial-state',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'Nothing sets the pressure, the composition or the temperature in a region, or in a part of one, so it starts from 0.',
    async check(model, report) {
      if (model.hasNovelty('FieldSpecifications')) return;
      // A pressure below 0 counts from the state at the start, so that state is meant to be 0.
      const isGauge = (await conditionsOf(model))
        .filter(isBoundaryOn('pressure'))
        .some(({ values }) => lowestOf(values) < 0);
      for (const { solvers, field, ifThermal, outcome } of INITIAL_FIELDS.filter(
        (row) => row.outcome,
      )) {
        for (const solver of model.tagged(solvers)) {
          if (
            SINGLE_PHASE_FLOW.includes(solver.tag) &&
            (hasMechanics(model) || (isGauge && field === 'pressure'))
          ) {
            continue;
          }
          if (ifThermal && (!isThermal(solver) || attributeOf(solver, 'temperature'))) continue;
          const { regions, cell } = await gapsIn(model, solver, [field]);
          const so = `so the solver ${identityOf(solver)} ${outcome}`;
          reportUnset(report, field, regions, so);
          if (cell && regions.length === 0) {
            report(
              lastDefinition(cell[0]),
              `the initial conditions on ${field} leave out the cell at (${cell[1].map(rounded).join(', ')}), ${so} there`,
              { hint: howToSet(field), holds: (await onlySpace(model))?.blocksHold },
            );
          }
        }
      }
    },
  },
  'no-wave-speed': {
    code: 'initial-state',
    geos: 'stops',
    needs: ['whole-deck', 'sound-names'],
    summary:
      "Nothing sets a wave solver's velocity in a region, or on the level of its discretization, so GEOS divides by 0.",
    async check(model, report) {
      if (model.hasNovelty('FieldSpecifications')) return;
      for (const { solvers, field, formerName = field } of INITIAL_FIELDS.filter(
        (row) => !row.outcome,
      )) {
        for (const solver of model.tagged(solvers)) {
          const isRenamed =
            model.vocabulary.isSchema &&
            hasChange(model.vocabulary.period(), { date: '2024-01-11' });
          const { regions } = await gapsIn(
            model,
            solver,
            isRenamed ? [field] : [field, formerName],
          );
          const so = `so the solver ${identityOf(solver)} divides by zero`;
          reportUnset(report, field, regions, so);

          // Elements of a higher order have a level of their own.
          const method = model
            .tagged(['FiniteElementSpace'])
            .find((each) => nameOf(each) === valueOf(solver, 'discretization'));
          const setters = (await conditionsOf(model)).filter(
            ({ written }) => written === field || written === formerName,
          );
          const [first] = setters;
          if (
            method &&
            first &&
            (numberOf(method, 'order') ?? 1) > 1 &&
            setters.every(({ above }) => !above.includes(identityOf(method)))
          ) {
            report(
              spotOf(first.node, 'objectPath'),
              `this sets ${field} on the base level, and elements of order ${valueOf(method, 'order')} have their own, ${so}`,
              { hint: `start the path with MESH/${identityOf(method)}/` },
            );
          }
        }
      }
    },
  },
});
