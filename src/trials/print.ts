import { withPaths } from '../bundle/plan/placing';
import { BOUNDARY_TABLE } from '../geos/input-files';
import { COUNTED_EACH_TIME } from '../geos/objects';
import type { XmlElement } from '../xml/tree';
import { documentOf, newAttribute, newElement } from '../xml/write';
import type { Item, Value } from './item';

/** How often a child has stood before under its name: `p#3` is the third definition of a perforation. */
const repeatOf = (key: string, { tag }: Item): number =>
  COUNTED_EACH_TIME.has(tag) ? Number(/#(\d+)$/.exec(key)?.[1] ?? 1) - 1 : 0;

function textOf(name: string, { text, files }: Value): string {
  return files && name !== BOUNDARY_TABLE.flag
    ? withPaths(
        text,
        files.map(({ path }) => path),
      )
    : text;
}

/**
 * An item in one pass over the deck. The first pass has all of it. Later ones repeat a section
 * where GEOS must read an object again: to count it, or to leave an array out.
 */
function inPass(item: Item, repeat: number, pass: number, lead: string): XmlElement[] {
  if (repeat > pass) return [];
  const children = [...item.children].flatMap(([key, child]) =>
    inPass(child, repeatOf(key, child), pass, `${lead}  `),
  );
  const values = [...item.values];
  const isRead = repeat === pass || (pass === 1 && values.some(([, { isLeftover }]) => isLeftover));
  if (!isRead && children.length === 0) return [];
  const attributes = values
    .filter(([, { isLeftover }]) => pass === 0 || !isLeftover)
    .map(([name, value]) => newAttribute(name, textOf(name, value)));
  return [newElement(item.tag, lead, attributes, children)];
}

export function printItems(root: Item): string {
  const sections = [...root.children.values()];
  const passes: XmlElement[][] = [];
  do passes.push(sections.flatMap((section) => inPass(section, 0, passes.length, '\n  ')));
  while (passes.at(-1)?.length);
  return documentOf([{ ...newElement(root.tag, '\n', [], passes.flat()), endLead: '\n' }]);
}
