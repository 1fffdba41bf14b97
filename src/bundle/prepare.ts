import { BOUNDARY_TABLE } from '../deck/geos';
import { loadDeck } from '../deck/load';
import type { ReadOptions } from '../deck/options';
import { readSchema, type Schema } from '../deck/schema';
import { disk } from '../files/disk';
import { isContained } from '../files/paths';
import { FileReader, withinRoot } from '../files/reader';
import { fail, stopOnErrors } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { MANIFEST_NAME } from './manifest';
import { withOutcomes } from './plan/cures';
import { hiddenFileWarnings } from './plan/privacy';
import { layOutFlat } from './plan/flat';
import type { Plan, PlanOptions } from './plan/plan';
import { layOutTree } from './plan/tree';

/** What the decks of one job share. */
export interface Job {
  reader: FileReader;
  schema: Schema | undefined;
}

/** One deck, or several that act as GEOS's repeated `-i`. */
export type Decks = string | readonly string[];

export function listOf(decks: Decks): readonly string[] {
  return typeof decks === 'string' ? [decks] : decks;
}

export async function startJob({ root, schema, signal }: ReadOptions): Promise<Job> {
  return {
    reader: new FileReader(withinRoot(disk, root), signal),
    schema: schema === undefined ? undefined : await readSchema(schema),
  };
}

export interface Destination {
  /** The real folder that the deck will lie in. */
  folder(problemName: string): string;
  linkOnly?: boolean;
  /** GEOS will be started in the working directory. */
  runsHere?: boolean;
  /** Files that the command adds to the bundle. */
  reserved?: string[];
}

/** Reads a deck and decides all that is to be written. Fails if there is any reason not to write it. */
export async function prepare(
  decks: Decks,
  options: PlanOptions,
  job: Job,
  destination: Destination,
  problems: Problem[],
): Promise<Plan> {
  const { linkOnly = false, runsHere, reserved = [] } = destination;
  if (options.layout === 'tree' && (options.canonical || options.stripComments || linkOnly)) {
    fail(
      'usage',
      '--layout tree keeps the files as they are, so it cannot go with --canonical, --strip-comments or --stdout',
    );
  }
  const showsFolders = linkOnly || options.data === 'link';
  const deck = await loadDeck({ ...options, ...job, paths: listOf(decks), runsHere, showsFolders }, problems);
  stopOnErrors(problems);
  const taken = [MANIFEST_NAME, ...reserved, ...(deck.data.boundaryTable ? [BOUNDARY_TABLE.file] : [])];
  if (
    !isContained(deck.fileName) ||
    taken.some((path) => path.split('/')[0]?.toLowerCase() === deck.fileName.toLowerCase())
  ) {
    fail('usage', `a bundle cannot hold a deck named "${deck.fileName}"`, { hint: 'rename the deck' });
  }
  const setting = { options, folder: destination.folder(deck.problemName), linkOnly, reserved: taken };
  const layout = await (options.layout === 'tree' ? layOutTree : layOutFlat)(deck, setting, problems);
  stopOnErrors(problems);
  const plan = { ...layout, deck, options, folder: setting.folder, schema: job.schema };
  for (const [index, problem] of (await withOutcomes(plan, problems)).entries()) problems[index] = problem;
  problems.push(...hiddenFileWarnings(deck, plan.sources));
  stopOnErrors(problems, options.strict);
  return plan;
}
