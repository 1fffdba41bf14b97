import { lastDefinition } from '../../deck/node';
import { ELEMENT_MANAGER, FACE_MANAGER } from '../../geos/meshes';
import { BY_JULY_2025 } from '../../geos/releases';
import { COMPOSITIONAL_FLOW, FIELD_SETTERS } from '../../geos/tags';
import { groupByKey } from '../../text/group';
import { formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { type Condition, conditionsOf, hasScaleList } from '../../model/conditions';
import type { Model } from '../../deck/model';
import { componentCount } from '../../model/regions';
import { hasMechanics, isThermal } from '../../model/schedule';
import { runSpan } from '../../model/time/timeline';
import { attributeAsWritten, itemsOf, spotOf, sumOf } from '../../deck/values';

// Conditions that are each incomplete, or that must come together.

const FRACTIONS = ['globalCompFraction', 'phaseVolumeFraction'];
const COMPOSITION = 'globalCompFraction';

const componentName = (component: number): string => `${COMPOSITION} with component="${component}"`;

function whatItFixes({ node, written, component }: Condition): string[] {
  if (written !== COMPOSITION) return [written];
  return (hasScaleList(node) ? [...itemsOf(node, 'scale').keys()] : [component]).map(componentName);
}

/** For each set on which a part of the state is fixed: the first such condition, and the parts that no condition fixes at its start. */
async function partlyFixedSets(
  model: Model,
  manager: string,
  needed: string[],
): Promise<{ set: string; first: Condition; missing: string[] }[]> {
  // With several meshes, a condition may be meant for another solver.
  if (model.objectsIn('Mesh').length !== 1 || model.hasNovelty('FieldSpecifications')) return [];
  const fixing = (await conditionsOf(model)).filter(
    (each) =>
      each.manager === manager &&
      !each.isInitial &&
      whatItFixes(each).some((part) => needed.includes(part)),
  );
  const { start, end } = runSpan(model);
  return [
    ...groupByKey(
      fixing.flatMap((condition) => condition.sets.map((set) => [set, condition] as const)),
    ),
  ].flatMap(([set, conditions]) => {
    const times = [start, ...conditions.flatMap((each) => [each.begin, each.end])].filter(
      (time) => time >= start && time < end,
    );
    for (const time of new Set(times)) {
      const active = conditions.filter((each) => each.begin <= time && time < each.end);
      const missing = needed.filter((part) => !active.flatMap(whatItFixes).includes(part));
      // A cell's temperature may be fixed alone.
      const first = active.find(
        ({ written }) => manager === FACE_MANAGER || written !== 'temperature',
      );
      if (first && missing.length > 0) return { set, first, missing };
    }
    return [];
  });
}

function compositionalState(model: Model): string[] {
  return [
    'pressure',
    ...Array.from({ length: componentCount(model) }, (_, index) => componentName(index)),
  ];
}

const describePart = ({
  set,
  first,
  missing,
}: {
  set: string;
  first: Condition;
  missing: string[];
}): string =>
  `the set ${set} has a boundary condition on ${first.written}, and none on ${missing.join(', ')}`;

export const CONDITION_RULES = defineRules({
  'partial-cell-state': {
    code: 'model-incomplete',
    geos: 'stops',
    summary:
      'In compositional flow, only a part of the state of some cells is fixed. With a fixed pressure and no equilibrium GEOS has run since 2025, and it is a warning. So is a condition that begins later.',
    async check(model, report) {
      const solvers = model.tagged(COMPOSITIONAL_FLOW);
      if (solvers.length === 0) return;
      const needed = [
        ...compositionalState(model),
        ...(solvers.some(isThermal) ? ['temperature'] : []),
      ];
      for (const part of await partlyFixedSets(model, ELEMENT_MANAGER, needed)) {
        const { first, missing } = part;
        const spot = lastDefinition(first.node);
        const hint = 'if this is meant for the start only, give initialCondition="1"';
        // GEOS stops only once the condition applies, and the run may never get there.
        const isLate = first.begin > runSpan(model).start;
        const lacksOnlyComponents = missing.every((each) => each.startsWith(COMPOSITION));
        if (!lacksOnlyComponents || model.has(['HydrostaticEquilibrium'])) {
          report(spot, describePart(part), { hint, mayRun: isLate });
        } else {
          report(
            spot,
            `${describePart(part)}, so those cells keep the composition that they have`,
            {
              hint,
              mayRun: true,
              stopsIn: isLate ? undefined : { until: BY_JULY_2025 },
            },
          );
        }
      }
    },
  },
  'partial-face-state': {
    code: 'bad-condition',
    geos: 'stops',
    summary: 'In thermal or compositional flow, only a part of the state on some faces is fixed.',
    async check(model, report) {
      const isCompositional = model.has(['CompositionalMultiphaseFVM']);
      if (!isCompositional && !model.tagged(['SinglePhaseFVM']).some(isThermal)) return;
      for (const part of await partlyFixedSets(model, FACE_MANAGER, [
        ...(isCompositional ? compositionalState(model) : ['pressure']),
        'temperature',
      ])) {
        report(lastDefinition(part.first.node), describePart(part), {
          mayRun: part.first.begin > runSpan(model).start,
        });
      }
    },
  },
  'missing-scale': {
    code: 'bad-condition',
    geos: 'runs',
    summary: 'A condition has no `scale`, which is 0 by default, where 0 cannot be meant.',
    async check(model, report) {
      // A single-phase pressure may be a gauge pressure, and a fraction or a displacement of 0 is often meant.
      const mayBeZero = ({ written, facts }: Condition): boolean =>
        facts?.quantity === undefined ||
        ['fraction', 'stress'].includes(facts.quantity) ||
        (facts.on === 'cell' &&
          (hasMechanics(model) || (written === 'pressure' && componentCount(model) === 0)));
      for (const condition of await conditionsOf(model)) {
        const { node, written } = condition;
        const hasFunction = attributeOf(node, 'functionName') !== undefined;
        const isScaled =
          [...FIELD_SETTERS, 'SourceFlux', 'Traction'].includes(node.tag) &&
          valueOf(node, 'tractionType') !== 'stress';
        if (
          !isScaled ||
          attributeAsWritten(node, 'scale') ||
          (!hasFunction && FIELD_SETTERS.includes(node.tag) && mayBeZero(condition))
        ) {
          continue;
        }
        report(
          lastDefinition(node),
          `scale is left out and is 0, so this sets ${written || `the ${node.tag}`} to 0${hasFunction ? ' whatever its function gives' : ''}`,
          { hint: 'give scale' },
        );
      }
    },
  },
  'traction-direction': {
    code: 'bad-condition',
    geos: 'stops',
    summary: 'A traction of the type `vector`, which is the default, has no `direction`.',
    check(model, report) {
      for (const node of model.tagged(['Traction'])) {
        if (
          model.valueOf(node, 'tractionType') === 'vector' &&
          itemsOf(node, 'direction').every((item) => Number(item) === 0)
        ) {
          report(lastDefinition(node), 'a traction of the type vector needs a direction');
        }
      }
    },
  },
  'component-index': {
    code: 'bad-condition',
    geos: 'runs',
    summary:
      "A condition's `component` is past the field's last, or is missing where the field has several.",
    async check(model, report) {
      for (const { node, written, facts, component, isInitial, values } of await conditionsOf(
        model,
      )) {
        const isFlux = node.tag === 'SourceFlux' && model.has(COMPOSITIONAL_FLOW);
        const components =
          (written === COMPOSITION || isFlux ? componentCount(model) : facts?.components) ?? 0;
        // A thermal solver has one more equation, for energy.
        if (components > 1 && component >= components + Number(isFlux)) {
          report(
            spotOf(node, 'component'),
            `component counts from 0, and there are ${components}, so GEOS writes beyond the field`,
          );
        }
        if (component >= 0 || hasScaleList(node)) continue;
        if (facts?.on === 'node' && !isInitial) {
          report(
            lastDefinition(node),
            `a condition on ${written} needs a component, or GEOS applies it to the wrong unknown`,
          );
        }
        const addsUp =
          isInitial &&
          values.length > 0 &&
          values.every((value) => Math.abs(value * components - 1) < 0.002);
        if (written === COMPOSITION && !addsUp) {
          report(
            lastDefinition(node),
            `this has no component, so every component of ${COMPOSITION} gets its value`,
          );
        }
      }
    },
  },
  'fractions-sum': {
    code: 'initial-state',
    geos: 'runs',
    summary:
      'The fractions that one set gets at one time do not add up to 1. GEOS takes them as they are.',
    async check(model, report) {
      const occasionOf = ({ node, written, sets, begin, end, isInitial }: Condition): string =>
        [written, valueOf(node, 'objectPath'), sets, begin, end, isInitial].join('|');
      const conditions = (await conditionsOf(model)).filter(({ written }) =>
        FRACTIONS.includes(written),
      );
      const groups = [
        ...groupByKey(conditions.map((condition) => [occasionOf(condition), condition])).values(),
      ];
      for (const group of groups) {
        const [first] = group;
        if (
          !first ||
          group.some(
            ({ node, component }) =>
              attributeOf(node, 'functionName') !== undefined || component < 0,
          )
        ) {
          continue;
        }
        // A later condition on the same component takes the place of an earlier one.
        const shares = new Map(group.map(({ component, values }) => [component, values[0] ?? NaN]));
        // The rest may come from the conditions on a wider set, or from the cell itself.
        const hasOthers =
          !first.isInitial || groups.some(([other]) => other !== first && other?.isInitial);
        const sum = sumOf(shares.values());
        if (
          !(Math.abs(sum - 1) > 0.002) ||
          (shares.size < Math.max(componentCount(model), 2) && hasOthers)
        ) {
          continue;
        }
        report(
          spotOf(first.node, 'scale'),
          `the components of ${first.written} on ${first.sets.join(', ')} add up to ${formatNumber(sum, 6)}, not 1, and GEOS takes them as they are`,
        );
      }
    },
  },
});
