import { recordsOf } from '../bundle/records';
import type { Deck } from '../deck/deck';
import { loadDeck, type LoadRequest } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import type { ReadOptions } from '../deck/options';
import type { Schema } from '../deck/schema/schema';
import type { ProblemCode } from '../problems/codes';
import { attempt, Failure, stopOnErrors } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { withInput } from './forms';
import type { Decks, Input } from './input';

/** How a deck came to its values is no part of what changed. */
const ABOUT_MERGING: readonly ProblemCode[] = ['override', 'attribute-lost', 'block-ignored'];

/** Opens the two sides of a comparison, for as long as `use` runs. */
export function withSides<T>(
  [a, b]: readonly [Decks, Decks],
  options: ReadOptions,
  use: (inputs: [Input, Input]) => Promise<T>,
): Promise<T> {
  return withInput(a, options, (first) => withInput(b, options, (second) => use([first, second])));
}

/** Reads one side. Undefined if it cannot be read at all; `problems` then says why. */
export async function loadSide(
  input: Input,
  reading: Pick<LoadRequest, 'schema' | 'learnedAttributes'>,
  problems: Problem[],
): Promise<Deck | undefined> {
  const recorded = input.bundle && recordsOf(input.bundle.manifest, input.bundle.folder);
  const loaded = await attempt(async (found) => ({
    deck: await loadDeck({ ...input, ...reading, recorded }, found),
  }));
  for (const problem of loaded.problems) {
    if (!ABOUT_MERGING.includes(problem.code)) problems.push(problem);
  }
  return loaded.completed ? loaded.deck : undefined;
}

export const lacksInclude = ({ inclusions }: Deck): boolean =>
  inclusions.some(({ target }) => target.kind === 'absent');

/** Without a data file the rest can still be compared. Without an include, nothing can be trusted. */
export function stopUnlessComparable(isAnyIncomplete: boolean, problems: readonly Problem[]): void {
  stopOnErrors(isAnyIncomplete ? problems : problems.filter((problem) => !isGap(problem)));
}

/** Reads all sides before it gives up on any, so that one run shows all problems. */
export async function loadSides<Inputs extends readonly Input[] | []>(
  inputs: Inputs,
  schema: Schema | undefined,
  problems: Problem[],
): Promise<{ [Side in keyof Inputs]: Deck }> {
  // What one side's manifest knows to be a file is a file on the others too.
  const learnedAttributes = [...new Set(inputs.flatMap((input) => input.learnedAttributes ?? []))];
  const decks: Deck[] = [];
  for (const input of inputs) {
    const deck = await loadSide(input, { schema, learnedAttributes }, problems);
    if (deck) decks.push(deck);
  }
  if (decks.length < inputs.length) throw new Failure();
  stopUnlessComparable(decks.some(lacksInclude), problems);
  return decks as { [Side in keyof Inputs]: Deck };
}
