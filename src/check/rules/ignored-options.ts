import { lastDefinition, type Spot } from '../../deck/node';
import { FACE_MANAGER } from '../../geos/meshes';
import { BY_OCTOBER_2024, type Holds } from '../../geos/releases';
import { SINGLE_PHASE_FLOW, SINGLE_PHASE_POROMECHANICS } from '../../geos/tags';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';
import { conditionsOf, isBoundaryOn } from '../../model/conditions';
import type { Model } from '../../deck/model';
import { isThermal } from '../../model/schedule';
import { spotOf } from '../../deck/values';

/** An input that some releases of GEOS read, and then pass over. */
interface IgnoredOption {
  /** GEOS's public issue or pull request. */
  source: string;
  holds: Holds;
  outcome: string;
  find(model: Model): Spot[] | Promise<Spot[]>;
}

const IGNORED_OPTIONS: readonly IgnoredOption[] = [
  {
    source: 'issue 3764 of August 2025, mended by PR 3765',
    holds: { until: { date: '2025-10-30' } },
    outcome: '<CompositionalMultiphaseHybridFVM> ignores a condition on faces',
    async find(model) {
      if (!model.has(['CompositionalMultiphaseHybridFVM'])) return [];
      const onFaces = (await conditionsOf(model))
        .filter(isBoundaryOn('pressure'))
        .filter(({ manager }) => manager === FACE_MANAGER);
      return onFaces.map(({ node }) => lastDefinition(node));
    },
  },
  {
    source: 'issue 3991 of March 2026, still open',
    holds: { since: BY_OCTOBER_2024 },
    outcome: 'with stabilizationType, a thermal single-phase solver drops the flux of heat',
    find: (model) =>
      model
        .tagged(SINGLE_PHASE_POROMECHANICS)
        .filter(
          (solver) =>
            isThermal(solver) && (valueOf(solver, 'stabilizationType') ?? 'None') !== 'None',
        )
        .map((solver) => spotOf(solver, 'stabilizationType')),
  },
  {
    source: 'mended by PR 3193',
    holds: { until: { date: '2025-10-10' } },
    outcome: 'a single-phase equilibrium ignores its table of temperatures',
    find: (model) =>
      model.has(SINGLE_PHASE_FLOW)
        ? model
            .tagged(['HydrostaticEquilibrium'])
            .flatMap((node) => attributeOf(node, 'temperatureVsElevationTableName') ?? [])
        : [],
  },
];

export const IGNORED_OPTION_RULES = defineRules({
  'ignored-option': {
    code: 'ignored-option',
    geos: 'runs',
    summary:
      'The deck uses an option that this release of GEOS is known to ignore. The message names the public issue.',
    async check(model, report) {
      for (const option of IGNORED_OPTIONS) {
        for (const spot of await option.find(model)) {
          report(spot, `${option.outcome} (${option.source})`, { holds: option.holds });
        }
      }
    },
  },
});
