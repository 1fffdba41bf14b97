import { METADATA_ATTRIBUTES, ROOT_TAG } from '../../geos/sections';
import type { Vocabulary } from '../../geos/vocabulary';
import { Failure } from '../../problems/failure';
import { error, type Problem, warning } from '../../problems/problem';
import { handOutAllowComments } from '../allow-comments';
import { wasSet } from '../edit/assignment';
import { SourceEdits } from '../edit/source-edits';
import { appendContent, type IncludeReference, TreeBuilder } from '../includes/inline';
import { FileParser, type ParsedFile, weigh } from '../includes/parse-files';
import { isGap, type Locator } from '../locate/locator';
import type { NamedDeck } from '../locate/named-decks';
import {
  at,
  type DeckAttribute,
  type DeckNode,
  NO_REMARKS,
  type Rules,
  sectionOf,
  walk,
} from '../node';
import { findExpandable } from '../preprocessor/detect';
import { expandValues } from '../preprocessor/expand';
import { type MergedTrees, mergeLikeGeos } from './geos-merge';
import { type Override, OverrideLog } from './overrides';
import { PreprocessorMerge } from './preprocessor-merge';

/** The merged tree of a deck under one set of rules. */
export interface MergedDeck extends Pick<TreeBuilder, 'inclusions' | 'origins'>, MergedTrees {
  rules: Rules;
  vocabulary: Vocabulary;
  /** Those that the files were read with. */
  edits?: SourceEdits;
  overrides: Override[];
  parameters: Map<string, string>;
  /** A value that GEOS would get with a parameter, a unit or an expression still in it. */
  unexpanded?: DeckAttribute;
  problems: Problem[];
}

async function parseNamedDecks(
  namedDecks: NamedDeck[],
  locator: Locator,
  rules: Rules,
  problems: Problem[],
): Promise<ParsedFile[]> {
  const loader = new FileParser(locator, rules);
  const total = { nodes: 0, bytes: 0, depth: 0 };
  const parsedFiles: ParsedFile[] = [];
  for (const { file, path } of namedDecks) {
    const parsed = await loader.load(file, path);
    if (parsed.kind === 'broken') {
      problems.push(...parsed.problems);
      continue;
    }
    const { root, source } = parsed.document;
    if (namedDecks.length > 1) weigh(total, parsed, () => ({ file: source.name }));
    if (root.tag === ROOT_TAG) parsedFiles.push(parsed);
    else {
      problems.push(
        error(
          'wrong-root',
          `a deck's root must be <${ROOT_TAG}>, not <${root.tag}>`,
          source.placeAt(root.offset),
        ),
      );
    }
  }
  return parsedFiles;
}

/** Several decks act as one `<Problem>` that includes them, so it has none of their attributes. */
function commonRoot(first: DeckNode): DeckNode {
  const attributes = first.attributes.filter(({ name }) => METADATA_ATTRIBUTES.has(name));
  const root = { ...first, attributes, children: [], inside: [] };
  first.before = NO_REMARKS;
  first.after = NO_REMARKS;
  return root;
}

/** Reports the broken includes that outlived merging. Those of an ignored block never trouble GEOS, and are dropped. */
function settleInclusions(
  root: DeckNode,
  sections: readonly string[],
  builder: TreeBuilder,
  problems: Problem[],
): IncludeReference[] {
  if (builder.unfollowed.size === 0) return builder.inclusions;
  const alive = new Set<DeckAttribute>();
  walk(root, (node, path) => {
    if (node.tag === 'File') for (const attribute of node.attributes) alive.add(attribute);
    const skippedByGeos = ![...sections, 'Included'].includes(sectionOf(path));
    for (const problem of builder.unfollowed.get(node) ?? []) {
      problems.push(
        skippedByGeos && isGap(problem)
          ? warning(problem.code, problem.message, at(node.definitions[0]))
          : problem,
      );
    }
  });
  return builder.inclusions.filter(({ name, target }) => target.kind === 'file' || alive.has(name));
}

export interface MergeRequest {
  namedDecks: NamedDeck[];
  locator: Locator;
  vocabulary: Vocabulary;
  /** Values that override the deck's own. */
  parameters: Record<string, string | number>;
  edits?: SourceEdits;
}

/** `expandsAnyway` gives what GEOS's rules would make of the deck if its values were written out. */
export async function mergeFiles(
  { namedDecks, locator, vocabulary, parameters: overrides, edits }: MergeRequest,
  rules: Rules,
  expandsAnyway: boolean = false,
): Promise<MergedDeck> {
  const problems: Problem[] = [];
  const builder = new TreeBuilder(problems, edits);
  const log = new OverrideLog(vocabulary, problems);
  const files = (await parseNamedDecks(namedDecks, locator, rules, problems)).map((parsed) =>
    builder.build(parsed),
  );
  const [first] = files;
  if (!first) throw new Failure(problems);
  const root = files.length > 1 ? commonRoot(first) : first;
  const others = files.filter((file) => file !== root);

  let parameters = new Map<string, string>();
  if (rules === 'preprocessor') {
    const merge = new PreprocessorMerge(root, builder, log);
    merge.addIncludesOf(root);
    for (const file of others) merge.addFile(file);
    parameters = expandValues(root, overrides, problems);
  }
  builder.inlineIncludes(root);
  if (rules === 'geos') {
    for (const file of others) {
      builder.warnOfLostAttributes(file, root);
      builder.inlineIncludes(file);
      appendContent(root, file);
    }
  }
  if (expandsAnyway) expandValues(root, overrides, []);
  // A value that is set is expanded under either rules, and has no say in which apply.
  if (rules === 'geos' && edits && findExpandable(root, wasSet)) {
    parameters = expandValues(root, overrides, problems, wasSet);
  }
  const unexpanded = findExpandable(root);
  const merged = mergeLikeGeos(root, vocabulary, log, problems);
  const inclusions = settleInclusions(merged.root, vocabulary.sections, builder, problems);
  const { origins } = builder;
  if (builder.hasFileAllowComments) handOutAllowComments(merged.root, merged.flatRoot);
  return {
    rules,
    vocabulary,
    edits,
    ...merged,
    inclusions,
    origins,
    overrides: log.overrides,
    parameters,
    unexpanded,
    problems,
  };
}
