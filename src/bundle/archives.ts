import type { FileSource } from '../files/source';
import { byCodeUnit } from '../text/order';
import { MANIFEST_NAME } from './manifest';

export const ARCHIVES = 'archive_inputFiles';
/** PR 4030 proposes that GEOS keep its input in the same folders, under this name and with no manifest. */
export const GEOS_ARCHIVED_DECK = 'input.xml';
const ARCHIVE_NAME = /^(\d{8})_(\d{6})(?:_(\d+))?$/;

/** The folders of the archives beside a run's results, the newest first. */
export function archivesIn(source: FileSource, results: string): string[] {
  const order = (name: string): string =>
    name.replace(
      ARCHIVE_NAME,
      (_, day: string, time: string, number: string = '1') => day + time + number.padStart(9, '0'),
    );
  const names = source.list(`${results}/${ARCHIVES}`).filter((name) => ARCHIVE_NAME.test(name));
  return names
    .sort((a, b) => byCodeUnit(order(b), order(a)))
    .map((name) => `${results}/${ARCHIVES}/${name}`);
}

/** A bundle's folder itself, or the newest archive in a folder of results. */
export function bundleFolderIn(source: FileSource, folder: string): string | undefined {
  const isBundle = (path: string): boolean =>
    source.lookup(`${path}/${MANIFEST_NAME}`).kind === 'file';
  if (isBundle(folder)) return folder;
  const newest = archivesIn(source, folder).find(isBundle);
  return newest && (source.lookup(newest) as { path?: string }).path;
}
