import { basename } from 'node:path';
import { groupByKey } from '../text/group';
import { count, excerpt } from '../text/words';
import { distinct, type Problem, problemKey } from './problem';

const SHOWN_OF_A_KIND = 5;

/** For people: the files that are missing because their folder is become one problem. */
export function byCause(problems: readonly Problem[]): Problem[] {
  const causeOf = (problem: Problem): Problem | string =>
    problem.missingFolder === undefined ? problem : `${problem.severity} ${problem.missingFolder}`;
  return [...groupByKey(problems.map((problem) => [causeOf(problem), problem])).values()].map(
    (group) => {
      const first = group[0] as Problem;
      if (group.length === 1) return first;
      const names = [...new Set(group.map(({ missingFile = '' }) => basename(missingFile)))];
      const files = `${count(names.length, 'file is', 'files are')} named in it: ${excerpt(names.join(', '), 2000)}`;
      return {
        ...first,
        message: `the folder ${first.missingFolder}/ does not exist, and ${files}`,
      };
    },
  );
}

/** For people: of many findings of one rule, and of many missing files, the first few and a count of the others. */
export function folded(problems: readonly Problem[]): { shown: Problem[]; counts: string[] } {
  const kindOf = (problem: Problem): string | undefined =>
    problem.rule ?? (problem.code === 'missing-file' ? problem.code : undefined);
  const groups = groupByKey(
    problems.filter(kindOf).map((problem) => [`${problem.severity} ${kindOf(problem)}`, problem]),
  );
  const rests = [...groups.values()]
    .filter(({ length }) => length > SHOWN_OF_A_KIND + 1)
    .map((group) => group.slice(SHOWN_OF_A_KIND));
  const hidden = new Set(rests.flat());
  return {
    shown: problems.filter((problem) => !hidden.has(problem)),
    counts: rests.flatMap((rest) =>
      rest
        .slice(0, 1)
        .map(
          (first) =>
            `And ${rest.length} more ${first.severity}s of ${kindOf(first)}; --json lists them all.`,
        ),
    ),
  };
}

/** For people: the problems of many decks, where one of a shared file stands once, with the number of its decks. */
export function acrossDecks(results: readonly { problems: Problem[] }[]): Problem[] {
  const all = results.flatMap(({ problems }) => problems);
  const groups = groupByKey(all.map((problem) => [problemKey(problem), problem]));
  return distinct(all).map((problem) => {
    const decks = groups.get(problemKey(problem))?.length ?? 1;
    return decks > 1 ? { ...problem, message: `${problem.message} (in ${decks} decks)` } : problem;
  });
}
