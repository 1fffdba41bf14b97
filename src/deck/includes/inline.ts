import { isXInclude, METADATA_ATTRIBUTES } from '../../geos/sections';
import { enforce } from '../../problems/limits';
import { error, type Problem, refusal, warning } from '../../problems/problem';
import { attributeOf, type XmlElement } from '../../xml/tree';
import { isAllowComment } from '../allow-comments';
import { SourceEdits } from '../edit/source-edits';
import {
  at,
  chainTo,
  type DeckAttribute,
  type DeckNode,
  NO_REMARKS,
  nodeOf,
  type Origin,
  type Remark,
  type Spot,
  type Target,
} from '../node';
import { addRemarks, appendRemarks, commentsIn, lineStart, outerRemarks } from '../remarks';
import type { BrokenInclude, ParsedFile } from './parse-files';

/** A `<File>` entry and the file that it names. */
export interface IncludeReference {
  name: DeckAttribute;
  target: Target;
  /** Its `<Included>` stands directly under its file's root. */
  topLevel: boolean;
}

/** Turns parsed files into deck nodes. An `<Included>` stays a child until `takeIncludes` is called on its holder. */
export class TreeBuilder {
  readonly inclusions: IncludeReference[] = [];
  /** The first reading of each file. */
  readonly origins = new Map<string, Origin>();
  /** The problems of each `<Included>` that stays in the tree because it could not be followed. */
  readonly unfollowed = new Map<DeckNode, Problem[]>();
  private readonly parsedFiles = new Map<Origin, ParsedFile>();

  /** The allow comments before each `<Included>`. */
  private readonly beforeIncluded = new Map<XmlElement, Remark[]>();
  hasFileAllowComments = false;

  constructor(
    private readonly problems: Problem[],
    private readonly edits?: SourceEdits,
  ) {}

  /** `allowComments` stand before the `<File>` or its `<Included>`. */
  build(
    parsed: ParsedFile,
    includedBy?: Spot,
    depth: number = 1,
    allowComments: Remark[] = [],
  ): DeckNode {
    const origin: Origin = { file: parsed.file, document: parsed.document, includedBy };
    if (parsed.includes.size > 0) this.parsedFiles.set(origin, parsed);
    if (!this.origins.has(parsed.file.path)) {
      this.origins.set(parsed.file.path, origin);
      for (const problem of parsed.document.warnings) {
        this.problems.push({ ...problem, includeChain: chainTo(includedBy) });
      }
    }
    const root = this.node(this.edits?.appliedTo(origin) ?? parsed.document.root, origin, depth);
    const prolog = outerRemarks(parsed.document.prolog, origin);
    const inherited = includedBy?.origin.allowComments ?? [];
    origin.allowComments = [...inherited, ...allowComments, ...prolog.filter(isAllowComment)];
    this.hasFileAllowComments ||= origin.allowComments.length > 0;
    root.before = prolog.filter((remark) => !isAllowComment(remark));
    root.after = outerRemarks(parsed.document.epilog, origin);
    return root;
  }

  /** Removes a node's includes and returns the roots of their files. GEOS wants those to have the holder's tag. */
  takeIncludes(holder: DeckNode, depth: number, matchRoot: boolean): DeckNode[] {
    const isPending = (node: DeckNode): boolean =>
      node.tag === 'Included' && !this.unfollowed.has(node);
    const lists = holder.children.filter(isPending);
    if (lists.length === 0) return [];
    holder.children = holder.children.filter((node) => !isPending(node));
    return lists.flatMap((list) => {
      const [{ element, origin }] = list.definitions;
      const topLevel = origin.document.root.content.includes(element);
      if (matchRoot) this.refuseText(element, origin);
      let waiting: Remark[] = [];
      return element.content.flatMap((entry) => {
        if (entry.kind !== 'element') {
          if (isAllowComment(entry)) waiting.push({ ...entry, origin });
          return [];
        }
        const allowComments = [...(this.beforeIncluded.get(element) ?? []), ...waiting];
        waiting = [];
        const spot = { origin, offset: entry.offset };
        let parsed = this.parsedFiles.get(origin)?.includes.get(entry) as
          ParsedFile | BrokenInclude;
        const file = this.node({ ...entry, content: [] }, origin, depth);
        const name = attributeOf(file, 'name');
        const target = parsed.kind === 'parsed' ? parsed.file : parsed.absent;
        if (name && target) this.inclusions.push({ name, target, topLevel });
        if (parsed.kind === 'parsed' && matchRoot && parsed.document.root.tag !== holder.tag) {
          const message = `"${name?.value}" has the root <${parsed.document.root.tag}>, but is included under <${holder.tag}>`;
          parsed = {
            kind: 'broken',
            problems: [error('wrong-root', message, { hint: 'the two tags must be the same' })],
          };
        }
        if (parsed.kind === 'parsed') {
          const root = this.build(parsed, spot, depth, allowComments);
          if (matchRoot) this.warnOfLostAttributes(root, holder);
          return [root];
        }
        // Left in the deck, it makes GEOS stop as the original did, where dropping it would change the run.
        const kept = { ...list, children: [file] };
        this.unfollowed.set(
          kept,
          parsed.problems.map((problem) => ({
            ...problem,
            ...(problem.file ? { includeChain: chainTo(spot) } : at(spot)),
          })),
        );
        holder.children.push(kept);
        return [];
      });
    });
  }

  /** Appends included content at every depth, after each holder's own. */
  inlineIncludes(holder: DeckNode, depth: number = 1): void {
    const roots = this.takeIncludes(holder, depth, true);
    for (const child of holder.children) {
      if (child.children.length > 0) this.inlineIncludes(child, depth + 1);
    }
    for (const root of roots) {
      this.inlineIncludes(root, depth);
      appendContent(holder, root);
    }
  }

  /** GEOS takes only the children of an included root. */
  warnOfLostAttributes(root: DeckNode, holder: DeckNode): void {
    for (const attribute of root.attributes) {
      const { name, value } = attribute;
      if (
        METADATA_ATTRIBUTES.has(name) ||
        /^(xmlns|xsi:)/.test(name) ||
        attributeOf(holder, name)?.value === value
      ) {
        continue;
      }
      const message = `${name} is lost: GEOS drops the attributes of an included file's root`;
      this.problems.push(
        warning('attribute-lost', message, {
          ...at(attribute),
          hint: `set it on the <${holder.tag}> that includes the file`,
        }),
      );
    }
  }

  private refuseText(list: XmlElement, origin: Origin): void {
    for (const { kind, offset = 0 } of list.content) {
      if (kind === 'text') {
        this.problems.push(
          refusal('stray-text', 'stray text stands inside <Included>', at({ origin, offset })),
        );
      }
    }
  }

  private node(element: XmlElement, origin: Origin, depth: number): DeckNode {
    const definition = { origin, offset: element.offset, element };
    enforce('elementDepth', depth, () => at(definition));
    if (isXInclude(element.tag)) {
      const hint = 'write <Included><File name="…"/></Included>';
      this.problems.push(
        error('xinclude', `<${element.tag}> is unsupported: GEOS has no XInclude`, {
          ...at(definition),
          hint,
        }),
      );
    }
    const node = nodeOf(definition);
    if (element.content.length > 0 && element.tag !== 'Included') {
      this.addContent(node, element, origin, depth);
    }
    return node;
  }

  private addContent(node: DeckNode, element: XmlElement, origin: Origin, depth: number): void {
    let waiting: Remark[] = [];
    let onSameLine: DeckNode | undefined;
    for (const item of element.content) {
      if (item.kind !== 'element') {
        if (item.lead.includes('\n')) onSameLine = undefined;
        if (onSameLine) addRemarks(onSameLine, 'after', [{ ...item, origin }]);
        else waiting.push({ ...item, origin });
        continue;
      }
      const child = this.node(item, origin, depth + 1);
      node.children.push(child);
      if (item.tag === 'Included') {
        this.beforeIncluded.set(item, waiting.filter(isAllowComment));
        waiting = [...waiting, ...commentsIn(item, origin)].filter((each) => !isAllowComment(each));
        onSameLine = undefined;
      } else {
        // Comments that follow on the same line belong to this child, and so do those that stood above it.
        onSameLine = child;
        if (waiting.length > 0) {
          child.before = waiting;
          waiting = [];
        }
      }
    }
    appendRemarks(node, waiting);
  }
}

/** Hands the remarks of a root that is about to vanish to its children. Returns those that no child can take. */
export function dissolveRoot(root: DeckNode): readonly Remark[] {
  const first = root.children.find(({ tag }) => tag !== 'Included');
  if (!first) return [...root.before, ...root.inside, ...root.after];
  const lead = lineStart(first.definitions[0].element.lead);
  const indented = (remarks: readonly Remark[]): Remark[] =>
    remarks.map((remark, index) => ({ ...remark, lead: index === 0 ? `\n${lead}` : lead }));
  first.before = [...indented(root.before), ...root.inside, ...first.before];
  appendRemarks(root, indented(root.after));
  return NO_REMARKS;
}

export function appendContent(holder: DeckNode, root: DeckNode): void {
  appendRemarks(holder, dissolveRoot(root));
  for (const child of root.children) holder.children.push(child);
}
