import { join } from 'node:path';
import { confine } from '../files/confine';
import type { FileReader } from '../files/reader';
import type { Digest, FileSource, FoundFile } from '../files/source';
import { error, type Problem } from '../problems/problem';
import { type Bundle, insideOf } from './bundle';

export async function matches(
  reader: FileReader,
  file: FoundFile,
  { size, sha256 }: Partial<Digest>,
): Promise<boolean> {
  return file.size === size && (await reader.digest(file)).sha256 === sha256;
}

/** Every file that the bundle should hold, with its hash. An omitted file counts once it has been put in its place. */
export function expectedFiles({ reader, folder, manifest }: Bundle): Map<string, Partial<Digest>> {
  const expected = new Map<string, Partial<Digest>>(
    [...manifest.outputs, ...(manifest.shared ?? [])].map((output) => [output.path, output]),
  );
  for (const source of manifest.sources) {
    const { fate, bundlePath = manifest.shared && source.linkPath } = source;
    if (
      fate === 'omitted' &&
      bundlePath &&
      reader.source.lookup(`${folder}/${bundlePath}`).kind !== 'missing'
    ) {
      expected.set(bundlePath, source);
    }
  }
  return expected;
}

/** The files of a bundle that are not as its manifest says. */
export function alteredFiles(bundle: Bundle): Promise<Problem[]> {
  return alteredAmong(expectedFiles(bundle), bundle, insideOf(bundle));
}

/** Those of some files in a folder that are not as they should be. */
export async function alteredAmong(
  expected: Iterable<readonly [path: string, digest: Partial<Digest>]>,
  { reader, folder }: Pick<Bundle, 'reader' | 'folder'>,
  inside: FileSource = confine(reader.source, folder),
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [path, digest] of expected) {
    const file = reader.source.describe(join(folder, path));
    const found = inside.lookup(`${folder}/${path}`);
    if (found.kind === 'missing') {
      problems.push(error('missing-file', 'this file of the bundle is missing', { file }));
    } else if (found.kind === 'outside') {
      problems.push(
        error('file-altered', 'this is now a link that leads out of the bundle', { file }),
      );
    } else if (found.kind !== 'file') {
      problems.push(error('file-altered', 'this is no longer a file that can be read', { file }));
    } else if (!(await matches(reader, found, digest))) {
      problems.push(
        error(
          'file-altered',
          'this file has been altered: its SHA-256 is not the one in the manifest',
          { file },
        ),
      );
    }
  }
  return problems;
}
