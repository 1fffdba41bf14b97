import { relative } from 'node:path';
import {
  type Manifest,
  MANIFEST_NAME,
  type ManifestOutput,
  SCHEMA_NAME,
} from '../../bundle/manifest';
import { fitsUpgrade, readStoredSchema } from '../../bundle/open';
import type { Plan } from '../../bundle/plan/plan';
import { asArgument, rerunCommand } from '../../bundle/print/rerun';
import { type PublicRun, readRunRecord, RUN_NAME, runRecordText } from '../../bundle/run-record';
import { buildManifest, manifestText } from '../../bundle/write/build-manifest';
import type { Input } from '../../inputs/input';
import { type Problem, warning } from '../../problems/problem';
import { carryClaims, type FailureFacts } from '../failure';
import { SHARED_FOLDER, Store } from './store';

/** What a study's README.txt says of one run. */
export interface StudyRun {
  name: string;
  run?: PublicRun;
  failure: FailureFacts;
  /** The command that reruns it, from the study's top. */
  rerun: string;
  /** The files that it needs and the study lacks. */
  lacking: string[];
}

/** A manifest whose paths count from the study's top, as one for the run's own folder. */
function inOwnFolder(manifest: Manifest, name: string, schemaPath: string | undefined): Manifest {
  const moved = (path: string): string => relative(`/${name}`, `/${path}`);
  const isShared = (path: string): boolean => path.startsWith('../');
  const files = manifest.outputs.map((output) => ({ ...output, path: moved(output.path) }));
  const sources = manifest.sources.map((source) => {
    const path = source.bundlePath && moved(source.bundlePath);
    return path && isShared(path)
      ? { ...source, bundlePath: undefined, linkPath: path }
      : { ...source, bundlePath: path };
  });
  return {
    ...manifest,
    formatVersion: 4,
    decks: manifest.decks.map(moved),
    sources,
    outputs: files.filter(({ path }) => !isShared(path)),
    shared: files.filter(({ path }) => isShared(path)),
    sharedSchema: schemaPath && moved(schemaPath),
  };
}

/** Adds a run's deck, data, record and manifest to a study. */
export async function addRun(
  store: Store,
  name: string,
  input: Input,
  plan: Plan,
  problems: Problem[],
): Promise<StudyRun> {
  const { bundle } = input;
  const { run, failure } = await carryClaims(
    input,
    plan,
    bundle && (await readRunRecord(bundle, problems)),
  );
  if (bundle?.manifest.failure?.passing !== undefined) {
    problems.push(warning('file-omitted', `a study holds no twin, so that of ${name} is left out`));
  }
  const outputs: ManifestOutput[] = [];
  for (const file of plan.files) outputs.push(await store.add(file));
  if (run) outputs.push(await store.addText(`${name}/${RUN_NAME}`, runRecordText(run.record)));
  const schema = bundle && (await readStoredSchema(bundle));
  let schemaPath: string | undefined;
  if (schema && fitsUpgrade(schema, plan.upgrade)) {
    const { sha256 } = await schema.reader.digest(schema.file);
    schemaPath = store.pathOf(`schema ${sha256}`, `${SHARED_FOLDER}/${SCHEMA_NAME}`);
    outputs.push(await store.add({ path: schemaPath, content: schema }));
  }
  const manifest = inOwnFolder(await buildManifest(plan, outputs, problems), name, schemaPath);
  await store.addText(`${name}/${MANIFEST_NAME}`, manifestText(manifest));

  const command = rerunCommand({ ...plan, decks: manifest.decks, files: [] }, '.', run);
  const lacking = plan.sources.filter(({ fate }) => fate === 'missing' || fate === 'omitted');
  return {
    name,
    run,
    failure,
    rerun: `(cd ${asArgument(name)} && ${command})`,
    lacking: lacking.map(({ bundlePath, fate }) => `${bundlePath} (${fate})`),
  };
}
