import { groupByKey } from '../text/group';
import { count, excerpt } from '../text/words';
import type { Problem } from './problem';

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
