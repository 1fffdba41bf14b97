import { holdsText } from '../../geos/attributes/text-attributes';
import { fileRole } from '../../geos/input-files';
import { TOOL_SECTIONS } from '../../geos/sections';
import type { DeckAttribute, DeckNode } from '../node';
import { findQuantities } from './units';

export const SPECIAL_CHARACTER = /[$`[\]]/;

/** Whether brackets in an attribute can be a name pattern or part of a path. */
export function holdsName(tag: string, attribute: string): boolean {
  return holdsText(attribute) || fileRole(tag, attribute) !== undefined;
}

function needsExpanding(tag: string, { name, value }: DeckAttribute): boolean {
  if (!SPECIAL_CHARACTER.test(value)) return false;
  if (/\$:?\w|`/.test(value)) return true;
  const standsAlone = ({ start }: { start: number }): boolean =>
    !/[a-zA-Z_]/.test(value.charAt(start - 1));
  return !holdsName(tag, name) && findQuantities(value).some(standsAlone);
}

/** The first value for GEOS that uses a parameter, a unit or an expression. */
export function findExpandable(
  node: DeckNode,
  isMeant: (attribute: DeckAttribute) => boolean = () => true,
): DeckAttribute | undefined {
  if (TOOL_SECTIONS.has(node.tag) || node.tag === 'Included') return undefined;
  let found = node.attributes.find((each) => needsExpanding(node.tag, each) && isMeant(each));
  for (const child of node.children) found ??= findExpandable(child, isMeant);
  return found;
}
