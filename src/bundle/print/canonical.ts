import { isList, splitList } from '../../deck/meaning/spelling';
import { isOrdered } from '../../deck/meaning/structure';
import type { DeckAttribute, DeckNode } from '../../deck/node';
import { METADATA_ATTRIBUTES, SECTIONS } from '../../geos/sections';
import { byCodeUnit } from '../../text/order';
import type { XmlElement } from '../../xml/tree';
import { documentOf, newAttribute, newElement } from '../../xml/write';
import { isSpent, missingNamespace, type Rewrite } from './as-written';

/** Lists get one spacing. Numbers keep their spelling, because GEOS refuses `1e3` where it wants an integer. */
function normalValue({ name, value }: DeckAttribute): string {
  if (name === 'expression' || !isList(value)) return value;
  return splitList(value)
    .map((piece, index) => (index === 0 || piece === ',' ? piece : ` ${piece}`))
    .join('');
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

const nameFirst = (a: DeckAttribute, b: DeckAttribute): number =>
  Number(b.name === 'name') - Number(a.name === 'name') || byCodeUnit(a.name, b.name);

function laidOut(node: DeckNode, lead: string): XmlElement {
  const innerLead = `${lead}  `;
  const attributes = node.attributes
    .toSorted(nameFirst)
    .map((attribute) => newAttribute(attribute.name, normalValue(attribute), innerLead));
  const strayText = [
    ...node.inside,
    ...node.children.flatMap(({ before, after }) => [...before, ...after]),
  ]
    .filter(({ kind }) => kind === 'text')
    .map(({ kind, markup }) => ({ kind, lead: innerLead, markup: markup.trim() }));
  const children = node.children
    .toSorted((a, b) => childOrder(node, a, b))
    .map((child) => laidOut(child, innerLead));
  return newElement(node.tag, lead, attributes, [...strayText, ...children]);
}

/** A merged deck in a normal form for line-by-line comparison. */
export function printCanonical(root: DeckNode, rewrite: Rewrite): string {
  const plain = (node: DeckNode): DeckNode => ({
    ...node,
    attributes: node.attributes
      .filter(({ name }) => !METADATA_ATTRIBUTES.has(name))
      .map((written) => rewrite.attributes.get(written) ?? written),
    children: node.children.filter((child) => !isSpent(child, rewrite.rules)).map(plain),
  });
  const top = plain(root);
  const element = laidOut(top, '\n');
  element.attributes.unshift(...missingNamespace(top));
  return documentOf([element]);
}
