import { isList, listItems } from '../deck/meaning/spelling';
import { walkRead, type DeckAttribute, type DeckNode } from '../deck/model';
import { FIXED_LENGTHS, LENGTH_RULES } from '../geos/attributes/list-lengths';
import { valueFault } from '../geos/attributes/values';
import { CELL_COUNTS } from '../geos/meshes';
import { error } from '../problems/problem';
import { namesIn } from '../text/names';
import { count } from '../text/words';
import { attributeOf, valueOf } from '../xml/tree';
import type { Findings } from './findings';

/** Undefined for a list that is left out, empty or malformed. */
function lengthOf(node: DeckNode, name: string): number | undefined {
  const value = valueOf(node, name);
  return value === undefined || !isList(value) || valueFault(name, value)
    ? undefined
    : listItems(value).length || undefined;
}

function requireLength(findings: Findings, node: DeckNode, name: string, allowed: number[], reason: string): void {
  const length = lengthOf(node, name);
  if (length === undefined || allowed.includes(length)) return;
  const message = `${name} has ${count(length, 'entry', 'entries')}, but needs ${[...new Set(allowed)].join(' or ')}${reason}`;
  findings.add(error, 'list-length', message, attributeOf(node, name) as DeckAttribute);
}

/** Lists whose lengths must agree. */
export function checkLengths(findings: Findings): void {
  walkRead(findings, (node) => {
    if (!findings.knows(node) || !node.attributes.some(({ value }) => value.includes('{'))) return;
    for (const { attributes, tags, like, more = 0 } of LENGTH_RULES) {
      const length = lengthOf(node, like);
      if (length === undefined || (tags !== undefined && !namesIn(tags).includes(node.tag))) continue;
      for (const name of namesIn(attributes))
        requireLength(findings, node, name, [length + more], `: ${more ? 'one more than' : 'as many as'} ${like}`);
    }
    for (const { attributes, length } of FIXED_LENGTHS)
      for (const name of namesIn(attributes)) requireLength(findings, node, name, [length], '');
    const blocks = (CELL_COUNTS[node.tag] ?? []).reduce((product, name) => product * (lengthOf(node, name) ?? NaN), 1);
    if (node.tag !== 'InternalMesh' || Number.isNaN(blocks)) return;
    for (const name of ['cellBlockNames', 'elementTypes'])
      requireLength(findings, node, name, [1, blocks], ': one for all blocks, or one for each');
  });
}
