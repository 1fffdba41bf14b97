import { type DeckAttribute, type DeckNode, identityOf, walkRead } from '../../deck/model';
import { ELASTIC_CONSTANTS } from '../../geos/material-kinds';
import { MEASURED_ATTRIBUTES } from '../../geos/quantities';
import { ORDERED_VALUES, SOFT_GRAINS_REFUSED, VALUE_LIMITS, type ValueLimit } from '../../geos/value-limits';
import { error, warning } from '../../problems/problem';
import { groupByKey } from '../../text/group';
import { namesIn } from '../../text/names';
import { once } from '../../text/remember';
import { formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { errorIf, Findings, isRising, numberOf, numbersOf, spotOf, sumOf } from '../findings';
import { dot, type Point, pointsIn } from '../geometry/shapes';

function faultIn(values: readonly number[], limit: ValueLimit): string | undefined {
  const { atLeast = -Infinity, above = -Infinity, atMost = Infinity, below = Infinity, sumAtMost = Infinity } = limit;
  for (const value of values) {
    if (value < atLeast || value <= above)
      return `holds ${formatNumber(value)}, and must be ${value < atLeast ? `${atLeast} or more` : `above ${above}`}`;
    if (value > atMost || value >= below)
      return `holds ${formatNumber(value)}, and must be ${value > atMost ? `${atMost} or less` : `below ${below}`}`;
  }
  return sumOf(values) > sumAtMost + 1e-12
    ? `adds up to ${formatNumber(sumOf(values), 6)}, and may add up to ${sumAtMost} at most`
    : undefined;
}

const limitsOn = once(() =>
  groupByKey(VALUE_LIMITS.flatMap((row) => namesIn(row.attributes).map((name) => [name, row] as const))),
);
const measuresOf = once(() =>
  groupByKey(MEASURED_ATTRIBUTES.flatMap((row) => namesIn(row.attributes).map((name) => [name, row] as const))),
);

function checkAttribute(findings: Findings, node: DeckNode, spot: DeckAttribute): void {
  const { name } = spot;
  for (const limit of limitsOn().get(name) ?? []) {
    const fault = limit.tags.test(node.tag) && faultIn(numbersOf(node, name), limit);
    if (fault) findings.add(error, 'out-of-range', `${name} ${fault}`, spot);
  }
  for (const { tags, quantity } of measuresOf().get(name) ?? [])
    if (tags?.test(node.tag) ?? true)
      findings.measures.push({ quantity, values: numbersOf(node, name), what: name, spot });
}

function checkOrder(findings: Findings, node: DeckNode): void {
  for (const { tags, smaller, larger, mayEqual } of ORDERED_VALUES) {
    const given = attributeOf(node, smaller) ?? attributeOf(node, larger);
    const [low = NaN, high = NaN] =
      given && tags.test(node.tag) ? [smaller, larger].map((name) => Number(findings.valueOf(node, name))) : [];
    if (given && (low > high || (low === high && !mayEqual)))
      findings.add(
        error,
        'out-of-range',
        `${smaller} is ${low}, and must be ${mayEqual ? 'at most' : 'below'} ${larger}, which is ${high}`,
        given,
      );
  }
}

function bulkModulusOf(solid: DeckNode): number | undefined {
  const [bulk, shear, young, poisson] = ELASTIC_CONSTANTS.map((name) => numberOf(solid, name));
  if (bulk !== undefined || poisson === undefined) return bulk;
  return (young ?? 2 * (shear ?? NaN) * (1 + poisson)) / (3 * (1 - 2 * poisson));
}

function checkGrains(findings: Findings, rock: DeckNode): void {
  const [solid, pores] = ['solidModelName', 'porosityModelName'].map((name) =>
    findings.named('Constitutive', valueOf(rock, name)),
  );
  const [frame = NaN, grains = NaN] = [
    solid && bulkModulusOf(solid),
    pores && numberOf(pores, 'defaultGrainBulkModulus'),
  ];
  if (!pores || !(grains < frame && frame < Infinity)) return;
  const message = `the grains (${formatNumber(grains, 4)} Pa) are softer than the frame of ${identityOf(rock)} (${formatNumber(frame, 4)} Pa), so the Biot coefficient is negative; since late 2025 GEOS stops at that`;
  findings.add(
    errorIf(findings.vocabulary.isSchema && findings.vocabulary.release() >= SOFT_GRAINS_REFUSED),
    'out-of-range',
    message,
    spotOf(pores, 'defaultGrainBulkModulus'),
  );
}

function checkMeshEdges(findings: Findings, mesh: DeckNode): void {
  const falls = (axis: string): boolean => {
    const edges = numbersOf(mesh, `${axis}Coords`);
    return numbersOf(mesh, `n${axis}`).some((cells, block) => cells > 0 && !isRising(edges.slice(block, block + 2)));
  };
  const falling = ['x', 'y', 'z'].filter(falls).map((axis) => `${axis}Coords`);
  // Two mirrored axes make the volumes positive again.
  for (const name of falling)
    findings.add(
      errorIf(falling.length !== 2),
      'out-of-range',
      `${name} must rise, or the cells are inside out`,
      spotOf(mesh, name),
    );
}

function checkPlane(findings: Findings, plane: DeckNode): void {
  const [a, b, c] = ['normal', 'lengthVector', 'widthVector'].map((name) => pointsIn(plane, name)[0]);
  const isOblique = (u: Point, v: Point): boolean => Math.abs(dot(u, v)) > 1e-4 * Math.hypot(...u) * Math.hypot(...v);
  if (a && b && c && (isOblique(a, b) || isOblique(a, c) || isOblique(b, c)))
    findings.add(
      error,
      'out-of-range',
      'normal, lengthVector and widthVector must stand at right angles to each other',
      spotOf(plane, 'normal'),
    );
}

/** Numbers that GEOS refuses, or that cannot be meant. */
export function checkNumbers(findings: Findings): void {
  walkRead(findings, (node) => {
    if (!findings.knows(node)) return;
    for (const attribute of node.attributes) checkAttribute(findings, node, attribute);
    checkOrder(findings, node);
    if (node.tag === 'Solvers' && (numbersOf(node, 'gravityVector')[2] ?? 0) > 0)
      findings.add(
        warning,
        'out-of-range',
        "gravity points towards higher z, but GEOS's elevations, wells and equilibria take z to point up",
        spotOf(node, 'gravityVector'),
      );
  });
  for (const rock of findings.tagged('Constitutive', /^Porous/)) checkGrains(findings, rock);
  for (const mesh of findings.tagged('Mesh', /^InternalMesh$/)) checkMeshEdges(findings, mesh);
  for (const plane of findings.tagged('Geometry', /^(Rectangle|Disc)$/)) checkPlane(findings, plane);
}
