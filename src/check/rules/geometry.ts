import { type DeckNode, identityOf, lastDefinition } from '../../deck/node';
import type { Dated } from '../../geos/releases';
import { FRACTURE_GENERATORS, WAVE_SOLVERS } from '../../geos/tags';
import { groupByKey } from '../../text/group';
import { count, excerpt, formatBounds } from '../../text/words';
import { defineRules } from '../engine/rule';
import { type EmptyUse, emptyUsesOf, shapeNamed } from '../../model/coverage';
import { bodiesFor, onlySpace } from '../../model/meshes';
import { dot, isWithinBounds, pointsIn } from '../../model/shapes';
import { AXES, type Space } from '../../model/space';
import { itemsOf, numberOf, numbersOf, spotOf } from '../../deck/values';

// Shapes and points that miss the mesh.

/** PR 3808. */
const EMPTY_SETS_REFUSED: Dated = { date: '2025-10-10' };

function liesBeside(box: readonly number[] | undefined, bounds: readonly number[]): boolean {
  const isApart = (axis: number): boolean => {
    const [boxLow = 0, boxHigh = 0] = box?.slice(2 * axis) ?? [];
    const [low = 0, high = 0] = bounds.slice(2 * axis);
    return boxLow > high || boxHigh < low;
  };
  return box !== undefined && AXES.some(isApart);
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
    if (
      tilt === 0 &&
      space
        .planesAlong?.(axis)
        ?.some((plane) => Math.abs(plane - origin[axis]) < 1e-12 * (high - low))
    ) {
      return 'lies on the faces between cells';
    }
  }
  return undefined;
}

export const GEOMETRY_RULES = defineRules({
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
          appliesNowhere(use) &&
          (model.valueOf(use.condition.node, 'errorSetMode') ?? 'error') === 'error';
        const users = excerpt(
          uses.map(({ condition }) => identityOf(condition.node)).join(', '),
          200,
        );
        // A file that serves several meshes may list a shape that lies wholly beside this one.
        const isSpare =
          !uses.some(appliesNowhere) && liesBeside(shapeNamed(model, name)?.box, bounds);
        if (!shape || isSpare) continue;
        report(
          lastDefinition(shape),
          `the shape ${name} holds no ${parts.join(' and no ')} of the mesh, so ${users} ${uses.length === 1 ? 'is' : 'are'} not applied there`,
          {
            hint: `the mesh spans ${formatBounds(bounds)}${parts.includes('node') ? '' : `; a shape must hold all the nodes of a ${parts.join(' or ')}`}`,
            stopsIn:
              uses.some(isFatal) && !model.has(FRACTURE_GENERATORS)
                ? { since: EMPTY_SETS_REFUSED }
                : undefined,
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
        model
          .tagged(['EmbeddedSurfaceGenerator'])
          .flatMap((generator) => itemsOf(generator, 'targetObjects')),
      )) {
        const shape = model.named('Geometry', name);
        const fault = shape && cuttingFault(shape, space);
        if (fault) {
          report(
            lastDefinition(shape),
            `the shape ${name} ${fault}, so it cuts no cell and makes no fracture`,
            {
              hint: `the mesh spans ${formatBounds(space.bounds)}`,
            },
          );
        }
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
      for (const solver of model.tagged(WAVE_SOLVERS)) {
        for (const name of ['sourceCoordinates', 'receiverCoordinates']) {
          const outside =
            numbersOf(solver, name).length % 3 === 0
              ? pointsIn(solver, name).filter((point) => !isWithinBounds(point, space.bounds))
              : [];
          if (!outside[0]) continue;
          const message = `${count(outside.length, 'point')} of ${name} ${outside.length === 1 ? 'lies' : 'lie'} outside the mesh, where GEOS passes over it; the first is (${outside[0].join(', ')})`;
          report(spotOf(solver, name), message, {
            hint: `the mesh spans ${formatBounds(space.bounds)}`,
          });
        }
      }
    },
  },
});
