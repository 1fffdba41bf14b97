import { dirname } from 'node:path';
import { matches } from '../bundle/integrity';
import { type Manifest, type ManifestLine, originOf } from '../bundle/manifest';
import type { Deck } from '../deck/deck';
import { SET_FLAG } from '../deck/edit/assignment';
import { loadDeck } from '../deck/load';
import { EXTERNAL, lookupProblem } from '../deck/locate/locator';
import { type DeckNode, identityOf } from '../deck/node';
import { type Source, Sources } from '../deck/sources';
import { OTHER_TABLE_FORM } from '../deck/tables/table';
import { against } from '../files/paths';
import { attempt, Failure } from '../problems/failure';
import { error, type Problem } from '../problems/problem';
import type { Input } from './input';

/** The files of an original, less those that `--set` or `--unset` has taken out. */
function sourcesInUse(deck: Deck, { set = [], unset = [] }: Manifest): Source[] {
  const references = new Map(deck.data.references);
  const changed = new Set([...set, ...unset].map(({ path }) => path));
  const visit = (node: DeckNode, path: string, isGone: boolean): void => {
    for (const attribute of node.attributes) {
      const names = [attribute.name, OTHER_TABLE_FORM.get(attribute.name)];
      if (isGone || names.some((name) => changed.has(`${path}@${name}`))) {
        references.delete(attribute);
      }
    }
    for (const child of node.children) {
      const childPath = `${path}/${identityOf(child)}`;
      visit(child, childPath, isGone || changed.has(childPath));
    }
  };
  visit(deck.root, '', false);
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
  // Where a file lay that was set on a bundle or a revision is not known from the original's folder.
  const unplaced = new Set<string>();
  for (const { path, referencedBy } of sources) {
    const isPlaced = !manifest.origin && !path.startsWith(EXTERNAL);
    const isFromSet = ({ file }: ManifestLine): boolean =>
      (file === SET_FLAG && !isPlaced) || unplaced.has(file);
    if (referencedBy.length > 0 && referencedBy.every(isFromSet)) unplaced.add(path);
  }
  for (const source of sources.filter(({ path }) => !unplaced.has(path))) {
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
