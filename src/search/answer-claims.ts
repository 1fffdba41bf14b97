import {
  type Manifest,
  type ManifestOutput,
  PASSING_FOLDER,
  SCHEMA_NAME,
} from '../bundle/manifest';
import { readStoredSchema } from '../bundle/open';
import { digestOfPlanned, type Plan, type PlannedFile } from '../bundle/plan/plan';
import {
  readRunRecord,
  RUN_NAME,
  type RunRecord,
  runRecordText,
  versionOf,
} from '../bundle/run-record';
import { fingerprintOf } from '../deck/meaning/fingerprint';
import type { Schema } from '../deck/schema/schema';
import { FileReader } from '../files/reader';
import { installedSchema } from '../inputs/find-schema';
import type { Input } from '../inputs/input';

// What the bundle of a search's answer records of the trials that it rests on.

export async function twinClaim({
  deck,
  files,
}: Plan): Promise<NonNullable<Manifest['failure']>['twin']> {
  const listed: ManifestOutput[] = [];
  for (const file of files) {
    listed.push({ path: `${PASSING_FOLDER}/${file.path}`, ...(await digestOfPlanned(file)) });
  }
  return { fingerprint: await fingerprintOf(deck), files: listed };
}

/** The schema of the GEOS that ran the trials. The bad deck's own counts if the same GEOS ran that. */
async function schemaOfTrial(
  record: RunRecord,
  bad: Input | undefined,
): Promise<Schema | undefined> {
  const installed = await installedSchema(record.command[record.geosAt ?? 0]);
  if (installed || !bad?.bundle) return installed;
  const earlier = await readRunRecord(bad.bundle, []);
  return earlier && versionOf(earlier) === versionOf(record)
    ? readStoredSchema(bad.bundle)
    : undefined;
}

/** The record of the answer's trial, and its GEOS's schema. */
export async function runFiles(
  record: RunRecord,
  bad: Input | undefined,
  given: Schema | undefined,
): Promise<PlannedFile[]> {
  const schema = given ?? (await schemaOfTrial(record, bad));
  const files: PlannedFile[] = [{ path: RUN_NAME, content: Buffer.from(runRecordText(record)) }];
  // The search may have been interrupted, which the schema's own reader would heed.
  if (schema) {
    files.push({
      path: SCHEMA_NAME,
      content: { file: schema.file, reader: new FileReader(schema.reader.source) },
    });
  }
  return files;
}
