import { AXES, type Setting, settingsOf } from '../deck/meaning/settings';
import { sameValue } from '../deck/meaning/spelling';
import { type DeckNode, lastDefinition, lineOf, type Target } from '../deck/node';
import { valueFault } from '../geos/attributes/values';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import type { Change } from './change';
import type { Context } from './context';
import { compareFiles, type Pair } from './files';
import { compareMeshes } from './mesh/meshes';
import { TableComparison, type TableDifference } from './tables/tables';
import { readAlike } from './text-data';
import { brief, compareValues } from './values';

export function isDefault(
  { schema }: Pick<Context, 'schema'>,
  node: DeckNode,
  { kind, attribute }: Setting,
): boolean {
  const fallback = schema?.attribute(node.tag, attribute.name)?.default;
  return (
    kind !== 'files' &&
    fallback !== undefined &&
    sameValue(attribute.name, attribute.value, fallback)
  );
}

function refusalOf(
  { schema }: Context,
  node: DeckNode,
  { kind, attribute, refusal }: Setting,
): string | undefined {
  if (kind !== 'value') return refusal;
  const { name, value } = attribute;
  const declared = schema?.attribute(node.tag, name);
  // The verdict is the fingerprint's, which knows only the name. The element knows the reason better.
  const byName = valueFault(name, value);
  const fault = declared
    ? declared.faultOf(value)
    : byName && (CATALOGUE.attribute(node.tag, name)?.faultOf(value) ?? byName);
  return fault && `${name} ${fault}`;
}

/** Two spellings of one value differ if GEOS takes only one of them. */
function compareAcceptance(
  context: Context,
  nodes: Pair<DeckNode>,
  a: Setting,
  b: Setting,
): TableDifference[] {
  const old = refusalOf(context, nodes[0], a);
  const now = refusalOf(context, nodes[1], b);
  if ((old === undefined) === (now === undefined) && (old === undefined || a.kind !== 'value')) {
    return [];
  }
  const note = `GEOS stops at ${old === undefined ? 'B' : 'A'}: ${old ?? now}`;
  const looksAlike =
    brief(a.attribute) === brief(b.attribute) && a.attribute.value !== b.attribute.value;
  const shown = ({ attribute }: Setting): string =>
    looksAlike ? `"${attribute.value}"` : brief(attribute);
  return [{ kind: 'attribute-changed', old: shown(a), new: shown(b), note }];
}

async function compareSettings(
  context: Context,
  nodes: Pair<DeckNode>,
  key: string,
  a: Setting,
  b: Setting,
): Promise<TableDifference[]> {
  const asWritten = (): TableDifference => ({
    kind: 'attribute-changed',
    old: brief(a.attribute),
    new: brief(b.attribute),
  });
  if (a.kind === 'value' && b.kind === 'value') {
    const difference = compareValues(a.attribute, b.attribute, context);
    return difference ? [{ ...asWritten(), ...difference }] : [];
  }
  if (a.kind === 'numbers' && b.kind === 'numbers') {
    const table = new TableComparison(context.decks, nodes, context);
    return key === AXES ? table.axes([a, b]) : table.values([a, b]);
  }
  if (a.kind !== 'files' || b.kind !== 'files' || a.targets.length !== b.targets.length) {
    return [asWritten()];
  }
  const differences: TableDifference[] = [];
  for (const [index, target] of a.targets.entries()) {
    const files = [target, b.targets[index] as Target] as const;
    const isMesh = a.role === 'mesh' || b.role === 'mesh';
    const found = isMesh
      ? await compareMeshes(context, nodes, files, b.attribute)
      : await compareFiles(context, files, false);
    if (found.length > 0 && (await readAlike(context.decks, files, a.attribute.name))) continue;
    for (const difference of found) differences.push({ kind: 'file-changed', ...difference });
  }
  return differences;
}

/** The changes in one object's own attributes, with the files and tables that they name. */
export async function compareAttributes(
  context: Context,
  nodes: Pair<DeckNode>,
  path: string,
): Promise<Change[]> {
  const settingsA = settingsOf(nodes[0], context.decks[0].data);
  const settingsB = settingsOf(nodes[1], context.decks[1].data);
  const changes: Change[] = [];
  for (const key of new Set([...settingsA.keys(), ...settingsB.keys()])) {
    const a = settingsA.get(key);
    const b = settingsB.get(key);
    if (a?.kind === 'value' && b?.kind === 'value' && a.attribute.value === b.attribute.value) {
      continue;
    }
    const paths = [b, a].flatMap((setting) =>
      setting ? `${path || '/'}@${setting.attribute.name}` : [],
    );
    if (paths.some((each) => context.ignored.has(each))) continue;
    const differences: TableDifference[] =
      a && b ? await compareSettings(context, nodes, key, a, b) : [];
    if (a && b && differences.length === 0) {
      differences.push(...compareAcceptance(context, nodes, a, b));
    }
    if (a && !b && !isDefault(context, nodes[0], a)) {
      differences.push({ kind: 'attribute-removed', old: brief(a.attribute) });
    }
    if (b && !a && !isDefault(context, nodes[1], b)) {
      differences.push({ kind: 'attribute-added', new: brief(b.attribute) });
    }
    for (const { kind, ...details } of differences) {
      const oldAt = lineOf(a?.attribute ?? lastDefinition(nodes[0]));
      const newAt = lineOf(b?.attribute ?? lastDefinition(nodes[1]));
      changes.push({ kind, path: paths[0] as string, ...details, oldAt, newAt });
    }
  }
  const plotted = context.pictures
    ? changes.findLast(({ kind }) => kind === 'table-changed')
    : undefined;
  if (plotted) {
    plotted.picture ??= await new TableComparison(context.decks, nodes, context).curves(
      plotted.values?.largestAbsolute?.index[0],
    );
  }
  return changes;
}
