import { createHash } from 'node:crypto';
import { byCodeUnit } from '../../text/order';
import type { Deck } from '../deck';
import { type DeckNode, type InputFile, nameOf } from '../node';
import { contentHasher, seriesHash } from './content-hash';
import { type Setting, settingsOf } from './settings';
import { valueKey } from './spelling';
import { childrenByKey, orderedKeys } from './structure';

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
  const hashFiles = async (setting: Exclude<Setting, { kind: 'value' }>): Promise<string> => {
    const hashes: string[] =
      setting.refusal === undefined ? [setting.kind] : [setting.kind, 'refused'];
    if (setting.kind === 'numbers') {
      for (const series of setting.series) hashes.push(await seriesHash(deck, series as InputFile));
    } else {
      for (const target of setting.targets) {
        hashes.push(await hashContent(target as InputFile, setting.role === 'mesh'));
      }
    }
    return hashes.join();
  };

  const hash = createHash('sha256');
  const waiting: [key: string, node: DeckNode][] = [['', deck.root]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [key, node] = next;
    const settings: string[] = [];
    const byName = settingsOf(node, deck.data);
    for (const name of Array.from(byName.keys()).sort()) {
      const setting = byName.get(name) as Setting;
      settings.push(
        name,
        setting.kind === 'value'
          ? valueKey(name, setting.attribute.value)
          : await hashFiles(setting),
      );
    }
    const children = childrenByKey(node);
    const order = children.size > 0 ? orderOf(node, children) : [];
    hash.update(JSON.stringify([key, node.tag, settings, order, children.size]));
    // The last to go in is the first to come out.
    for (const child of [...children].sort(([a], [b]) => byCodeUnit(b, a))) waiting.push(child);
  }
  return hash.digest('hex');
}
