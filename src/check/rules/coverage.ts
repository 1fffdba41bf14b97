import { type DeckNode, identityOf, lastDefinition, nameOf } from '../../deck/model';
import { ELEMENT_MANAGER, FACE_MANAGER } from '../../geos/meshes';
import { type Dated, hasChange } from '../../geos/releases';
import { INITIAL_FIELDS } from '../../geos/solver-fields';
import { ALL_FLOW, FRACTURE_GENERATORS, SINGLE_PHASE_FLOW, SOLID_SOLVERS, WAVE_SOLVERS } from '../../geos/tags';
import { groupByKey } from '../../text/group';
import { count, excerpt, formatBounds } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { type Condition, conditionsOf, isBoundaryOn } from '../model/conditions';
import {
  appliesAllOver,
  type EmptyUse,
  emptyUsesOf,
  importedFields,
  initialSettersOf,
  overwritersOf,
  partFor,
  shapeNamed,
} from '../model/coverage';
import { bodiesFor, bodiesOf, type MeshBody, onlySpace } from '../model/meshes';
import { derived, type Model } from '../model/model';
import { blocksOf, cellRegionsOf, targetsOf } from '../model/regions';
import { hasMechanics, isThermal, runningObjects, runSpan } from '../model/schedule';
import { dot, isWithinBounds, type Point, pointsIn } from '../model/shapes';
import { AXES, type Space } from '../model/space';
import { itemsOf, lowestOf, numberOf, numbersOf, rounded, spotOf } from '../model/values';

// What is overwritten, set only in part, applied where it has no effect, or cancelled.

const AXIS_NAMES = ['x', 'y', 'z'];

/** PR 3808. */
const EMPTY_SETS_REFUSED: Dated = { date: '2025-10-10' };

async function onlyBody(model: Model): Promise<MeshBody | undefined> {
  const bodies = await bodiesOf(model);
  return bodies.length === 1 ? bodies[0] : undefined;
}

/** Undefined unless every set is a box along the axes. */
function boxesOf(model: Model, sets: readonly string[]): number[][] | undefined {
  const boxes = sets.map((set) => shapeNamed(model, set)?.box).filter((box) => box !== undefined);
  return boxes.length === sets.length ? boxes : undefined;
}

function liesBeside(box: readonly number[] | undefined, bounds: readonly number[]): boolean {
  const isApart = (axis: number): boolean => {
    const [boxLow = 0, boxHigh = 0] = box?.slice(2 * axis) ?? [];
    const [low = 0, high = 0] = bounds.slice(2 * axis);
    return boxLow > high || boxHigh < low;
  };
  return box !== undefined && AXES.some(isApart);
}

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

/** Why a condition changes nothing, if that is known. */
async function idlenessOf(
  model: Model,
  condition: Condition,
): Promise<{ attribute: string; cause: string } | undefined> {
  const { node, manager, regions, isInitial, begin, end, sets, written } = condition;
  const home =
    { SourceFlux: ELEMENT_MANAGER, Traction: FACE_MANAGER }[node.tag] ??
    (condition.facts?.on === 'node' && manager === FACE_MANAGER ? 'nodeManager' : undefined);
  if (home && manager && manager !== home)
    return {
      attribute: 'objectPath',
      cause: `${written || `a <${node.tag}>`} belongs on ${home}, so on ${manager} it has no effect`,
    };

  if (!isInitial && begin >= end)
    return {
      attribute: 'endTime',
      cause: `this begins at ${rounded(begin)} s and ends at ${rounded(end)} s, so it never applies`,
    };
  if (!isInitial && end <= runSpan(model).start && end > 0)
    return { attribute: 'endTime', cause: 'this ends before the run starts' };

  const body = await onlyBody(model);
  const hasOtherRegions = (body?.regions.length ?? 0) > regions.length;
  const boxes = hasOtherRegions && partFor(condition) === 'cell' ? boxesOf(model, sets) : undefined;
  const selected = boxes?.flatMap((box) => body?.space?.blocksIn?.(box) ?? []) ?? [];
  if (selected.length > 0 && regions.length > 0 && regions.every((region) => blocksOf(region, selected).length === 0))
    return {
      attribute: 'setNames',
      cause: `${sets.join(', ')} holds no cell of ${regions.map(identityOf).join(', ')}, so this has no effect`,
    };

  const flows = model.tagged(ALL_FLOW);
  const isOfFlow = node.tag === 'SourceFlux' || (written === 'pressure' && !isInitial);
  if (
    isOfFlow &&
    flows.length > 0 &&
    regions.length > 0 &&
    !regions.some((region) => flows.some((solver) => targetsOf(model, solver).has(region))) &&
    !hasMechanics(model)
  )
    return {
      attribute: 'objectPath',
      cause: `no flow solver targets ${regions.map(identityOf).join(', ')}, so this has no effect`,
    };
  return undefined;
}

/** Whether the three directions of a field are all set on a condition's sets. */
async function hasAllComponents(model: Model, { written, sets }: Condition): Promise<boolean> {
  const siblings = (await conditionsOf(model)).filter(
    (other) =>
      other.written === written && other.sets.some((set) => sets.includes(set) || written === 'totalDisplacement'),
  );
  return AXES.every((axis) => siblings.some(({ component }) => component === axis));
}

/** The axis that a set such as `xneg` is a face of, or -1. */
const axisOfFace = (set: string): number =>
  AXIS_NAMES.findIndex((axis) => set === `${axis}neg` || set === `${axis}pos`);

/** The axes along which a traction pushes, if they can be told. */
function axesOfLoad({ node, sets }: Condition): number[] {
  if ((valueOf(node, 'tractionType') ?? 'vector') === 'vector')
    return numbersOf(node, 'direction').flatMap((value, axis) => (value === 0 ? [] : axis));
  return valueOf(node, 'tractionType') === 'normal' ? sets.map(axisOfFace) : [];
}

/** Whether a flat shape may cut a cell: it meets the mesh's bounds, and lies on no plane of nodes. */
function cuttingFault(shape: DeckNode, space: Space): string | undefined {
  const [origin] = [...pointsIn(shape, 'origin'), ...pointsIn(shape, 'center')];
  const [normal] = pointsIn(shape, 'normal');
  if (!origin || !normal) return undefined;
  const radius = numberOf(shape, 'radius') ?? Math.hypot(...numbersOf(shape, 'dimensions')) / 2;
  for (const axis of AXES) {
    const tilt = Math.sqrt(Math.max(0, 1 - normal[axis] ** 2 / dot(normal, normal)));
    const reach = radius > 0 ? radius * tilt : tilt && Infinity;
    const [low = -Infinity, high = Infinity] = space.bounds.slice(2 * axis);
    if (origin[axis] + reach < low || origin[axis] - reach > high) return 'lies outside the mesh';
    if (tilt === 0 && space.planesAlong?.(axis)?.some((plane) => Math.abs(plane - origin[axis]) < 1e-12 * (high - low)))
      return 'lies on the faces between cells';
  }
  return undefined;
}

/** Every word by which some attribute may name another object. */
const mentionedNames = derived((model) => {
  const attributes = model.vocabulary.sections
    .flatMap((section) => model.allIn(section))
    .flatMap((node) => node.attributes);
  return new Set(
    attributes.flatMap(({ name, value }) => (name === 'name' || name === 'values' ? [] : value.split(/[\s{},/]+/))),
  );
});

export const COVERAGE_RULES = defineRules({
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
      for (const { solvers, field, ifThermal, outcome } of INITIAL_FIELDS.filter((row) => row.outcome))
        for (const solver of model.tagged(solvers)) {
          if (SINGLE_PHASE_FLOW.includes(solver.tag) && (hasMechanics(model) || (isGauge && field === 'pressure')))
            continue;
          if (ifThermal && (!isThermal(solver) || attributeOf(solver, 'temperature'))) continue;
          const { regions, cell } = await gapsIn(model, solver, [field]);
          const hint = `add a <FieldSpecification> with initialCondition="1" and fieldName="${field}"`;
          const so = `so the solver ${identityOf(solver)} ${outcome}`;
          if (regions[0])
            report(
              lastDefinition(regions[0]),
              `no initial condition sets ${field} in ${excerpt(regions.map(identityOf).join(', '), 100)}, ${so}`,
              { hint },
            );
          else if (cell)
            report(
              lastDefinition(cell[0]),
              `the initial conditions on ${field} leave out the cell at (${cell[1].map(rounded).join(', ')}), ${so} there`,
              { hint },
            );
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
      for (const { solvers, field, formerName = field } of INITIAL_FIELDS.filter((row) => !row.outcome))
        for (const solver of model.tagged(solvers)) {
          const isRenamed = model.vocabulary.isSchema && hasChange(model.vocabulary.period(), { date: '2024-01-11' });
          const { regions } = await gapsIn(model, solver, isRenamed ? [field] : [field, formerName]);
          const hint = `add a <FieldSpecification> with initialCondition="1" and fieldName="${field}"`;
          const so = `so the solver ${identityOf(solver)} divides by zero`;
          if (regions[0])
            report(
              lastDefinition(regions[0]),
              `no initial condition sets ${field} in ${excerpt(regions.map(identityOf).join(', '), 100)}, ${so}`,
              { hint },
            );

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
          )
            report(
              spotOf(first.node, 'objectPath'),
              `this sets ${field} on the base level, and elements of order ${valueOf(method, 'order')} have their own, ${so}`,
              { hint: `start the path with MESH/${identityOf(method)}/` },
            );
        }
    },
  },
  overwritten: {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: 'A later condition, or a hydrostatic equilibrium, overwrites a condition everywhere.',
    async check(model, report) {
      for (const [{ node, written, component, values }, later] of await overwritersOf(model)) {
        const isRepeat = later.written === written && values.length > 0 && values.join() === later.values.join();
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
        if (idleness) report(spotOf(condition.node, idleness.attribute), idleness.cause);
      }
    },
  },
  cancelled: {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: 'A flux goes into cells whose pressure is fixed, or a traction pushes on faces that are held.',
    async check(model, report) {
      const conditions = await conditionsOf(model);
      const pressures = conditions.filter(isBoundaryOn('pressure'));
      const holds = conditions.filter(isBoundaryOn('totalDisplacement'));
      for (const condition of conditions.filter(({ values }) => values.length === 0 || values.some(Boolean))) {
        const { node } = condition;
        const fixed =
          node.tag === 'SourceFlux' ? pressures.find((other) => appliesAllOver(other, condition)) : undefined;
        if (fixed)
          report(
            lastDefinition(node),
            `${identityOf(fixed.node)} fixes the pressure in these cells, so this flux has no effect`,
          );

        const axes = node.tag === 'Traction' ? axesOfLoad(condition) : [];
        const holders = axes.map((axis) =>
          holds.find(
            (other) => other.component === axis && appliesAllOver({ ...other, manager: FACE_MANAGER }, condition),
          ),
        );
        if (holders[0] && holders.every(Boolean))
          report(
            lastDefinition(node),
            `${identityOf(holders[0].node)} holds these faces in the direction of this traction, so it has no effect`,
          );
      }
    },
  },
  'solid-not-held': {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: "Nothing holds a static solid in some direction, or two symmetry planes hold each other's direction.",
    async check(model, report) {
      const [solver] = model
        .tagged(SOLID_SOLVERS)
        .filter(
          (each) => model.valueOf(each, 'timeIntegrationOption') === 'QuasiStatic' && runningObjects(model).has(each),
        );
      if (!solver || model.hasNovelty('FieldSpecifications') || (await bodiesOf(model)).length !== 1) return;
      const holds = (await conditionsOf(model)).filter(isBoundaryOn('totalDisplacement'));
      if (holds.some(({ component }) => component < 0)) return;
      const free = AXIS_NAMES.filter((_, axis) => !holds.some(({ component }) => component === axis));
      if (free.length > 0)
        report(
          lastDefinition(solver),
          `no condition fixes totalDisplacement in ${free.join(' or ')}, so the solid may drift, or the solver may not converge`,
          { hint: 'an initial condition does not hold it' },
        );

      const componentsOn = (set: string): number[] => [
        ...new Set(holds.filter(({ sets }) => sets.includes(set)).map(({ component }) => component)),
      ];
      const sideways = holds.flatMap((hold) =>
        hold.sets
          .filter((set) => axisOfFace(set) >= 0 && !componentsOn(set).includes(axisOfFace(set)))
          .map((set) => ({ hold, set })),
      );
      const swapped = sideways.find((one) =>
        sideways.some(
          (other) => other.hold.component === axisOfFace(one.set) && one.hold.component === axisOfFace(other.set),
        ),
      );
      if (swapped && !holds.some(({ values }) => values.some(Boolean)))
        report(
          spotOf(swapped.hold.node, 'setNames'),
          `this holds ${swapped.set} along ${AXIS_NAMES[swapped.hold.component]}, and leaves it free to move across its plane; a plane of symmetry is held the other way`,
        );
    },
  },
  'empty-shape': {
    code: 'selects-nothing',
    geos: 'runs',
    summary:
      'A shape holds no cell, face or node, so the conditions on it are not applied. Since October 2025 GEOS stops at an empty set.',
    async check(model, report) {
      await bodiesFor(model, 'loaded', report);
      const bounds = (await onlySpace(model))?.bounds ?? [];
      const allUses = await emptyUsesOf(model);
      const usesByCondition = groupByKey(allUses.map((use) => [use.condition, use.shape]));
      for (const [name, uses] of groupByKey(allUses.map((use) => [use.shape, use]))) {
        const shape = model.named('Geometry', name);
        const parts = [...new Set(uses.map(({ part }) => part))];
        const appliesNowhere = ({ condition }: EmptyUse): boolean =>
          condition.sets.every((set) => usesByCondition.get(condition)?.includes(set));
        const isFatal = (use: EmptyUse): boolean =>
          appliesNowhere(use) && (model.valueOf(use.condition.node, 'errorSetMode') ?? 'error') === 'error';
        const users = excerpt(uses.map(({ condition }) => identityOf(condition.node)).join(', '), 200);
        // A file that serves several meshes may list a shape that lies wholly beside this one.
        const isSpare = !uses.some(appliesNowhere) && liesBeside(shapeNamed(model, name)?.box, bounds);
        if (!shape || isSpare) continue;
        report(
          lastDefinition(shape),
          `the shape ${name} holds no ${parts.join(' and no ')} of the mesh, so ${users} ${uses.length === 1 ? 'is' : 'are'} not applied there`,
          {
            hint: `the mesh spans ${formatBounds(bounds)}${parts.includes('node') ? '' : `; a shape must hold all the nodes of a ${parts.join(' or ')}`}`,
            stopsIn: uses.some(isFatal) && !model.has(FRACTURE_GENERATORS) ? { since: EMPTY_SETS_REFUSED } : undefined,
          },
        );
      }
    },
  },
  'fracture-cuts-nothing': {
    code: 'selects-nothing',
    geos: 'runs',
    summary:
      'The shape of an embedded fracture lies outside the mesh or on the faces between cells, so it makes no fracture.',
    async check(model, report) {
      const space = await onlySpace(model);
      if (!space) return;
      for (const name of new Set(
        model.tagged(['EmbeddedSurfaceGenerator']).flatMap((generator) => itemsOf(generator, 'targetObjects')),
      )) {
        const shape = model.named('Geometry', name);
        const fault = shape && cuttingFault(shape, space);
        if (fault)
          report(lastDefinition(shape), `the shape ${name} ${fault}, so it cuts no cell and makes no fracture`, {
            hint: `the mesh spans ${formatBounds(space.bounds)}`,
          });
      }
    },
  },
  'point-outside': {
    code: 'outside-mesh',
    geos: 'runs',
    summary: 'A source or a receiver of waves lies outside the mesh, where GEOS passes over it.',
    async check(model, report) {
      const space = await onlySpace(model);
      if (!space) return;
      for (const solver of model.tagged(WAVE_SOLVERS))
        for (const name of ['sourceCoordinates', 'receiverCoordinates']) {
          const outside =
            numbersOf(solver, name).length % 3 === 0
              ? pointsIn(solver, name).filter((point) => !isWithinBounds(point, space.bounds))
              : [];
          if (!outside[0]) continue;
          const message = `${count(outside.length, 'point')} of ${name} ${outside.length === 1 ? 'lies' : 'lie'} outside the mesh, where GEOS passes over it; the first is (${outside[0].join(', ')})`;
          report(spotOf(solver, name), message, { hint: `the mesh spans ${formatBounds(space.bounds)}` });
        }
    },
  },
  'unused-object': {
    code: 'unused-object',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: 'A curve of capillary pressure or of diffusion is in no region, so the run does without it.',
    check(model, report) {
      // Spare shapes, tables and rocks are common in sound decks. These models change a run by being listed alone.
      const isOptional = ({ tag }: DeckNode): boolean =>
        ['CapillaryPressure', 'Diffusion', 'Dispersion'].some((ending) => tag.endsWith(ending));
      const materials = model.objectsIn('Constitutive').filter(isOptional);
      if (!model.has(ALL_FLOW) || materials.some((material) => mentionedNames(model).has(identityOf(material)))) return;
      for (const material of materials.slice(0, 1))
        report(
          lastDefinition(material),
          `no region lists ${identityOf(material)}, so the run has no <${material.tag}>`,
          { hint: 'add it to materialList' },
        );
    },
  },
});
