import { sizeOf } from '../bundle/plan/plan';
import type { Written } from '../bundle/write/write-bundle';
import { cellCountOf } from '../deck/data/meshes';
import { loadDeck } from '../deck/load';
import { objectsIn } from '../deck/model';
import { disk } from '../files/disk';
import { FileReader } from '../files/reader';
import { withInput } from '../inputs/forms';
import type { Decks } from '../inputs/input';
import { loadSides } from '../inputs/sides';
import type { Result } from '../problems/failure';
import { filesOf, type Item, itemOf, itemsBelow } from '../search/model';
import { printItems } from '../search/print';
import { Reduction } from '../search/reduce/reduce';
import type { SearchOptions, SearchReport, Trials } from '../search/trials/trials';
import { givenSchema, runJob } from './job';
import { excuseGaps, withTrials } from './with-trials';

export interface DeckSize {
  elements: number;
  /** Its data files. */
  files: number;
  /** Of the deck without comments, and of its data. */
  bytes: number;
  /** Null if a mesh cannot be counted. */
  cells: number | null;
  /** How long its run took. */
  seconds: number;
}

export type ReduceResult = Result<SearchReport & Written & { before: DeckSize; after: DeckSize }>;

function measure(root: Item, trials: Trials): Promise<DeckSize> {
  return trials.workshop.withDeck(root, async (path) => {
    const deck = await loadDeck({ reader: new FileReader(disk), paths: [path], rules: 'geos' }, []);
    let cells = 0;
    for (const mesh of objectsIn(deck.root, 'Mesh')) cells += (await cellCountOf(deck, mesh)) ?? NaN;
    const files = filesOf(root);
    return {
      elements: [...itemsBelow(root)].length + 1,
      files: files.length,
      bytes: files.reduce((sum, file) => sum + sizeOf(file), Buffer.byteLength(printItems(root))),
      cells: Number.isNaN(cells) ? null : cells,
      seconds: trials.seconds.get(root) ?? 0,
    };
  });
}

/** Shrinks a deck for as long as it fails in the same way, and writes it as a bundle. In `command`, `{}` is the trial deck. */
export function reduce(bad: Decks, command: readonly string[], given: SearchOptions = {}): Promise<ReduceResult> {
  return runJob(given, async (options, problems) => {
    const schema = await givenSchema(options);
    return withInput(bad, options, async (input) => {
      const decks = await loadSides([input], schema, problems);
      excuseGaps(problems);
      const output = options.output ?? `${decks[0].problemName}_reduced`;
      return withTrials(
        { decks, inputs: [input], schema },
        command,
        { ...options, output },
        problems,
        async ({ trials, write }) => {
          const whole = await itemOf(decks[0]);
          await trials.start(whole);
          const reduction = new Reduction(whole, trials, decks[0].vocabulary);
          const report = await trials.search(
            () => reduction.search(),
            () => reduction.best,
            problems,
          );
          const written = await write(reduction.best, output);
          return {
            ...written,
            ...report,
            before: await measure(whole, trials),
            after: await measure(reduction.best, trials),
          };
        },
      );
    });
  });
}
