import { type DeckNode, identityOf } from '../../deck/model';
import { error, warning } from '../../problems/problem';
import { entryOf } from '../../text/remember';
import { count, formatBounds, formatNumber } from '../../text/words';
import { valueOf } from '../../xml/tree';
import { Findings, itemsOf, numberOf, numbersOf, spotOf } from '../findings';
import { blocksPicked, type MeshBody, regionsOn } from '../model/bodies';
import { FLOW, isTargetOf } from '../model/lookups';
import { minus, type Point, pointsIn } from './shapes';

/** The points of a well from its head down, if its segments are sound and follow each other. */
function pathOfWell(findings: Findings, well: DeckNode): Point[] | undefined {
  const [points, ends] = [pointsIn(well, 'polylineNodeCoords'), numbersOf(well, 'polylineSegmentConn')];
  const say = (message: string, attribute: string): undefined =>
    void findings.add(error, 'bad-well', message, spotOf(well, attribute));
  // A ragged list is a fault of its own.
  if (points.length === 0 || ends.length === 0 || numbersOf(well, 'polylineNodeCoords').length % 3 !== 0)
    return undefined;
  if (ends.length !== 2 * (points.length - 1))
    return say(
      `a polyline of ${count(points.length, 'point')} has ${count(points.length - 1, 'segment')}, each a pair of numbers`,
      'polylineSegmentConn',
    );
  const stray = ends.find((end) => !points[end]);
  if (stray !== undefined)
    return say(`the polyline has no point ${stray}; they are numbered from 0`, 'polylineSegmentConn');
  for (let segment = 0; 2 * segment < ends.length; segment++) {
    const [top, bottom] = ends.slice(2 * segment, 2 * segment + 2).map((end) => points[end]);
    if (top && bottom && top[2] < bottom[2])
      return say(
        `segment ${segment} of the well goes up, from z = ${top[2]} to ${bottom[2]}; a well is given from its head down`,
        'polylineNodeCoords',
      );
    if (top && bottom && Math.hypot(...minus(top, bottom)) < (numberOf(well, 'minSegmentLength') ?? 0.01))
      return say(`segment ${segment} of the well is shorter than minSegmentLength`, 'polylineNodeCoords');
  }
  const isChain = ends.every((end, index) => index % 2 === 1 || index === 0 || end === ends[index - 1]);
  return isChain
    ? ends.filter((_, index) => index === 0 || index % 2 === 1).flatMap((end) => points.slice(end, end + 1))
    : undefined;
}

/** The point at a distance along a path. Undefined if the path is shorter. */
function pointAlong(path: readonly Point[], distance: number): Point | undefined {
  let left = distance;
  for (const [index, to] of path.entries()) {
    const from = path[index - 1] ?? to;
    const step = minus(to, from);
    const length = Math.hypot(...step);
    if (length > 0 && left <= length * (1 + 1e-12))
      return [
        from[0] + (step[0] * left) / length,
        from[1] + (step[1] * left) / length,
        from[2] + (step[2] * left) / length,
      ];
    left -= length;
  }
  return undefined;
}

async function checkPerforation(
  findings: Findings,
  body: MeshBody,
  path: Point[],
  perforation: DeckNode,
): Promise<void> {
  const [distance, spot] = [numberOf(perforation, 'distanceFromHead'), spotOf(perforation, 'distanceFromHead')];
  if (distance === undefined) return;
  const point = pointAlong(path, distance);
  if (!point)
    return findings.add(
      error,
      'bad-well',
      `distanceFromHead is ${distance}, which is beyond the end of the well`,
      spot,
    );
  const blocks = await body.space?.blocksAt(point);
  if (!blocks || !body.space) return;
  const where = `this perforation lies at (${point.map((value) => formatNumber(value, 7)).join(', ')})`;
  if (blocks.length === 0)
    return findings.add(
      error,
      'outside-mesh',
      `${where}, in no cell of the mesh`,
      spot,
      `the mesh spans ${formatBounds(body.space.bounds)}`,
    );
  const flows = findings.hasWrongName ? [] : findings.tagged('Solvers', FLOW);
  const regions = regionsOn(findings, body).filter((region) =>
    itemsOf(region, 'cellBlocks').some((entry) => blocksPicked(entry, blocks).length > 0),
  );
  if (flows.length > 0 && regions[0] && !regions.some((region) => flows.some((solver) => isTargetOf(solver, region))))
    findings.add(
      error,
      'outside-mesh',
      `${where}, in the region ${identityOf(regions[0])}, which no flow solver targets`,
      spot,
    );
}

/** A pasted well may have kept the names of the first. */
function checkOwnNames(findings: Findings, wells: DeckNode[]): void {
  for (const [name, make] of [
    ['wellRegionName', error],
    ['wellControlsName', warning],
  ] as const) {
    const owners = new Map<string | undefined, DeckNode>();
    for (const well of wells.filter((each) => valueOf(each, name))) {
      const owner = entryOf(owners, valueOf(well, name), () => well);
      if (owner !== well)
        findings.add(
          make,
          'bad-well',
          `the well ${identityOf(owner)} has this ${name} too, and each well needs its own`,
          spotOf(well, name),
        );
    }
  }
}

export async function checkWellPaths(findings: Findings, body: MeshBody): Promise<void> {
  const wells = body.node.children.filter((well) => well.tag.endsWith('Well') && findings.knows(well));
  checkOwnNames(findings, wells);
  for (const well of wells) {
    const path = pathOfWell(findings, well);
    for (const perforation of well.children) if (path) await checkPerforation(findings, body, path, perforation);
  }
}
