import { basename, dirname, join } from 'node:path';
import { accountOf } from '../account/build';
import { type Manifest, SCHEMA_NAME, type UpgradeSummary } from '../bundle/manifest';
import { fitsUpgrade, readStoredSchema } from '../bundle/open';
import type { BundleOptions } from '../bundle/options';
import { keptInside } from '../bundle/plan/destinations';
import { inputsOf, sizeOf, summaryOf } from '../bundle/plan/plan';
import { readRunRecord, RUN_NAME, runRecordText } from '../bundle/run-record';
import type { Replaced } from '../bundle/write/earlier';
import { checkDeck } from '../check/deck';
import type { Schema } from '../deck/schema/schema';
import { realLocation } from '../files/disk';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import { SchemaSearch } from '../inputs/find-schema';
import { withInput } from '../inputs/forms';
import type { Decks, Input } from '../inputs/input';
import { fail, type Result } from '../problems/failure';
import { distinct, type Problem } from '../problems/problem';
import { listFiles, type PackedFile, planAttachments, sizeWarnings } from '../report/contents';
import { carryClaims, packTwin } from '../report/failure';
import { markdownSummary, README_NAME, readmeText } from '../report/text';
import { givenSchema, runJob } from './common/job';
import { planBundle } from './common/plan';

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

async function packInput(
  input: Input,
  options: PackOptions,
  schema: Schema | undefined,
  problems: Problem[],
): Promise<Packed> {
  const record = input.bundle && (await readRunRecord(input.bundle, problems));

  const attachments = planAttachments(options.attachments ?? [], options);
  const extras = [...attachments];

  const stored = input.bundle && (await readStoredSchema(input.bundle));
  const zipFor = (problemName: string): string => options.output ?? `${problemName}.zip`;
  const folder = (problemName: string): string =>
    join(realLocation(dirname(zipFor(problemName))), keptInside(problemName));
  const plan = await planBundle(
    {
      input,
      options,
      schema,
      destination: {
        folder,
        reserved: [
          README_NAME,
          ...(record ? [RUN_NAME] : []),
          ...(stored ? [SCHEMA_NAME] : []),
          ...extras.map(({ path }) => path),
        ],
      },
    },
    problems,
  );
  const { run, failure } = await carryClaims(input, plan, record);
  if (run) extras.push({ path: RUN_NAME, content: Buffer.from(runRecordText(run.record)) });
  const fits = stored && fitsUpgrade(stored, plan.upgrade);
  if (fits) extras.push({ path: SCHEMA_NAME, content: stored });
  const ownFiles = plan.files.length;
  failure.twin = await packTwin(input, plan, problems);
  const ofTwin = plan.files.slice(ownFiles).map((file): PackedFile => ({
    file: file.path,
    size: sizeOf(file),
    fate: 'copied',
    outside: false,
  }));
  plan.files.push(...extras, {
    path: README_NAME,
    content: Buffer.from(readmeText(plan, run, failure)),
  });

  const { problemName } = plan.deck;
  const zip = zipFor(problemName);
  const found = await new SchemaSearch(options.schema, schema).find(
    fits ? input : { ...input, bundle: undefined },
  );
  const checked = await checkDeck(
    { ...plan.deck, vocabulary: found?.schema ?? CATALOGUE },
    problems,
  );
  const findings = distinct(checked.problems);
  const summary = markdownSummary(plan, problems, {
    account: await accountOf(checked.model),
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
    upgrade: summaryOf(plan.upgrade),
  };
  let written: { manifest: Manifest; size: number; replaced?: Replaced } | undefined;
  if (!options.dryRun) {
    const { writeBundleZip } = await import('../bundle/write/zip.js');
    const path = join(realLocation(dirname(zip)), basename(zip));
    written = await writeBundleZip(
      plan,
      keptInside(problemName).replace(':', '_'),
      path,
      { ...options, inputs: new Set(inputsOf(plan)) },
      problems,
    );
  }
  problems.push(...sizeWarnings(plan.files, written?.size));
  return { ...listing, ...written };
}

export function refuseUnpackable({ output, data }: PackOptions): void {
  if (output?.endsWith('/')) {
    fail('usage', `-o takes the name of the zip to write, and "${output}" names a folder`, {
      hint: `write ${output}bug.zip`,
    });
  }
  if (data === 'embed') {
    fail('usage', 'a zip needs no embedding, so pack cannot go with --data embed');
  }
}

/** Writes a deck as one zip to attach to a bug report. */
export function pack(decks: Decks, given: PackOptions = {}): Promise<PackResult> {
  return runJob(given, async (options, problems) => {
    refuseUnpackable(options);
    const schema = await givenSchema(options);
    return withInput(decks, options, (input) => packInput(input, options, schema, problems));
  });
}
