import { basename, relative } from 'node:path';
import type { Deck } from '../../deck/deck';
import { EXTERNAL } from '../../deck/locate/locator';
import { at } from '../../deck/node';
import type { Source } from '../../deck/sources';
import { type Problem, warning } from '../../problems/problem';

const ABSOLUTE_PATH = /(?<![^\s"'{,=])\/([^\s"'{},/]+)(?:\/[^\s"'{},]*)?/g;

/** Takes the folders out of the absolute paths in a text that a bundle will hold. */
export function publisherOf({ locator }: Deck): (text: string) => string {
  if (locator.options.showsFolders) return (text) => text;
  const files = locator.absolutePaths;
  const withSpaces = [...files].filter((path) => /[\s"'{},]/.test(path));
  const topFolders = new Set([...files].map((path) => path.split('/')[1]));
  const hidden = (path: string): string =>
    files.has(path) ? `${EXTERNAL}/${basename(path)}` : EXTERNAL;
  // GEOS's paths to its objects look the same, but start with a capital or with "domain".
  const isOnDisk = (path: string, top: string): boolean =>
    topFolders.has(top) || (/^(?!domain$)[a-z]/.test(top) && path.includes('/', 1));
  return (text) =>
    withSpaces
      .reduce((all, path) => all.replaceAll(path, () => hidden(path)), text)
      .replace(ABSOLUTE_PATH, (path, top: string) => (isOnDisk(path, top) ? hidden(path) : path));
}

/** A deck from someone else can name one of the user's private files, and so have it published. */
export function hiddenFileWarnings({ locator }: Deck, sources: readonly Source[]): Problem[] {
  return sources.flatMap(({ target, fate, spots: [spot] }) => {
    if (target.kind === 'absent' || fate === 'linked' || fate === 'omitted' || !spot) return [];
    // In a bundle, `__/` is a `../` of the original.
    if (!/(^\.\.|(^|\/)__)\/(.*\/)?\.(?!\.\/)/.test(relative(locator.main.path, target.path))) {
      return [];
    }
    const message = `"${target.label}" is hidden and lies outside the deck's folder, and its content goes into the bundle`;
    return warning('outside-file', message, {
      ...at(spot),
      hint: 'make sure that it is not private; --root refuses such files',
    });
  });
}

/** Each file's label, by the name that a problem gives it. */
export function labelsOf({ locator, reader }: Deck): Map<string, string> {
  return new Map(
    [...locator.files.values()].map(({ path, label }) => [reader.source.describe(path), label]),
  );
}
