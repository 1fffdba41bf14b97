import { groupByKey } from '../text/group';
import { count, excerpt } from '../text/words';
import { distinct, type Problem, problemKey } from './problem';

/** For people: the files that are missing because their folder is become one problem, which names them all. */
export function byCause(problems: readonly Problem[]): Problem[] {
  const causeOf = (problem: Problem): Problem | string =>
    problem.missingFolder === undefined ? problem : `${problem.severity} ${problem.missingFolder}`;
  const groups = groupByKey(problems.map((problem) => [causeOf(problem), problem]));
  return [...groups.values()].map((group) => {
    const first = group[0] as Problem;
    if (group.length === 1) return first;
    const names = [...new Set(group.map(({ message }) => /([^"/]*)"/.exec(message.slice(1))?.[1]))];
    const files = `${count(names.length, 'file is', 'files are')} named in it: ${excerpt(names.join(', '), 2000)}`;
    return { ...first, message: `the folder ${first.missingFolder}/ does not exist, and ${files}` };
  });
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
