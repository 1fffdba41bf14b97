import { dirname } from 'node:path';
import type { Bundle } from '../bundle/bundle';
import { innermost } from '../bundle/embedded/open';
import { alteredFiles, expectedFiles, matches } from '../bundle/integrity';
import { type Manifest, originOf } from '../bundle/manifest';
import { type Deck, loadDeck } from '../deck/load';
import { isGap, lookupProblem } from '../deck/locate/locator';
import { walk } from '../deck/model';
import type { ReadOptions } from '../deck/options';
import { type Source, Sources } from '../deck/sources';
import { confine } from '../files/confine';
import { against } from '../files/paths';
import { FileReader } from '../files/reader';
import { withBundle, withInput } from '../inputs/forms';
import { type Input, inputOf } from '../inputs/input';
import { twinOf } from '../inputs/twin';
import { attempt, Failure, type Result } from '../problems/failure';
import { error, hasErrors, type Problem, warning } from '../problems/problem';
import { runJob } from './job';
import { textOf } from './options';

export interface VerifyOptions extends Pick<ReadOptions, 'root' | 'signal'> {
  /** The original main deck. Each original file that has changed since is then a fault too. */
  sources?: string;
}

export type VerifyResult = Result<{ passed: boolean; manifest: Manifest }>;

/** Reads the deck with nothing but the bundle in sight, because a manifest's own word is not enough. */
async function outsideNeeds(bundle: Bundle): Promise<Problem[]> {
  const { folder, manifest } = bundle;
  const reader = new FileReader(confine(bundle.reader.source, folder), bundle.reader.signal);
  const expected = new Set([...expectedFiles(bundle).keys()].map((path) => `${folder}/${path}`));
  const { problems } = await attempt(async (found) => {
    const confined = { ...bundle, reader };
    const decks = [await loadDeck(await inputOf(confined, {}), found)];
    const twin = await twinOf(confined);
    if (twin && !twin.bundle) decks.push(await loadDeck(twin.input, found));
    for (const { path } of decks.flatMap(({ locator }) => [...locator.files.values()])) {
      const message = 'the deck reads this file, but the manifest does not vouch for it';
      if (!expected.has(path)) found.push(error('not-self-contained', message, { file: reader.source.describe(path) }));
    }
    return {};
  });
  const omitted = manifest.sources.some(({ fate }) => fate === 'omitted');
  return problems
    .filter((problem) => problem.severity === 'error' || isGap(problem) || problem.code === 'bad-mesh-index')
    .map((problem) => {
      if (problem.code === 'outside-root')
        return {
          ...problem,
          code: 'not-self-contained',
          message: 'the deck reads a file that lies outside the bundle',
        };
      return isGap(problem) && omitted
        ? { ...problem, hint: 'files over --max-file-size were left out; ask the sender' }
        : problem;
    });
}

/** Files that may have been left behind can be seen only beside the original, so the manifest's word is passed on. */
function recordedDoubts({ manifest, reader, folder }: Bundle): Problem[] {
  const file = reader.source.describe(`${folder}/${manifest.decks[0]}`);
  return manifest.warnings
    .filter(({ code }) => code === 'possible-file')
    .map(({ message }) => warning('possible-file', `when the bundle was made: ${message}`, { file }));
}

/** The files of an original, less those that `--set` has replaced. */
function sourcesInUse(deck: Deck, { set = [] }: Manifest): Source[] {
  const references = new Map(deck.data.references);
  walk(deck.root, ({ attributes }, path) => {
    for (const attribute of attributes)
      if (set.some((each) => each.path === `${path}@${attribute.name}`)) references.delete(attribute);
  });
  if (references.size === deck.data.references.size) return new Sources(deck).all;
  return new Sources({ ...deck, data: { ...deck.data, references, indexes: new Map() } }).all;
}

/** Reads the original deck again, because a link may now lead to other files than those that the manifest lists. */
async function changedSources(
  manifest: Manifest,
  { reader, paths: [mainPath = ''] }: Input,
  mainDeck: string,
): Promise<Problem[]> {
  const { sources, learnedFileAttributes: learnedAttributes } = manifest;
  const { rules, parameters, linked } = originOf(manifest);
  const main = reader.source.lookup(against(process.cwd(), mainPath));
  if (main.kind !== 'file') throw new Failure([lookupProblem(main, mainDeck)]);
  const beside = (label: string): string => `${dirname(main.path)}/${label}`;
  const paths = [
    mainPath,
    ...sources
      .slice(1)
      .filter(({ role }) => role === 'deck')
      .map(({ path }) => beside(path)),
  ];
  const request = {
    reader,
    paths,
    rules,
    parameters,
    learnedAttributes,
    showsFolders: linked,
  };
  const loaded = await attempt(async (found) => ({ deck: await loadDeck(request, found) }));
  const files = loaded.completed ? [...loaded.deck.locator.files.values()] : [];
  const byLabel = new Map(files.map(({ label, path }) => [label, path]));

  const problems: Problem[] = [];
  const say = (message: string, path: string): void =>
    void problems.push(error('source-changed', message, { file: reader.source.describe(path) }));
  const listed = new Set<string>();
  for (const source of sources) {
    const path = source === sources[0] ? main.path : (byLabel.get(source.path) ?? beside(source.path));
    const found = reader.source.lookup(path);
    if (found.kind === 'file') listed.add(found.path);
    if (found.kind === 'outside') problems.push(lookupProblem(found, source.path));
    else if (source.fate === 'missing') {
      if (found.kind === 'file') say('this original was missing when the bundle was made', path);
    } else if (found.kind !== 'file') say('this original is gone', path);
    else if (!(await matches(reader, found, source))) say('this original has changed since the bundle was made', path);
  }
  for (const { target } of loaded.completed ? sourcesInUse(loaded.deck, manifest) : []) {
    if (target.kind === 'absent' && problems.length === 0 && manifest.fingerprint !== null)
      say(`the deck now names a file that cannot be read: ${target.problem.message}`, beside(target.label));
    if (target.kind === 'file' && !listed.has(target.path))
      say('the deck now reads this file, and did not when the bundle was made', target.path);
  }
  return problems;
}

/** Checks a bundle's folder or zip against its manifest, and that its deck needs nothing from outside. */
export function verify(bundle: string, given: VerifyOptions = {}): Promise<VerifyResult> {
  return runJob(given, (options, problems) =>
    withBundle(textOf(bundle, 'the bundle'), options, async (opened) => {
      const altered = await alteredFiles(opened);
      const inner = altered.length === 0 ? await innermost(opened) : opened;
      if (inner !== opened) altered.push(...(await alteredFiles(inner)));
      // What an altered deck needs says nothing about the bundle, and would name a missing file twice.
      for (const problem of altered.length > 0 ? altered : await outsideNeeds(inner)) problems.push(problem);
      const twin = (await twinOf(opened))?.bundle;
      if (twin) problems.push(...(await alteredFiles(twin)), ...(await outsideNeeds(twin)));
      problems.push(...recordedDoubts(opened), ...(opened.doubts ?? []));
      await opened.reader.source.checkRest?.();
      const { sources } = options;
      if (sources !== undefined)
        for (const problem of await withInput(sources, options, (input) =>
          changedSources(opened.manifest, input, sources),
        ))
          problems.push(problem);
      return { passed: !hasErrors(problems), manifest: opened.manifest };
    }),
  );
}
