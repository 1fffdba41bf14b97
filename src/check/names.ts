import { listItems } from '../deck/meaning/spelling';
import { identityOf, nameOf, sectionOf, spotIn, walk, type DeckAttribute, type DeckNode } from '../deck/model';
import { CATALOGUE, isCatalogued } from '../geos/catalogue/catalogue';
import { guessedReferenceOf, PATH_REFERENCES, referenceOf, type NameReference } from '../geos/name-references';
import { isFixedBlock } from '../geos/objects';
import { SECTIONS } from '../geos/sections';
import { fitsPattern } from '../text/glob';
import { namesIn } from '../text/names';
import { nearestName } from '../text/nearest';
import { entryOf } from '../text/remember';
import { excerpt } from '../text/words';
import { valueOf } from '../xml/tree';
import { errorIf, type Findings } from './findings';

/** Tells the regions that no solver works on, such as a driver deck's dummy. GEOS never looks up their materials. */
export function idleRegions(findings: Findings): (region: DeckNode) => boolean {
  const targets = findings.objectsIn('Solvers').flatMap((solver) => listItems(valueOf(solver, 'targetRegions') ?? '*'));
  const cannotTell =
    targets.some((target) => /[*?[]/.test(target)) || targets.length + findings.objectsIn('Tasks').length === 0;
  const targeted = new Set(targets.map((target) => target.split('/').at(-1)));
  return (region) => !cannotTell && !targeted.has(nameOf(region));
}

/** Only a section and its object can be checked: GEOS itself makes what lies deeper, and all under /domain. */
function checkPath(
  findings: Findings,
  node: DeckNode,
  attribute: DeckAttribute,
  written: string,
  namesOf: (section: string) => Set<string>,
): void {
  const [section, object] = written
    .replace(/^\/?Problem\//, '')
    .split('/')
    .filter((part) => part !== '');
  if (section === undefined || ['domain', '.', '..'].includes(section)) return;
  if (object === undefined ? findings.vocabulary.sections.includes(section) : namesOf(section).has(object)) return;
  // All paths into one section start alike, which must not make them near.
  const meantSection = nearestName(section, SECTIONS) ?? section;
  const meant = findings.problems.length < 100 ? nearestName(object ?? '', namesOf(meantSection)) : undefined;
  const hint = meant === undefined ? undefined : `the nearest name is "/${meantSection}/${meant}"`;
  findings.add(
    errorIf(findings.knows(node) && !findings.mayDefine(object ?? section)),
    'unknown-name',
    `${attribute.name} "${excerpt(written)}" names nothing in the deck`,
    spotIn(attribute, written),
    hint,
  );
}

/** The names of the objects in a section that a reference may mean. */
function candidatesFor(
  findings: Findings,
  { section, among, isNested }: Omit<NameReference, 'attributes' | 'kind'>,
): Set<string> {
  const outermost = new Set(isNested ? findings.objectsIn(section) : []);
  const fits = ({ tag }: DeckNode): boolean =>
    among === undefined ? !isFixedBlock(tag) : namesIn(among).includes(tag) || !isCatalogued(tag);
  return new Set(
    findings
      .allIn(section)
      .filter((node) => fits(node) && !outermost.has(node))
      .map(identityOf),
  );
}

/** Attributes that name an object which the merged deck does not have. */
export function checkNames(findings: Findings): void {
  const { root, vocabulary } = findings;
  const cache = new Map<string, Set<string>>();
  const namesFor = (row: Omit<NameReference, 'attributes' | 'kind'>): Set<string> =>
    entryOf(cache, `${row.section} ${row.among}`, () => candidatesFor(findings, row));
  const rowFor = ({ tag }: DeckNode, name: string): NameReference | undefined =>
    referenceOf(tag, name) ??
    (vocabulary.isSchema && vocabulary.attribute(tag, name) && !CATALOGUE.attribute(tag, name)
      ? guessedReferenceOf(name)
      : undefined);
  const isIdle = idleRegions(findings);
  walk(root, (node, path) => {
    const home = sectionOf(path);
    for (const attribute of vocabulary.sections.includes(home) ? node.attributes : []) {
      if (PATH_REFERENCES[home] === attribute.name)
        for (const written of listItems(attribute.value))
          checkPath(findings, node, attribute, written, (section) => namesFor({ section }));
      const row = rowFor(node, attribute.name);
      if (!row) continue;
      const known = namesFor(row);
      const isHarmless = attribute.name === 'materialList' && isIdle(node);
      for (const name of listItems(attribute.value)) {
        if (known.has(name) || (name.includes('*') && [...known].some((each) => fitsPattern(name, each)))) continue;
        const what = `no ${row.kind} in <${row.section}>${isHarmless ? ', though no solver targets this region' : ''}`;
        const isSure = !isHarmless && !row.isGuess && findings.knows(node) && !findings.mayDefine(name);
        findings.unknown(errorIf(isSure), attribute, name, what, known);
      }
    }
  });
}
