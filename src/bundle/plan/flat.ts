import { join } from 'node:path';
import { type Reference, withOverriddenFiles } from '../../deck/data/references';
import type { Deck } from '../../deck/deck';
import { type DeckAttribute, type DeckNode, type Target, walk } from '../../deck/node';
import { Sources } from '../../deck/sources';
import { inlineForm } from '../../deck/tables/inline-form';
import { isSetAcrossForms } from '../../deck/tables/table';
import type { Problem } from '../../problems/problem';
import { withValue } from '../../xml/escape';
import { laidOutValue } from '../../xml/tree';
import { printDeck } from '../print/as-written';
import { printCanonical } from '../print/canonical';
import { acceptedByGeos, Destinations, keptInside } from './destinations';
import { Placing, withPaths } from './placing';
import type { Layout, LayoutContext, PlannedFile } from './plan';
import { publisherOf } from './privacy';

const DATA_FOLDER = 'data/';

function underData(label: string, isNameLike: boolean): string {
  const path = acceptedByGeos(keptInside(label), isNameLike);
  return path.startsWith(DATA_FOLDER) ? path : DATA_FOLDER + path;
}

/** One merged deck, with its data inline or under `data/`. */
export async function layOutFlat(
  merged: Deck,
  context: LayoutContext,
  problems: Problem[],
): Promise<Layout> {
  const printed = new Set<DeckAttribute>();
  if (merged.data.overridden.length > 0) {
    walk(merged.flatRoot, (node) => node.attributes.forEach((attribute) => printed.add(attribute)));
  }
  const deck = {
    ...merged,
    data: withOverriddenFiles(merged.data, (attribute) => printed.has(attribute)),
  };
  const { options, deckFolder = '.' } = context;
  const deckPath = join(deckFolder, deck.fileName);
  const { references, indexes } = deck.data;
  const sources = new Sources(deck);
  const placing = new Placing(deck, sources, context, problems);
  const attributes = new Map<DeckAttribute, DeckAttribute>();
  const notes = new Map<DeckNode, string>();
  const published = publisherOf(deck);

  const inlinesTables = options.data !== 'copy' && options.data !== 'link';
  for (const { node, attribute } of references.values()) {
    const isInlined = inlinesTables && attribute.name === 'coordinateFiles';
    if (!isInlined && !isSetAcrossForms(node)) continue;
    const forms = await inlineForm(deck, node);
    if (!forms) continue;
    const inlined = forms.flatMap(([written]) => (references.get(written) as Reference).targets);
    for (const [written, inline] of forms) attributes.set(written, inline);
    for (const target of inlined) sources.of(target).fate = 'inlined';
    notes.set(node, `table from ${inlined.map(({ label }) => label).join(' and ')}`);
  }

  const inFiles = [...references.values()].filter(
    ({ attribute, targets }) => !attributes.has(attribute) && targets.length > 0,
  );
  const pieces = [...indexes.values()].flatMap((index) => index.pieces.map(({ target }) => target));
  const missingIncludes = deck.inclusions.filter(({ target }) => target.kind === 'absent');
  const needed: Target[] = [
    ...inFiles.flatMap(({ targets }) => targets),
    ...pieces,
    ...missingIncludes.map(({ target }) => target),
  ];
  const boundaryTable = placing.placeBoundaryTable();
  const carried = [...new Set(needed.map((target) => sources.of(target)))].filter(
    (source) => source !== boundaryTable,
  );
  const nameLike = placing.nameLikeTargets();
  const wantedFor = (target: Target): string => {
    const label = context.hasDataAbove
      ? target.label.replace(/^\.\.\/(?=data\/)/, '')
      : target.label;
    return underData(label, nameLike.has(target));
  };
  if (context.pathFor) {
    for (const source of carried) {
      source.bundlePath = await context.pathFor(deck, source, wantedFor(source.target));
    }
  } else if (!placing.links) {
    new Destinations([deck.fileName, ...context.reserved]).assign(carried, wantedFor);
  }

  for (const reference of inFiles) {
    const { attribute } = reference;
    const paths = placing.pathsTo(reference, deckFolder, false);
    if (paths) {
      attributes.set(attribute, withValue(attribute, withPaths(laidOutValue(attribute), paths)));
    } else placing.refuseLink(attribute);
  }
  for (const { name, target } of missingIncludes) {
    attributes.set(name, withValue(name, placing.pathTo(target, deckFolder)));
  }

  const copies: PlannedFile[] = [];
  for (const source of boundaryTable ? [...carried, boundaryTable] : carried) {
    copies.push(...(await placing.settle(source)));
  }
  const rewrite = {
    rules: deck.rules,
    attributes,
    notes,
    stripComments: options.stripComments ?? false,
    published,
    assignments: new Map(deck.assignments.map((assignment) => [assignment.attribute, assignment])),
  };
  const xml = (options.canonical ? printCanonical : printDeck)(deck.flatRoot, rewrite);
  return {
    decks: [deckPath],
    files: [...copies, { path: deckPath, content: Buffer.from(xml) }],
    sources: sources.all,
  };
}
