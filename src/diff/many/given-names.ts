import { basename } from 'node:path';
import type { Manifest } from '../../bundle/manifest';
import type { Deck } from '../../deck/deck';
import type { Setting } from '../../deck/meaning/settings';
import { listItems } from '../../deck/meaning/spelling';
import type { DeckNode } from '../../deck/node';
import { OTHER_TABLE_FORM } from '../../deck/tables/table';
import { excerpt } from '../../text/words';

/** The file that a bundle has made an inline side of a table from. */
function inlinedFrom(
  node: DeckNode,
  name: string,
  path: string,
  manifest: Manifest | undefined,
): string | undefined {
  const paths = [name, OTHER_TABLE_FORM.get(name)].map((each) => `${path}@${each}`);
  const set = manifest?.set?.findLast((each) => paths.includes(each.path));
  if (set) return set.path === paths[0] ? undefined : listItems(set.value)[0];
  const notes = node.before.flatMap(
    ({ markup }) => /^<!-- table from (\S+) and (\S+) -->$/.exec(markup) ?? [],
  );
  return notes.at(name === 'coordinates' ? -2 : -1);
}

/** The names that the user gave the files of a setting, less their folders. Undefined if it has none. */
export function givenNameOf(
  deck: Deck,
  node: DeckNode,
  setting: Exclude<Setting, { kind: 'value' }>,
  path: string,
  manifest: Manifest | undefined,
): string | undefined {
  const { attribute } = setting;
  // A bundle may have had to store a file under another name.
  const originalOf = (label: string): string =>
    manifest?.sources.find(({ bundlePath, linkPath }) => (bundlePath ?? linkPath) === label)
      ?.path ?? label;
  const labels = deck.data.references.get(attribute)?.targets.map(({ label }) => originalOf(label));
  const inlined =
    labels || setting.kind !== 'numbers'
      ? undefined
      : inlinedFrom(node, attribute.name, path, manifest);
  const names = (labels ?? (inlined ? [inlined] : [])).map((label) => basename(label));
  return names.length > 0 ? excerpt(names.join(', '), 100) : undefined;
}
