import { join } from 'node:path';
import { type Bundle, insideOf } from '../bundle/bundle';
import { expectedFiles } from '../bundle/integrity';
import { loadDeck } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import { attempt } from '../problems/failure';
import { error, type Problem } from '../problems/problem';
import { inputOf } from './input';
import { twinOf } from './twin';

/** Reads the deck with nothing but the bundle in sight, because a manifest's own word is not enough. */
export async function outsideNeeds(bundle: Bundle): Promise<Problem[]> {
  const { folder, manifest } = bundle;
  const reader = bundle.reader.afresh(insideOf(bundle));
  const expected = new Set([...expectedFiles(bundle).keys()].map((path) => join(folder, path)));
  const { problems } = await attempt(async (found) => {
    const confined = { ...bundle, reader };
    const decks = [await loadDeck(await inputOf(confined, {}), found)];
    const twin = await twinOf(confined);
    if (twin && !twin.bundle) decks.push(await loadDeck(twin.input, found));
    for (const { path } of decks.flatMap(({ locator }) => [...locator.files.values()])) {
      const message = 'the deck reads this file, but the manifest does not vouch for it';
      if (!expected.has(path)) {
        found.push(error('not-self-contained', message, { file: reader.source.describe(path) }));
      }
    }
    return {};
  });
  const omitted = manifest.sources.some(({ fate }) => fate === 'omitted');
  return problems
    .filter(
      (problem) =>
        problem.severity === 'error' || isGap(problem) || problem.code === 'bad-mesh-index',
    )
    .map((problem) => {
      if (problem.code === 'outside-root') {
        return {
          ...problem,
          code: 'not-self-contained',
          message: 'the deck reads a file that lies outside the bundle',
        };
      }
      return isGap(problem) && omitted
        ? { ...problem, hint: 'files over --max-file-size were left out; ask the sender' }
        : problem;
    });
}
