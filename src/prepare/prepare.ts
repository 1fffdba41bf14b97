import { basename } from 'node:path';
import { embed } from '../bundle/embedded/embed';
import { MANIFEST_NAME } from '../bundle/manifest';
import { withOutcomes } from '../bundle/plan/cures';
import { layOutFlat } from '../bundle/plan/flat';
import type { Layout, LayoutContext, Plan, PlanOptions } from '../bundle/plan/plan';
import { hiddenFileWarnings } from '../bundle/plan/privacy';
import { layOutTree } from '../bundle/plan/tree';
import { recordsOf } from '../bundle/records';
import { unlessAltered } from '../bundle/write/inherit';
import type { Deck } from '../deck/deck';
import { loadDeck, type LoadRequest } from '../deck/load';
import type { Schema } from '../deck/schema/schema';
import { isContained } from '../files/paths';
import { isOnDisk } from '../files/source';
import { BOUNDARY_TABLE } from '../geos/input-files';
import { type Input, withUserChanges } from '../inputs/input';
import { fail, stopOnErrors } from '../problems/failure';
import type { Problem } from '../problems/problem';

export interface Destination extends Pick<LayoutContext, 'deckFolder' | 'pathFor'> {
  /** The real folder that the deck will lie in. */
  folder(problemName: string): string;
  linkOnly?: boolean;
  /** GEOS will be started in the working directory. */
  runsHere?: boolean;
  /** Files that the command adds to the bundle. */
  reserved?: string[];
}

function refuseClashingOptions(
  { layout, data, canonical, stripComments, set = {}, unset = [] }: PlanOptions,
  linkOnly: boolean,
): void {
  if (layout !== 'tree') return;
  if (Object.keys(set).length + unset.length > 0) {
    fail('usage', '--set and --unset change the merged deck, so they cannot go with --layout tree');
  }
  if (data === 'embed') {
    fail('usage', '--data embed makes one file, so it cannot go with --layout tree');
  }
  if (canonical || stripComments || linkOnly) {
    fail(
      'usage',
      '--layout tree keeps the files as they are, so it cannot go with --canonical, --strip-comments or --stdout',
    );
  }
}

/** The paths in the bundle that the deck and its data cannot have. */
function takenPaths(deck: Deck, reserved: readonly string[]): string[] {
  const taken = [
    MANIFEST_NAME,
    ...reserved,
    ...(deck.data.boundaryTable ? [BOUNDARY_TABLE.file] : []),
  ];
  const clashes = taken.some(
    (path) => path.split('/')[0]?.toLowerCase() === deck.fileName.toLowerCase(),
  );
  if (clashes || !isContained(deck.fileName)) {
    fail('usage', `a bundle cannot hold a deck named "${deck.fileName}"`, {
      hint: 'rename the deck',
    });
  }
  return taken;
}

/** A path into a zip leads nowhere, and one into a revision leads to the work tree's file, which may be another. */
function refuseDeadLinks({ reader, container }: Input, { sources }: Layout): void {
  const linked = sources.find(({ fate }) => fate === 'linked');
  if (!linked || isOnDisk(reader.source)) return;
  const holder = container === undefined ? 'a git revision' : basename(container);
  fail('usage', `"${linked.target.label}" lies inside ${holder}, so there is nothing to point at`, {
    hint: 'let the data be copied into a folder, or give --data embed',
  });
}

async function addWarnings(plan: Plan, problems: Problem[]): Promise<void> {
  for (const [index, problem] of (await withOutcomes(plan, problems)).entries()) {
    problems[index] = problem;
  }
  problems.push(...hiddenFileWarnings(plan.deck, plan.sources));
}

export interface PlanRequest {
  input: Input;
  options: PlanOptions;
  schema: Schema | undefined;
  destination: Destination;
}

const isLinkOnly = ({ destination, options }: PlanRequest): boolean =>
  destination.linkOnly === true && options.data !== 'embed';

/** How the deck of a bundle is to be read. */
export function readingFor(request: PlanRequest): Input & LoadRequest {
  const { options, schema, destination } = request;
  refuseClashingOptions(options, isLinkOnly(request));
  const input = withUserChanges(request.input, options);
  const { innermost } = input;
  return {
    ...input,
    schema,
    recorded: innermost && recordsOf(innermost.manifest, innermost.folder),
    runsHere: destination.runsHere,
    showsFolders: isLinkOnly(request) || options.data === 'link',
  };
}

/** Decides all that is to be written of a deck that has been read. Fails if it has errors. */
export async function planOf(
  deck: Deck,
  input: Input,
  request: PlanRequest,
  problems: Problem[],
): Promise<Plan> {
  const { options, schema, destination } = request;
  stopOnErrors(problems);
  const folder = destination.folder(deck.problemName);
  const reserved = takenPaths(deck, destination.reserved ?? []);
  const { deckFolder, pathFor } = destination;
  const hasDataAbove = input.bundle?.manifest.shared !== undefined;
  const context = {
    options,
    folder,
    linkOnly: isLinkOnly(request),
    reserved,
    deckFolder,
    pathFor,
    hasDataAbove,
  };
  const layout = await (options.layout === 'tree' ? layOutTree : layOutFlat)(
    deck,
    context,
    problems,
  );
  refuseDeadLinks(input, layout);
  stopOnErrors(problems);

  const { innermost, container, edits } = input;
  const madeFrom = innermost && (await unlessAltered(innermost, problems));
  const plan = {
    ...layout,
    deck,
    options,
    folder,
    schema,
    container,
    edits,
    madeFrom,
    earlier: innermost?.manifest,
  };
  await addWarnings(plan, problems);
  return plan;
}

/** The last stage, after which nothing is added to a plan's deck or to its warnings. */
export async function finished(plan: Plan, problems: Problem[]): Promise<Plan> {
  const { strict, startsGeos, data } = plan.options;
  // `run` has yet to take out what is allowed.
  stopOnErrors(problems, strict && !startsGeos);
  return data === 'embed' ? embed(plan, problems) : plan;
}

/** Reads a deck and decides all that is to be written. Fails if there is a reason not to write it. */
export async function prepare(request: PlanRequest, problems: Problem[]): Promise<Plan> {
  const reading = readingFor(request);
  const deck = await loadDeck(reading, problems);
  return finished(await planOf(deck, reading, request, problems), problems);
}
