import { dirname, resolve } from 'node:path';
import { isArrayValue } from '../../geos/attributes/values';
import { namesFiles } from '../../geos/input-files';
import { METADATA_ATTRIBUTES } from '../../geos/sections';
import type { Vocabulary } from '../../geos/vocabulary';
import { type Problem, warning } from '../../problems/problem';
import { excerpt } from '../../text/words';
import { attributeOf } from '../../xml/tree';
import { isPunctuation, sameValue, splitList } from '../meaning/spelling';
import {
  at,
  type DeckAttribute,
  type DeckNode,
  lastDefinition,
  nameOf,
  placeOf,
  type Rules,
  type Spot,
} from '../node';

/** Something that merging decided without a word. */
export interface Override {
  kind: 'changed' | 'added' | 'lost' | 'tag-kept' | 'block-ignored';
  path: string;
  attribute?: string;
  earlierValue?: string;
  laterValue?: string;
  earlier: Spot;
  later: Spot;
}

/** The same relative path, written in two folders, names two files. */
function sameMeaning(isPath: boolean, a: DeckAttribute, b: DeckAttribute, rules: Rules): boolean {
  if (rules !== 'geos' || !isPath || a.value === 'none') return sameValue(a.name, a.value, b.value);
  const paths = ({ value, origin }: DeckAttribute): string =>
    splitList(value)
      .filter((item) => !isPunctuation(item))
      .map((item) => resolve(dirname(origin.file.path), item))
      .join('\0');
  return paths(a) === paths(b);
}

function describe({ kind, attribute, earlierValue = '', laterValue = '' }: Override): string {
  if (kind === 'lost') return `${attribute}="${excerpt(earlierValue)}"`;
  if (kind === 'added') return `${attribute} is now "${excerpt(laterValue)}"`;
  if (earlierValue === laterValue) {
    return `${attribute} now names "${excerpt(laterValue)}" in another folder`;
  }
  return `${attribute} changes from "${excerpt(earlierValue)}" to "${excerpt(laterValue)}"`;
}

/** Records what merging does silently, and warns of it. */
export class OverrideLog {
  readonly overrides: Override[] = [];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly problems: Problem[],
  ) {}

  /** Notes what `later` does to the attributes of `earlier`. */
  compare(path: string, earlier: DeckNode, later: DeckNode, rules: Rules): void {
    const settings = ({ attributes }: DeckNode): DeckAttribute[] =>
      attributes.filter(({ name }) => name !== 'name' && !METADATA_ATTRIBUTES.has(name));
    const changes: Override[] = [];
    const losses: Override[] = [];
    for (const old of settings(earlier)) {
      const now = attributeOf(later, old.name);
      const common = { path, attribute: old.name, earlierValue: old.value, earlier: old };
      // An array is not lost, and has a warning of its own.
      if (!now && rules === 'geos' && !isArrayValue(this.vocabulary, earlier.tag, old)) {
        losses.push({ kind: 'lost', ...common, later: lastDefinition(later) });
      }
      if (
        now &&
        !sameMeaning(namesFiles(this.vocabulary, earlier.tag, old.name), old, now, rules)
      ) {
        changes.push({ kind: 'changed', ...common, laterValue: now.value, later: now });
      }
    }
    // A bare block that is there only to hold children asked for no defaults.
    const isHolder =
      settings(earlier).length === 0 &&
      (earlier.children.length > 0 || nameOf(earlier) === undefined);
    for (const now of isHolder || rules !== 'geos' ? [] : settings(later)) {
      if (attributeOf(earlier, now.name)) continue;
      changes.push({
        kind: 'added',
        path,
        attribute: now.name,
        laterValue: now.value,
        earlier: lastDefinition(earlier),
        later: now,
      });
    }
    this.add(
      changes,
      'override',
      () => `${path} is overridden: ${changes.map(describe).join('; ')}`,
    );
    this.add(
      losses,
      'attribute-lost',
      () =>
        `${path} loses ${losses.map(describe).join(', ')}: a later definition replaces all attributes`,
    );
  }

  tagKept(path: string, earlier: DeckNode, later: DeckNode): void {
    const spots = { earlier: earlier.definitions[0], later: later.definitions[0] };
    const override: Override = {
      kind: 'tag-kept',
      path,
      earlierValue: earlier.tag,
      laterValue: later.tag,
      ...spots,
    };
    this.add(
      [override],
      'override',
      () => `${path} is defined again as a <${later.tag}>, but stays a <${earlier.tag}>`,
    );
  }

  blockIgnored(first: DeckNode, later: DeckNode): void {
    const spots = { earlier: first.definitions[0], later: later.definitions[0] };
    const override: Override = { kind: 'block-ignored', path: `/${first.tag}`, ...spots };
    this.add(
      [override],
      'block-ignored',
      () => `this <${first.tag}> is ignored: GEOS reads only the first one`,
    );
  }

  private add(overrides: Override[], code: Problem['code'], message: () => string): void {
    const [first] = overrides;
    if (!first) return;
    for (const override of overrides) this.overrides.push(override);
    const related = [{ ...placeOf(first.earlier), note: 'the earlier definition' }];
    this.problems.push(warning(code, message(), { ...at(first.later), related }));
  }
}
