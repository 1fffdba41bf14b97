import { relative } from 'node:path';
import { version } from '../../../package.json';
import type { Deck } from '../../deck/deck';
import { fingerprintOf } from '../../deck/meaning/fingerprint';
import { placeOf, type Spot, walk } from '../../deck/node';
import type { Source } from '../../deck/sources';
import { type ProblemCode, UPGRADE_WARNINGS } from '../../problems/codes';
import { distinct, type Problem } from '../../problems/problem';
import { byCodeUnit } from '../../text/order';
import type { Manifest, ManifestLine, ManifestOutput, ManifestSource } from '../manifest';
import { originalsOf, type Plan } from '../plan/plan';
import { labelsOf, publisherOf } from '../plan/privacy';
import type { StudyManifest } from '../study';
import { withOriginals } from './inherit';

export function lineIn(spot: Spot): ManifestLine {
  return { file: spot.origin.file.label, line: placeOf(spot).line };
}

function sorted(
  values: Iterable<[string, string | number]>,
  shown: (value: string) => string,
): Record<string, string> {
  return Object.fromEntries(
    [...values]
      .sort(([a], [b]) => byCodeUnit(a, b))
      .map(([name, value]) => [name, shown(String(value))]),
  );
}

async function describeSource(
  { deck, folder }: Plan,
  { target, role, spots, fate, bundlePath, pathsRewritten }: Source,
): Promise<ManifestSource> {
  const digest = target.kind === 'file' ? await deck.reader.digest(target) : target.digest;
  const linkPath =
    fate === 'linked' && target.kind === 'file' ? relative(folder, target.openedAs) : undefined;
  const referencedBy = [
    ...new Map(spots.map(lineIn).map((line) => [`${line.line} ${line.file}`, line])).values(),
  ];
  return {
    path: target.label,
    role,
    ...digest,
    referencedBy,
    fate,
    bundlePath,
    pathsRewritten,
    linkPath,
  };
}

export function assignmentsIn(deck: Deck): Pick<Manifest, 'set' | 'unset'> {
  const published = publisherOf(deck);
  const set: Manifest['set'] = [];
  const unset: Manifest['unset'] = [];
  for (const { path, attribute, replaced: old } of deck.assignments) {
    const replaced = old ? published(old.value) : null;
    if (attribute) set.push({ path, value: published(attribute.value), replaced });
    else unset.push({ path, replaced });
  }
  return { set: set[0] && set, unset: unset[0] && unset };
}

/** Source lines are left out: they may hold the comments that `--strip-comments` removed. */
function describeWarnings(deck: Deck, problems: Problem[]): Manifest['warnings'] {
  const labels = labelsOf(deck);
  const published = publisherOf(deck);
  return distinct(problems).map(({ code, message, file, line, column }) => ({
    code,
    message: published(message),
    file: file && labels.get(file),
    line,
    column,
  }));
}

/** Nothing in a manifest depends on when, where or by whom it was made. */
export async function buildManifest(
  plan: Plan,
  outputs: ManifestOutput[],
  problems: Problem[],
): Promise<Manifest> {
  const { deck, options, schema } = plan;
  const published = publisherOf(deck);
  // A tree still needs the values of its parameters.
  const needed = options.layout === 'tree' ? String : published;
  const sources: ManifestSource[] = [];
  for (const source of originalsOf(plan)) sources.push(await describeSource(plan, source));
  const merges: Manifest['merges'] = [];
  walk(deck.root, ({ definitions }, path) => {
    if (definitions.length > 1) merges.push({ path, definitions: definitions.map(lineIn) });
  });
  // With no edit, the bundle is the same as without an upgrade. Which GEOS is on PATH is this machine's affair.
  const upgrade = plan.upgrade?.edits.length ? plan.upgrade : undefined;
  const isRecorded = (code: ProblemCode): boolean =>
    code !== 'older-geos' && (upgrade !== undefined || !UPGRADE_WARNINGS.includes(code));
  const manifest: Manifest = {
    formatVersion: plan.formatVersion ?? 1,
    tool: { name: 'geos-deck', version },
    problemName: deck.problemName,
    decks: plan.decks,
    selfContained:
      sources.every(({ fate }) => !['linked', 'missing', 'omitted'].includes(fate)) &&
      !problems.some(({ code }) => code === 'bad-mesh-index'),
    fingerprint: await fingerprintOf(deck),
    rules: deck.rules,
    options: {
      layout: options.layout ?? 'flat',
      data:
        options.layout === 'tree' && options.data !== 'link' ? 'copy' : (options.data ?? 'inline'),
      rules: options.rules ?? 'auto',
      parameters: sorted(Object.entries(options.parameters ?? {}), needed),
      fileAttributes: options.fileAttributes ?? [],
      canonical: options.canonical ?? false,
      stripComments: options.stripComments ?? false,
      allowMissing: options.allowMissing ?? false,
      maxFileSize: options.maxFileSize,
      schemaSha256: schema && (await schema.reader.digest(schema.file)).sha256,
    },
    parameters: sorted(deck.parameters, published),
    learnedFileAttributes: deck.data.learnedAttributes,
    sources,
    outputs,
    merges,
    overrides: deck.overrides.map((override) => ({
      ...override,
      ...(override.earlierValue && { earlierValue: published(override.earlierValue) }),
      ...(override.laterValue && { laterValue: published(override.laterValue) }),
      earlier: lineIn(override.earlier),
      later: lineIn(override.later),
    })),
    warnings: describeWarnings(
      deck,
      problems.filter(({ code }) => isRecorded(code)),
    ),
    failure: plan.failure,
    ...assignmentsIn(deck),
    // An edit by hand does not undo an upgrade, so even an altered bundle passes that on.
    upgrade: upgrade
      ? { ...upgrade, edits: [...(plan.earlier?.upgrade?.edits ?? []), ...upgrade.edits] }
      : plan.earlier?.upgrade,
  };
  return plan.madeFrom ? withOriginals(manifest, plan, plan.madeFrom) : manifest;
}

export function manifestText(manifest: Manifest | StudyManifest): string {
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
