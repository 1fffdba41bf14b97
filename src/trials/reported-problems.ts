import type { Deck } from '../deck/deck';
import { at, placeOf } from '../deck/node';
import { fail } from '../problems/failure';
import { error, type Problem, warning } from '../problems/problem';
import { causeIn } from '../run/log/cause';
import { describeReport, type GeosReport, isWarning } from '../run/log/report';
import type { UserLines } from '../run/log/user-lines';
import { refuseFaultyCommand, TIME_LIMIT, type Trial } from './trial';

function problemOf(
  report: GeosReport,
  deck: Deck,
  lines: UserLines | undefined,
  folder: string,
): Problem {
  const named = report.deckLines.flatMap((line) => lines?.spotOf(line) ?? []);
  const spot = causeIn(deck, report, named) ?? deck.root.definitions[0];
  const related = named
    .filter((each) => placeOf(each).sourceLine !== placeOf(spot).sourceLine)
    .map((each) => ({ ...placeOf(each), note: 'GEOS names this line too' }));
  const details = { ...at(spot), related: related.length > 0 ? related : undefined };
  const what = describeReport(report, [folder]);
  return isWarning(report)
    ? warning('geos-warning', `GEOS warns: ${what}`, details)
    : error('geos-error', `GEOS stops: ${what}`, details);
}

/** What GEOS has said of a trial of `deck`, at the user's own lines. Fails if GEOS gave no verdict. */
export function reportedProblems(
  trial: Trial,
  deck: Deck,
  lines: UserLines | undefined,
): Problem[] {
  const { failure, log, folder } = trial;
  if (failure === TIME_LIMIT) {
    fail('trial-failed', 'GEOS did not finish its first cycle in time, so the deck is not judged', {
      log: log.lines,
      hint: 'give a longer --timeout',
    });
  }
  if (failure && !log.error && !log.hasVersion) {
    fail(
      'trial-failed',
      `the command ended with ${failure.words} before GEOS had started, so the deck is not judged`,
      {
        log: log.lines,
      },
    );
  }
  refuseFaultyCommand(trial);

  const warnings = log.warnings.map((report) => problemOf(report, deck, lines, folder));
  if (!failure) return warnings;
  if (log.error) return [...warnings, problemOf(log.error, deck, lines, folder)];
  const details = { ...at(deck.root.definitions[0]), log: log.lines };
  return [
    ...warnings,
    error('geos-error', `GEOS stops with ${failure.words}, and gives no reason`, details),
  ];
}
