import { isList, splitList } from '../../deck/meaning/spelling';
import { isOrdered } from '../../deck/meaning/structure';
import type { DeckAttribute, DeckNode } from '../../deck/model';
import { METADATA_ATTRIBUTES, SECTIONS } from '../../geos/sections';
import { byCodeUnit } from '../../text/order';
import { escapeMarkup } from '../../xml/escape';
import { DECLARATION, isSpent, missingNamespace, type Rewrite } from './as-written';

/** Lists get one spacing. Numbers keep their spelling, because GEOS refuses `1e3` where it wants an integer. */
function normalValue({ name, value }: DeckAttribute): string {
  if (name === 'expression' || !isList(value)) return value;
  return splitList(value)
    .map((piece, index) => (index === 0 || piece === ',' ? piece : ` ${piece}`))
    .join('');
}

export function quoted(value: string): string {
  const escaped = escapeMarkup(value).replaceAll('&apos;', "'");
  return `"${escaped.replace(/[\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`)}"`;
}

/** Children that have no order are sorted. The others follow in their own. */
function childOrder(parent: DeckNode, a: DeckNode, b: DeckNode): number {
  const orderedA = isOrdered(parent, a);
  const orderedB = isOrdered(parent, b);
  if (orderedA || orderedB) return Number(orderedA) - Number(orderedB);
  const rank = ({ tag }: DeckNode): number =>
    SECTIONS.includes(tag) ? SECTIONS.indexOf(tag) : SECTIONS.length;
  return rank(a) - rank(b) || byCodeUnit(a.tag, b.tag);
}

/** A merged deck in a normal form for line-by-line comparison. */
export function printCanonical(root: DeckNode, rewrite: Rewrite): string {
  const lines = [DECLARATION];
  const plain = (node: DeckNode): DeckNode => ({
    ...node,
    attributes: node.attributes
      .filter(({ name }) => !METADATA_ATTRIBUTES.has(name))
      .map((written) => rewrite.attributes.get(written) ?? written),
    children: node.children.filter((child) => !isSpent(child, rewrite.rules)).map(plain),
  });
  const print = (node: DeckNode, indent: string, namespace: string): void => {
    const attributes = node.attributes
      .sort(
        (a, b) =>
          Number(b.name === 'name') - Number(a.name === 'name') || byCodeUnit(a.name, b.name),
      )
      .map((attribute) => `\n${indent}  ${attribute.name}=${quoted(normalValue(attribute))}`);
    const strayText = [
      ...node.inside,
      ...node.children.flatMap(({ before, after }) => [...before, ...after]),
    ].filter(({ kind }) => kind === 'text');
    const isEmpty = node.children.length + strayText.length === 0;
    lines.push(`${indent}<${node.tag}${namespace}${attributes.join('')}${isEmpty ? '/>' : '>'}`);
    if (isEmpty) return;
    for (const { markup } of strayText) lines.push(`${indent}  ${markup.trim()}`);
    for (const child of node.children.sort((a, b) => childOrder(node, a, b))) {
      print(child, `${indent}  `, '');
    }
    lines.push(`${indent}</${node.tag}>`);
  };
  const top = plain(root);
  print(top, '', missingNamespace(top));
  return `${lines.join('\n')}\n`;
}
