import { dirname } from 'node:path';
import { matches } from '../bundle/integrity';
import { type Manifest, originOf } from '../bundle/manifest';
import { type Deck, loadDeck } from '../deck/load';
import { lookupProblem } from '../deck/locate/locator';
import { walk } from '../deck/node';
import { type Source, Sources } from '../deck/sources';
import { against } from '../files/paths';
import { attempt, Failure } from '../problems/failure';
import { error, type Problem } from '../problems/problem';
import type { Input } from './input';

/** The files of an original, less those that `--set` has replaced. */
function sourcesInUse(deck: Deck, { set = [] }: Manifest): Source[] {
  const references = new Map(deck.data.references);
  walk(deck.root, ({ attributes }, path) => {
    for (const attribute of attributes) {
      if (set.some((each) => each.path === `${path}@${attribute.name}`)) {
        references.delete(attribute);
      }
    }
  });
  if (references.size === deck.data.references.size) return new Sources(deck).all;
  return new Sources({ ...deck, data: { ...deck.data, references, indexes: new Map() } }).all;
}

/** Reads the original deck again, because a link may now lead to other files than those that the manifest lists. */
export async function changedSources(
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
    const path =
      source === sources[0] ? main.path : (byLabel.get(source.path) ?? beside(source.path));
    const found = reader.source.lookup(path);
    if (found.kind === 'file') listed.add(found.path);
    if (found.kind === 'outside') problems.push(lookupProblem(found, source.path));
    else if (source.fate === 'missing') {
      if (found.kind === 'file') say('this original was missing when the bundle was made', path);
    } else if (found.kind !== 'file') say('this original is gone', path);
    else if (!(await matches(reader, found, source))) {
      say('this original has changed since the bundle was made', path);
    }
  }
  if (!loaded.completed) return problems;
  for (const { target } of sourcesInUse(loaded.deck, manifest)) {
    if (target.kind === 'absent' && problems.length === 0 && manifest.fingerprint !== null) {
      say(
        `the deck now names a file that cannot be read: ${target.problem.message}`,
        beside(target.label),
      );
    }
    if (target.kind === 'file' && !listed.has(target.path)) {
      say('the deck now reads this file, and did not when the bundle was made', target.path);
    }
  }
  return problems;
}
