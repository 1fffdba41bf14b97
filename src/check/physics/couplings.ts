import { type DeckNode, identityOf, lastDefinition } from '../../deck/model';
import { hasKnownKind, isOfKind, THERMAL_FLAG } from '../../geos/material-kinds';
import { error, warning } from '../../problems/problem';
import { valueOf } from '../../xml/tree';
import { errorIf, Findings, numberOf, spotOf } from '../findings';
import {
  cellRegionsOf,
  COMPOSITIONAL_FLOW,
  FLOW,
  isTargetOf,
  materialsOf,
  SINGLE_PHASE_FLOW,
  solversNamedBy,
} from '../model/lookups';
import { isThermal } from '../model/materials';

const isThermalFluid = ({ tag }: DeckNode): boolean => tag.includes('Thermal');

function checkThermalMaterials(findings: Findings, solver: DeckNode): void {
  const isSinglePhase = SINGLE_PHASE_FLOW.test(solver.tag);
  for (const material of new Set(cellRegionsOf(findings, solver).flatMap((region) => materialsOf(findings, region)))) {
    const isFluid = isOfKind(material.tag, isSinglePhase ? 'single-phase fluid' : 'multiphase fluid');
    if (
      isFluid &&
      isThermalFluid(material) !== isThermal(solver) &&
      (isSinglePhase || material.tag.startsWith('CO2Brine'))
    )
      findings.add(
        errorIf(isSinglePhase),
        'inconsistent',
        `the solver ${identityOf(solver)} is ${isThermal(solver) ? '' : 'not '}thermal, and its fluid ${identityOf(material)} is${isThermal(solver) ? ' not' : ''}`,
        spotOf(solver, THERMAL_FLAG),
      );
    if (
      isThermal(solver) &&
      isOfKind(material.tag, 'porous solid') &&
      !valueOf(material, 'solidInternalEnergyModelName')
    )
      findings.add(
        error,
        'model-incomplete',
        `the solver ${identityOf(solver)} is thermal, so this rock needs solidInternalEnergyModelName`,
        lastDefinition(material),
      );
  }
}

/** A coupled solver and its parts must agree. */
function checkCoupled(findings: Findings, solver: DeckNode): void {
  const parts = solversNamedBy(findings, solver).filter((part) => findings.knows(part));
  const flow = parts.find(({ tag }) => FLOW.test(tag));
  const wells = findings.named('Solvers', valueOf(solver, 'wellSolverName'));
  const takesFlag =
    findings.vocabulary.attribute(solver.tag, THERMAL_FLAG) !== undefined && solver.tag.includes('Poromechanics');
  if (flow && takesFlag && isThermal(flow) !== isThermal(solver)) {
    const outcome = isThermal(solver) ? '' : ', so heat causes no stress';
    findings.add(
      errorIf(isThermal(solver)),
      'inconsistent',
      `only one of ${identityOf(solver)} and its flow solver ${identityOf(flow)} has isThermal="1"${outcome}`,
      spotOf(solver, THERMAL_FLAG),
    );
  }
  if (!wells) return;
  if (flow && COMPOSITIONAL_FLOW.test(flow.tag) && !numberOf(flow, 'useMass') !== !numberOf(wells, 'useMass'))
    findings.add(
      errorIf(wells.tag !== 'WellManager'),
      'inconsistent',
      `useMass must be the same here as in the flow solver ${identityOf(flow)}`,
      spotOf(wells, 'useMass'),
    );
  for (const region of findings.tagged('ElementRegions', /^WellElementRegion$/))
    if (isTargetOf(wells, region) !== isTargetOf(solver, region) && wells.tag !== 'WellManager') {
      const [lacking, having] = isTargetOf(wells, region) ? [solver, wells] : [wells, solver];
      findings.add(
        warning,
        'inconsistent',
        `targetRegions lacks the well region ${identityOf(region)}, which ${identityOf(having)} has, so that well is not coupled`,
        spotOf(lacking, 'targetRegions'),
      );
    }
}

/** A compound material's tag says of what types its parts must be. */
function checkParts(findings: Findings, rock: DeckNode): void {
  const [, kind, permeability] = /^(Porous|CompressibleSolid)(\w+Permeability$)?/.exec(rock.tag) ?? [];
  const wanted = {
    porosityModelName: kind === 'Porous' ? 'BiotPorosity' : 'PressurePorosity',
    permeabilityModelName: kind === 'Porous' ? undefined : permeability,
  };
  for (const [name, tag] of Object.entries(wanted)) {
    const part = findings.named('Constitutive', valueOf(rock, name));
    if (part && tag && part.tag !== tag && hasKnownKind(part.tag) && hasKnownKind(rock.tag))
      findings.add(
        error,
        'inconsistent',
        `<${rock.tag}> needs a <${tag}>, and ${identityOf(part)} is a <${part.tag}>`,
        spotOf(rock, name),
      );
  }
}

const DISCRETIZATIONS: readonly [solvers: RegExp, section: string][] = [
  [FLOW, 'FiniteVolume'],
  [/^(SolidMechanics_?Lagrangian(FEM|SSLE)|LaplaceFEM|\w+SEM)$/, 'FiniteElements'],
];

function checkDiscretization(findings: Findings, solver: DeckNode, section: string): void {
  const holders = findings
    .objectsIn('NumericalMethods')
    .filter(({ children }) => children.some((method) => identityOf(method) === valueOf(solver, 'discretization')));
  if (holders.length > 0 && holders.every((holder) => holder.tag !== section && findings.knows(holder)))
    findings.add(
      error,
      'inconsistent',
      `<${solver.tag}> needs a discretization from <${section}>`,
      spotOf(solver, 'discretization'),
    );
}

/** Objects that are each sound, but do not fit each other. */
export function checkCouplings(findings: Findings): void {
  for (const solver of findings.tagged('Solvers', FLOW)) checkThermalMaterials(findings, solver);
  for (const solver of findings.objectsIn('Solvers')) if (findings.knows(solver)) checkCoupled(findings, solver);
  for (const rock of findings.tagged('Constitutive', /^(Porous|CompressibleSolid)/)) checkParts(findings, rock);
  for (const [solvers, section] of DISCRETIZATIONS)
    for (const solver of findings.tagged('Solvers', solvers)) checkDiscretization(findings, solver, section);
}
