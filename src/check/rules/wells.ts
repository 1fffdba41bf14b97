import { type DeckNode, identityOf, lastDefinition } from '../../deck/node';
import { COMPOSITIONAL_FLOW } from '../../geos/tags';
import { count, formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import type { Model } from '../../deck/model';
import { componentCount, multiphaseFluids, targetsOf } from '../../model/regions';
import {
  isOn,
  itemsOf,
  lowestOf,
  numberOf,
  numbersOf,
  rounded,
  spotOf,
  sumOf,
} from '../../deck/values';
import { TARGET_OF_CONTROL, type TargetKind, type Well, wellsOf } from '../../model/wells';

// A well's shaft in the mesh, and its controls.

const RATES: readonly TargetKind[] = ['targetTotalRate', 'targetPhaseRate', 'targetMassRate'];

/** GEOS stops at each of these in a `<WellControls>`. */
const CONTRADICTIONS: readonly { isIn: (well: Well) => boolean; at: string; message: string }[] = [
  {
    isIn: (well) => !RATES.some((rate) => well.has(rate)),
    at: 'control',
    message: 'a well needs a rate above 0 or a table of rates, if only as a limit',
  },
  {
    isIn: (well) => well.control === 'BHP' && !well.has('targetBHP'),
    at: 'control',
    message: 'a well under control="BHP" needs targetBHP or a table of it',
  },
  {
    isIn: (well) =>
      well.isInjector && (well.control === 'phaseVolRate' || well.has('targetPhaseRate')),
    at: 'control',
    message: 'an injector cannot have a phase rate; give it a total or a mass rate',
  },
  {
    isIn: (well) => !well.isInjector && well.control === 'massRate',
    at: 'control',
    message: 'a producer cannot be controlled by its mass rate',
  },
  {
    isIn: (well) => !well.isInjector && numberOf(well.node, 'enableCrossflow') === 0,
    at: 'enableCrossflow',
    message: 'crossflow cannot be switched off in a producer',
  },
  {
    isIn: (well) =>
      !well.isCompositional && (well.control === 'phaseVolRate' || well.has('targetPhaseRate')),
    at: 'control',
    message: 'a single-phase well cannot have a phase rate',
  },
  {
    isIn: (well) =>
      well.isCompositional &&
      !well.isInjector &&
      (well.control === 'totalVolRate' || well.has('targetTotalRate')),
    at: 'control',
    message:
      'a compositional producer cannot have a total rate; give it targetPhaseRate and targetPhaseName',
  },
  {
    isIn: (well) =>
      well.isCompositional &&
      well.isInjector &&
      !attributeOf(well.node, 'injectionStream') &&
      !attributeOf(well.node, 'injectionTemperature'),
    at: 'type',
    message: 'a compositional injector needs an injectionStream',
  },
  {
    isIn: ({ node }) =>
      itemsOf(node, 'injectionStream').length > 0 !==
      (attributeOf(node, 'injectionTemperature') !== undefined),
    at: 'type',
    message: 'injectionStream and injectionTemperature must be given together',
  },
  {
    isIn: ({ node }) =>
      Boolean(numberOf(node, 'targetMassRate')) && !isOn(node, 'useSurfaceConditions'),
    at: 'targetMassRate',
    message: 'a mass rate needs useSurfaceConditions="1"',
  },
];

const oldStyleWells = async (model: Model): Promise<Well[]> =>
  (await wellsOf(model)).filter(({ isManaged }) => !isManaged);

/** The solvers of reservoir and wells, each with its two parts. */
function couplings(model: Model): { solver: DeckNode; wells: DeckNode; flow?: DeckNode }[] {
  return model.objectsIn('Solvers').flatMap((solver) => {
    const wells = model.knows(solver)
      ? model.named('Solvers', valueOf(solver, 'wellSolverName'))
      : undefined;
    return wells
      ? { solver, wells, flow: model.named('Solvers', valueOf(solver, 'flowSolverName')) }
      : [];
  });
}

export const WELL_RULES = defineRules({
  'well-controls': {
    code: 'bad-well',
    geos: 'stops',
    summary: "A well's type, control and targets contradict each other.",
    async check(model, report) {
      const phases = [
        ...new Set(
          model.objectsIn('Constitutive').flatMap((material) => itemsOf(material, 'phaseNames')),
        ),
      ];
      for (const well of await oldStyleWells(model)) {
        const { node } = well;
        for (const { isIn, at, message } of CONTRADICTIONS) {
          if (isIn(well)) report(spotOf(node, at), message);
        }
        for (const { kind, number, tableName } of well.targets) {
          if (number && tableName) {
            report(number, `${kind} is given both as a number and as a table`);
          }
        }
        const isPhaseWanted =
          well.isCompositional &&
          !well.isInjector &&
          well.has('targetPhaseRate') &&
          phases.length > 0;
        if (isPhaseWanted && !phases.includes(valueOf(node, 'targetPhaseName') ?? '')) {
          report(
            spotOf(node, 'targetPhaseName'),
            `targetPhaseName must be one of the phases ${phases.join(', ')}`,
          );
        }
      }
    },
  },
  'well-constraints': {
    code: 'bad-well',
    geos: 'runs',
    isOnlyRead: true,
    summary:
      'A well under a `<WellManager>` has a constraint of the other type of well, a negative one, or none for its control.',
    async check(model, report) {
      for (const well of (await wellsOf(model)).filter(({ isManaged }) => isManaged)) {
        const { node, isInjector, control = '' } = well;
        const wrongStarts = isInjector ? ['Production', 'MinimumBHP'] : ['Injection', 'MaximumBHP'];
        for (const limit of node.children.filter(({ tag }) =>
          wrongStarts.some((start) => tag.startsWith(start)),
        )) {
          report(
            lastDefinition(limit),
            `<${limit.tag}> is no limit for ${isInjector ? 'an injector' : 'a producer'}`,
          );
        }
        const wanted = TARGET_OF_CONTROL[control];
        if (wanted && !well.has(wanted)) {
          report(
            spotOf(node, 'control'),
            `the well is controlled by ${control}, and has no constraint of that kind`,
          );
        }
        for (const { number, values } of well.targets) {
          if (number && lowestOf(values) < 0) {
            report(number, `${number.name} is negative, and GEOS wants a size without a sign`);
          }
        }
      }
    },
  },
  'well-table': {
    code: 'bad-well',
    geos: 'stops',
    summary: 'A well\'s table does not have `interpolation="lower"`, or holds a negative rate.',
    async check(model, report) {
      for (const { node, targets, isManaged } of await wellsOf(model)) {
        for (const holder of [node, ...node.children]) {
          for (const { name, value } of holder.attributes.filter((each) =>
            each.name.endsWith('TableName'),
          )) {
            const table = model.named('Functions', value);
            if (table?.tag === 'TableFunction' && valueOf(table, 'interpolation') !== 'lower') {
              report(
                spotOf(table, 'interpolation'),
                `a well's table must have interpolation="lower", and ${value} is the ${name} of ${identityOf(holder)}`,
              );
            }
          }
        }
        for (const { table, values } of targets.filter((target) => lowestOf(target.values) < 0)) {
          if (table) {
            report(
              spotOf(table.node, 'values'),
              `${identityOf(table.node)} holds ${rounded(lowestOf(values))}, and a well's targets have no sign; its type says which way it flows`,
              { mayRun: isManaged || !((values[0] ?? 0) < 0) },
            );
          }
        }
      }
    },
  },
  'injection-stream': {
    code: 'bad-well',
    geos: 'stops',
    summary:
      '`injectionStream` does not have an entry for each component, or does not add up to 1.',
    async check(model, report) {
      const components = multiphaseFluids(model).length === 1 ? componentCount(model) : 0;
      for (const { node } of (await wellsOf(model)).filter(
        ({ isCompositional }) => isCompositional,
      )) {
        for (const holder of [node, ...node.children]) {
          const stream = numbersOf(holder, 'injectionStream');
          if (stream.length === 0) continue;
          const spot = spotOf(holder, 'injectionStream');
          if (components > 0 && stream.length !== components) {
            report(
              spot,
              `injectionStream has ${count(stream.length, 'entry', 'entries')}, and the fluid has ${components} components`,
            );
          } else if (Math.abs(sumOf(stream) - 1) > 1e-12) {
            report(
              spot,
              `injectionStream adds up to ${formatNumber(sumOf(stream), 12)}, and must add up to 1`,
            );
          }
        }
      }
    },
  },
  'use-mass': {
    code: 'inconsistent',
    geos: 'stops',
    summary: 'The solvers of flow and of wells disagree in `useMass`.',
    check(model, report) {
      for (const { wells, flow } of couplings(model)) {
        if (
          flow &&
          COMPOSITIONAL_FLOW.includes(flow.tag) &&
          isOn(flow, 'useMass') !== isOn(wells, 'useMass')
        ) {
          report(
            spotOf(wells, 'useMass'),
            `useMass must be the same here as in the flow solver ${identityOf(flow)}`,
            {
              mayRun: wells.tag === 'WellManager',
            },
          );
        }
      }
    },
  },
  'mass-rate': {
    code: 'bad-well',
    geos: 'stops',
    // PR 3495.
    holds: { since: { date: '2025-01-08' } },
    summary:
      'A well has a mass rate, and its solver counts moles. Where the rate comes from a table, GEOS runs, and it is a warning.',
    async check(model, report) {
      for (const { node, targets } of (await oldStyleWells(model)).filter(
        ({ isCompositional }) => isCompositional,
      )) {
        for (const { kind, spot, number } of targets) {
          if (kind === 'targetMassRate' && !isOn(model.parentOf(node) ?? node, 'useMass')) {
            report(spot, 'a mass rate needs useMass="1" in the solvers of wells and of flow', {
              mayRun: !number,
            });
          }
        }
      }
    },
  },
  'uncoupled-well': {
    code: 'inconsistent',
    geos: 'runs',
    summary: 'Only one of the well solver and the coupled solver targets a well region.',
    check(model, report) {
      for (const { solver, wells } of couplings(model).filter(
        (each) => each.wells.tag !== 'WellManager',
      )) {
        for (const region of model.tagged(['WellElementRegion'])) {
          const isOfWells = targetsOf(model, wells).has(region);
          if (isOfWells === targetsOf(model, solver).has(region)) continue;
          const having = identityOf(isOfWells ? wells : solver);
          report(
            spotOf(isOfWells ? solver : wells, 'targetRegions'),
            `targetRegions lacks the well region ${identityOf(region)}, which ${having} has, so that well is not coupled`,
          );
        }
      }
    },
  },
});
