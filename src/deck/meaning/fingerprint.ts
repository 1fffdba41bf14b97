import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { digestOf } from '../../files/reader';
import { byCodeUnit } from '../../text/order';
import type { Deck } from '../load';
import { nameOf, type DeckNode, type InputFile } from '../model';
import { isInline, type Series } from '../tables/table';
import { isRefusedForm, LARGE_TABLE_BYTES, numberBytes, readTableFile } from '../tables/table-file';
import { settingsOf, type Setting } from './settings';
import { valueKey } from './spelling';
import { childrenByKey, orderedKeys } from './structure';

/** Hashes files by content alone: a mesh that lists pieces counts by its outline and by theirs. */
function contentHasher(deck: Deck): (file: InputFile, isMesh: boolean) => Promise<string> {
  const outlines = new Map<string, string>();
  const hashOf = async (file: InputFile, isMesh: boolean): Promise<string> => {
    const index = deck.data.indexes.get(file.openedAs);
    // A mesh's extension picks its reader.
    const format = isMesh ? extname(file.openedAs) : '';
    if (!index) return format + (await deck.reader.digest(file)).sha256;
    if (!outlines.has(file.openedAs)) {
      outlines.set(file.openedAs, 'lists itself');
      const hashes = [index.outline];
      for (const { target } of index.pieces)
        hashes.push(await hashOf(target as InputFile, index.role === 'mesh-piece'));
      outlines.set(file.openedAs, digestOf(hashes.join()).sha256);
    }
    return format + outlines.get(file.openedAs);
  };
  return hashOf;
}

/** The order of an object's children. Unnamed ones are left out while they come first and in the order of their tags. */
function orderOf(node: DeckNode, children: Map<string, DeckNode>): string[] {
  const keys = orderedKeys(node, children);
  const isNamed = (key: string): boolean => nameOf(children.get(key) as DeckNode) !== undefined;
  const named = keys.filter(isNamed);
  const plainOrder = [...keys.filter((key) => !isNamed(key)).sort(byCodeUnit), ...named];
  return plainOrder.every((key, index) => key === keys[index]) ? named : keys;
}

/**
 * A hash of what GEOS would read, or null if a file is missing.
 * Bundles are grouped by it across releases, so what goes into it must not change.
 */
export async function fingerprintOf(deck: Deck): Promise<string | null> {
  if (deck.gaps.length > 0) return null;
  const hashContent = contentHasher(deck);
  const hashSeries = async (series: Series): Promise<string> => {
    if (isInline(series)) return digestOf(numberBytes(series)).sha256;
    const file = series as InputFile;
    const table = file.size < LARGE_TABLE_BYTES ? await readTableFile(deck.reader, file) : undefined;
    const numbers = table && !isRefusedForm(table) ? table.numbersHash : undefined;
    return numbers ?? `bytes ${(await deck.reader.digest(file)).sha256}`;
  };
  const hashFiles = async (setting: Exclude<Setting, { kind: 'value' }>): Promise<string> => {
    const hashes: string[] = setting.refusal === undefined ? [setting.kind] : [setting.kind, 'refused'];
    if (setting.kind === 'numbers') for (const series of setting.series) hashes.push(await hashSeries(series));
    else
      for (const target of setting.targets)
        hashes.push(await hashContent(target as InputFile, setting.role === 'mesh'));
    return hashes.join();
  };

  const hash = createHash('sha256');
  const add = async (key: string, node: DeckNode): Promise<void> => {
    const settings: string[] = [];
    for (const [name, setting] of [...settingsOf(node, deck.data)].sort(([a], [b]) => byCodeUnit(a, b))) {
      settings.push(
        name,
        setting.kind === 'value' ? valueKey(name, setting.attribute.value) : await hashFiles(setting),
      );
    }
    const children = childrenByKey(node);
    hash.update(JSON.stringify([key, node.tag, settings, orderOf(node, children), children.size]));
    for (const childKey of [...children.keys()].sort(byCodeUnit))
      await add(childKey, children.get(childKey) as DeckNode);
  };
  await add('', deck.root);
  return hash.digest('hex');
}
