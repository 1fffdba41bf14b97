import type { Manifest, ManifestEdit, UpgradeSummary } from '../../bundle/manifest';
import type { Replaced } from '../../bundle/write/earlier';
import type { Skipped } from '../../check/engine/engine';
import { describeRelease } from '../../geos/releases';
import { UPGRADE_WARNINGS } from '../../problems/codes';
import type { Problem } from '../../problems/problem';
import { groupByKey } from '../../text/group';
import { count, excerpt, formatSize } from '../../text/words';
import { tally } from './reporter';

const MOST_REASONS = 5;

export const EMBEDDED_NOTE =
  'GEOS cannot open the embedded files by itself; "geos-deck run" unpacks them.';

/** What went into a bundle, in a line or two. */
export function describeBundle({
  manifest,
  upgrade,
  problems,
}: {
  manifest: Manifest;
  upgrade?: UpgradeSummary;
  problems: readonly Problem[];
}): string[] {
  const { sources, outputs, rules, selfContained } = manifest;
  const fates = new Map<string, number>();
  for (const { fate } of sources) fates.set(fate, (fates.get(fate) ?? 0) + 1);
  const size = formatSize(outputs.reduce((sum, output) => sum + output.size, 0));
  const became = [...fates].map(([fate, amount]) => `${amount} ${fate}`).join(', ');
  return [
    `  ${count(sources.length, 'file')} (${became}), ${size}; ${rules} merge rules${problems.length > 0 ? `; ${tally(problems)}` : ''}`,
    ...describeUpgrade(upgrade, manifest.upgrade?.edits, problems),
    ...describeAssignments(manifest),
    ...(fates.has('embedded') ? [`  ${EMBEDDED_NOTE}`] : []),
    ...(selfContained ? [] : ['  It is not self-contained: the manifest lists what it lacks.']),
  ];
}

export function describeReplaced(replaced: Replaced | undefined): string[] {
  if (!replaced) return [];
  const files = `${count(replaced.files.length, 'file')}: ${excerpt(replaced.files.join(', '), 200)}`;
  return [
    replaced.problemName === undefined
      ? `  It replaced ${files}.`
      : `  It replaced the earlier bundle of ${replaced.problemName} (${files}).`,
  ];
}

/** The close of an `--each` run. */
export function describeBatch(verb: string, total: number, failures: readonly string[]): string[] {
  const head = `${count(total, 'deck')}: ${total - failures.length} ${verb}, ${failures.length} failed`;
  return [failures.length > 0 ? `${head}:` : `${head}.`, ...failures.map((deck) => `  ${deck}`)];
}

/** How an archive stands to the one before it. */
export function describePrevious(
  previous: { folder: string; changed: boolean | null; schemaChanged?: true } | undefined,
): string[] {
  if (!previous) return [];
  if (previous.changed === null) {
    return [`A file is missing, so the input could not be compared with ${previous.folder}.`];
  }
  return [
    `The input ${previous.changed ? 'has changed' : 'is unchanged'} since ${previous.folder}.${previous.schemaChanged ? " GEOS's schema has changed." : ''}`,
  ];
}

/** Each kind of edit, with its count. */
export function describeEdits(edits: readonly ManifestEdit[] = []): string[] {
  const kindOf = ({ what, release, onlyRead }: ManifestEdit): string =>
    `${what} (${release}${onlyRead ? ', only read' : ''})`;
  const kinds = [...groupByKey(edits.map((edit) => [kindOf(edit), edit]))];
  return [
    ...kinds.map(([kind, { length }]) => `  ${String(length).padStart(5)} × ${kind}`),
    ...(edits.some(({ onlyRead }) => onlyRead)
      ? ['  A step that is "only read" comes from GEOS\'s source, and no GEOS has run it.']
      : []),
  ];
}

/** Both ends of an upgrade, its edits, and no more of its outcome than is known. */
export function describeUpgrade(
  upgrade: UpgradeSummary | undefined,
  edits: readonly ManifestEdit[] = [],
  problems: readonly Problem[],
): string[] {
  if (!upgrade) return [];
  const warned = problems.filter(({ code }) => UPGRADE_WARNINGS.includes(code)).length;
  return [
    `  Upgraded with ${count(upgrade.editCount, 'edit')}`,
    `    from GEOS of ${upgrade.from}`,
    `    to GEOS of ${describeRelease(upgrade.to)}`,
    ...describeEdits(edits.slice(edits.length - upgrade.editCount)),
    warned > 0
      ? `  The numbers may change: see the ${count(warned, 'warning')} above.`
      : '  No change that we know of moves the numbers of this deck. GEOS may have made others.',
    '  After the run, compare with: geos-deck diff --results OLD NEW',
  ];
}

/** What a check has let pass, and what it could not look at. */
export function describeUnjudged(
  results: readonly { allowed: Problem[]; skipped: Skipped[] }[],
): string[] {
  const allowed = groupByKey(
    results
      .flatMap((result) => result.allowed)
      .map((problem) => [problem.rule ?? problem.code, problem]),
  );
  const counts = [...allowed].map(([rule, { length }]) => `${length} of ${rule}`);
  const skipped = new Map(
    results.flatMap((result) => result.skipped).map(({ reason, rules }) => [reason, rules]),
  );
  const reasons = [...skipped].map(
    ([reason, rules]) =>
      `  ${count(rules.length, 'rule')} went unchecked, since ${reason}: ${excerpt(rules.join(', '), 80)}`,
  );
  return [
    ...(counts.length > 0 ? [`  Allowed: ${counts.join(', ')}.`] : []),
    ...reasons.slice(0, MOST_REASONS),
    ...(reasons.length > MOST_REASONS
      ? [`  --json gives ${reasons.length - MOST_REASONS} more such reasons.`]
      : []),
  ];
}

export function describeAssignments({
  set = [],
  unset = [],
}: Pick<Manifest, 'set' | 'unset'>): string[] {
  const old = (replaced: string | null): string =>
    replaced === null ? 'left to its default' : `"${excerpt(replaced)}"`;
  return [
    ...unset.map(
      ({ path, replaced }) =>
        `  Removed ${path}${replaced === null ? '' : `; it was ${old(replaced)}`}.`,
    ),
    ...set.map(
      ({ path, value, replaced }) =>
        `  Set ${path} to "${excerpt(value)}"; it was ${old(replaced)}.`,
    ),
  ];
}
