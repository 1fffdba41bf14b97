import { type DeckNode, identityOf, lastDefinition } from '../../deck/node';
import { ELEMENT_MANAGER, FACE_MANAGER } from '../../geos/meshes';
import type { Holds } from '../../geos/releases';
import { ALL_FLOW, SOLID_SOLVERS } from '../../geos/tags';
import { valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { type Condition, conditionsOf, isBoundaryOn } from '../../model/conditions';
import { appliesAllOver, boxesOf, overwritersOf, partFor } from '../../model/coverage';
import { bodiesOf, onlyBody } from '../../model/meshes';
import { allElements, derived, type Model } from '../../deck/model';
import { blocksOf, targetsOf } from '../../model/regions';
import { hasMechanics, runningObjects } from '../../model/schedule';
import { runSpan } from '../../model/time/timeline';
import { AXES } from '../../model/space';
import { numbersOf, rounded, spotOf } from '../../deck/values';

// What is overwritten, applied where it has no effect, or cancelled.

const AXIS_NAMES = ['x', 'y', 'z'];

/** Why a condition changes nothing, if that is known. */
async function idlenessOf(
  model: Model,
  condition: Condition,
): Promise<{ attribute: string; cause: string; holds?: Holds } | undefined> {
  const { node, manager, regions, isInitial, begin, end, sets, written } = condition;
  const home =
    { SourceFlux: ELEMENT_MANAGER, Traction: FACE_MANAGER }[node.tag] ??
    (condition.facts?.on === 'node' && manager === FACE_MANAGER ? 'nodeManager' : undefined);
  if (home && manager && manager !== home) {
    return {
      attribute: 'objectPath',
      cause: `${written || `a <${node.tag}>`} belongs on ${home}, so on ${manager} it has no effect`,
    };
  }

  if (!isInitial && begin >= end) {
    return {
      attribute: 'endTime',
      cause: `this begins at ${rounded(begin)} s and ends at ${rounded(end)} s, so it never applies`,
    };
  }
  if (!isInitial && end <= runSpan(model).start && end > 0) {
    return { attribute: 'endTime', cause: 'this ends before the run starts' };
  }

  const body = await onlyBody(model);
  const hasOtherRegions = (body?.regions.length ?? 0) > regions.length;
  const boxes = hasOtherRegions && partFor(condition) === 'cell' ? boxesOf(model, sets) : undefined;
  const selected = boxes?.flatMap((box) => body?.space?.blocksIn?.(box) ?? []) ?? [];
  if (
    selected.length > 0 &&
    regions.length > 0 &&
    regions.every((region) => blocksOf(region, selected).length === 0)
  ) {
    return {
      attribute: 'setNames',
      holds: body?.space?.blocksHold,
      cause: `${sets.join(', ')} holds no cell of ${regions.map(identityOf).join(', ')}, so this has no effect`,
    };
  }

  const flows = model.tagged(ALL_FLOW);
  const isOfFlow = node.tag === 'SourceFlux' || (written === 'pressure' && !isInitial);
  if (
    isOfFlow &&
    flows.length > 0 &&
    regions.length > 0 &&
    !regions.some((region) => flows.some((solver) => targetsOf(model, solver).has(region))) &&
    !hasMechanics(model)
  ) {
    return {
      attribute: 'objectPath',
      cause: `no flow solver targets ${regions.map(identityOf).join(', ')}, so this has no effect`,
    };
  }
  return undefined;
}

/** Whether the three directions of a field are all set on a condition's sets. */
async function hasAllComponents(model: Model, { written, sets }: Condition): Promise<boolean> {
  const siblings = (await conditionsOf(model)).filter(
    (other) =>
      other.written === written &&
      other.sets.some((set) => sets.includes(set) || written === 'totalDisplacement'),
  );
  return AXES.every((axis) => siblings.some(({ component }) => component === axis));
}

/** The axis that a set such as `xneg` is a face of, or -1. */
const axisOfFace = (set: string): number =>
  AXIS_NAMES.findIndex((axis) => set === `${axis}neg` || set === `${axis}pos`);

/** The axes along which a traction pushes, if they can be told. */
function axesOfLoad({ node, sets }: Condition): number[] {
  if ((valueOf(node, 'tractionType') ?? 'vector') === 'vector') {
    return numbersOf(node, 'direction').flatMap((value, axis) => (value === 0 ? [] : axis));
  }
  return valueOf(node, 'tractionType') === 'normal' ? sets.map(axisOfFace) : [];
}

/** Every word by which some attribute may name another object. */
const mentionedNames = derived((model) => {
  const attributes = allElements(model).flatMap((node) => node.attributes);
  return new Set(
    attributes.flatMap(({ name, value }) =>
      name === 'name' || name === 'values' ? [] : value.split(/[\s{},/]+/),
    ),
  );
});

export const COVERAGE_RULES = defineRules({
  overwritten: {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: 'A later condition, or a hydrostatic equilibrium, overwrites a condition everywhere.',
    async check(model, report) {
      for (const [{ node, written, component, values }, later] of await overwritersOf(model)) {
        const isRepeat =
          later.written === written && values.length > 0 && values.join() === later.values.join();
        // Saying the same twice does no harm, unless the second was meant for another component.
        if (isRepeat && (component < 0 || (await hasAllComponents(model, later)))) continue;
        const what = component < 0 ? written : `component ${component} of ${written}`;
        report(
          lastDefinition(node),
          `${identityOf(later.node)} sets ${what} wherever this does, and comes after it, so this has no effect`,
          { related: [{ spot: lastDefinition(later.node), note: 'this one counts' }] },
        );
      }
    },
  },
  'no-effect': {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'A condition is on the wrong kind of object, on a set that lies in another region, or in an empty span of time.',
    async check(model, report) {
      for (const condition of await conditionsOf(model)) {
        const idleness = await idlenessOf(model, condition);
        if (idleness) {
          report(spotOf(condition.node, idleness.attribute), idleness.cause, {
            holds: idleness.holds,
          });
        }
      }
    },
  },
  cancelled: {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'A flux goes into cells whose pressure is fixed, or a traction pushes on faces that are held.',
    async check(model, report) {
      const conditions = await conditionsOf(model);
      const pressures = conditions.filter(isBoundaryOn('pressure'));
      const holds = conditions.filter(isBoundaryOn('totalDisplacement'));
      for (const condition of conditions.filter(
        ({ values }) => values.length === 0 || values.some(Boolean),
      )) {
        const { node } = condition;
        const fixed =
          node.tag === 'SourceFlux'
            ? pressures.find((other) => appliesAllOver(other, condition))
            : undefined;
        if (fixed) {
          report(
            lastDefinition(node),
            `${identityOf(fixed.node)} fixes the pressure in these cells, so this flux has no effect`,
          );
        }

        const axes = node.tag === 'Traction' ? axesOfLoad(condition) : [];
        const holders = axes.map((axis) =>
          holds.find(
            (other) =>
              other.component === axis &&
              appliesAllOver({ ...other, manager: FACE_MANAGER }, condition),
          ),
        );
        if (holders[0] && holders.every(Boolean)) {
          report(
            lastDefinition(node),
            `${identityOf(holders[0].node)} holds these faces in the direction of this traction, so it has no effect`,
          );
        }
      }
    },
  },
  'solid-not-held': {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      "Nothing holds a static solid in some direction, or two symmetry planes hold each other's direction.",
    async check(model, report) {
      const [solver] = model
        .tagged(SOLID_SOLVERS)
        .filter(
          (each) =>
            model.valueOf(each, 'timeIntegrationOption') === 'QuasiStatic' &&
            runningObjects(model).has(each),
        );
      if (
        !solver ||
        model.hasNovelty('FieldSpecifications') ||
        (await bodiesOf(model)).length !== 1
      ) {
        return;
      }
      const holds = (await conditionsOf(model)).filter(isBoundaryOn('totalDisplacement'));
      if (holds.some(({ component }) => component < 0)) return;
      const free = AXIS_NAMES.filter(
        (_, axis) => !holds.some(({ component }) => component === axis),
      );
      if (free.length > 0) {
        report(
          lastDefinition(solver),
          `no condition fixes totalDisplacement in ${free.join(' or ')}, so the solid may drift, or the solver may not converge`,
          { hint: 'an initial condition does not hold it' },
        );
      }

      const componentsOn = (set: string): number[] => [
        ...new Set(
          holds.filter(({ sets }) => sets.includes(set)).map(({ component }) => component),
        ),
      ];
      const sideways = holds.flatMap((hold) =>
        hold.sets
          .filter((set) => axisOfFace(set) >= 0 && !componentsOn(set).includes(axisOfFace(set)))
          .map((set) => ({ hold, set })),
      );
      const swapped = sideways.find((one) =>
        sideways.some(
          (other) =>
            other.hold.component === axisOfFace(one.set) &&
            one.hold.component === axisOfFace(other.set),
        ),
      );
      if (swapped && !holds.some(({ values }) => values.some(Boolean))) {
        report(
          spotOf(swapped.hold.node, 'setNames'),
          `this holds ${swapped.set} along ${AXIS_NAMES[swapped.hold.component]}, and leaves it free to move across its plane; a plane of symmetry is held the other way`,
        );
      }
    },
  },
  'unused-object': {
    code: 'unused-object',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'A curve of capillary pressure or of diffusion is in no region, so the run does without it.',
    check(model, report) {
      // Spare shapes, tables and rocks are common in sound decks. These models change a run by being listed alone.
      const isOptional = ({ tag }: DeckNode): boolean =>
        ['CapillaryPressure', 'Diffusion', 'Dispersion'].some((ending) => tag.endsWith(ending));
      const materials = model.objectsIn('Constitutive').filter(isOptional);
      if (
        !model.has(ALL_FLOW) ||
        materials.some((material) => mentionedNames(model).has(identityOf(material)))
      ) {
        return;
      }
      for (const material of materials.slice(0, 1)) {
        report(
          lastDefinition(material),
          `no region lists ${identityOf(material)}, so the run has no <${material.tag}>`,
          { hint: 'add it to materialList' },
        );
      }
    },
  },
});
