import { shapeOfType } from '../../geos/attributes/value-syntax';
import { attributeHistory } from '../../geos/catalogue/history';
import { COUNTED_EACH_TIME } from '../../geos/objects';
import { TOOL_SECTIONS } from '../../geos/sections';
import type { Vocabulary } from '../../geos/vocabulary';
import { fail } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { groupByKey } from '../../text/group';
import { excerpt } from '../../text/words';
import { UNWRITABLE, withLineFeeds } from '../../xml/escape';
import { SourceText } from '../../xml/source-text';
import { attributeOf, valueOf } from '../../xml/tree';
import { mergeByRules } from '../merge/choose-rules';
import type { MergedDeck, MergeRequest } from '../merge/merge-files';
import { Model } from '../model';
import {
  type DeckAttribute,
  type DeckNode,
  identityOf,
  type Origin,
  sectionOf,
  walk,
} from '../node';
import { type Named, namedByMatch, namedByPath, nearestPath, printedPath } from '../paths';
import { OTHER_TABLE_FORM, TABLE } from '../tables/table';
import { selectNodes } from '../xpath';
import { type Assignment, SET_FLAG, type UserChanges, wasSet } from './assignment';
import { attributeAt, DeckEditor, refuseIfReordered, spotKey } from './editor';

// `--set` and `--unset`, as edits of a deck.

type Editor = DeckEditor<MergedDeck>;

function refuseIfFixed(flag: string, named: Named): void {
  const path = printedPath(named);
  const section = sectionOf(named.path);
  if (TOOL_SECTIONS.has(section)) {
    fail('usage', `${flag} ${path} would change nothing, since GEOS does not read <${section}>`, {
      hint: 'a parameter is set with -p NAME VALUE',
    });
  }
  if (named.attribute === 'name') {
    fail('usage', `${flag} cannot change ${path}: a name says which object is meant`);
  }
}

/** A bundle may hold a table in its other form, so an XPath to one form selects both. */
async function selectedBy(root: DeckNode, flag: string, expression: string): Promise<Named[]> {
  const name = /(?<=\/@)\w+$/.exec(expression)?.[0] ?? '';
  const twin = OTHER_TABLE_FORM.get(name);
  const twins = twin ? [expression.slice(0, -name.length) + twin] : [];
  const matches = await selectNodes(root, [expression, ...twins], flag);
  const named = matches
    .filter(({ node, attribute }) => !twin || attribute?.name === name || node.tag === TABLE)
    .map((match) => ({ ...namedByMatch(match), ...(twin && { attribute: name }) }));
  return twin ? [...new Map(named.map((each) => [each.holder, each])).values()] : named;
}

/** Fails if the expression names nothing that can be changed. */
async function targetsOf(
  model: Model<MergedDeck>,
  flag: string,
  expression: string,
): Promise<Named[]> {
  const targets =
    namedByPath(model, expression) ?? (await selectedBy(model.root, flag, expression));
  if (targets.length === 0) {
    const nearest = nearestPath(model, expression);
    const what = flag === SET_FLAG ? 'no attribute' : 'nothing';
    fail('usage', `${flag} "${excerpt(expression, 200)}" matches ${what} of the deck`, {
      hint: nearest && `the nearest path is ${nearest}`,
    });
  }
  return targets.map((target) => {
    refuseIfFixed(flag, target);
    // A perforation stands once for each of its definitions, and the first knows them all.
    const parent = COUNTED_EACH_TIME.has(target.holder.tag) && model.parentOf(target.holder);
    const first = parent && model.childOf(parent, identityOf(target.holder));
    return first ? { ...target, holder: first } : target;
  });
}

const otherFormOf = ({ tag }: DeckNode, name: string): string | undefined =>
  tag === TABLE ? OTHER_TABLE_FORM.get(name) : undefined;

function unsetAttribute(editor: Editor, target: Named, name: string): Assignment {
  const { holder, missingBlocks } = target;
  const path = printedPath(target);
  const otherForm = otherFormOf(holder, name);
  const replaced = missingBlocks.length === 0 && editor.writtenAnywhere(holder, name);
  if (otherForm && !(replaced && attributeOf(holder, otherForm))) {
    fail('usage', `--unset ${path} would leave half a table`, {
      hint: `give it other numbers with --set, or unset all of ${target.path}`,
    });
  }
  if (!replaced) fail('usage', `--unset ${path} would change nothing: the deck does not give it`);
  editor.take(holder, name);
  editor.mark(holder, `unset by geos-deck: ${name}`);
  return { path, name, replaced };
}

function unsetObjects(editor: Editor, model: Model<MergedDeck>, targets: readonly Named[]): void {
  const keyOf = (node: DeckNode): string => `${valueOf(node, 'meshBody')} ${identityOf(node)}`;
  for (const { holder } of targets.filter(({ holder }) => !model.parentOf(holder))) {
    // GEOS has every section, and would read a later block in the place of one that is gone.
    if (holder === model.root) fail('usage', '--unset cannot remove the whole deck');
    for (const { name } of holder.attributes) editor.take(holder, name);
    editor.remove(holder, holder.children);
  }
  const byParent = groupByKey(targets.map(({ holder }) => [model.parentOf(holder), keyOf(holder)]));
  for (const [parent, keys] of byParent) {
    // A region or a perforation may stand more than once.
    const gone = new Set(keys);
    if (parent) {
      editor.remove(
        parent,
        parent.children.filter((child) => gone.has(keyOf(child))),
      );
    }
  }
  for (const { holder, path } of targets) editor.mark(holder, `unset by geos-deck: ${path}`);
}

async function unsetAll(editor: Editor, expressions: readonly string[]): Promise<Assignment[]> {
  const { model } = editor;
  const found: Named[][] = [];
  for (const expression of expressions) found.push(await targetsOf(model, '--unset', expression));
  const keyOf = ({ holder, attribute }: Named): string =>
    `${attribute} ${spotKey(holder.definitions[0])}`;
  const targets = [
    ...new Map(found.flat().map((each) => [`${each.path} ${keyOf(each)}`, each])).values(),
  ];
  const removals = targets.map((target) =>
    target.attribute === undefined
      ? { path: target.path, name: target.holder.tag }
      : unsetAttribute(editor, target, target.attribute),
  );
  unsetObjects(
    editor,
    model,
    targets.filter(({ attribute }) => attribute === undefined),
  );
  return removals;
}

/** Puts a bare value in braces where every release that may be meant wants a list. */
function inBraces(vocabulary: Vocabulary, tag: string, name: string, value: string): string {
  // A parameter may itself hold a list.
  if (/[{}$]/.test(value) || value.trim() === '') return value;
  const declared = vocabulary.isSchema
    ? [vocabulary.attribute(tag, name)]
    : attributeHistory(tag).get(name);
  const depths = (declared ?? [undefined]).map((facts) => shapeOfType(facts?.type ?? '').depth);
  const depth = Math.min(...depths);
  return depth > 0 ? `${'{ '.repeat(depth)}${value.trim()}${' }'.repeat(depth)}` : value;
}

/** Has a line for each value that is set. A finding about one points there, and so says so. */
class SetText {
  private text = '';
  private source?: SourceText;
  private readonly origin: Origin;

  constructor({ document }: Origin) {
    const file = {
      kind: 'file',
      path: SET_FLAG,
      openedAs: SET_FLAG,
      label: SET_FLAG,
      size: 0,
    } as const;
    const current = (): SourceText => (this.source ??= new SourceText(SET_FLAG, this.text));
    this.origin = {
      file,
      document: {
        ...document,
        byteText: undefined,
        get source(): SourceText {
          return current();
        },
      },
    };
  }

  attribute(path: string, name: string, value: string): DeckAttribute {
    const attribute = attributeAt({ origin: this.origin, offset: this.text.length }, name, value);
    this.text += `${path}="${attribute.raw.replaceAll('\n', ' ')}"\n`;
    this.source = undefined;
    return attribute;
  }
}

/** Of two values for one attribute, the later counts. */
async function setAll(
  editor: Editor,
  values: NonNullable<UserChanges['set']>,
): Promise<Assignment[]> {
  const { model } = editor;
  const text = new SetText(editor.root.definitions[0].origin);
  const byPath = new Map<string, Assignment>();
  for (const [expression, given] of Object.entries(values)) {
    const value = withLineFeeds(String(given));
    if (UNWRITABLE.test(value)) {
      fail('usage', `the value for --set ${expression} holds a control character`);
    }
    for (const target of await targetsOf(model, SET_FLAG, expression)) {
      const name = target.attribute;
      if (name === undefined) {
        fail('bad-xpath', `--set "${expression}" selects an element`, {
          hint: 'end it in @ and the name of an attribute',
        });
      }
      const node = target.missingBlocks.reduce(
        (parent, tag) => editor.add(parent, tag),
        target.holder,
      );
      const path = printedPath(target);
      const otherForm = otherFormOf(node, name);
      const inOtherForm = otherForm === undefined ? undefined : editor.take(node, otherForm);
      const { replaced } = byPath.get(path) ?? { replaced: attributeOf(node, name) ?? inOtherForm };
      const attribute = text.attribute(
        path,
        name,
        inBraces(model.vocabulary, node.tag, name, value),
      );
      editor.put(node, attribute);
      byPath.set(path, { path, name, attribute, replaced });
    }
  }
  return [...byPath.values()];
}

/** The deck with the user's changes, under the merge rules that applied without them. */
export async function withChanges(
  unchanged: MergedDeck,
  { set = {}, unset = [] }: UserChanges,
  request: MergeRequest,
): Promise<{ merged: MergedDeck; assignments: Assignment[] }> {
  const editor = new DeckEditor(unchanged);
  const removals = await unsetAll(editor, unset);
  const asked = await setAll(editor, set);
  const merged = await mergeByRules({ ...request, edits: editor.edits }, unchanged.rules);
  if (merged.rules === 'preprocessor') refuseIfReordered(editor.root, merged.root, 'usage');
  // That a value which is set differs from an earlier definition's is no news.
  const isOfMerging = ({ code }: Problem): boolean =>
    ['rules-differ', 'override', 'attribute-lost'].includes(code);
  merged.problems = [
    ...merged.problems.filter((each) => !isOfMerging(each)),
    ...unchanged.problems.filter(isOfMerging),
  ];
  merged.overrides = unchanged.overrides;

  const outcomes = new Map<number | undefined, Pick<Assignment, 'node' | 'attribute'>>();
  const note = (node: DeckNode): void => {
    for (const attribute of node.attributes.filter(wasSet)) {
      if (!outcomes.has(attribute.offset)) outcomes.set(attribute.offset, { node, attribute });
    }
  };
  note(merged.root);
  walk(merged.root, note);
  // A table's other form may have taken the place of a value that was set.
  const standing = asked.flatMap((assignment) => {
    const outcome = outcomes.get(assignment.attribute?.offset);
    return outcome ? { ...assignment, ...outcome } : [];
  });
  return { merged, assignments: [...removals, ...standing] };
}
