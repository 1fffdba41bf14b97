import type { Deck } from '../deck/deck';
import { loadDeck } from '../deck/load';
import { placeOf } from '../deck/node';
import type { Input } from '../inputs/input';
import { MAY_BE_DATED } from '../problems/codes';
import { unlessBad } from '../problems/failure';
import { lineKey, type Place, placeKey, type Problem } from '../problems/problem';
import { Editor } from '../upgrade/editor';
import { describeChange } from '../upgrade/entry';
import { upgradeForm } from '../upgrade/upgrade';

/** What the history says of each place. The first edit there counts, unless the step asks for a decision. */
function hintsOf({ made, problems, demands }: Editor): { place: Partial<Place>; hint: string }[] {
  const ofEdits = made.toReversed().map(({ what, change, spot }) => ({
    place: placeOf(spot),
    hint: `GEOS has changed this (${describeChange(change)}); "flatten --upgrade" mends it: ${what}`,
  }));
  const refusals = [...problems, ...demands.map(({ problem }) => problem)].filter(
    ({ severity }) => severity === 'error',
  );
  return [
    ...ofEdits,
    ...refusals.map((problem) => ({ place: problem, hint: `${problem.message}: ${problem.hint}` })),
  ];
}

/** Adds to each problem that GEOS's history explains what has changed, and when. Returns whether `--upgrade` mends the deck. */
export async function explainChanges(
  deck: Deck,
  input: Input,
  problems: Problem[],
): Promise<boolean> {
  const original = deck.vocabulary.isSchema
    ? await loadDeck({ ...input, schema: undefined }, []).catch(unlessBad)
    : deck;
  const upgrade = original && (await upgradeForm(original, deck.vocabulary).catch(unlessBad));
  if (!upgrade) return false;
  const hints = hintsOf(upgrade);
  const byPlace = new Map(hints.map(({ place, hint }) => [placeKey(place), hint]));
  const byLine = new Map(hints.map(({ place, hint }) => [lineKey(place), hint]));
  for (const [index, problem] of problems.entries()) {
    // A field's name stands after its attribute's, on the same line.
    const isOfField = problem.rule === 'unknown-field';
    const hint =
      byPlace.get(placeKey(problem)) ?? (isOfField ? byLine.get(lineKey(problem)) : undefined);
    if (hint === undefined || !MAY_BE_DATED.includes(problem.code)) continue;
    // The nearest name is no help where the change is known, but where a well belongs is.
    problems[index] = {
      ...problem,
      hint: problem.code === 'misplaced-well' ? `${problem.hint}; ${hint}` : hint,
    };
  }
  return (
    upgrade.made.length > 0 &&
    upgrade.demands.length === 0 &&
    upgrade.problems.every(({ severity }) => severity !== 'error')
  );
}
