import { basename, join } from 'node:path';
import type { ManifestSource } from '../bundle/manifest';
import { Destinations, keptInside } from '../bundle/plan/destinations';
import { type Plan, type PlannedFile, sizeOf } from '../bundle/plan/plan';
import { lookupProblem } from '../deck/locate/locator';
import type { ReadOptions } from '../deck/options';
import { disk } from '../files/disk';
import { against, isInside } from '../files/paths';
import { FileReader, withinRoot } from '../files/reader';
import { zipLimitPassed } from '../files/zip';
import { Failure } from '../problems/failure';
import { describeLimit } from '../problems/limits';
import { type Problem, warning } from '../problems/problem';
import { formatSize } from '../text/words';

/** One of the user's files, and whether its content goes into the zip. */
export interface PackedFile {
  file: string;
  size: number;
  fate: ManifestSource['fate'] | 'attached';
  /** It really lies outside the main deck's folder. */
  outside: boolean;
}

const GITHUB_LIMIT = 25_000_000;

export function planAttachments(
  names: readonly string[],
  { root, signal }: ReadOptions,
): PlannedFile[] {
  const reader = new FileReader(withinRoot(disk, root), signal);
  const destinations = new Destinations([]);
  const found = [...new Set(names)].map((name) => ({
    name,
    file: reader.source.lookup(against(process.cwd(), name)),
  }));
  const problems = found.flatMap(({ name, file }) =>
    file.kind === 'file' ? [] : lookupProblem(file, name),
  );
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

export function listAttachment(file: PlannedFile): PackedFile {
  const path = file.copyOf ?? '';
  return {
    file: disk.describe(path),
    size: sizeOf(file),
    fate: 'attached',
    outside: !isInside(process.cwd(), path),
  };
}

export function listFiles({ deck, sources }: Plan, attachments: PlannedFile[]): PackedFile[] {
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

export function sizeWarnings(
  files: readonly PlannedFile[],
  zipSize: number | undefined,
): Problem[] {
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
  return [
    ...problems,
    warning('large-zip', message, { hint: 'leave big files out with --max-file-size' }),
  ];
}
