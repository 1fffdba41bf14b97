import { fail } from '../../problems/failure';
import { hasErrors, type Problem, refusal, warning } from '../../problems/problem';
import { count, excerpt } from '../../text/words';
import { sameValue } from '../meaning/spelling';
import { childrenByKey, ownAttributes } from '../meaning/structure';
import { at, type DeckNode, identityOf, lastDefinition, type Rules, type Spot } from '../node';
import { unusedParameter } from '../preprocessor/expand';
import { type MergedDeck, mergeFiles, type MergeRequest } from './merge-files';
import { swapsBetween } from './order';

/** Where two mergings give other attributes or objects. */
function disagreements(
  a: DeckNode,
  b: DeckNode,
  path: string,
  found: [string, Spot][],
): [string, Spot][] {
  const ownA = ownAttributes(a);
  const ownB = ownAttributes(b);
  for (const [name, attribute] of new Map([...ownB, ...ownA])) {
    const other = (ownA.has(name) ? ownB : ownA).get(name);
    if (!other || !sameValue(name, attribute.value, other.value)) {
      found.push([`${path}@${name}`, attribute]);
    }
  }
  const inA = childrenByKey(a);
  const inB = childrenByKey(b);
  for (const [key, child] of new Map([...inB, ...inA])) {
    const other = inA.has(key) ? inB.get(key) : undefined;
    if (other?.tag === child.tag) disagreements(child, other, `${path}/${key}`, found);
    else found.push([`${path}/${key}`, lastDefinition(child)]);
  }
  return found;
}

const SAY_WHICH =
  'give --rules preprocessor if the deck runs through preprocess_xml, --rules geos if GEOS reads it directly';
const USE_SET =
  "a parameter, unit or expression brings in the preprocessor's rules; to vary a value under GEOS's own, write a plain number and give --set PATH VALUE; if the deck has always run through preprocess_xml, give --rules preprocessor";

function contentWarnings(chosen: MergedDeck, other: MergedDeck): Problem[] {
  const found = disagreements(chosen.root, other.root, '', []);
  if (!found[0]) return [];
  const [path, spot] = found[0];
  const more = found.length > 1 ? ` and ${count(found.length - 1, 'other place')}` : '';
  const message = `GEOS and preprocess_xml merge this deck differently, at ${path}${more}; --rules ${chosen.rules} was taken`;
  return [
    warning('rules-differ', message, {
      ...at(spot),
      hint: chosen.rules === 'geos' ? SAY_WHICH : USE_SET,
    }),
  ];
}

function orderWarnings(preprocessed: MergedDeck, geos: MergedDeck): Problem[] {
  return swapsBetween(preprocessed.root, geos.root).map(([first, second]) => {
    const message = `the preprocessor's rules put ${identityOf(first)} before ${identityOf(second)}, and GEOS's own put it after, which can change the run`;
    return warning('rules-differ', message, { ...at(first.definitions[0]), hint: USE_SET });
  });
}

function holdsRepeats({ children }: DeckNode): boolean {
  return children.some((child) => child.definitions.length > 1 || holdsRepeats(child));
}

function warnIfUnexpanded(merged: MergedDeck): MergedDeck {
  const { unexpanded, rules, problems } = merged;
  if (!unexpanded || hasErrors(problems)) return merged;
  const hint =
    rules === 'geos'
      ? 'leave out --rules geos to expand it'
      : 'the preprocessor opens only top-level includes';
  const message = `"${excerpt(unexpanded.value)}" needs the preprocessor, and is kept as it is`;
  problems.push(refusal('needs-preprocessor', message, { ...at(unexpanded), hint }));
  return merged;
}

/** Merges a deck by the rules asked for. `auto` takes the preprocessor's only for a deck that needs them. */
export async function mergeByRules(
  request: MergeRequest,
  rules: Rules | 'auto',
): Promise<MergedDeck> {
  const by = (chosen: Rules): Promise<MergedDeck> => mergeFiles(request, chosen);
  if (rules === 'preprocessor') return warnIfUnexpanded(await by(rules));

  const geos = await by('geos');
  if (geos.unexpanded && rules === 'auto') {
    const preprocessed = warnIfUnexpanded(await by('preprocessor'));
    if (geos.origins.size === 1 || hasErrors(preprocessed.problems)) return preprocessed;
    const parameters = Object.fromEntries(preprocessed.parameters);
    const expanded = await mergeFiles({ ...request, parameters }, 'geos', true);
    if (!hasErrors(expanded.problems)) {
      preprocessed.problems.push(
        ...contentWarnings(preprocessed, expanded),
        ...orderWarnings(preprocessed, expanded),
      );
    }
    return preprocessed;
  }

  // Expanding a value that is set has already told which parameters went unused.
  const names = geos.parameters.size > 0 ? [] : Object.keys(request.parameters);
  if (geos.unexpanded && names.length > 0) {
    fail('usage', '-p needs the preprocessor, so it cannot go with --rules geos', {
      hint: "--set PATH VALUE changes a value under GEOS's rules",
    });
  }
  geos.problems.push(...names.map((name) => unusedParameter(name, [])));

  // Where only bare sections repeat, the order of merging cannot change a value.
  const mayDiffer =
    geos.origins.size > 1 && (geos.overrides.length > 0 || geos.root.children.some(holdsRepeats));
  const other = rules === 'auto' && mayDiffer ? await by('preprocessor') : undefined;
  if (other && !hasErrors(other.problems)) geos.problems.push(...contentWarnings(geos, other));
  return warnIfUnexpanded(geos);
}
