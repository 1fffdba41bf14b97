import { Model } from '../../deck/model';
import type { DeckNode, Spot } from '../../deck/node';
import { itemsOf, spotOf } from '../../deck/values';
import { ACOUSTIC_SOLVERS, ELASTIC_WAVE_SOLVERS, WAVE_SOLVERS } from '../../geos/tags';
import { attributeOf, valueOf } from '../../xml/tree';
import type { MeaningChange, Reliance } from '../change';
import { Editor } from '../editor';
import { byWriting, hasAttribute } from './defaults';
import { numberIn } from './lookups';

/** Acoustic and elastic solvers had one name for their densities. */
export function waveFields(
  editor: Editor,
  model: Model,
  element: DeckNode,
): Record<string, string> {
  const isAcoustic = model.has(ACOUSTIC_SOLVERS);
  const isElastic = model.has(ELASTIC_WAVE_SOLVERS);
  if (isAcoustic && isElastic && valueOf(element, 'fieldName') === 'mediumDensity') {
    editor.refuse(
      spotOf(element, 'fieldName'),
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
function withWavelet(model: Model, order: number): DeckNode[] {
  return model
    .all(WAVE_SOLVERS)
    .filter(
      (solver) =>
        numberIn(solver, 'rickerOrder', 2) === order &&
        itemsOf(solver, 'sourceWaveletTableNames').length === 0,
    );
}

/** The source of this solver is the wavelet times these two, so their signs can undo the wavelet's. */
const SCALED_SOLVER = 'ElasticSEM';
const SOURCE_DEFAULTS = { sourceMoment: ['1', '1', '1', '0', '0', '0'], sourceForce: [] };

const negated = (number: string): string => {
  if (Number(number) === 0) return number;
  return number.startsWith('-') ? number.slice(1) : `-${number.replace('+', '')}`;
};

function negateSource(editor: Editor, solver: DeckNode): void {
  for (const [name, fallback] of Object.entries(SOURCE_DEFAULTS)) {
    const items = valueOf(solver, name) === undefined ? fallback : itemsOf(solver, name);
    if (items.length > 0) editor.setList(solver, name, items.map(negated));
  }
}

export const elasticRickerSign: MeaningChange = {
  kind: 'meaning',
  sign: hasNewWavelet,
  summary: 'the wavelet of rickerOrder 2 changed its sign',
  edit: 'negated the source, as the wavelet has changed its sign',
  find: (model) =>
    withWavelet(model, 2)
      .filter(({ tag }) => tag === SCALED_SOLVER)
      .map((solver): Reliance => ({
        element: solver,
        attribute: 'sourceMoment',
        cure: 'negate sourceMoment and sourceForce',
        keep: (editor) => negateSource(editor, solver),
      })),
};

export const unscaledRickerSources = (model: Model): Spot[] =>
  withWavelet(model, 2)
    .filter(({ tag }) => tag !== SCALED_SOLVER)
    .map((solver) => spotOf(solver, 'rickerOrder'));

export const gaussianSources = (model: Model): Spot[] =>
  withWavelet(model, 0).map((solver) => spotOf(solver, 'rickerOrder'));

export const dipoleFibres: MeaningChange = {
  kind: 'meaning',
  sign: hasAttribute(['ElasticSEM'], 'useDAS'),
  summary: "a fibre's trace was the difference between its two ends, which now takes useDAS",
  edit: 'kept the old kind of fibre with useDAS="dipole"',
  find: (model) =>
    model
      .all(['ElasticSEM'])
      .filter(
        (solver) =>
          itemsOf(solver, 'linearDASGeometry').length > 1 && !attributeOf(solver, 'useDAS'),
      )
      .map((solver) => byWriting(solver, 'useDAS', 'dipole')),
};
