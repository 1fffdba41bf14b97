import { type DataRole, TABLE_ATTRIBUTES } from '../../geos/input-files';
import type { DeckData } from '../data/references';
import type { DeckAttribute, DeckNode, Target } from '../node';
import { type Series, tableOf } from '../tables/table';
import { ownAttributes } from './structure';

/** What an attribute gives GEOS: a value, the content of files, or a table's numbers. */
export type Setting = {
  attribute: DeckAttribute;
  /** Why GEOS refuses the way in which the files are named. */
  refusal?: string;
} & (
  | { kind: 'value' }
  | { kind: 'files'; role: DataRole; targets: Target[] }
  | { kind: 'numbers'; series: Series[] }
);

/** Keys that no attribute can have. A table has them whether it is inline or in files. */
export const AXES = '(axes)';
export const VALUES = '(values)';

export function settingsOf(node: DeckNode, data: DeckData): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  const table = tableOf(node, data);
  for (const attribute of ownAttributes(node).values()) {
    const { name } = attribute;
    const side =
      table && [table.axes, table.values].find((candidate) => candidate?.attribute === attribute);
    const reference = data.references.get(attribute);
    if (side) {
      settings.set(side === table?.axes ? AXES : VALUES, {
        kind: 'numbers',
        ...side,
        refusal: reference?.refusal,
      });
    } else if (reference?.targets.length) {
      settings.set(name, {
        kind: 'files',
        attribute,
        role: reference.role,
        targets: reference.targets,
        refusal: reference.refusal,
      });
    } else if (attribute === data.boundaryTable?.flag) {
      settings.set(name, {
        kind: 'files',
        attribute,
        role: 'data',
        targets: [data.boundaryTable.target],
      });
    }
    // An empty form of a table, beside the one in use, says nothing.
    else if (!(table && TABLE_ATTRIBUTES.includes(name) && /^[\s{}]*$/.test(attribute.value))) {
      settings.set(name, { kind: 'value', attribute });
    }
  }
  return settings;
}
