import type { UpgradeSummary } from '../bundle/manifest';
import { readStoredSchema } from '../bundle/open';
import type { Upgraded } from '../bundle/plan/plan';
import { checkDeck, emptySpecificationsOf } from '../check/deck';
import { datedInputs, type Model } from '../deck/model';
import { type Deck, loadDeck, type LoadRequest } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import { at, identityOf, objectsIn } from '../deck/node';
import type { Schema } from '../deck/schema/schema';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import {
  describePeriod,
  describeRelease,
  endOf,
  isEmpty,
  overlapOf,
  periodOfMonth,
  type Release,
} from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import { installedSchema } from '../inputs/find-schema';
import type { Input } from '../inputs/input';
import { lacksInclude } from '../inputs/sides';
import type { ProblemCode } from '../problems/codes';
import { Failure, stopOnErrors } from '../problems/failure';
import { error, hasErrors, type Problem, warning } from '../problems/problem';
import { once } from '../text/remember';
import type { Age } from '../upgrade/age';
import { frozenParameters } from '../upgrade/parameters';
import { readerOfDraft } from '../upgrade/reread';
import { type Demand, periodShownBy, upgradeDeck } from '../upgrade/upgrade';

async function toldAge({ bundle }: Input, month: Release | undefined): Promise<Age['told']> {
  if (month !== undefined) return { period: periodOfMonth(month), by: 'option' };
  const earlier = bundle?.manifest.upgrade;
  // Release 0.2.0 changed only the form, so what it has upgraded may still mean what it did.
  if (earlier && earlier.from === undefined) return undefined;
  const schema = bundle && (await readStoredSchema(bundle));
  if (schema) return { period: schema.period(), schema, by: 'schema' };
  return earlier && { period: { since: endOf(earlier.to) }, by: 'upgrade' };
}

const TOLD_BY = {
  option: 'as you said',
  schema: 'by its stored schema',
  upgrade: 'by its earlier upgrade',
};

function describeAge({ told, shown }: Age): string {
  if (!told) {
    return (
      describePeriod(shown) +
      ((shown.since ?? shown.before) ? ", by the deck's tags and attributes" : '')
    );
  }
  const month = told.schema
    ? `about ${describeRelease(told.schema.release())}`
    : describePeriod(told.period);
  const isContradicted = !isEmpty(shown) && isEmpty(overlapOf([told.period, shown]));
  return `${month}, ${TOLD_BY[told.by]}${isContradicted ? `, though its tags and attributes are of ${describePeriod(shown)}` : ''}`;
}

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

export interface UpgradeRequest extends Omit<LoadRequest, 'reader' | 'paths'> {
  /** The month of the GEOS that the deck last ran on. */
  from?: Release;
  keepsFiles: boolean;
  /** The command names its GEOS, which need not be the one on PATH. */
  startsGeos?: boolean;
}

/** The input with its files edited for the target, which is the schema or else the newest known release. */
export async function upgradedInput(
  input: Input,
  { from, keepsFiles, startsGeos, ...request }: UpgradeRequest,
  problems: Problem[],
): Promise<{ input: Input; summary: UpgradeSummary; demands: Demand[]; upgraded?: Upgraded }> {
  const vocabulary = request.schema ?? CATALOGUE;
  const found: Problem[] = [];
  // The target would take an old solver for one that GEOS skips. What is set, is set in the upgraded deck.
  const original = await loadDeck(
    { ...input, ...request, schema: undefined, valuesToSet: undefined },
    found,
  );
  // A missing file may be one that is replaced. If not, the upgraded deck lacks it too.
  const mayBeReplaced = (problem: Problem): boolean =>
    input.valuesToSet !== undefined && isGap(problem) && !lacksInclude(original);
  if (hasErrors(found.filter((problem) => !mayBeReplaced(problem)))) throw new Failure(found);

  const age = { told: await toldAge(input, from), shown: await periodShownBy(original) };
  const emptySpecifications = once(() => emptySpecificationsOf(original));
  const upgrade = await upgradeDeck(original, { vocabulary, emptySpecifications }, age);
  problems.push(...upgrade.problems, ...(keepsFiles ? frozenParameters(upgrade) : []));
  stopOnErrors(problems);
  if (!startsGeos) problems.push(...(await olderGeosWarnings(vocabulary)));

  const { draft, edits, demands } = upgrade;
  const summary = { from: describeAge(age), to: vocabulary.release() };
  if (edits.length === 0) return { input, summary, demands };
  return {
    input: { ...input, reader: readerOfDraft(draft), rules: original.rules },
    summary,
    demands,
    upgraded: { original, edits },
  };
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

/** What the target is known to stop at once all steps are done. */
export async function leftAfterUpgrade(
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
  const remark = 'no step of --upgrade mends this';
  return [...droppedInput(model), ...stops].map((problem) => ({
    ...problem,
    code: 'not-upgraded',
    hint: problem.hint ? `${remark}; ${problem.hint}` : remark,
  }));
}

/** The values that the target demands, and that `--set` has not supplied. */
export function unmetDemands(demands: readonly Demand[], { assignments }: Deck): Problem[] {
  const isMet = ({ object, attribute }: Demand): boolean =>
    assignments.some(
      (each) => identityOf(each.node) === object && each.attribute.name === attribute,
    );
  return demands.filter((demand) => !isMet(demand)).map(({ problem }) => problem);
}
