import { FileReader } from '../../files/reader';
import { withValue } from '../../xml/escape';
import { attributeOf } from '../../xml/tree';
import type { DeckData } from '../data/references';
import type { DeckAttribute, DeckNode } from '../node';
import { isInline, isSetAcrossForms, OTHER_TABLE_FORM, tableOf } from './table';
import { LARGE_TABLE_BYTES, readTableFile } from './table-file';

/** The inline form of each of a table's attributes that names a file, if it is 1-D, short and sound. */
export async function inlineForm(
  { reader, data }: { reader: FileReader; data: DeckData },
  node: DeckNode,
): Promise<[DeckAttribute, DeckAttribute][] | undefined> {
  const { axes, values } = tableOf(node, data) ?? {};
  // GEOS would add a file's values to inline ones, which no inline form can say.
  const hasInline = attributeOf(node, 'coordinates') ?? attributeOf(node, 'values');
  if (!axes || !values || node.leftovers || (hasInline && !isSetAcrossForms(node))) {
    return undefined;
  }
  const forms: [DeckAttribute, DeckAttribute][] = [];
  const counts = new Set<number>();
  for (const { attribute, series } of [axes, values]) {
    const [file, otherAxis] = series;
    if (!file || otherAxis) return undefined;
    if (isInline(file)) continue;
    if (file.kind === 'absent' || file.size >= LARGE_TABLE_BYTES) return undefined;
    const { inline, count, falling } = await readTableFile(reader, file);
    counts.add(count);
    const isFaulty = counts.size > 1 || (falling && attribute === axes.attribute);
    if (inline === undefined || isFaulty) return undefined;
    const name = OTHER_TABLE_FORM.get(attribute.name) ?? '';
    forms.push([attribute, { ...withValue(attribute, inline), name }]);
  }
  return forms;
}
