import { type DeckNode, identityOf, lastDefinition } from '../../deck/node';
import { UNIT_ADVICE } from '../../geos/quantities';
import { ALL_FLOW, SPECIFICATIONS, WAVE_SOLVERS } from '../../geos/tags';
import { entryOf } from '../../text/remember';
import { formatBounds, formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { conditionsOf, conditionTables, isBoundaryOn } from '../../model/conditions';
import { liveConditions } from '../../model/coverage';
import { initialStateOf } from '../../model/initial-state';
import { measuresOf } from '../../model/measures';
import { onlySpace } from '../../model/meshes';
import type { Model } from '../../deck/model';
import { materialsInUse, multiphaseFluids } from '../../model/regions';
import {
  gravityOf,
  hasMechanics,
  longestStepOf,
  steppingEvents,
  targetOf,
} from '../../model/schedule';
import { runSpan } from '../../model/time/timeline';
import { AXES } from '../../model/space';
import type { TableNumbers } from '../../model/tables';
import {
  attributeAsWritten,
  formatPressure,
  highestOf,
  isOn,
  isRising,
  itemsOf,
  lowestOf,
  numberOf,
  rounded,
  spotOf,
} from '../../deck/values';
import { TARGET_OF_CONTROL, wellsOf } from '../../model/wells';

// Wells, loads, elevations and tables, held against the state that the run starts from.

const SECONDS_IN_HOUR = 3600;
/** Of a usual rock. */
const TENSILE_STRENGTH = 5e6;

/** Whether anything but one well may move the pressure up, or down. */
async function mayBeDriven(
  model: Model,
  direction: 'up' | 'down',
  beyond: number,
): Promise<boolean> {
  const passes = (pressure: number): boolean =>
    direction === 'up' ? pressure > beyond : pressure < beyond;
  const byWells = (await wellsOf(model)).some(({ isInjector, targets }) => {
    const limits = targets
      .filter(({ kind }) => kind === 'targetBHP')
      .flatMap(({ values }) => values);
    return isInjector === (direction === 'up') && (limits.length === 0 || limits.some(passes));
  });
  const byConditions = (await conditionsOf(model)).some(({ node, written, isInitial, values }) => {
    if (node.tag === 'SourceFlux') {
      return (
        values.length === 0 || values.some((value) => (direction === 'up' ? value < 0 : value > 0))
      );
    }
    return (
      node.tag === 'Aquifer' ||
      (written === 'pressure' && !isInitial && (values.length === 0 || values.some(passes)))
    );
  });
  return byWells || byConditions || hasMechanics(model);
}

/** The tables that the run reads by time, each with the attribute that names it. */
async function schedulesOf(model: Model): Promise<Set<TableNumbers>> {
  const ofConditions = (await conditionsOf(model)).flatMap(({ table, isInitial }) =>
    table && !isInitial && itemsOf(table.node, 'inputVarNames').join() === 'time' ? table : [],
  );
  const ofWells = (await wellsOf(model)).flatMap(({ targets }) =>
    targets.flatMap(({ table }) => table ?? []),
  );
  return new Set(
    [...ofConditions, ...ofWells].filter(
      ({ isWhole, values }) => isWhole && new Set(values).size > 1,
    ),
  );
}

function elevationsOf(model: Model): { node: DeckNode; name: string; value: number }[] {
  return model.elements.flatMap((node) =>
    node.attributes
      .filter(({ name }) =>
        ['referenceElevation', 'datumElevation', 'aquiferElevation'].includes(name),
      )
      .map(({ name, value }) => ({ node, name, value: Number(value) })),
  );
}

export const SCALE_RULES = defineRules({
  'well-pressure': {
    code: 'bad-well',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      "A producer's pressure is above the reservoir's, or an injector's below it, so the well does not flow as meant.",
    async check(model, report) {
      const { pressure, elevation, pressurePerMetre } = await initialStateOf(model);
      if (!pressure || !elevation) return;
      const verdicts = new Map<string, Promise<boolean>>();
      for (const { isInjector, targets } of await wellsOf(model)) {
        for (const { holder, spot, values } of targets.filter(
          ({ kind, values }) => kind === 'targetBHP' && values.length > 0,
        )) {
          // The pressure is that at the well's own elevation, and the column of fluid down to a cell adds to it.
          const height = numberOf(holder, 'referenceElevation') ?? elevation[1];
          const limit = isInjector ? highestOf(values) : lowestOf(values);
          const isWrong = isInjector
            ? limit + pressurePerMetre * Math.max(height - elevation[0], 0) < pressure[0]
            : limit - pressurePerMetre * Math.max(elevation[1] - height, 0) > pressure[1];
          if (!isWrong || (isInjector && limit < pressure[0] / 500)) continue;
          const isTemporary = await entryOf(verdicts, `${isInjector} ${limit}`, () =>
            mayBeDriven(model, isInjector ? 'down' : 'up', limit),
          );
          // Another well or a condition soon makes up a small difference.
          const isClose = isInjector ? limit > 0.8 * pressure[0] : limit < 1.2 * pressure[1];
          if (isTemporary && isClose) continue;
          const comparison = isInjector
            ? `below the initial ${formatPressure(pressure[0])}, so it will not inject`
            : `above the initial ${formatPressure(pressure[1])}, so it will not produce`;
          report(
            spot,
            `the ${isInjector ? 'injector' : 'producer'}'s ${formatPressure(limit)} is ${comparison}${isTemporary ? ' at first' : ''}`,
          );
        }
      }
    },
  },
  'rate-size': {
    code: 'unit-slip',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      "A well under rate control would move far more than the whole mesh's volume, as a rate per day does.",
    async check(model, report) {
      const { sides } = await initialStateOf(model);
      const { start, end } = runSpan(model);
      if (!sides || end === Infinity) return;
      const volume = sides.reduce((product, side) => product * side, 1);
      for (const { node, control = '', targets } of await wellsOf(model)) {
        for (const { kind, spot, values } of targets.filter(
          (target) => target.kind === TARGET_OF_CONTROL[control] && target.kind !== 'targetBHP',
        )) {
          const rate = highestOf(values.map(Math.abs));
          // A gas at the surface takes up some hundred times its room at depth.
          const mayBeGas =
            isOn(node, 'useSurfaceConditions') &&
            multiphaseFluids(model).length > 0 &&
            !['oil', 'water'].includes(valueOf(node, 'targetPhaseName') ?? '');
          const turnovers =
            (rate * (end - Math.max(start, 0))) /
            volume /
            (kind === 'targetMassRate' ? 1000 : mayBeGas ? 300 : 1);
          if (turnovers > 1000) {
            report(
              spot,
              `at ${rounded(rate)} a second this well would move ${formatNumber(turnovers, 2)} times the volume of the mesh, so its limit on the pressure will rule`,
              { hint: 'GEOS takes rates per second, and a day has 86,400' },
            );
          }
        }
      }
    },
  },
  'flux-sign': {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'A positive `<SourceFlux>` takes fluid out, and is the only drive of a fracture or of cells at 0 Pa.',
    async check(model, report) {
      const { pressure } = await initialStateOf(model);
      const fluxes = (await conditionsOf(model)).filter(({ node }) => node.tag === 'SourceFlux');
      if (fluxes.some(({ values }) => values.length === 0 || lowestOf(values) < 0)) return;
      for (const { node, regions, values } of fluxes) {
        const isInFracture =
          model.has(['Hydrofracture']) &&
          regions.every(({ tag }) => tag === 'SurfaceElementRegion');
        if (
          highestOf(values) > 0 &&
          (isInFracture ||
            (pressure?.[1] === 0 && !(await conditionsOf(model)).some(isBoundaryOn('pressure'))))
        ) {
          report(
            spotOf(node, 'scale'),
            `a positive flux takes fluid out, here from ${isInFracture ? 'a fracture that is to be opened' : 'cells at 0 Pa'}`,
            { hint: 'to inject, give a negative scale' },
          );
        }
      }
    },
  },
  'load-sign': {
    code: 'bad-condition',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'A normal traction pulls on rock that starts in compression, or the initial stress is more tension than rock can bear.',
    async check(model, report) {
      const conditions = await liveConditions(model);
      const stresses = conditions.filter(
        ({ field, isInitial, component, values }) =>
          field === 'stress' && isInitial && component < 3 && values.some(Boolean),
      );
      const isCompressed =
        stresses.length > 0 && stresses.every(({ values }) => highestOf(values) <= 0);
      const hint = 'in GEOS, compression is negative';
      for (const { node, values } of conditions.filter(
        (each) =>
          isCompressed &&
          valueOf(each.node, 'tractionType') === 'normal' &&
          lowestOf(each.values) >= 0 &&
          highestOf(each.values) > 0,
      )) {
        report(
          spotOf(node, 'scale'),
          `this traction pulls with ${formatPressure(highestOf(values))} on rock that starts in compression`,
          { hint },
        );
      }
      // An effective stress may be a tension where the pore pressure makes up for it.
      const [tension] = model.has(ALL_FLOW)
        ? []
        : stresses.filter(({ values }) => lowestOf(values) > TENSILE_STRENGTH);
      if (tension) {
        report(
          spotOf(tension.node, 'scale'),
          `the rock starts in a tension of ${formatPressure(highestOf(tension.values))}`,
          { hint },
        );
      }
    },
  },
  'large-strain': {
    code: 'out-of-range',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      "A load is larger than the solid's stiffness, or the initial pressure is so far from a reference pressure that the pores nearly vanish, or fill more than the rock.",
    async check(model, report) {
      const measures = await measuresOf(model);
      const loads = measures
        .filter(
          ({ quantity, owner }) => quantity === 'stress' && SPECIFICATIONS.includes(owner.tag),
        )
        .map(({ size }) => size);
      const moduli = measures.filter(
        ({ quantity, what }) => quantity === 'modulus' && what !== 'defaultGrainBulkModulus',
      );
      const stiffest = moduli.toSorted((a, b) => b.size - a.size)[0];
      if (stiffest && stiffest.size > 300 && highestOf(loads) > stiffest.size) {
        report(
          stiffest.spot,
          `${stiffest.what} is ${formatPressure(stiffest.size)} under a load of ${formatPressure(highestOf(loads))}, so the strain is over 100%`,
          { hint: UNIT_ADVICE.modulus },
        );
      }

      const { pressure } = await initialStateOf(model);
      for (const pores of model
        .tagged(['PressurePorosity'])
        .filter((each) => materialsInUse(model).has(each))) {
        const reference = numberOf(pores, 'referencePressure') ?? NaN;
        const compressibility = numberOf(pores, 'compressibility') ?? 0;
        const nearest = pressure && Math.min(Math.max(reference, pressure[0]), pressure[1]);
        const factor = Math.exp(compressibility * ((nearest ?? NaN) - reference));
        const porosity = factor * (numberOf(pores, 'defaultReferencePorosity') ?? NaN);
        // A larger compressibility stands for specific yield, or is a slip of its unit.
        if (compressibility <= 1e-6 && (factor < 1 / 3 || (factor > 2 && porosity > 1))) {
          report(
            spotOf(pores, 'referencePressure'),
            `from this reference to the initial ${formatPressure(nearest ?? NaN)}, the porosity becomes ${formatNumber(porosity, 3)}`,
          );
        }
      }
    },
  },
  'absolute-state': {
    code: 'initial-state',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: 'An equation of state gets a pressure of 0, or a thermal fluid has no heat capacity.',
    async check(model, report) {
      const [fluid] = multiphaseFluids(model).filter((each) =>
        attributeOf(each, 'componentCriticalPressure'),
      );
      for (const { node, written, values } of await liveConditions(model)) {
        if (
          fluid &&
          written === 'pressure' &&
          values.length > 0 &&
          highestOf(values) <= 0 &&
          attributeAsWritten(node, 'scale')
        ) {
          report(
            spotOf(node, 'scale'),
            `the fluid ${identityOf(fluid)} needs an absolute pressure above 0, and this gives it ${rounded(highestOf(values))} Pa`,
          );
        }
      }
      for (const liquid of model
        .tagged(['ThermalCompressibleSinglePhaseFluid'])
        .filter((each) => materialsInUse(model).has(each))) {
        if (
          !['specificHeatCapacity', 'volumetricHeatCapacity'].some((name) =>
            attributeAsWritten(liquid, name),
          )
        ) {
          report(
            lastDefinition(liquid),
            'the heat capacity is left out and is 0, so this fluid carries no heat',
            {
              hint: UNIT_ADVICE['specific heat'],
            },
          );
        }
      }
    },
  },
  'gravity-up': {
    code: 'out-of-range',
    geos: 'runs',
    summary: "Gravity points towards higher z, against GEOS's elevations.",
    check(model, report) {
      const solvers = model.section('Solvers');
      if (solvers && (gravityOf(model)[2] ?? 0) > 0) {
        report(
          spotOf(solvers, 'gravityVector'),
          "gravity points towards higher z, but GEOS's elevations, wells and equilibria take z to point up",
        );
      }
    },
  },
  elevation: {
    code: 'outside-mesh',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: 'An elevation lies far from the mesh, as a depth given with the wrong sign does.',
    async check(model, report) {
      const { elevation, pressurePerMetre } = await initialStateOf(model);
      if (!elevation || pressurePerMetre === 0) return;
      const distanceOf = (z: number): number => Math.max(elevation[0] - z, z - elevation[1], 0);
      for (const { node, name, value } of elevationsOf(model)) {
        const distance = distanceOf(value);
        const pressure =
          ['datumPressure', 'targetBHP', 'aquiferInitialPressure']
            .map((each) => numberOf(node, each))
            .find(Boolean) ?? 0;
        const isMirrored = distanceOf(-value) < distance / 10;
        // A pressure of depth does not belong at the surface, as that of the air does.
        const isFarDatum =
          name === 'datumElevation' &&
          pressure > 1e6 &&
          value !== 0 &&
          1e4 * distance > pressure / 2;
        if (distance < 100 || !(isMirrored || isFarDatum)) continue;
        const message = `${name} is ${rounded(distance)} m ${value > elevation[1] ? 'above' : 'below'} the mesh, which moves its pressure by about ${formatPressure(1e4 * distance)}`;
        report(spotOf(node, name), message, {
          hint: `z points up, and the mesh lies from z = ${rounded(elevation[0])} to ${rounded(elevation[1])}`,
        });
      }
    },
  },
  'table-span': {
    code: 'unit-slip',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'A schedule is over within the first step of the run, as one in days is, or a table in space lies beside the mesh.',
    async check(model, report) {
      const { start, end } = runSpan(model);
      const firstStep = lowestOf(steppingEvents(model).map(longestStepOf));
      for (const { node, axes, values } of await schedulesOf(model)) {
        const times = axes[0] ?? [];
        const last = times.at(-1) ?? Infinity;
        // A short ramp up to one value is how people switch a load on.
        const isRamp = isRising([...new Set(values)].map(Math.abs)) && values.at(-1) !== 0;
        if (
          !isRamp &&
          start >= 0 &&
          last > 0 &&
          last < firstStep &&
          last < (end - start) / 100 &&
          end < Infinity &&
          end > SECONDS_IN_HOUR
        ) {
          report(
            spotOf(node, 'coordinates'),
            `this schedule ends at ${rounded(last)} s, and the run at ${rounded(end)} s, so GEOS holds its last value nearly throughout`,
            { hint: 'GEOS takes seconds' },
          );
        }
      }
      const bounds = (await onlySpace(model))?.bounds;
      for (const table of await conditionTables(model)) {
        if (
          !bounds ||
          itemsOf(table.node, 'inputVarNames').join() !== 'elementCenter' ||
          table.axes.some(({ length }) => length > 5000)
        ) {
          continue;
        }
        const isBeside = (along: number[], axis: number): boolean =>
          along.length > 1 &&
          (lowestOf(along) >= (bounds[2 * axis + 1] ?? Infinity) ||
            highestOf(along) <= (bounds[2 * axis] ?? -Infinity));
        const axis = table.axes.findIndex(isBeside);
        if (axis >= 0) {
          report(
            lastDefinition(table.node),
            `along ${'xyz'.charAt(axis)} this table lies beside the mesh, so every cell gets the value at its edge`,
            { hint: `the mesh spans ${formatBounds(bounds)}` },
          );
        }
      }
    },
  },
  'wave-step': {
    code: 'out-of-range',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'A wave crosses more than a cell in one step, so the solution blows up, or shear waves are faster than pressure waves.',
    async check(model, report) {
      const speeds = (await measuresOf(model)).filter(({ quantity }) => quantity === 'wave speed');
      const fastest = (field: string): number =>
        highestOf(speeds.filter(({ what }) => what.endsWith(field)).map(({ size }) => size));
      const shear = speeds.find(
        (measure) =>
          measure.what === 'elasticVelocityVs' &&
          fastest('Vp') > 15 &&
          measure.size >= fastest('Vp'),
      );
      if (shear) {
        report(
          shear.spot,
          `shear waves of ${rounded(shear.size)} m/s are no slower than the pressure waves, of ${rounded(fastest('Vp'))} m/s`,
        );
      }

      const space = await onlySpace(model);
      const gapsAlong = (axis: number): number[] =>
        (space?.planesAlong?.(axis) ?? []).map(
          (plane, index, all) => plane - (all[index - 1] ?? -Infinity),
        );
      const widest = lowestOf(AXES.map((axis) => highestOf(gapsAlong(axis).slice(1))));
      const speed = highestOf(
        speeds.filter(({ isPartial }) => !isPartial).map(({ values }) => lowestOf(values)),
      );
      for (const event of steppingEvents(model).filter((each) =>
        WAVE_SOLVERS.includes(targetOf(model, each)?.tag ?? ''),
      )) {
        const reach = speed * (numberOf(event, 'forceDt') ?? 0);
        // With timestepStabilityLimit, GEOS takes smaller steps by itself.
        if (
          widest > 0 &&
          reach > widest &&
          !isOn(targetOf(model, event) ?? event, 'timestepStabilityLimit')
        ) {
          report(
            spotOf(event, 'forceDt'),
            `in one step a wave goes ${rounded(reach)} m, across cells of ${rounded(widest)} m, so the solution will blow up`,
          );
        }
      }
    },
  },
});
