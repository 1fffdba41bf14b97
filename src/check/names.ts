import { isPunctuation, splitList } from '../deck/meaning/spelling';
import { at, nameOf, sectionOf, spotIn, walk, type DeckAttribute, type DeckNode } from '../deck/model';
import type { Schema } from '../deck/schema/schema';
import { NAME_REFERENCES } from '../geos/name-references';
import { SECTIONS, TOOL_SECTIONS } from '../geos/sections';
import { error, warning, type Problem } from '../problems/problem';
import { nearestHint, nearestName } from '../text/nearest';
import { excerpt } from '../text/words';
import { valueOf } from '../xml/tree';

/** Finding the nearest name reads them all, so a deck with thousands of faults gets hints for the first only. */
const MOST_HINTS = 100;

class NameCheck {
  readonly problems: Problem[] = [];
  private readonly paths = new Set<string>();
  private readonly names = new Map<string, Set<string>>();

  constructor(root: DeckNode) {
    walk(root, (node, path) => {
      this.paths.add(path);
      const [section, name] = [sectionOf(path), nameOf(node)];
      if (name !== undefined) this.names.set(section, (this.names.get(section) ?? new Set<string>()).add(name));
    });
  }

  reference(attribute: DeckAttribute, harmless: boolean): void {
    const { kind, section } = NAME_REFERENCES.find((reference) => reference.attribute.test(attribute.name)) ?? {};
    if (section === undefined) return;
    const known = this.names.get(section) ?? new Set<string>();
    for (const name of splitList(attribute.value)) {
      if (isPunctuation(name) || known.has(name)) continue;
      const names = `no ${kind} in <${section}>${harmless ? ', though no solver targets this region' : ''}`;
      this.report(harmless ? warning : error, attribute, name, names, () => known);
    }
  }

  /** Only a section and its object can be checked: GEOS itself makes what lies deeper, and all under /domain. */
  target(attribute: DeckAttribute): void {
    const written = attribute.value.trim();
    const [section, object] = written
      .replace(/^\/?Problem\//, '')
      .split('/')
      .filter((part) => part !== '');
    if (section === undefined || ['domain', '.', '..'].includes(section)) return;
    if (this.paths.has(object === undefined ? `/${section}` : `/${section}/${object}`)) return;
    // All paths into one section start alike, which must not make them near.
    const siblings = [...this.paths]
      .filter((path) => sectionOf(path) === section)
      .map((path) => path.split('/')[2] ?? '');
    const nearest = siblings.length > 0 && object !== undefined ? nearestName(object, siblings) : undefined;
    const hint = nearest === undefined ? undefined : `the nearest name is "/${section}/${nearest}"`;
    this.problems.push(
      error('unknown-name', `target "${excerpt(written)}" names nothing in the deck`, {
        ...at(spotIn(attribute, written)),
        hint,
      }),
    );
  }

  private report(
    make: typeof error,
    attribute: DeckAttribute,
    name: string,
    names: string,
    candidates: () => Iterable<string>,
  ): void {
    const hint = this.problems.length < MOST_HINTS ? nearestHint(name, candidates()) : undefined;
    this.problems.push(
      make('unknown-name', `${attribute.name} "${excerpt(name)}" names ${names}`, {
        ...at(spotIn(attribute, name)),
        hint,
      }),
    );
  }
}

/** Tells the regions that no solver works on, such as a driver deck's dummy. GEOS never looks up their materials. */
function idleRegions(root: DeckNode): (region: DeckNode) => boolean {
  const objectsIn = (tag: string): DeckNode[] => root.children.find((section) => section.tag === tag)?.children ?? [];
  const targets = objectsIn('Solvers').flatMap((solver) => splitList(valueOf(solver, 'targetRegions') ?? '*'));
  const cannotTell = targets.some((target) => /[*?[]/.test(target)) || targets.length + objectsIn('Tasks').length === 0;
  const targeted = new Set(targets.map((target) => target.split('/').at(-1)));
  return (region) => !cannotTell && !targeted.has(nameOf(region));
}

/** Event targets, functions, materials and discretizations that name nothing in the merged deck. */
export function checkNames(root: DeckNode): Problem[] {
  const check = new NameCheck(root);
  const isIdle = idleRegions(root);
  walk(root, (node, path) => {
    const section = sectionOf(path);
    for (const attribute of SECTIONS.includes(section) ? node.attributes : []) {
      if (section === 'Events' && attribute.name === 'target') check.target(attribute);
      else check.reference(attribute, attribute.name === 'materialList' && isIdle(node));
    }
  });
  return check.problems;
}

/** GEOS skips a section that it does not know, so a misspelled one is lost without a word. */
export function checkSections(root: DeckNode, schema: Schema | undefined): Problem[] {
  const known = [...SECTIONS, ...TOOL_SECTIONS, 'Included', ...(schema?.sections ?? [])];
  return root.children
    .filter(({ tag }) => !known.includes(tag))
    .map((node) => {
      const details = { ...at(node.definitions[0]), hint: nearestHint(node.tag, known) };
      return warning('unknown-section', `<${node.tag}> is not a known section, so GEOS would skip it`, details);
    });
}
