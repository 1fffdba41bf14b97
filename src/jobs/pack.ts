import { basename, dirname, join } from 'node:path';
import type { Bundle } from '../bundle/bundle';
import { type Manifest, type ManifestSource, SCHEMA_NAME, type UpgradeSummary } from '../bundle/manifest';
import { storedSchema } from '../bundle/open';
import type { BundleOptions } from '../bundle/options';
import { Destinations, keptInside } from '../bundle/plan/destinations';
import { inputsOf, type Plan, type PlannedFile, sizeOf } from '../bundle/plan/plan';
import { markdownSummary, readmeText } from '../bundle/print/report';
import { type PublicRun, readRunRecord, RUN_NAME, runRecordText } from '../bundle/run-record';
import type { Replaced } from '../bundle/write/earlier';
import { checkDeck } from '../check/deck';
import { cellCountOf } from '../deck/data/meshes';
import { lookupProblem } from '../deck/locate/locator';
import { type DeckNode, objectsIn } from '../deck/model';
import type { Schema } from '../deck/schema/schema';
import { disk, realLocation } from '../files/disk';
import { against, isInside } from '../files/paths';
import { FileReader, withinRoot } from '../files/reader';
import { zipLimitPassed } from '../files/zip';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import { SchemaSearch } from '../inputs/find-schema';
import { withInput } from '../inputs/forms';
import type { Decks, Input } from '../inputs/input';
import { fail, Failure, type Result } from '../problems/failure';
import { describeLimit } from '../problems/limits';
import { distinct, type Problem, warning } from '../problems/problem';
import { publicRun } from '../run/record/public-run';
import { formatSize } from '../text/words';
import { givenSchema, runJob } from './job';
import { packFailure } from './pack-failure';
import { prepare } from './prepare';

export interface PackOptions extends BundleOptions {
  /** The zip to write; `<problem name>.zip` by default. */
  output?: string;
  force?: boolean;
  /** More files to put in, such as logs. */
  attachments?: string[];
  /** Leave out data files of more bytes than this, and record their hashes. */
  maxFileSize?: number;
  /** List what would go in, and write nothing. */
  dryRun?: boolean;
}

/** One of the user's files, and whether its content goes into the zip. */
export interface PackedFile {
  file: string;
  size: number;
  fate: ManifestSource['fate'] | 'attached';
  /** It really lies outside the main deck's folder. */
  outside: boolean;
}

interface Packed {
  zip: string;
  files: PackedFile[];
  /** Markdown for the bug report. */
  summary: string;
  /** What `check` finds in the deck, beyond `problems`. It does not stop the packing. */
  findings: Problem[];
  /** The zip's size and manifest; neither in a dry run. */
  size?: number;
  manifest?: Manifest;
  replaced?: Replaced;
  upgrade?: UpgradeSummary;
}

export type PackResult = Result<Packed>;

const README_NAME = 'README.txt';
const GITHUB_LIMIT = 25_000_000;

function planAttachments({ attachments: names = [], root, signal }: PackOptions): PlannedFile[] {
  const reader = new FileReader(withinRoot(disk, root), signal);
  const destinations = new Destinations([]);
  const found = [...new Set(names)].map((name) => ({ name, file: reader.source.lookup(against(process.cwd(), name)) }));
  const problems = found.flatMap(({ name, file }) => (file.kind === 'file' ? [] : lookupProblem(file, name)));
  if (problems.length > 0) throw new Failure(problems);
  return found.flatMap(({ name, file }) =>
    file.kind === 'file'
      ? {
          path: destinations.claim(`attachments/${keptInside(basename(name))}`),
          content: { file, reader },
          copyOf: file.path,
          mode: file.mode,
          group: file.group,
        }
      : [],
  );
}

/** What an archive knows of its run, and of the release that made it. */
function planRunFiles(bundle: Bundle | undefined, run: PublicRun | undefined): PlannedFile[] {
  const schema = bundle && storedSchema(bundle);
  return [
    ...(run ? [{ path: RUN_NAME, content: Buffer.from(runRecordText(run.record)) }] : []),
    ...(bundle && schema?.kind === 'file'
      ? [{ path: SCHEMA_NAME, content: { file: schema, reader: bundle.reader } }]
      : []),
  ];
}

function listFiles({ deck, sources }: Plan, attachments: PlannedFile[]): PackedFile[] {
  const entry = (path: string, size: number, fate: PackedFile['fate']): PackedFile => ({
    file: deck.reader.source.describe(path),
    size,
    fate,
    outside: !isInside(deck.locator.main.path, path),
  });
  return [
    ...sources.map(({ target, fate }) =>
      target.kind === 'file'
        ? entry(target.path, target.size, fate)
        : entry(join(deck.locator.main.path, target.label), 0, fate),
    ),
    ...attachments.map((file) => entry(file.copyOf as string, sizeOf(file), 'attached')),
  ];
}

function sizeWarnings({ files }: Plan, zipSize: number | undefined): Problem[] {
  const total = files.reduce((sum, file) => sum + sizeOf(file), 0);
  const limit = zipSize === undefined ? undefined : zipLimitPassed(zipSize, total);
  const problems = limit
    ? [
        warning(
          'large-zip',
          `geos-deck will read this zip only once it is unzipped: it is past ${describeLimit(limit)}`,
        ),
      ]
    : [];
  if ((zipSize ?? total) <= GITHUB_LIMIT) return problems;
  const largest = files
    .toSorted((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, 3)
    .map((file) => `${file.path} (${formatSize(sizeOf(file))})`);
  const size =
    zipSize === undefined
      ? `before compression the files come to ${formatSize(total)}`
      : `the zip is ${formatSize(zipSize)}`;
  const message = `${size}, over GitHub's 25 MB limit; the largest are ${largest.join(', ')}`;
  return [...problems, warning('large-zip', message, { hint: 'leave big files out with --max-file-size' })];
}

async function packInput(
  input: Input,
  options: PackOptions,
  schema: Schema | undefined,
  problems: Problem[],
): Promise<Packed> {
  const record = input.bundle && (await readRunRecord(input.bundle, problems));
  const run = record && publicRun(record);
  const attachments = planAttachments(options);
  const extras = [...attachments, ...planRunFiles(input.bundle, run)];
  const zipFor = (problemName: string): string => options.output ?? `${problemName}.zip`;
  const folder = (problemName: string): string =>
    join(realLocation(dirname(zipFor(problemName))), keptInside(problemName));
  const plan = await prepare(
    input,
    options,
    schema,
    { folder, reserved: [README_NAME, ...extras.map(({ path }) => path)] },
    problems,
  );
  const ownFiles = plan.files.length;
  const failure = await packFailure(input, plan, run, problems);
  const ofTwin = plan.files
    .slice(ownFiles)
    .map((file): PackedFile => ({ file: file.path, size: sizeOf(file), fate: 'copied', outside: false }));
  plan.files.push(...extras, { path: README_NAME, content: Buffer.from(readmeText(plan, run, failure)) });

  const { problemName } = plan.deck;
  const zip = zipFor(problemName);
  const found = await new SchemaSearch(options.schema, schema).find(input);
  const findings = distinct(
    (await checkDeck({ ...plan.deck, vocabulary: found?.schema ?? CATALOGUE }, problems)).problems,
  );
  const cellCounts = new Map<DeckNode, number | undefined>();
  for (const node of objectsIn(plan.deck.root, 'Mesh')) cellCounts.set(node, await cellCountOf(plan.deck, node));
  const summary = markdownSummary(plan, problems, {
    cellCounts,
    findings,
    hasSchema: found !== undefined,
    run,
    failure,
  });
  const listing = {
    zip,
    files: [...listFiles(plan, attachments), ...ofTwin],
    summary,
    findings,
    upgrade: plan.upgrade,
  };
  let written: { manifest: Manifest; size: number; replaced?: Replaced } | undefined;
  if (!options.dryRun) {
    const { writeZip } = await import('../bundle/write/zip.js');
    const path = join(realLocation(dirname(zip)), basename(zip));
    written = await writeZip(
      plan,
      keptInside(problemName).replace(':', '_'),
      path,
      { ...options, inputs: new Set(inputsOf(plan)) },
      problems,
    );
  }
  problems.push(...sizeWarnings(plan, written?.size));
  return { ...listing, ...written };
}

/** Writes a deck as one zip to attach to a bug report. */
export function pack(decks: Decks, given: PackOptions = {}): Promise<PackResult> {
  return runJob(given, async (options, problems) => {
    if (options.output?.endsWith('/'))
      fail('usage', `-o takes the name of the zip to write, and "${options.output}" names a folder`, {
        hint: `write ${options.output}bug.zip`,
      });
    if (options.data === 'embed') fail('usage', 'a zip needs no embedding, so pack cannot go with --data embed');
    const schema = await givenSchema(options);
    return withInput(decks, options, (input) => packInput(input, options, schema, problems));
  });
}
