import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import * as os from 'node:os';
import { join } from 'node:path';
import { isEmbedding } from '../../bundle/embedded/open';
import type { Manifest } from '../../bundle/manifest';
import { RUN_NAME, writeRunRecord, type RunRecord } from '../../bundle/run-record';
import { disk, realLocation } from '../../files/disk';
import { FileReader } from '../../files/reader';
import { BOUNDARY_TABLE } from '../../geos/input-files';
import { archive } from '../../jobs/archive';
import { check } from '../../jobs/check';
import { fail, reasonOf, stopIfAborted } from '../../problems/failure';
import { parseGeosCommand } from '../../run/geos-command';
import { versionLines } from '../../run/version-lines';
import { usageError } from '../arguments';
import type { Command } from '../command';
import { BUNDLE_FLAGS, bundleOptions } from '../flags';
import { EXIT, type Reporter } from '../output/reporter';
import { describePrevious } from '../output/summary';
import { endBySignal, interruption, stopListening } from '../process/interrupt';
import { isOneOfSeveralRanks } from '../../run/mpi-rank';
import { passThrough } from '../process/pass-through';

/** The exit codes by which a shell says that it cannot start a program. */
const CANNOT_START = { missing: 127, refused: 126 };
/** We die of these as the program did. Others would make us dump core, or are not fatal to Node. */
const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'];

/** GEOS opens this file in the working directory, where a deck that holds its data has none. */
function unpackBoundaryTable(folder: string, { outputs }: Manifest): void {
  const { file } = BOUNDARY_TABLE;
  if (!outputs.some(({ path }) => path === file)) return;
  const bytes = readFileSync(join(folder, file));
  if (!existsSync(file)) writeFileSync(file, bytes, { flag: 'wx' });
  else if (!readFileSync(file).equals(bytes))
    fail('in-the-way', 'GEOS would read this file, and not the one inside the deck', { file, hint: 'move it away' });
}

async function start(command: string[], folder: string, record: RunRecord, reporter: Reporter): Promise<number> {
  const save = (): void => {
    try {
      writeRunRecord(folder, record);
    } catch (cause) {
      // A full disk is the run's own business, and must not end it from here.
      reporter.insist([`geos-deck: cannot write ${RUN_NAME}: ${reasonOf(cause)}`]);
    }
  };
  const noteVersion = (logStart: string): void => {
    const lines = versionLines(logStart);
    if (lines.length <= record.geosVersion.length) return;
    record.geosVersion = lines;
    save();
  };
  save();
  const { exitCode, signal } = await passThrough(command, noteVersion).catch((cause: unknown) => {
    const isMissing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    reporter.insist([
      `geos-deck: cannot start ${command[0]}: ${isMissing ? 'there is no such program' : reasonOf(cause)}`,
    ]);
    return { exitCode: isMissing ? CANNOT_START.missing : CANNOT_START.refused, signal: null };
  });
  Object.assign(record, { end: new Date().toISOString(), exitCode, signal });
  save();
  if (signal === null) return exitCode ?? EXIT.trouble;
  if (PASSED_ON.includes(signal)) endBySignal(signal);
  return 128 + os.constants.signals[signal];
}

export const runCommand: Command = {
  summary: "Archive a run's input, then start GEOS on the archived deck",
  usage: '-- <the GEOS command line>',
  examples: [
    ['run -- geosx -i case.xml -o results', 'The results cannot have come from any other input.'],
    [
      'run --check -p rate 0.02 -- srun -n 64 geosx -i case.xml -x 4 -y 4 -z 4 -o results',
      'Under a launcher, with a parameter set.',
    ],
  ],
  flags: ['check', 'geos', 'any-rank', ...BUNDLE_FLAGS.filter((flag) => flag !== 'json')],
  arity: [0, 0],
  takesCommand: true,
  async run(_, flags, reporter) {
    if (isOneOfSeveralRanks() && !flags['any-rank'])
      usageError(
        'run',
        'this is one of several MPI ranks, and each would archive the deck and start GEOS',
        'the launcher comes after the dashes: geos-deck run -- mpirun -np 4 geosx -i case.xml; in a task farm, give --any-rank',
      );
    if (flags.data === 'embed')
      usageError('run', 'GEOS cannot open embedded files, so run cannot go with --data embed');
    const geos = parseGeosCommand(flags.command, flags.geos);
    // Unheard, this signal would start Node's debugger.
    process.on('SIGUSR1', () => undefined);
    const options = { ...bundleOptions(flags), onProgress: reporter.onProgress, signal: interruption() };
    if (flags.check) {
      const checked = await check(geos.decks, options);
      if (!checked.completed || !checked.passed) return reporter.failed(checked, '; nothing was started');
    }
    const result = await archive(geos.decks, { ...options, output: geos.output });
    if (!result.completed) return reporter.failed(result, '; nothing was started');
    const { manifest } = result;
    if (manifest.options.layout === 'tree' && manifest.rules === 'preprocessor')
      usageError(
        'run',
        'this deck needs the preprocessor, so GEOS cannot read it in the tree layout',
        'leave out --layout tree',
      );
    const folder = realLocation(result.folder);
    const main = disk.lookup(realLocation(geos.decks[0] as string));
    if (main.kind === 'file' && (await isEmbedding(new FileReader(disk), main))) unpackBoundaryTable(folder, manifest);
    reporter.problems(result.problems);
    reporter.say(`Archived ${manifest.problemName} in ${result.folder}.`, describePrevious(result.previous));
    stopIfAborted(options.signal);
    stopListening();
    const record: RunRecord = {
      formatVersion: 1,
      command: flags.command,
      geosVersion: [],
      restart: geos.restart ?? null,
      start: new Date().toISOString(),
      end: null,
      exitCode: null,
      signal: null,
    };
    return start(geos.withDecks(manifest.decks.map((deck) => join(folder, deck))), folder, record, reporter);
  },
};
