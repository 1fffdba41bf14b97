import { listItems } from '../deck/meaning/spelling';
import { identityOf, nameOf, sectionOf, spotIn, walk, type DeckAttribute, type DeckNode } from '../deck/model';
import { PATH_REFERENCES, referenceOf } from '../geos/name-references';
import { isFixedBlock } from '../geos/objects';
import { SECTIONS } from '../geos/sections';
import { error, warning } from '../problems/problem';
import { fitsPattern } from '../text/glob';
import { nearestName } from '../text/nearest';
import { excerpt } from '../text/words';
import { valueOf } from '../xml/tree';
import type { Findings } from './findings';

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
  attribute: DeckAttribute,
  written: string,
  namesOf: (section: string) => Set<string>,
): void {
  const [section, object] = written
    .replace(/^\/?Problem\//, '')
    .split('/')
    .filter((part) => part !== '');
  if (section === undefined || ['domain', '.', '..'].includes(section)) return;
  if (object === undefined ? SECTIONS.includes(section) : namesOf(section).has(object)) return;
  // All paths into one section start alike, which must not make them near.
  const meantSection = nearestName(section, SECTIONS) ?? section;
  const meant = findings.problems.length < 100 ? nearestName(object ?? '', namesOf(meantSection)) : undefined;
  const hint = meant === undefined ? undefined : `the nearest name is "/${meantSection}/${meant}"`;
  findings.add(
    error,
    'unknown-name',
    `${attribute.name} "${excerpt(written)}" names nothing in the deck`,
    spotIn(attribute, written),
    hint,
  );
}

/** Attributes that name an object which the merged deck does not have. */
export function checkNames(findings: Findings): void {
  const cache = new Map<string, Set<string>>();
  const namesOf = (section: string, tag?: string): Set<string> => {
    const key = `${section} ${tag}`;
    if (!cache.has(key))
      cache.set(
        key,
        new Set(
          findings
            .allIn(section)
            .filter((node) => (tag ?? node.tag) === node.tag && !isFixedBlock(node.tag))
            .map(identityOf),
        ),
      );
    return cache.get(key) as Set<string>;
  };
  const isIdle = idleRegions(findings);
  walk(findings.root, (node, path) => {
    const home = sectionOf(path);
    for (const attribute of SECTIONS.includes(home) ? node.attributes : []) {
      if (PATH_REFERENCES[home] === attribute.name)
        for (const written of listItems(attribute.value)) checkPath(findings, attribute, written, namesOf);
      const row = referenceOf(node.tag, attribute.name);
      if (!row) continue;
      const known = namesOf(row.section, row.tag);
      const isHarmless = attribute.name === 'materialList' && isIdle(node);
      for (const name of listItems(attribute.value)) {
        if (known.has(name) || (name.includes('*') && [...known].some((each) => fitsPattern(name, each)))) continue;
        const what = `no ${row.kind} in <${row.section}>${isHarmless ? ', though no solver targets this region' : ''}`;
        findings.unknown(isHarmless ? warning : error, attribute, name, what, known);
      }
    }
  });
}
