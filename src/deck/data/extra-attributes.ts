import { fail } from '../../problems/failure';
import type { DeckNode } from '../node';
import { pathOf, selectNodes } from '../xpath';

/** The file attributes that `--file-attr` selects or a manifest has learnt, by GEOS's path. */
export async function extraAttributesOf(
  root: DeckNode,
  fileAttributes: readonly string[] = [],
  learnedAttributes: readonly string[] = [],
): Promise<Set<string>> {
  const matches = await selectNodes(root, fileAttributes, '--file-attr');
  if (matches.some(({ attribute }) => !attribute)) {
    fail('bad-xpath', '--file-attr must select attributes, not elements', {
      hint: 'end it with /@name, as in //MyModel/@tableFile',
    });
  }
  return new Set([...learnedAttributes, ...matches.map(pathOf)]);
}
