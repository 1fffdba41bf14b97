import type { ManifestEdit } from '../bundle/manifest';
import type { Plan } from '../bundle/plan/plan';
import { lineIn } from '../bundle/write/build-manifest';
import { ALLOWABLE, checkDeck, emptySpecificationsOf } from '../check/deck';
import { Allowances, refuseUnknownRules } from '../check/engine/allowances';
import type { Deck } from '../deck/deck';
import { refuseIfReordered } from '../deck/edit/editor';
import { loadDeck, type LoadRequest } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import { datedInputs, type Model } from '../deck/model';
import { at, identityOf, objectsIn } from '../deck/node';
import type { Schema } from '../deck/schema/schema';
import { type Source, Sources } from '../deck/sources';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import { CO2_FILE_ATTRIBUTES } from '../geos/co2-models';
import { STRICT_READING_SINCE } from '../geos/objects';
import { describeRelease, isEmpty, monthOf } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import { installedSchema } from '../inputs/find-schema';
import { lacksInclude } from '../inputs/sides';
import { finished, planOf, type PlanRequest, readingFor } from '../prepare/prepare';
import type { ProblemCode } from '../problems/codes';
import { Failure, stopOnErrors } from '../problems/failure';
import { error, hasErrors, type Problem, warning } from '../problems/problem';
import { once } from '../text/remember';
import type { Demand, UpgradeEdit } from '../upgrade/editor';
import { upgradeDeck } from '../upgrade/upgrade';
import { ageOf, describeAge } from './age';

/** The command that we print for a rerun starts the geosx on PATH. */
async function olderGeosWarnings(target: Vocabulary): Promise<Problem[]> {
  const installed: Schema | undefined = await installedSchema();
  if (!installed || !isEmpty({ since: target.period().since, before: installed.period().before })) {
    return [];
  }
  const message = `the deck is upgraded for GEOS of ${describeRelease(target.release())}, but the geosx on PATH is of about ${describeRelease(installed.release())}`;
  return [
    warning('older-geos', message, {
      hint: `to upgrade for that one, give --schema ${installed.file.path}`,
    }),
  ];
}

/** A file with no mesh is a part of a deck. It cannot be judged by what it lacks, only by what it says. */
const OF_SINGLE_VALUES: readonly ProblemCode[] = ['schema-violation', 'bad-value', 'out-of-range'];

function droppedInput(model: Model): Problem[] {
  if (model.vocabulary.isSchema) return [];
  return datedInputs(model).flatMap(({ span: { until }, words, spot }) =>
    until === undefined
      ? []
      : error('not-upgraded', `by ${describeRelease(until)} GEOS had dropped ${words}`, at(spot)),
  );
}

function unmended(problem: Problem): Problem {
  const remark = 'no step of --upgrade mends this';
  const hint = problem.hint ? `${remark}; ${problem.hint}` : remark;
  return { ...problem, code: 'not-upgraded', severity: 'error', hint };
}

/** What the target is known to stop at once all steps are done. */
async function leftAfterUpgrade(
  deck: Deck,
  known: readonly Problem[],
  allow: readonly string[] = [],
): Promise<Problem[]> {
  const isPart = objectsIn(deck.root, 'Mesh').length === 0;
  const { problems, model } = await checkDeck(deck, known, {
    allow,
    period: deck.vocabulary.period(),
  });
  const stops = problems.filter(
    ({ severity, code }) =>
      severity === 'error' &&
      code !== 'mixed-releases' &&
      (!isPart || OF_SINGLE_VALUES.includes(code)),
  );
  return [...droppedInput(model), ...stops].map(unmended);
}

/** The values that the target demands, and that `--set` has not supplied. */
function unmetDemands(demands: readonly Demand[], { assignments }: Deck): Problem[] {
  const isMet = ({ object, attribute }: Demand): boolean =>
    assignments.some(({ node, name }) => node && identityOf(node) === object && name === attribute);
  return demands.filter((demand) => !isMet(demand)).map(({ problem }) => problem);
}

/** A plain bundle keeps a fault that GEOS stops at, and warns. An upgrade is to give a deck that runs. */
function refuseKnownStops(deck: Deck, problems: Problem[], allow: readonly string[] = []): void {
  const allowances = new Allowances(deck, allow, ALLOWABLE);
  const isStrict = deck.vocabulary.release() >= STRICT_READING_SINCE;
  for (const [index, problem] of problems.entries()) {
    const stops = problem.stopsGeos ? !problem.cured : isStrict && problem.code === 'stray-text';
    if (stops && !allowances.has(problem)) problems[index] = unmended(problem);
  }
}

/** The files whose content an upgrade has moved into the deck. */
function absorbedFiles(original: Deck, { sources }: Plan): Source[] {
  const labels = new Set(sources.map(({ target }) => target.label));
  const originals = new Sources(original);
  const moved = [...original.data.references.values()]
    .filter(({ attribute }) => CO2_FILE_ATTRIBUTES.includes(attribute.name))
    .flatMap(({ targets }) => targets.map((target) => originals.of(target)))
    .filter(({ target }) => !labels.has(target.label));
  return [...new Set(moved)].map((source) => ({ ...source, fate: 'inlined' }));
}

function recordOf({ what, change, spot }: UpgradeEdit): ManifestEdit {
  const onlyRead = change.proof === 'read' || undefined;
  return { what, release: monthOf(change.date), step: change.source, ...lineIn(spot), onlyRead };
}

async function loadOriginal(reading: LoadRequest): Promise<{ original: Deck; found: Problem[] }> {
  const found: Problem[] = [];
  // The target would take an old solver for one that GEOS skips. What is set, is set afterwards.
  const original = await loadDeck({ ...reading, schema: undefined, changes: undefined }, found);
  // A missing file may be one that is replaced. If not, the upgraded deck lacks it too.
  const mayBeReplaced = (problem: Problem): boolean =>
    reading.changes !== undefined && isGap(problem) && !lacksInclude(original);
  if (hasErrors(found.filter((problem) => !mayBeReplaced(problem)))) throw new Failure(found);
  return { original, found };
}

/** As `prepare`, for the deck edited for the schema's GEOS, or else for the newest known release. */
export async function prepareUpgraded(request: PlanRequest, problems: Problem[]): Promise<Plan> {
  const { options, schema } = request;
  const vocabulary = schema ?? CATALOGUE;
  refuseUnknownRules(options.allow ?? [], ALLOWABLE);
  const reading = readingFor(request);
  const { original, found } = await loadOriginal(reading);
  const age = await ageOf(reading, original, options.upgradeFrom);
  const emptySpecifications = once(() => emptySpecificationsOf(original));
  const editor = await upgradeDeck(original, { vocabulary, emptySpecifications }, age);
  for (const problem of editor.problems) problems.push(problem);
  if (options.layout === 'tree') problems.push(...editor.frozenParameters());
  stopOnErrors(problems);
  if (!options.startsGeos) problems.push(...(await olderGeosWarnings(vocabulary)));

  const isEdited = editor.made.length > 0;
  const upgraded = isEdited ? { ...reading, edits: editor.edits, rules: original.rules } : reading;
  const deck = await loadDeck(upgraded, problems);
  if (isEdited) problems.push(...found.filter(({ code }) => code === 'rules-differ'));
  if (isEdited && deck.rules === 'preprocessor') {
    refuseIfReordered(editor.root, deck.root, 'not-upgraded');
  }
  problems.push(...unmetDemands(editor.demands, deck));
  if (!hasErrors(problems)) {
    problems.push(...(await leftAfterUpgrade(deck, problems, options.allow)));
  }

  const plan = await planOf(deck, upgraded, request, problems);
  refuseKnownStops(deck, problems, options.allow);
  const upgrade = {
    from: describeAge(age),
    to: vocabulary.release(),
    edits: editor.made.map(recordOf),
  };
  return finished({ ...plan, upgrade, absorbed: absorbedFiles(original, plan) }, problems);
}
