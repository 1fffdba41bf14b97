import type { Spot } from '../../deck/node';
import { ACOUSTIC_SOLVERS, ELASTIC_WAVE_SOLVERS, WAVE_SOLVERS } from '../../geos/tags';
import type { Editor, MeaningChange, Reliance } from '../change';
import type { Draft } from '../draft/draft';
import type { DraftElement } from '../draft/element';
import { byWriting, hasAttribute, isGiven } from './defaults';

/** Acoustic and elastic solvers had one name for their densities. */
export function waveFields(editor: Editor, element: DraftElement): Record<string, string> {
  const isAcoustic = editor.draft.all(ACOUSTIC_SOLVERS).length > 0;
  const isElastic = editor.draft.all(ELASTIC_WAVE_SOLVERS).length > 0;
  if (isAcoustic && isElastic && element.get('fieldName') === 'mediumDensity') {
    editor.refuse(
      element.spotOf('fieldName'),
      'mediumDensity has become acousticDensity and elasticDensity',
      'name the one that is meant',
    );
  }
  return {
    mediumVelocity: 'acousticVelocity',
    mediumVelocityVp: 'elasticVelocityVp',
    mediumVelocityVs: 'elasticVelocityVs',
    mediumDensity: isElastic ? 'elasticDensity' : 'acousticDensity',
  };
}

export const hasNewWavelet = hasAttribute(WAVE_SOLVERS, 'timeSourceDelay');

/** The solvers whose source is a Ricker wavelet of an order. */
function withWavelet(draft: Draft, order: number): DraftElement[] {
  return draft
    .objects(WAVE_SOLVERS)
    .filter(
      (solver) =>
        solver.number('rickerOrder', 2) === order &&
        solver.items('sourceWaveletTableNames').length === 0,
    );
}

/** The source of this solver is the wavelet times these two, so their signs can undo the wavelet's. */
const SCALED_SOLVER = 'ElasticSEM';
const SOURCE_DEFAULTS = { sourceMoment: ['1', '1', '1', '0', '0', '0'], sourceForce: [] };

const negated = (number: string): string => {
  if (Number(number) === 0) return number;
  return number.startsWith('-') ? number.slice(1) : `-${number.replace('+', '')}`;
};

function negateSource(solver: DraftElement): void {
  for (const [name, fallback] of Object.entries(SOURCE_DEFAULTS)) {
    const items = solver.get(name) === undefined ? fallback : solver.items(name);
    if (items.length > 0) solver.setList(name, items.map(negated));
  }
}

export const elasticRickerSign: MeaningChange = {
  kind: 'meaning',
  sign: hasNewWavelet,
  summary: 'the wavelet of rickerOrder 2 changed its sign',
  edit: 'negated the source, as the wavelet has changed its sign',
  find: (draft) =>
    withWavelet(draft, 2)
      .filter(({ tag }) => tag === SCALED_SOLVER)
      .map((solver): Reliance => ({
        element: solver,
        attribute: 'sourceMoment',
        cure: 'negate sourceMoment and sourceForce',
        keep: () => negateSource(solver),
      })),
};

export const unscaledRickerSources = (draft: Draft): Spot[] =>
  withWavelet(draft, 2)
    .filter(({ tag }) => tag !== SCALED_SOLVER)
    .map((solver) => solver.spotOf('rickerOrder'));

export const gaussianSources = (draft: Draft): Spot[] =>
  withWavelet(draft, 0).map((solver) => solver.spotOf('rickerOrder'));

export const dipoleFibres: MeaningChange = {
  kind: 'meaning',
  sign: hasAttribute(['ElasticSEM'], 'useDAS'),
  summary: "a fibre's trace was the difference between its two ends, which now takes useDAS",
  edit: 'kept the old kind of fibre with useDAS="dipole"',
  find: (draft) =>
    draft
      .objects(['ElasticSEM'])
      .filter(
        (solver) => solver.items('linearDASGeometry').length > 1 && !isGiven(solver, 'useDAS'),
      )
      .map((solver) => byWriting(solver, 'useDAS', 'dipole')),
};
