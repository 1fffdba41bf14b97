import { isList, listItems } from '../../deck/meaning/spelling';
import { type DeckNode, identityOf } from '../../deck/node';
import { FIXED_LENGTHS, LENGTH_RULES } from '../../geos/attributes/list-lengths';
import { valueFault } from '../../geos/attributes/values';
import { BY_DECEMBER_2025 } from '../../geos/releases';
import { WAVE_SOLVERS } from '../../geos/tags';
import { ORDERED_VALUES, VALUE_LIMITS, type ValueLimit } from '../../geos/value-limits';
import { namesIn } from '../../text/names';
import { count, formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { bulkModulusOf } from '../../model/initial-state';
import { materialsInUse } from '../../model/regions';
import { dot, type Point, pointsIn } from '../../model/shapes';
import {
  attributeAsWritten,
  isRising,
  itemsOf,
  numberOf,
  numbersOf,
  rounded,
  spotOf,
  sumOf,
} from '../../deck/values';

// Single values that GEOS refuses.

function faultIn(values: readonly number[], limit: ValueLimit): string | undefined {
  const {
    atLeast = -Infinity,
    above = -Infinity,
    atMost = Infinity,
    below = Infinity,
    sumAtMost = Infinity,
  } = limit;
  for (const value of values) {
    if (value < atLeast || value <= above) {
      return `holds ${formatNumber(value)}, and must be ${value < atLeast ? `${atLeast} or more` : `above ${above}`}`;
    }
    if (value > atMost || value >= below) {
      return `holds ${formatNumber(value)}, and must be ${value > atMost ? `${atMost} or less` : `below ${below}`}`;
    }
  }
  return sumOf(values) > sumAtMost + 1e-12
    ? `adds up to ${formatNumber(sumOf(values), 6)}, and may add up to ${sumAtMost} at most`
    : undefined;
}

/** Undefined for a list that is left out, empty or malformed. */
function lengthOf(node: DeckNode, name: string): number | undefined {
  const value = valueOf(node, name);
  if (value === undefined || !isList(value) || valueFault(name, value)) return undefined;
  return listItems(value).length || undefined;
}

/** For a list of an element: the lengths that it may have, and why. */
function allowedLengths(
  node: DeckNode,
  name: string,
): { lengths: number[]; reason: string } | undefined {
  const isFor = (row: { attributes: string; tags?: string }): boolean =>
    namesIn(row.attributes).includes(name) &&
    (row.tags === undefined || namesIn(row.tags).includes(node.tag));
  const fixed = FIXED_LENGTHS.find(isFor);
  if (fixed) return { lengths: [fixed.length], reason: '' };
  for (const { like, more = 0 } of LENGTH_RULES.filter(isFor)) {
    const length = lengthOf(node, like);
    if (length !== undefined) {
      return {
        lengths: [length + more],
        reason: `: ${more ? 'one more than' : 'as many as'} ${like}`,
      };
    }
  }
  if (node.tag !== 'InternalMesh' || !['cellBlockNames', 'elementTypes'].includes(name)) {
    return undefined;
  }
  const blocks = ['nx', 'ny', 'nz'].reduce(
    (product, each) => product * (lengthOf(node, each) ?? NaN),
    1,
  );
  return Number.isNaN(blocks)
    ? undefined
    : { lengths: [...new Set([1, blocks])], reason: ': one for all blocks, or one for each' };
}

const LISTS_WITH_LENGTHS = new Set([
  ...[...LENGTH_RULES, ...FIXED_LENGTHS].flatMap(({ attributes }) => namesIn(attributes)),
  'cellBlockNames',
  'elementTypes',
]);

export const VALUE_RULES = defineRules({
  'list-length': {
    code: 'list-length',
    geos: 'stops',
    summary: 'A list is longer or shorter than the list that it goes with, or than GEOS takes.',
    check(model, report) {
      for (const node of model.elements) {
        for (const attribute of node.attributes.filter(({ name }) =>
          LISTS_WITH_LENGTHS.has(name),
        )) {
          const length = lengthOf(node, attribute.name);
          const allowed = allowedLengths(node, attribute.name);
          if (length !== undefined && allowed && !allowed.lengths.includes(length)) {
            report(
              attribute,
              `${attribute.name} has ${count(length, 'entry', 'entries')}, but needs ${allowed.lengths.join(' or ')}${allowed.reason}`,
            );
          }
        }
      }
      for (const solver of model.tagged(WAVE_SOLVERS)) {
        for (const name of ['sourceCoordinates', 'receiverCoordinates']) {
          const firstRow = /\{([^{}]+)\}/.exec(valueOf(solver, name) ?? '')?.[1]?.trim();
          if (firstRow && firstRow.split(',').length !== 3) {
            report(spotOf(solver, name), `each point of ${name} needs three coordinates`);
          }
        }
      }
    },
  },
  'value-range': {
    code: 'out-of-range',
    geos: 'stops',
    summary:
      'A number is outside the range that GEOS takes, or two numbers are in the wrong order.',
    check(model, report) {
      for (const limit of VALUE_LIMITS) {
        for (const node of model.tagged(namesIn(limit.tags))) {
          for (const name of namesIn(limit.attributes)) {
            const fault = faultIn(numbersOf(node, name), limit);
            if (fault) report(spotOf(node, name), `${name} ${fault}`, { holds: limit.holds });
          }
        }
      }
      for (const { tags, smaller, larger, mayEqual } of ORDERED_VALUES) {
        for (const node of model.tagged(namesIn(tags))) {
          const given = attributeOf(node, smaller) ?? attributeOf(node, larger);
          const low = Number(model.valueOf(node, smaller));
          const high = Number(model.valueOf(node, larger));
          if (given && (low > high || (low === high && !mayEqual))) {
            report(
              given,
              `${smaller} is ${low}, and must be ${mayEqual ? 'at most' : 'below'} ${larger}, which is ${high}`,
            );
          }
        }
      }
    },
  },
  'mesh-edges': {
    code: 'out-of-range',
    geos: 'stops',
    summary:
      "A generated mesh's coordinates fall, so that its cells are inside out, or it has no cell along an axis.",
    check(model, report) {
      for (const mesh of model.tagged(['InternalMesh'])) {
        const falls = (axis: string): boolean => {
          const edges = numbersOf(mesh, `${axis}Coords`);
          return numbersOf(mesh, `n${axis}`).some(
            (cells, block) => cells > 0 && !isRising(edges.slice(block, block + 2)),
          );
        };
        const falling = ['x', 'y', 'z'].filter(falls).map((axis) => `${axis}Coords`);
        // Two mirrored axes make the volumes positive again.
        for (const name of falling) {
          report(spotOf(mesh, name), `${name} must rise, or the cells are inside out`, {
            mayRun: falling.length === 2,
          });
        }
        for (const name of ['nx', 'ny', 'nz']) {
          if (numberOf(mesh, name) === 0) {
            report(spotOf(mesh, name), `${name} gives the mesh no cell`);
          }
        }
      }
    },
  },
  'wellbore-boundary': {
    code: 'out-of-range',
    geos: 'stops',
    // PR 3549 changed this in August 2025 or later.
    holds: { until: BY_DECEMBER_2025 },
    summary: '`useCartesianOuterBoundary` is not the number of one of the radial blocks.',
    check(model, report) {
      const name = 'useCartesianOuterBoundary';
      for (const mesh of model.tagged(['InternalWellbore'])) {
        const block = numberOf(mesh, name) ?? 0;
        const blocks = itemsOf(mesh, 'nr').length;
        if (blocks > 0 && block < 1_000_000 && (block < 0 || block >= blocks)) {
          report(
            spotOf(mesh, name),
            `${name} counts the radial blocks from 0, and the mesh has ${blocks}`,
          );
        }
      }
    },
  },
  'plane-axes': {
    code: 'out-of-range',
    geos: 'stops',
    summary: "A rectangle's three vectors do not stand at right angles to each other.",
    check(model, report) {
      const isOblique = (u: Point, v: Point): boolean =>
        Math.abs(dot(u, v)) > 1e-4 * Math.hypot(...u) * Math.hypot(...v);
      for (const plane of model.tagged(['Rectangle', 'Disc'])) {
        const [normal, length, width] = ['normal', 'lengthVector', 'widthVector'].map(
          (name) => pointsIn(plane, name)[0],
        );
        if (
          normal &&
          length &&
          width &&
          (isOblique(normal, length) || isOblique(normal, width) || isOblique(length, width))
        ) {
          report(
            spotOf(plane, 'normal'),
            'normal, lengthVector and widthVector must stand at right angles to each other',
          );
        }
      }
    },
  },
  'soft-grains': {
    code: 'out-of-range',
    geos: 'runs',
    summary:
      "A rock's grains are softer than its frame, so its Biot coefficient is negative. Since late 2025 (PR 3717) GEOS stops at that.",
    check(model, report) {
      for (const rock of materialsInUse(model)) {
        const solid = model.named('Constitutive', valueOf(rock, 'solidModelName'));
        const pores = model.named('Constitutive', valueOf(rock, 'porosityModelName'));
        const frame = (solid && bulkModulusOf(solid)) ?? NaN;
        const grains = (pores && numberOf(pores, 'defaultGrainBulkModulus')) ?? NaN;
        if (!pores || !(grains < frame && frame < Infinity)) continue;
        const message = `the grains (${rounded(grains)} Pa) are softer than the frame of ${identityOf(rock)} (${rounded(frame)} Pa), so the Biot coefficient is negative`;
        report(spotOf(pores, 'defaultGrainBulkModulus'), message, {
          stopsIn: { since: BY_DECEMBER_2025 },
        });
      }
    },
  },
  'density-model': {
    code: 'out-of-range',
    geos: 'stops',
    summary:
      'A single-phase fluid names a density model that this GEOS lacks: the exponential until late 2025, and the linear since.',
    check(model, report) {
      for (const fluid of model.tagged(['CompressibleSinglePhaseFluid'])) {
        const attribute = attributeAsWritten(fluid, 'densityModelType');
        const { vocabulary } = model;
        const taken = vocabulary.isSchema
          ? vocabulary.attribute(fluid.tag, 'densityModelType')?.default
          : undefined;
        if (!attribute || attribute.value === taken) continue;
        if (taken) report(attribute, `this GEOS has only densityModelType="${taken}"`);
        else if (attribute.value === 'linear') {
          report(attribute, 'the linear density is gone', {
            holds: { since: BY_DECEMBER_2025 },
            hint: '"flatten --upgrade" takes the exponential, and says how much that changes',
          });
        }
      }
    },
  },
});
