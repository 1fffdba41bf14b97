import { embed } from '../bundle/embedded/embed';
import { MANIFEST_NAME } from '../bundle/manifest';
import { withOutcomes } from '../bundle/plan/cures';
import { layOutFlat } from '../bundle/plan/flat';
import type { Plan, PlanOptions } from '../bundle/plan/plan';
import { hiddenFileWarnings } from '../bundle/plan/privacy';
import { layOutTree } from '../bundle/plan/tree';
import { loadDeck } from '../deck/load';
import { isContained } from '../files/paths';
import { FileReader } from '../files/reader';
import { BOUNDARY_TABLE } from '../geos/input-files';
import { inputOfDecks, listOf, type Decks, type Input } from '../inputs/input';
import { fail, stopOnErrors } from '../problems/failure';
import type { Problem } from '../problems/problem';
import type { Job } from './job';

export interface Destination {
  /** The real folder that the deck will lie in. */
  folder(problemName: string): string;
  linkOnly?: boolean;
  /** GEOS will be started in the working directory. */
  runsHere?: boolean;
  /** Files that the command adds to the bundle. */
  reserved?: string[];
}

/** Only our own code can make a reader, so a user's argument is never taken for an opened deck. */
const isOpened = (decks: Decks | Input): decks is Input =>
  (decks as Partial<Input> | undefined)?.reader instanceof FileReader;

/** Reads a deck and decides all that is to be written. Fails if there is any reason not to write it. */
export async function prepare(
  decks: Decks | Input,
  options: PlanOptions,
  job: Job,
  destination: Destination,
  problems: Problem[],
): Promise<Plan> {
  const { runsHere, reserved = [] } = destination;
  const embeds = options.data === 'embed';
  const linkOnly = destination.linkOnly === true && !embeds;
  if (options.layout === 'tree' && embeds)
    fail('usage', '--data embed makes one file, so it cannot go with --layout tree');
  if (options.layout === 'tree' && (options.canonical || options.stripComments || linkOnly)) {
    fail(
      'usage',
      '--layout tree keeps the files as they are, so it cannot go with --canonical, --strip-comments or --stdout',
    );
  }
  const showsFolders = linkOnly || options.data === 'link';
  const input = isOpened(decks) ? decks : await inputOfDecks(job.reader, listOf(decks), options);
  if (input.container !== undefined && showsFolders)
    fail('usage', 'the data of this deck is inside it, so there is nothing to point at', {
      hint: 'flatten it into a folder with -o, or give --data embed',
    });
  const deck = await loadDeck({ ...input, schema: job.schema, runsHere, showsFolders }, problems);
  stopOnErrors(problems);
  const taken = [MANIFEST_NAME, ...reserved, ...(deck.data.boundaryTable ? [BOUNDARY_TABLE.file] : [])];
  if (
    !isContained(deck.fileName) ||
    taken.some((path) => path.split('/')[0]?.toLowerCase() === deck.fileName.toLowerCase())
  ) {
    fail('usage', `a bundle cannot hold a deck named "${deck.fileName}"`, { hint: 'rename the deck' });
  }
  const context = { options, folder: destination.folder(deck.problemName), linkOnly, reserved: taken };
  const layout = await (options.layout === 'tree' ? layOutTree : layOutFlat)(deck, context, problems);
  stopOnErrors(problems);
  const plan = { ...layout, deck, options, folder: context.folder, schema: job.schema, container: input.container };
  for (const [index, problem] of (await withOutcomes(plan, problems)).entries()) problems[index] = problem;
  problems.push(...hiddenFileWarnings(deck, plan.sources));
  stopOnErrors(problems, options.strict);
  return embeds ? embed(plan, problems) : plan;
}
