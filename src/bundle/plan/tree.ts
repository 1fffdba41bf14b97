import { dirname } from 'node:path';
import { withOverriddenFiles } from '../../deck/data/references';
import type { Deck } from '../../deck/deck';
import {
  at,
  type DeckAttribute,
  type InputFile,
  type Origin,
  type Target,
  walk,
} from '../../deck/node';
import { type Source, Sources } from '../../deck/sources';
import { fail } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { oncePer } from '../../text/remember';
import { markupOf } from '../../xml/write';
import { acceptedByGeos, Destinations, keptInside } from './destinations';
import { type Edits, Placing, withPaths } from './placing';
import type { Layout, LayoutContext, PlannedFile } from './plan';

/** The paths that must change for the files' new places, and the attributes that no accepted path can be found for. */
function repoint(
  deck: Deck,
  sources: Sources,
  placing: Placing,
): { edits: Map<InputFile, Edits>; stuck: DeckAttribute[] } {
  const edits = new Map<InputFile, Edits>();
  const stuck: DeckAttribute[] = [];
  const change = (attribute: DeckAttribute, edit: (old: string) => string): void => {
    // The bundle's names are UTF-8, so a path in other bytes must be spelled anew.
    const isInOtherBytes =
      attribute.origin.document.encoding === 'legacy' && /[\x80-\uffff]/.test(attribute.raw);
    if (edit(attribute.value) === attribute.value && !isInOtherBytes) return;
    const { file } = attribute.origin;
    edits.set(
      file,
      (edits.get(file) ?? (new Map() as Edits)).set(attribute.offset, [attribute, edit]),
    );
  };
  const ownFolder = ({ origin }: DeckAttribute): string =>
    dirname(sources.of(origin.file).bundlePath as string);
  // What the preprocessor passes on unresolved counts from its output, at the bundle's top.
  const byGeos = deck.rules === 'geos';
  for (const { name, target, topLevel } of deck.inclusions) {
    const path = placing.pathTo(target, byGeos || topLevel ? ownFolder(name) : '.', name.value);
    change(name, () => path);
  }
  for (const reference of deck.data.references.values()) {
    const { attribute, targets } = reference;
    if (targets.length === 0) continue;
    const paths = placing.pathsTo(reference, byGeos ? ownFolder(attribute) : '.', true);
    if (paths) change(attribute, (old) => withPaths(old, paths));
    else stuck.push(attribute);
  }
  return { edits, stuck };
}

/** A file that is included twice is written once, so it cannot be edited in two ways. */
function refuseUnequalReadings({ root, edits, origins }: Deck): void {
  const textOf = oncePer((origin: Origin) =>
    markupOf([edits?.appliedTo(origin) ?? origin.document.root]),
  );
  walk(root, ({ definitions }) => {
    for (const { origin } of definitions) {
      const first = origins.get(origin.file.path) ?? origin;
      if (origin === first || textOf(origin) === textOf(first)) continue;
      fail('usage', `${origin.file.label} is included twice, and each use needs other edits`, {
        ...(origin.includedBy && at(origin.includedBy)),
        hint: 'leave out --layout tree',
      });
    }
  });
}

/** Every original file in its own place, with the main deck at the top. */
export async function layOutTree(
  merged: Deck,
  context: LayoutContext,
  problems: Problem[],
): Promise<Layout> {
  const deck = { ...merged, data: withOverriddenFiles(merged.data, () => true) };
  if (deck.edits) refuseUnequalReadings(deck);
  const sources = new Sources(deck);
  const placing = new Placing(deck, sources, context, problems);
  const [main, ...others] = sources.all as [Source, ...Source[]];
  main.bundlePath = deck.fileName;
  const boundaryTable = placing.placeBoundaryTable();
  const isXml = ({ role }: Source): boolean => role === 'deck' || role === 'include';
  const placed = others.filter(
    (source) => source !== boundaryTable && (isXml(source) || !placing.links),
  );
  const place = (wantedFor: (target: Target) => string): ReturnType<typeof repoint> => {
    new Destinations([deck.fileName, ...context.reserved]).assign(placed, wantedFor);
    return repoint(deck, sources, placing);
  };
  let { edits, stuck } = place(({ label }) => keptInside(label));
  const isNameLike = placing.nameLikeTargets().size > 0;
  // Names keep their spaces unless a data path would have to spell one out.
  if (stuck.length > 0) {
    ({ edits, stuck } = place(({ label }) => acceptedByGeos(keptInside(label), isNameLike)));
  }
  for (const attribute of stuck) placing.refuseLink(attribute);

  const files: PlannedFile[] = [];
  for (const source of [...others, main]) {
    files.push(...(await placing.settle(source, edits.get(source.target as InputFile))));
  }
  return {
    decks: deck.namedDecks.map(({ file }) => sources.of(file).bundlePath as string),
    files,
    sources: sources.all,
  };
}
