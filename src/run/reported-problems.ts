import type { Deck } from '../deck/load';
import { at, type DeckNode, identityOf, lastDefinition, nameOf, placeOf, type Spot, walk } from '../deck/model';
import { fail } from '../problems/failure';
import { error, type Problem, warning } from '../problems/problem';
import { excerpt } from '../text/words';
import { type GeosReport, isWarning, textOfReport, withoutDeckLines } from './log';
import { type Outcome, TIME_LIMIT } from './outcome';
import { couldNotStart } from './recorded-run';
import { UserLines } from './user-lines';

/** The element that a report names, where GEOS gives no line for it. */
function namedIn(text: string, { root }: Deck): Spot | undefined {
  const words = new Set(text.match(/[\w-]+/g));
  const named: DeckNode[] = [];
  walk(root, (node) => void (words.has(nameOf(node) ?? '') && named.push(node)));
  const [first] = named.sort((a, b) => text.indexOf(identityOf(a)) - text.indexOf(identityOf(b)));
  return first && lastDefinition(first);
}

function problemOf(report: GeosReport, deck: Deck, lines: UserLines | undefined, folder: string): Problem {
  const text = withoutDeckLines(textOfReport(report)).replaceAll(`${folder}/`, '').replace(/\s+/g, ' ').trim();
  const spots = report.deckLines.flatMap((named) => lines?.spotOf(named) ?? []);
  // An attribute says more than the element that it stands in.
  const spot = spots.find((each) => 'name' in each) ?? spots[0] ?? namedIn(text, deck) ?? deck.root.definitions[0];
  const related = spots
    .filter((each) => each !== spot)
    .map((each) => ({ ...placeOf(each), note: 'GEOS names this line too' }));
  const what =
    report.signal === undefined
      ? excerpt(text, 600)
      : `it crashes with the signal ${report.signal}${report.frames[0] ? ` in ${excerpt(report.frames[0], 150)}` : ''}`;
  const details = { ...at(spot), related: related.length > 0 ? related : undefined };
  return isWarning(report)
    ? warning('geos-warning', `GEOS warns: ${what}`, details)
    : error('geos-error', `GEOS stops: ${what}`, details);
}

/** What GEOS has said of a trial of `deck` in `folder`, at the user's own lines. Fails if GEOS gave no verdict. */
export function reportedProblems(
  { failure, log, exitCode }: Outcome,
  deck: Deck,
  lines: UserLines | undefined,
  folder: string,
): Problem[] {
  if (failure === TIME_LIMIT)
    fail('trial-failed', 'GEOS did not finish its first cycle in time, so the deck is not judged', {
      log: log.lines,
      hint: 'give a longer --timeout',
    });
  if (failure && !log.error && (!log.hasVersion || couldNotStart({ exitCode, signal: null })))
    fail('trial-failed', `the command ended with ${failure.words} before GEOS had started, so the deck is not judged`, {
      log: log.lines,
    });
  // Each rank repeats the error.
  const reports = log.reports.filter((report) => isWarning(report) || report === log.error);
  const unexplained =
    failure && !log.error
      ? [
          error('geos-error', `GEOS stops with ${failure.words}, and gives no reason`, {
            ...at(deck.root.definitions[0]),
            log: log.lines,
          }),
        ]
      : [];
  return [...reports.map((report) => problemOf(report, deck, lines, folder)), ...unexplained];
}
