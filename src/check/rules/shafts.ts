import { derived } from '../../deck/model';
import { type DeckNode, identityOf, lastDefinition, type Spot } from '../../deck/node';
import { highestOf, numberOf, numbersOf, rounded, spotOf, sumOf } from '../../deck/values';
import { RESERVOIR_FLOW, WELL_SHAFTS, WELL_SOLVERS } from '../../geos/tags';
import { bodiesFor, bodiesOf, type MeshBody } from '../../model/meshes';
import { blocksOf, targetsOf } from '../../model/regions';
import { minus, type Point, pointsIn } from '../../model/shapes';
import { entryOf } from '../../text/remember';
import { count, formatBounds, formatNumber } from '../../text/words';
import { valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';

// Where the wells lie in the mesh.

const lengthOf = (from: Point, to: Point): number => Math.hypot(...minus(to, from));

function polylineFault(well: DeckNode): { attribute: string; message: string } | undefined {
  const points = pointsIn(well, 'polylineNodeCoords');
  const ends = numbersOf(well, 'polylineSegmentConn');
  // A ragged list is a fault of its own.
  if (
    points.length === 0 ||
    ends.length === 0 ||
    numbersOf(well, 'polylineNodeCoords').length % 3 !== 0
  ) {
    return undefined;
  }
  if (ends.length !== 2 * (points.length - 1)) {
    return {
      attribute: 'polylineSegmentConn',
      message: `a polyline of ${count(points.length, 'point')} has ${count(points.length - 1, 'segment')}, each a pair of numbers`,
    };
  }
  const stray = ends.find((end) => !points[end]);
  if (stray !== undefined) {
    return {
      attribute: 'polylineSegmentConn',
      message: `the polyline has no point ${stray}; they are numbered from 0`,
    };
  }

  for (let segment = 0; 2 * segment < ends.length; segment++) {
    const [top, bottom] = ends.slice(2 * segment, 2 * segment + 2).map((end) => points[end]);
    if (!top || !bottom) continue;
    const attribute = 'polylineNodeCoords';
    if (top[2] < bottom[2]) {
      return {
        attribute,
        message: `segment ${segment} of the well goes up, from z = ${top[2]} to ${bottom[2]}; a well is given from its head down`,
      };
    }
    if (lengthOf(top, bottom) < (numberOf(well, 'minSegmentLength') ?? 0.01)) {
      return {
        attribute,
        message: `segment ${segment} of the well is shorter than minSegmentLength`,
      };
    }
  }
  return undefined;
}

/** A well whose segments are sound and follow each other. */
interface Shaft {
  node: DeckNode;
  body: MeshBody;
  /** Its points, from its head down. */
  path: Point[];
  length: number;
}

const shaftsOf = derived(async (model): Promise<Shaft[]> =>
  (await bodiesOf(model)).flatMap((body) =>
    body.node.children.flatMap((node) => {
      const points = pointsIn(node, 'polylineNodeCoords');
      const ends = numbersOf(node, 'polylineSegmentConn');
      const isChain = ends.every(
        (end, index) => index % 2 === 1 || index === 0 || end === ends[index - 1],
      );
      if (
        node.tag !== 'InternalWell' ||
        !model.knows(node) ||
        ends.length !== 2 * (points.length - 1) ||
        !isChain ||
        polylineFault(node)
      ) {
        return [];
      }
      const path = ends
        .filter((_, index) => index === 0 || index % 2 === 1)
        .flatMap((end) => points.slice(end, end + 1));
      return {
        node,
        body,
        path,
        length: sumOf(path.map((to, index) => lengthOf(path[index - 1] ?? to, to))),
      };
    }),
  ),
);

/** The point at a distance along a path. Undefined if the path is shorter. */
function pointAlong(path: readonly Point[], distance: number): Point | undefined {
  let left = distance;
  for (const [index, to] of path.entries()) {
    const from = path[index - 1] ?? to;
    const step = minus(to, from);
    const length = Math.hypot(...step);
    if (length > 0 && left <= length * (1 + 1e-12)) {
      return [
        from[0] + (step[0] * left) / length,
        from[1] + (step[1] * left) / length,
        from[2] + (step[2] * left) / length,
      ];
    }
    left -= length;
  }
  return undefined;
}

function perforationsOf({ node, path }: Shaft): { point: Point; spot: Spot }[] {
  return node.children.flatMap((perforation) => {
    const point = pointAlong(path, numberOf(perforation, 'distanceFromHead') ?? NaN);
    return point ? { point, spot: spotOf(perforation, 'distanceFromHead') } : [];
  });
}

export const SHAFT_RULES = defineRules({
  'well-polyline': {
    code: 'bad-well',
    geos: 'stops',
    summary: "A well's segments do not fit its points, go up, or are too short.",
    check(model, report) {
      for (const well of model.tagged(['InternalWell'])) {
        const fault = polylineFault(well);
        if (fault) report(spotOf(well, fault.attribute), fault.message);
      }
    },
  },
  'pasted-well': {
    code: 'bad-well',
    geos: 'runs',
    summary: 'Two wells share a region or their controls, as a pasted one does.',
    check(model, report) {
      for (const name of ['wellRegionName', 'wellControlsName']) {
        const owners = new Map<string | undefined, DeckNode>();
        for (const well of model.tagged(WELL_SHAFTS).filter((each) => valueOf(each, name))) {
          const owner = entryOf(owners, valueOf(well, name), () => well);
          if (owner !== well) {
            report(
              spotOf(well, name),
              `the well ${identityOf(owner)} has this ${name} too, and each well should have its own`,
            );
          }
        }
      }
    },
  },
  'region-without-well': {
    code: 'bad-well',
    geos: 'stops',
    needs: ['whole-deck', 'sound-names'],
    summary: 'A solver works on a well region that no well of the mesh names.',
    check(model, report) {
      const shafts = model.tagged(WELL_SHAFTS);
      if (shafts.length === 0 || model.hasNovelty('Mesh')) return;
      const filled = new Set(shafts.map((shaft) => valueOf(shaft, 'wellRegionName')));
      const targeted = new Set(
        model.tagged(WELL_SOLVERS).flatMap((solver) => [...targetsOf(model, solver)]),
      );
      for (const region of model.tagged(['WellElementRegion'])) {
        if (targeted.has(region) && !filled.has(identityOf(region))) {
          report(lastDefinition(region), `no well has wellRegionName="${identityOf(region)}"`);
        }
      }
    },
  },
  'perforation-depth': {
    code: 'bad-well',
    geos: 'stops',
    summary:
      "A perforation lies beyond the end of its well, or none lies in the well's last element.",
    async check(model, report) {
      for (const { node, path, length } of await shaftsOf(model)) {
        const distances = node.children.map(
          (perforation) => numberOf(perforation, 'distanceFromHead') ?? NaN,
        );
        for (const [index, distance] of distances.entries()) {
          if (distance > length * (1 + 1e-12)) {
            report(
              spotOf(node.children[index] ?? node, 'distanceFromHead'),
              `distanceFromHead is ${distance}, which is beyond the end of the well`,
            );
          }
        }

        const [from, to] = path.slice(-2);
        const lastStart =
          from && to
            ? length - lengthOf(from, to) / (numberOf(node, 'numElementsPerSegment') ?? NaN)
            : NaN;
        const deepest = highestOf(distances);
        if (distances.length > 0 && deepest > 0 && deepest < lastStart * (1 - 1e-9)) {
          report(
            lastDefinition(node),
            `the well's last element starts at ${rounded(lastStart)} m, and needs a perforation; the deepest is at ${rounded(deepest)} m`,
            { hint: 'add one there, or shorten the well' },
          );
        }
      }
    },
  },
  'perforation-outside': {
    code: 'outside-mesh',
    geos: 'stops',
    needs: ['whole-deck', 'sound-names'],
    summary: 'A perforation lies in no cell, or in a region that no flow solver targets.',
    async check(model, report) {
      if (!model.has(['InternalWell'])) return;
      const flows = model.tagged(RESERVOIR_FLOW);
      const targeted = new Set(flows.flatMap((solver) => [...targetsOf(model, solver)]));
      for (const body of await bodiesFor(model, 'loaded', report)) {
        const { space } = body;
        if (!space) continue;
        const perforations = (await shaftsOf(model))
          .filter((shaft) => shaft.body === body)
          .flatMap(perforationsOf);
        const blocksAt = await space.blocksAt(perforations.map(({ point }) => point));
        const cellRegions = body.regions.filter(({ tag }) => tag === 'CellElementRegion');
        for (const [index, { point, spot }] of perforations.entries()) {
          const blocks = blocksAt[index];
          if (!blocks) continue;
          const where = `this perforation lies at (${point.map((value) => formatNumber(value, 7)).join(', ')})`;
          const regions = cellRegions.filter((region) => blocksOf(region, blocks).length > 0);
          if (blocks.length === 0) {
            report(spot, `${where}, in no cell of the mesh`, {
              hint: `the mesh spans ${formatBounds(space.bounds)}`,
            });
          } else if (
            flows.length > 0 &&
            regions[0] &&
            !regions.some((region) => targeted.has(region))
          ) {
            const message = `${where}, in the region ${identityOf(regions[0])}, which no flow solver targets`;
            report(spot, message, { holds: space.blocksHold });
          }
        }
      }
    },
  },
});
