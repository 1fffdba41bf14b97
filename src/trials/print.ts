import { withPaths } from '../bundle/plan/placing';
import { DECLARATION } from '../bundle/print/as-written';
import { quoted } from '../bundle/print/canonical';
import { BOUNDARY_TABLE } from '../geos/input-files';
import { COUNTED_EACH_TIME } from '../geos/objects';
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
 * The lines of an item in one pass over the deck. The first pass has all of it.
 * Later ones repeat a section where GEOS must read an object again: to count it, or to leave an array out.
 */
function linesOf(item: Item, repeat: number, pass: number, indent: string): string[] {
  if (repeat > pass) return [];
  const children = [...item.children].flatMap(([key, child]) =>
    linesOf(child, repeatOf(key, child), pass, `${indent}  `),
  );
  const values = [...item.values];
  const isRead = repeat === pass || (pass === 1 && values.some(([, { isLeftover }]) => isLeftover));
  if (!isRead && children.length === 0) return [];
  const attributes = values
    .filter(([, { isLeftover }]) => pass === 0 || !isLeftover)
    .map(([name, value]) => ` ${name}=${quoted(textOf(name, value))}`);
  const start = `${indent}<${item.tag}${attributes.join('')}`;
  return children.length === 0
    ? [`${start}/>`]
    : [`${start}>`, ...children, `${indent}</${item.tag}>`];
}

export function printItems(root: Item): string {
  const passes: string[][] = [];
  do {
    passes.push(
      [...root.children.values()].flatMap((section) => linesOf(section, 0, passes.length, '  ')),
    );
  } while (passes.at(-1)?.length);
  return [DECLARATION, `<${root.tag}>`, ...passes.flat(), `</${root.tag}>`, ''].join('\n');
}
