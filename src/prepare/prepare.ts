import { basename } from 'node:path';
import { embed } from '../bundle/embedded/embed';
import { MANIFEST_NAME } from '../bundle/manifest';
import { withOutcomes } from '../bundle/plan/cures';
import { layOutFlat } from '../bundle/plan/flat';
import type { Layout, Plan, PlanOptions } from '../bundle/plan/plan';
import { hiddenFileWarnings } from '../bundle/plan/privacy';
import { layOutTree } from '../bundle/plan/tree';
import { recordsOf } from '../bundle/records';
import { unlessAltered } from '../bundle/write/inherit';
import { type Deck, loadDeck } from '../deck/load';
import type { Schema } from '../deck/schema/schema';
import { isContained } from '../files/paths';
import { isOnDisk } from '../files/source';
import { BOUNDARY_TABLE } from '../geos/input-files';
import { type Input, withValuesSet } from '../inputs/input';
import { fail, stopOnErrors } from '../problems/failure';
import { hasErrors, type Problem } from '../problems/problem';

export interface Destination {
  /** The real folder that the deck will lie in. */
  folder(problemName: string): string;
  linkOnly?: boolean;
  /** GEOS will be started in the working directory. */
  runsHere?: boolean;
  /** Files that the command adds to the bundle. */
  reserved?: string[];
}

function refuseClashingOptions(
  { layout, data, canonical, stripComments, set = {} }: PlanOptions,
  linkOnly: boolean,
): void {
  if (layout !== 'tree') return;
  if (Object.keys(set).length > 0) {
    fail('usage', '--set changes the merged deck, so it cannot go with --layout tree');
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

/** Reads a deck and decides all that is to be written. Fails if there is any reason not to write it. */
export async function prepare(
  given: Input,
  options: PlanOptions,
  schema: Schema | undefined,
  destination: Destination,
  problems: Problem[],
): Promise<Plan> {
  const { runsHere, reserved = [] } = destination;
  const linkOnly = destination.linkOnly === true && options.data !== 'embed';
  refuseClashingOptions(options, linkOnly);

  const original = withValuesSet(given, options);
  const { innermost, container } = original;
  const recorded = innermost && recordsOf(innermost.manifest, innermost.folder);
  const showsFolders = linkOnly || options.data === 'link';
  const request = { schema, recorded, runsHere, showsFolders };
  const isUpgrade = options.upgrade === true || options.upgradeFrom !== undefined;
  // GEOS's history and the rules of check are loaded only for an upgrade.
  const upgrading = isUpgrade ? await import('./upgrade.js') : undefined;
  const upgrade = upgrading
    ? await upgrading.upgradedInput(
        original,
        {
          ...request,
          from: options.upgradeFrom,
          keepsFiles: options.layout === 'tree',
          startsGeos: options.startsGeos,
        },
        problems,
      )
    : undefined;
  const input = upgrade?.input ?? original;
  const deck = await loadDeck({ ...input, ...request }, problems);
  if (upgrading && upgrade) problems.push(...upgrading.unmetDemands(upgrade.demands, deck));
  if (upgrading && !hasErrors(problems)) {
    problems.push(...(await upgrading.leftAfterUpgrade(deck, problems, options.allow)));
  }
  stopOnErrors(problems);

  const context = {
    options,
    folder: destination.folder(deck.problemName),
    linkOnly,
    reserved: takenPaths(deck, reserved),
  };
  const layout = await (options.layout === 'tree' ? layOutTree : layOutFlat)(
    deck,
    context,
    problems,
  );
  refuseDeadLinks(input, layout);
  stopOnErrors(problems);

  const madeFrom = innermost && (await unlessAltered(innermost, problems));
  const plan = {
    ...layout,
    deck,
    options,
    folder: context.folder,
    schema,
    container,
    madeFrom,
    upgrade: upgrade?.summary,
    upgraded: upgrade?.upgraded,
  };
  await addWarnings(plan, problems);
  // `run` has yet to take out what is allowed.
  stopOnErrors(problems, options.strict && !options.startsGeos);
  return options.data === 'embed' ? embed(plan, problems) : plan;
}
