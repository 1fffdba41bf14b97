import { basename, dirname, join } from 'node:path';
import { version } from '../../package.json';
import { asIfWritten } from '../bundle/plan/as-if-written';
import { keptInside } from '../bundle/plan/destinations';
import { inputsOf, mergedFiles, sizeOf } from '../bundle/plan/plan';
import { RUN_NAME } from '../bundle/run-record';
import { STUDY_NAME, type StudyManifest } from '../bundle/study';
import { manifestText } from '../bundle/write/build-manifest';
import { CopyProgress } from '../bundle/write/contents';
import type { Replaced } from '../bundle/write/earlier';
import type { WrittenZip } from '../bundle/write/zip';
import { formatRunTable } from '../diff/formats/run-table';
import type { RunTable } from '../diff/many/table';
import { disk, realLocation } from '../files/disk';
import type { Permissions } from '../files/permissions';
import { FileReader } from '../files/reader';
import type { Decks, Input } from '../inputs/input';
import { type NamedRun, runsOf, withRuns } from '../inputs/runs';
import { attempt, fail, type Result, stopIfAborted } from '../problems/failure';
import type { Problem } from '../problems/problem';
import {
  listAttachment,
  listFiles,
  type PackedFile,
  planAttachments,
  sizeWarnings,
} from '../report/contents';
import { runFolders } from '../report/study/names';
import { addRun, type StudyRun } from '../report/study/run';
import { SHARED_FOLDER, Store } from '../report/study/store';
import { studyReadme, TABLE_NAME } from '../report/study/text';
import { README_NAME } from '../report/text';
import { count, excerpt } from '../text/words';
import { givenSchema, runJob } from './common/job';
import { planBundle } from './common/plan';
import { tabulateRuns } from './diff-many';
import { type PackOptions, refuseUnpackable } from './pack';

interface PackedStudy {
  zip: string;
  /** Each file of the user's, once. */
  files: PackedFile[];
  /** The runs, by the names of their folders. */
  table: RunTable;
  /** The text of README.txt. */
  summary: string;
  /** The zip's size; left out in a dry run. */
  size?: number;
  replaced?: Replaced;
}

export type PackEachResult = Result<PackedStudy>;

/** What is kept of the runs that have been read. */
interface Gathered {
  store: Store;
  runs: StudyRun[];
  files: PackedFile[];
  /** The real paths of all that was read, and the permissions of what is in the decks. */
  inputs: Set<string>;
  originals: Permissions[];
}

/** Reads the runs in turn. Those in zips stay open while `use` runs, since their data is copied last. */
async function withGathered<T>(
  named: readonly NamedRun[],
  options: PackOptions,
  top: string,
  problems: Problem[],
  use: (gathered: Gathered) => Promise<T>,
): Promise<T> {
  const schema = await givenSchema(options);
  const reserved = [SHARED_FOLDER, 'attachments', README_NAME, TABLE_NAME, STUDY_NAME];
  const folders = runFolders(
    named.map(({ name }) => name),
    reserved,
  );
  const all: Gathered = {
    store: new Store(),
    runs: [],
    files: [],
    inputs: new Set(),
    originals: [],
  };
  const add = async (input: Input, deckFolder: string, found: Problem[]): Promise<void> => {
    const destination = {
      folder: () => top,
      deckFolder,
      pathFor: all.store.pathFor,
      reserved: [RUN_NAME],
    };
    const plan = await planBundle({ input, options, schema, destination }, found);
    const isNew = plan.sources.map(({ bundlePath }) => !all.store.files.has(bundlePath ?? ''));
    all.runs.push(await addRun(all.store, deckFolder, input, plan, found));
    all.files.push(...listFiles(plan, []).filter((_, index) => isNew[index]));
    all.originals.push(...mergedFiles(plan));
    for (const path of inputsOf(plan)) all.inputs.add(path);
  };
  const unread: string[] = [];
  const closers: (() => void)[] = [];
  try {
    for (const [index, run] of named.entries()) {
      options.onProgress?.({ item: run.name, done: index, total: named.length, unit: 'decks' });
      const result = await attempt(async (found) => {
        const { input, close } = await heldOpen(run);
        if (input.container === undefined) close();
        else closers.push(close);
        await add(input, folders[index] as string, found);
        return {};
      });
      stopIfAborted(options.signal);
      // A clone lets go of the file's text.
      for (const problem of structuredClone(result.problems)) problems.push(problem);
      if (!result.completed) unread.push(run.name);
    }
    if (unread.length > 0) {
      fail(
        'usage',
        `${count(unread.length, 'run')} cannot be packed: ${excerpt(unread.join(', '), 300)}`,
      );
    }
    return await use(all);
  } finally {
    for (const close of closers) close();
  }
}

function heldOpen(run: NamedRun): Promise<{ input: Input; close: () => void }> {
  return new Promise((opened, failed) => {
    run.with((input) => new Promise<void>((close) => opened({ input, close }))).catch(failed);
  });
}

/** The table is made from the study as it will be written, so that `diff` of the zip gives the same. */
function tableOfPlanned(
  { store, runs }: Gathered,
  top: string,
  signal?: AbortSignal,
): Promise<RunTable> {
  const reader = new FileReader(asIfWritten([...store.files.values()], top, disk), signal);
  const manifest = { runs: runs.map(({ name }) => name) };
  const options = { allowMissing: true };
  return tabulateRuns(runsOf({ reader, folder: top, manifest }, options), options, []);
}

async function writeStudy(
  { store, runs, inputs, originals }: Gathered,
  top: string,
  zip: string,
  options: PackOptions,
  problems: Problem[],
): Promise<WrittenZip> {
  const outputs = [...store.files.values()].map(({ path, digest }) => ({ path, ...digest }));
  const manifest: StudyManifest = {
    formatVersion: 1,
    tool: { name: 'geos-deck', version },
    runs: runs.map(({ name }) => name),
    outputs,
  };
  await store.addText(STUDY_NAME, manifestText(manifest));
  const files = [...store.files.values()];
  const progress = new CopyProgress(files.map(sizeOf), options.onProgress);
  const entries = files.map((file) => ({
    path: file.path,
    size: sizeOf(file),
    chunks: () => progress.chunks(file),
  }));
  const problemName = basename(top);
  const content = {
    top: problemName,
    entries,
    originals: [...originals, ...files],
    listed: () => ({ problemName, outputs }),
  };
  const { writeZip } = await import('../bundle/write/zip.js');
  return writeZip(content, join(dirname(top), basename(zip)), { ...options, inputs }, problems);
}

/** Writes many runs as one zip, in which each data file is stored once. */
export function packEach(
  sides: readonly Decks[],
  given: PackOptions = {},
): Promise<PackEachResult> {
  return runJob(given, (options, problems) => {
    refuseUnpackable(options);
    if (options.layout === 'tree' || options.data === 'link') {
      fail(
        'usage',
        "a study's runs share its data, so --each cannot go with --layout tree or --data link",
      );
    }
    if (!Array.isArray(sides) || sides.length === 0) fail('usage', 'name the runs in an array');
    const zip = options.output ?? 'study.zip';
    const topName = keptInside(basename(zip).replace(/\.zip$/i, '')).replaceAll(':', '_');
    const top = join(realLocation(dirname(zip)), topName);
    const attachments = planAttachments(options.attachments ?? [], options);
    return withRuns(sides, options, (named) =>
      withGathered(named, options, top, problems, async (gathered) => {
        const { store, runs, inputs } = gathered;
        const table = await tableOfPlanned(gathered, top, options.signal);
        const summary = studyReadme(runs, table);
        for (const file of attachments) {
          await store.add(file);
          inputs.add(file.copyOf ?? '');
        }
        await store.addText(TABLE_NAME, formatRunTable(table, 'csv'));
        await store.addText(README_NAME, summary);
        const written = options.dryRun
          ? undefined
          : await writeStudy(gathered, top, zip, options, problems);
        problems.push(...sizeWarnings([...store.files.values()], written?.size));
        const listed = [...gathered.files, ...attachments.map(listAttachment)];
        const files = [...new Map(listed.map((each) => [each.file, each])).values()];
        return { zip, files, table, summary, ...written };
      }),
    );
  });
}
