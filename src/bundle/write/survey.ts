import { lstatSync, readdirSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { confine } from '../../files/confine';
import { disk } from '../../files/disk';
import { fromWorkingDirectory } from '../../files/paths';
import { FileReader } from '../../files/reader';
import { Failure, unlessBad } from '../../problems/failure';
import { error, type Problem } from '../../problems/problem';
import { type Manifest, MANIFEST_NAME } from '../manifest';
import { readManifest } from '../read-manifest';
import { isStagingName } from './staging';

/** Both manifests lie in the staging folder while files are swapped, so a run killed then can be run again. */
export const OLD_FILES = 'old';
export const NEW_MANIFEST = 'new-manifest';
/** The second name is that of release 0.1.0. */
const OLD_MANIFESTS = [`${OLD_FILES}/${MANIFEST_NAME}`, 'old-manifest'];

export interface Guard {
  /** Real paths that must never be replaced or removed. */
  inputs: ReadonlySet<string>;
  force?: boolean;
  signal?: AbortSignal;
  /** A folder of results. Large files are shared with the archives in it and in the folders beside it. */
  sharesWith?: string;
  /** A job that writes many bundles waits for these at its end, and goes on meanwhile. */
  cleanUps?: Promise<void>[];
}

export function overwritesInput(path: string): Problem {
  const details = { file: fromWorkingDirectory(path), hint: 'choose another place with -o' };
  return error(
    'overwrites-input',
    'this is one of the input files, and is never overwritten',
    details,
  );
}

export function inTheWay(path: string, cause: string): Problem {
  return error('in-the-way', `this file is in the way: ${cause}`, {
    file: fromWorkingDirectory(path),
    hint: 'give --force to replace it',
  });
}

/** Works out what in an output folder may make way for a new bundle. */
export class Survey {
  private readonly hashes = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly abandoned: readonly string[],
    private readonly guard: Guard,
  ) {}

  /** The paths to move away, the manifest and decks first. Fails if anything is in the way that may not go. */
  async displaced(wanted: readonly string[]): Promise<{ displaced: string[]; earlier?: Manifest }> {
    const { folder, guard } = this;
    // A new folder holds only our own staging folder.
    if (this.abandoned.length === 0 && readdirSync(folder).every(isStagingName)) {
      return { displaced: [] };
    }
    const current = await this.manifestAt(join(folder, MANIFEST_NAME));
    const manifests = current ? [current] : [];
    for (const left of this.abandoned) {
      for (const name of [...OLD_MANIFESTS, NEW_MANIFEST]) {
        const found = await this.manifestAt(join(left, name));
        if (found) manifests.push(found);
      }
    }
    const ours = new Set(current ? [MANIFEST_NAME] : []);
    const listed = new Set<string>();
    for (const { path, size, sha256 } of manifests.flatMap(({ outputs }) => outputs.toReversed())) {
      listed.add(path);
      const found = this.firstObstacle(path);
      const isUnchanged =
        found?.path === path &&
        found.stats.isFile() &&
        found.stats.size === size &&
        (await this.hashOf(path, found.stats)) === sha256;
      if (isUnchanged && !guard.inputs.has(join(folder, path))) ours.add(path);
    }

    const problems: Problem[] = [];
    const forced: string[] = [];
    for (const obstacle of new Set(
      [MANIFEST_NAME, ...wanted].flatMap((path) => this.firstObstacle(path)?.path ?? []),
    )) {
      const path = join(folder, obstacle);
      const found = disk.lookup(path);
      if (found.kind === 'file' && guard.inputs.has(found.path)) {
        problems.push(overwritesInput(path));
      } else if (found.kind === 'folder') {
        const message =
          'a folder, or a link to one, is in the way, and is never replaced or written through';
        problems.push(
          error('in-the-way', message, {
            file: fromWorkingDirectory(path),
            hint: 'move it, or choose another place with -o',
          }),
        );
      } else if (!ours.has(obstacle)) {
        if (guard.force) forced.push(obstacle);
        else {
          problems.push(
            inTheWay(
              path,
              listed.has(obstacle)
                ? 'it has changed since it was written'
                : 'no earlier bundle here lists it',
            ),
          );
        }
      }
    }
    if (problems.length > 0) throw new Failure(problems);
    const displaced = [...ours, ...forced].sort(
      (a, b) => Number(b === MANIFEST_NAME) - Number(a === MANIFEST_NAME),
    );
    return { displaced, earlier: current };
  }

  /** What killed runs have left, unless it holds the earlier bundle of another deck. */
  async leftoversOf(problemName: string): Promise<string[]> {
    const leftovers: string[] = [];
    for (const left of this.abandoned) {
      const held = await Promise.all(
        OLD_MANIFESTS.map((name) => this.manifestAt(join(left, name))),
      );
      if (
        this.guard.force ||
        held.every((manifest) => !manifest || manifest.problemName === problemName)
      ) {
        leftovers.push(left);
      }
    }
    return leftovers;
  }

  private manifestAt(path: string): Promise<Manifest | undefined> {
    return readManifest(new FileReader(confine(disk, this.folder), this.guard.signal), path).catch(
      unlessBad,
    );
  }

  /** What stands at a path, or in the place of one of its folders. Links are not followed. */
  private firstObstacle(path: string): { path: string; stats: Stats } | undefined {
    let reached = '';
    for (const part of path.split('/')) {
      reached = join(reached, part);
      const stats = lstatSync(join(this.folder, reached), { throwIfNoEntry: false });
      if (!stats) return undefined;
      if (reached === path || !stats.isDirectory()) return { path: reached, stats };
    }
    return undefined;
  }

  /** A second survey hashes only what has been touched since the first. */
  private async hashOf(path: string, { ino, size, mtimeMs, ctimeMs }: Stats): Promise<string> {
    const key = [path, ino, size, mtimeMs, ctimeMs].join('\0');
    if (!this.hashes.has(key)) {
      const reader = new FileReader(disk, this.guard.signal);
      this.hashes.set(
        key,
        (await reader.digest({ kind: 'file', path: join(this.folder, path), size })).sha256,
      );
    }
    return this.hashes.get(key) as string;
  }
}
