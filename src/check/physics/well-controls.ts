import { type DeckNode, identityOf, lastDefinition } from '../../deck/model';
import { isOfKind } from '../../geos/material-kinds';
import { error, warning } from '../../problems/problem';
import { count, formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { Findings, itemsOf, numberOf, numbersOf, spotOf, sumOf } from '../findings';
import { componentCount } from '../model/boundaries';

const TARGETS = ['targetBHP', 'targetTotalRate', 'targetPhaseRate', 'targetMassRate'];

/** A `<WellControls>` as the rules ask about it. */
interface Well {
  isInjector: boolean;
  isCompositional: boolean;
  control?: string;
  /** Whether a target is given, as a number above 0 or as a table. */
  has(target: string): boolean;
  node: DeckNode;
}

/** GEOS stops at each of these. */
const CONTRADICTIONS: readonly { holds: (well: Well) => boolean; at: string; message: string }[] = [
  {
    holds: (well) => !TARGETS.slice(1).some((target) => well.has(target)),
    at: 'control',
    message: 'a well needs a rate above 0 or a table of rates, if only as a limit',
  },
  {
    holds: (well) => !well.has('targetBHP'),
    at: 'control',
    message: 'a well needs targetBHP or a table of it, if only as a limit',
  },
  {
    holds: (well) => well.isInjector && (well.control === 'phaseVolRate' || well.has('targetPhaseRate')),
    at: 'control',
    message: 'an injector cannot have a phase rate; give it a total or a mass rate',
  },
  {
    holds: (well) => !well.isInjector && well.control === 'massRate',
    at: 'control',
    message: 'a producer cannot be controlled by its mass rate',
  },
  {
    holds: (well) => !well.isInjector && numberOf(well.node, 'enableCrossflow') === 0,
    at: 'enableCrossflow',
    message: 'crossflow cannot be switched off in a producer',
  },
  {
    holds: (well) => !well.isCompositional && (well.control === 'phaseVolRate' || well.has('targetPhaseRate')),
    at: 'control',
    message: 'a single-phase well cannot have a phase rate',
  },
  {
    holds: (well) =>
      well.isCompositional && !well.isInjector && (well.control === 'totalVolRate' || well.has('targetTotalRate')),
    at: 'control',
    message: 'a compositional producer cannot have a total rate; give it targetPhaseRate and targetPhaseName',
  },
  {
    holds: (well) => well.isCompositional && well.isInjector && itemsOf(well.node, 'injectionStream').length === 0,
    at: 'type',
    message: 'a compositional injector needs an injectionStream',
  },
  {
    holds: ({ node }) =>
      itemsOf(node, 'injectionStream').length > 0 !== (numberOf(node, 'injectionTemperature') ?? -1) >= 0,
    at: 'injectionStream',
    message: 'injectionStream and injectionTemperature must be given together',
  },
  {
    holds: ({ node }) => (numberOf(node, 'targetMassRate') ?? 0) > 0 && !numberOf(node, 'useSurfaceConditions'),
    at: 'targetMassRate',
    message: 'a mass rate needs useSurfaceConditions="1"',
  },
];

function checkStream(findings: Findings, node: DeckNode): void {
  const [stream, components] = [numbersOf(node, 'injectionStream'), componentCount(findings)];
  const say = (fault: string): void =>
    findings.add(error, 'bad-well', `injectionStream ${fault}`, spotOf(node, 'injectionStream'));
  const fluids = findings.objectsIn('Constitutive').filter(({ tag }) => isOfKind(tag, 'multiphase fluid'));
  if (stream.length === 0) return;
  if (fluids.length === 1 && components > 0 && stream.length !== components)
    say(`has ${count(stream.length, 'entry', 'entries')}, and the fluid has ${components} components`);
  else if (Math.abs(sumOf(stream) - 1) > 1e-12)
    say(`adds up to ${formatNumber(sumOf(stream), 12)}, and must add up to 1`);
}

function checkSchedules(findings: Findings, node: DeckNode): void {
  for (const { name, value } of node.attributes) {
    const table = name.endsWith('TableName') ? findings.named('Functions', value) : undefined;
    if (table?.tag === 'TableFunction' && valueOf(table, 'interpolation') !== 'lower')
      findings.add(
        error,
        'bad-well',
        `a well's table must have interpolation="lower", and ${value} is the ${name} of ${identityOf(node)}`,
        spotOf(table, 'interpolation'),
      );
  }
}

/** The form until July 2026. */
function checkControls(findings: Findings, node: DeckNode, solver: DeckNode): void {
  const has = (target: string): boolean =>
    !!valueOf(node, `${target}TableName`) || (attributeOf(node, target) !== undefined && numberOf(node, target) !== 0);
  const well = {
    node,
    has,
    isInjector: valueOf(node, 'type') === 'injector',
    isCompositional: solver.tag !== 'SinglePhaseWell',
    control: valueOf(node, 'control'),
  };
  if (
    !['injector', 'producer'].includes(valueOf(node, 'type') ?? '') ||
    node.attributes.some(({ name }) => !findings.vocabulary.attribute(node.tag, name))
  )
    return;
  for (const { holds, at, message } of CONTRADICTIONS)
    if (holds(well)) findings.add(error, 'bad-well', message, spotOf(node, at));
  for (const target of TARGETS)
    if ((numberOf(node, target) ?? 0) > 0 && valueOf(node, `${target}TableName`))
      findings.add(error, 'bad-well', `${target} is given both as a number and as a table`, spotOf(node, target));
  const phases = findings.objectsIn('Constitutive').flatMap((material) => itemsOf(material, 'phaseNames'));
  const phase = attributeOf(node, 'targetPhaseName');
  if (
    well.isCompositional &&
    !well.isInjector &&
    phases.length > 0 &&
    !phases.includes(phase?.value ?? '') &&
    has('targetPhaseRate')
  )
    findings.add(
      error,
      'bad-well',
      `targetPhaseName must be one of the phases ${[...new Set(phases)].join(', ')}`,
      phase ?? lastDefinition(node),
    );
}

const LIMIT_FOR_CONTROL: Readonly<Record<string, RegExp>> = {
  BHP: /BHP/,
  phaseVolRate: /PhaseVolumeRate/,
  totalVolRate: /ionVolumeRate/,
  massRate: /MassRate/,
};

/** The form since July 2026. It has been read and not run, so these are warnings. */
function checkLimits(findings: Findings, well: DeckNode): void {
  const [type, control = ''] = [valueOf(well, 'type'), valueOf(well, 'control')];
  const limits = well.children.filter(({ tag }) => tag.endsWith('Constraint'));
  const ofOtherType = type === 'injector' ? /^(Production|MinimumBHP)/ : /^(Injection|MaximumBHP)/;
  for (const limit of limits.filter(({ tag }) => type !== undefined && ofOtherType.test(tag)))
    findings.add(
      warning,
      'bad-well',
      `<${limit.tag}> is no limit for ${type === 'injector' ? 'an' : 'a'} ${type}`,
      lastDefinition(limit),
    );
  const wanted = LIMIT_FOR_CONTROL[control];
  if (wanted && !limits.some(({ tag }) => wanted.test(tag)))
    findings.add(
      warning,
      'bad-well',
      `the well is controlled by ${control}, and has no constraint of that kind`,
      spotOf(well, 'control'),
    );
  for (const limit of limits)
    for (const name of ['targetBHP', 'phaseRate', 'volumeRate', 'massRate'].filter(
      (each) => (numberOf(limit, each) ?? 0) < 0,
    ))
      findings.add(
        warning,
        'bad-well',
        `${name} is negative, and GEOS wants a size without a sign`,
        spotOf(limit, name),
      );
}

export function checkWellControls(findings: Findings): void {
  for (const solver of findings.tagged('Solvers', /^(SinglePhase|CompositionalMultiphase)Well$/)) {
    if (!findings.objectsIn('Solvers').includes(solver)) checkLimits(findings, solver);
    for (const node of solver.children.filter(
      (child) => findings.knows(child) && /^WellControls$|Constraint$/.test(child.tag),
    )) {
      if (node.tag === 'WellControls') checkControls(findings, node, solver);
      if (solver.tag !== 'SinglePhaseWell') checkStream(findings, node);
      checkSchedules(findings, node);
    }
  }
}
