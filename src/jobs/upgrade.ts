import { readStoredSchema } from '../bundle/open';
import type { Upgraded } from '../bundle/plan/plan';
import { releasesOf } from '../check/releases';
import { checkSchema } from '../check/xsd';
import { type Deck, loadDeck, type LoadRequest } from '../deck/load';
import { placeOf } from '../deck/model';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import { describeRelease } from '../geos/releases';
import type { Input } from '../inputs/input';
import type { ProblemCode } from '../problems/codes';
import { Failure, stopOnErrors, unlessBad } from '../problems/failure';
import { error, hasErrors, type Place, type Problem } from '../problems/problem';
import type { Age } from '../upgrade/defaults';
import { readerOfDraft } from '../upgrade/reread';
import { describeChange, upgradeDeck } from '../upgrade/upgrade';

/** The problems that a change of GEOS's input may be the cause of. */
export const MAY_BE_DATED: readonly ProblemCode[] = ['schema-violation', 'misplaced-well', 'unknown-name'];

async function ageOf({ bundle }: Input, deck: Deck): Promise<Age> {
  const { since, until } = releasesOf(deck, []);
  // A bundle that was upgraded has its old defaults written out, up to its target.
  const reached = bundle?.manifest.upgrade?.to;
  return {
    storedSchema: bundle && (await readStoredSchema(bundle)),
    before: until?.release,
    since: [since?.release, reached]
      .filter((release) => release !== undefined)
      .sort()
      .at(-1),
  };
}

/** What the target still refuses once all steps are done. */
export function leftAfterUpgrade(deck: Deck): Problem[] {
  const hint = 'no step of --upgrade mends this';
  if (deck.vocabulary.isSchema)
    return checkSchema(deck.root, deck.vocabulary)
      .filter(({ severity }) => severity === 'error')
      .map((problem) => ({ ...problem, code: 'not-upgraded', hint: problem.hint ? `${hint}; ${problem.hint}` : hint }));
  const { release, form, ...place } = releasesOf(deck, []).until ?? {};
  return release === undefined
    ? []
    : [error('not-upgraded', `by ${describeRelease(release)} GEOS had dropped ${form}`, { ...place, hint })];
}

/** The input with its files edited for the target, which is the schema or else the newest known release. */
export async function upgradedInput(
  input: Input,
  request: Omit<LoadRequest, 'reader' | 'paths'>,
  problems: Problem[],
): Promise<{ input: Input; upgraded?: Upgraded }> {
  const target = request.schema ?? CATALOGUE;
  // The target would take an old solver for one that GEOS skips.
  const found: Problem[] = [];
  const original = await loadDeck({ ...input, ...request, schema: undefined }, found);
  if (hasErrors(found)) throw new Failure(found);
  const { draft, edits, problems: ofUpgrade } = await upgradeDeck(original, target, await ageOf(input, original));
  problems.push(...ofUpgrade);
  stopOnErrors(problems);
  if (edits.length === 0) return { input };
  return {
    input: { ...input, reader: readerOfDraft(draft), rules: original.rules },
    upgraded: { original, edits, to: target.release() },
  };
}

/** Adds to each problem that GEOS's history explains what has changed, and when. Returns whether `--upgrade` mends the deck. */
export async function explainChanges(deck: Deck, input: Input, problems: Problem[]): Promise<boolean> {
  const original = deck.vocabulary.isSchema
    ? await loadDeck({ ...input, schema: undefined }, []).catch(unlessBad)
    : deck;
  const upgrade = original && (await upgradeDeck(original, deck.vocabulary, {}).catch(unlessBad));
  if (!upgrade) return false;
  const keyOf = ({ file, line, column }: Partial<Place>): string => [file, line, column].join();
  const refusals = upgrade.problems.filter(({ severity }) => severity === 'error');
  const hints = new Map([
    ...upgrade.edits
      .toReversed()
      .map(
        (edit) =>
          [
            keyOf(placeOf(edit.spot)),
            `GEOS has changed this (${describeChange(edit)}); "flatten --upgrade" mends it: ${edit.what}`,
          ] as const,
      ),
    ...refusals.map((problem) => [keyOf(problem), `${problem.message}: ${problem.hint}`] as const),
  ]);
  // A field's name stands after its attribute's, on the same line.
  const byLine = new Map([...hints].map(([key, hint]) => [key.replace(/,\d+$/, ''), hint]));
  for (const [index, problem] of problems.entries()) {
    const hint =
      hints.get(keyOf(problem)) ??
      (problem.code === 'unknown-name' && problem.message.includes('no field')
        ? byLine.get([problem.file, problem.line].join())
        : undefined);
    if (hint === undefined || !MAY_BE_DATED.includes(problem.code)) continue;
    // The nearest name is no help where the change is known, but where a well belongs is.
    problems[index] = { ...problem, hint: problem.code === 'misplaced-well' ? `${problem.hint}; ${hint}` : hint };
  }
  return upgrade.edits.length > 0 && refusals.length === 0;
}
