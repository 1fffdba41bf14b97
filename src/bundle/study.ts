import schema from '../../docs/study.schema.json';
import { confine } from '../files/confine';
import { FileReader } from '../files/reader';
import { type FileSource, isOnDisk } from '../files/source';
import { fail } from '../problems/failure';
import { enforce } from '../problems/limits';
import { byCodeUnit } from '../text/order';
import { count, excerpt } from '../text/words';
import { bundleFolderIn } from './archives';
import type { Manifest, ManifestOutput } from './manifest';
import { parseRecord } from './parse-record';

export const STUDY_NAME = 'study-manifest.json';

/** docs/manifest.md describes each field, and docs/study.schema.json is the contract. */
export interface StudyManifest {
  formatVersion: 1;
  tool: Manifest['tool'];
  /** The folder of each run. */
  runs: string[];
  /** Every file but this one. */
  outputs: ManifestOutput[];
}

/** The study that a folder is, or that lies alone in it, as in a zip. */
export function studyFolderIn(source: FileSource, path: string): string | undefined {
  const isStudy = (folder: string): boolean =>
    source.lookup(`${folder}/${STUDY_NAME}`).kind === 'file';
  if (isStudy(path)) return path;
  const [top, other] = isOnDisk(source)
    ? []
    : source.list(path).filter((name) => name !== '__MACOSX');
  return top !== undefined && other === undefined && isStudy(`${path}/${top}`)
    ? `${path}/${top}`
    : undefined;
}

export async function readStudy(reader: FileReader, folder: string): Promise<StudyManifest> {
  const found = confine(reader.source, folder).lookup(`${folder}/${STUDY_NAME}`);
  const file = reader.source.describe(`${folder}/${STUDY_NAME}`);
  if (found.kind !== 'file') fail('bad-manifest', 'this is no file of the study', { file });
  enforce('manifestBytes', found.size, () => ({ file }));
  return (await parseRecord(await reader.read(found), file, {
    name: STUDY_NAME,
    schema,
    newest: 1,
  })) as StudyManifest;
}

export function refuseWholeStudy(source: FileSource, path: string): void {
  const folder = studyFolderIn(source, path);
  if (folder === undefined) return;
  const runs = source
    .list(folder)
    .filter((name) => bundleFolderIn(source, `${folder}/${name}`))
    .sort(byCodeUnit);
  const name = source.describe(path);
  fail(
    'usage',
    `${name} is a study of ${count(runs.length, 'run')}: ${excerpt(runs.join(', '), 200)}`,
    {
      hint: `name one of them, as in ${name}/${runs[0] ?? 'NAME'}`,
    },
  );
}
