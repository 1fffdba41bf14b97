import type { Document, Node } from '@xmldom/xmldom';
import { recordFor } from '../bundle/claimed-deck';
import type { RunRecord } from '../bundle/run-record';
import type { Deck } from '../deck/deck';
import { domOf } from '../deck/dom';
import { loadDeck } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import { lastDefinition, placeOf, withLeftovers } from '../deck/node';
import type { ReadOptions } from '../deck/options';
import { type Source, Sources } from '../deck/sources';
import { METADATA_ATTRIBUTES } from '../geos/sections';
import { withInput } from '../inputs/forms';
import type { Decks } from '../inputs/input';
import { type Result, stopOnErrors } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { givenSchema, runJob } from './common/job';

/** A file that a deck reads. */
export interface DeckFile {
  /** As it would be typed from the working directory. */
  file: string;
  role: Source['role'];
  /** Left out for a missing file. */
  size?: number;
}

export type LoadResult = Result<{
  /** The merged and expanded deck, without comments. */
  document: Document;
  /** Where an element or attribute of `document` was set. Undefined for any other node. */
  sourceOf: (node: Node) => { file: string; line: number; column: number } | undefined;
  files: DeckFile[];
}>;

/** Reads a deck as a DOM. */
export function load(decks: Decks, given: ReadOptions = {}): Promise<LoadResult> {
  return runJob(given, async (options, problems) => {
    const deck = await loadValues(decks, options, problems);
    const { document, matches } = domOf(deck.root, (node) =>
      withLeftovers(node).filter(({ name }) => !METADATA_ATTRIBUTES.has(name)),
    );
    const sourceOf = (node: Node): { file: string; line: number; column: number } | undefined => {
      const match = matches.get(node);
      if (!match) return undefined;
      const { file, line, column } = placeOf(match.attribute ?? lastDefinition(match.node));
      return { file, line, column };
    };
    const { source } = deck.reader;
    const files = new Sources(deck).all.map(({ target, role }) =>
      target.kind === 'file'
        ? { file: source.describe(target.path), role, size: target.size }
        : { file: source.describe(target.sought), role },
    );
    return { document, sourceOf, files };
  });
}

/** Reads a deck for its values. A missing table changes none of them, so it is only a warning. A missing include may. */
export async function loadValues(
  decks: Decks,
  options: ReadOptions,
  problems: Problem[],
): Promise<Deck & { record?: RunRecord }> {
  const schema = await givenSchema(options);
  const found: Problem[] = [];
  const deck = await withInput(decks, options, async (input) => {
    const loaded = await loadDeck({ ...input, schema }, found);
    return { ...loaded, record: await recordFor(input.bundle, loaded, found) };
  });
  const isWhole = deck.inclusions.every(({ target }) => target.kind === 'file');
  for (const problem of found) {
    problems.push(isWhole && isGap(problem) ? { ...problem, severity: 'warning' } : problem);
  }
  stopOnErrors(problems);
  return deck;
}
