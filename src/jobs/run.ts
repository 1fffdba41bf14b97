import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { ARCHIVES } from '../bundle/archives';
import type { Manifest } from '../bundle/manifest';
import type { BundleOptions } from '../bundle/options';
import type { Plan } from '../bundle/plan/plan';
import type { RunRecord } from '../bundle/run-record';
import { pruneEmpty } from '../bundle/write/faults';
import { type Archived, writeArchive } from '../bundle/write/write-archive';
import { loadDeck } from '../deck/load';
import { compareDecks } from '../diff/decks';
import { disk, realLocation } from '../files/disk';
import { FileReader } from '../files/reader';
import { isOnDisk } from '../files/source';
import { PREPROCESSING_WRAPPER } from '../geos/command-line';
import { BOUNDARY_TABLE } from '../geos/input-files';
import { schemaOfProgram, SchemaSearch } from '../inputs/find-schema';
import { withInput } from '../inputs/forms';
import { type Input, inputOf } from '../inputs/input';
import { loadSide } from '../inputs/sides';
import { attempt, fail, type Result, stopOnErrors, unlessBad } from '../problems/failure';
import { type Problem, warning } from '../problems/problem';
import { checkCommandLine } from '../run/command-check';
import { type GeosCommand, parseGeosCommand, valueIn, withInputWords } from '../run/geos-command';
import { refuseOtherFolder } from '../run/launcher-folder';
import { type FinishedRun, type RunHost, runRecorded } from '../run/recorded-run';
import { archiveBehind, changesLostToRestart } from '../run/restart';
import { UserLines } from '../run/user-lines';
import { planArchive } from './archive';
import { checkInput } from './check';
import { checkedOptions } from './options';

export interface RunOptions extends BundleOptions {
  /** Start nothing if `check` finds an error. */
  check?: boolean;
  /** The word of the command that is GEOS. */
  geos?: string;
}

/** A run whose input has been archived. */
export interface ReadyRun extends Archived {
  /** Takes the archive back, for a run that is not started after all. */
  withdraw(): void;
  start(host: RunHost): Promise<RunOutcome>;
}

export interface RunOutcome extends FinishedRun {
  /** After a failure. */
  lines?: UserLines;
}

/** GEOS opens this file in the working directory, where a deck from elsewhere has none. */
function unpackBoundaryTable(folder: string, { outputs }: Manifest): void {
  const { file } = BOUNDARY_TABLE;
  if (!outputs.some(({ path }) => path === file)) return;
  const bytes = readFileSync(join(folder, file));
  if (!existsSync(file)) writeFileSync(file, bytes, { flag: 'wx' });
  else if (!readFileSync(file).equals(bytes))
    fail('in-the-way', "GEOS would read this file, and not the deck's own", { file, hint: 'move it away' });
}

async function restartWarnings(restart: string, { deck, schema }: Plan): Promise<Problem[]> {
  const bundle = await archiveBehind(restart);
  const earlier = bundle && (await loadSide(await inputOf(bundle, {}), { schema }, []));
  if (!earlier)
    return [
      warning(
        'restart-overrides',
        'there is no archive beside the restart file, so it is not known which deck its mesh and fields came from',
        { file: restart },
      ),
    ];
  return changesLostToRestart([earlier, deck], (await compareDecks([earlier, deck], {}, schema, [])).changes);
}

/** Refuses what GEOS could not run, and warns of what it would not take up. */
async function vet(
  plan: Plan,
  input: Input,
  command: GeosCommand,
  options: RunOptions,
  problems: Problem[],
): Promise<void> {
  if (options.layout === 'tree' && plan.deck.rules === 'preprocessor')
    fail('usage', 'this deck needs the preprocessor, so GEOS cannot read it in the tree layout', {
      hint: 'leave out --layout tree',
    });
  if (plan.deck.data.boundaryTable) refuseOtherFolder(command, BOUNDARY_TABLE.file);
  if (options.check) {
    await checkInput(
      { ...input, reader: plan.deck.reader },
      new SchemaSearch(plan.schema?.file.path ?? options.schema, plan.schema),
      options,
      problems,
    );
    problems.push(...checkCommandLine(command, plan.deck));
  }
  const restart = valueIn(command, 'restart');
  if (restart !== undefined) problems.push(...(await restartWarnings(restart, plan)));
  stopOnErrors(problems, options.strict);
}

/** The words that give GEOS the archived deck, and leave its outputs their names. */
function inputWords(
  command: GeosCommand,
  { folder, manifest: { decks } }: Archived,
  { deck }: Plan,
  isPlainFile: boolean,
): string[] {
  const output = valueIn(command, 'output') ?? '.';
  // A container has the working directory, but not its path. Of several decks, GEOS would look for the later ones in -o.
  const isRelative = decks.length === 1 && ![output, ...command.decks].some(isAbsolute);
  const place = isRelative
    ? `${output === '.' ? '' : output.replace(/\/*$/, '/')}${ARCHIVES}/${basename(folder)}`
    : realLocation(folder);
  // GEOS names its outputs after the whole word, unless that ends in .xml.
  const needsName = deck.fileName === deck.problemName && valueIn(command, 'name') === undefined;
  return [
    ...decks.flatMap((path) => ['-i', `${place}/${path}`]),
    ...(needsName ? ['-n', isPlainFile ? (command.decks[0] ?? '') : deck.fileName] : []),
  ];
}

async function linesOf({ deck, schema }: Plan, folder: string, { decks }: Manifest): Promise<UserLines | undefined> {
  const request = {
    reader: new FileReader(disk),
    paths: decks.map((path) => join(folder, path)),
    rules: 'geos',
    isBundled: true,
    schema,
  } as const;
  const written = await loadDeck(request, []).catch(unlessBad);
  return written && new UserLines(deck, written);
}

function readyRun(
  command: GeosCommand,
  plan: Plan,
  archived: Archived,
  isPlainFile: boolean,
): Pick<ReadyRun, 'withdraw' | 'start'> {
  const folder = realLocation(archived.folder);
  const withdraw = (): void => {
    rmSync(folder, { recursive: true, force: true });
    pruneEmpty(dirname(folder), dirname(folder));
  };
  const start = async (host: RunHost): Promise<RunOutcome> => {
    const record: RunRecord = {
      formatVersion: 1,
      command: [...command.words],
      geosAt: command.geosAt,
      geosVersion: [],
      restart: valueIn(command, 'restart') ?? null,
      start: new Date().toISOString(),
      end: null,
      exitCode: null,
      signal: null,
    };
    const run = await runRecorded(
      withInputWords(command, inputWords(command, archived, plan, isPlainFile)),
      folder,
      record,
      host,
    );
    if (!run.started) withdraw();
    return {
      ...run,
      lines: run.started && run.exitCode !== 0 ? await linesOf(plan, folder, archived.manifest) : undefined,
    };
  };
  return { withdraw, start };
}

/** Archives the input that a command line of GEOS names, ready to start that command on the archive. */
export function prepareRun(words: readonly string[], given: RunOptions): Promise<Result<ReadyRun>> {
  return attempt(async (problems) => {
    if (given.data === 'embed') fail('usage', 'GEOS cannot open embedded files, so run cannot go with --data embed');
    const command = parseGeosCommand(words, given.geos);
    refuseOtherFolder(command);
    const output = valueIn(command, 'output') ?? '.';
    const rules = given.rules ?? (basename(command.program) === PREPROCESSING_WRAPPER ? 'preprocessor' : undefined);
    const options = {
      ...checkedOptions(given),
      startsGeos: true,
      check: given.check,
      output,
      rules,
      parameters: { ...given.parameters, ...command.parameters },
    };
    const schema = await schemaOfProgram(command.program, options.schema);
    return withInput(command.decks, options, async (input) => {
      const plan = await planArchive(input, options, schema, problems);
      await vet(plan, input, command, options, problems);
      const archived = await writeArchive(plan, output, problems);
      const isPlainFile = !input.bundle && isOnDisk(input.reader.source) && input.paths[0] === command.decks[0];
      const ready = readyRun(command, plan, archived, isPlainFile);
      try {
        if (!isPlainFile) unpackBoundaryTable(realLocation(archived.folder), archived.manifest);
      } catch (cause) {
        ready.withdraw();
        throw cause;
      }
      return { ...archived, ...ready };
    });
  });
}
