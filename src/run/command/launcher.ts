import { basename } from 'node:path';
import { namesIn } from '../../text/names';
import { splitAssignments } from './assignments';

/** The program that starts GEOS's ranks. Nothing else of the words before GEOS's is known to be public. */
export interface Launcher {
  name: string;
  ranks?: number;
  /** Its name and its number of tasks, as words. */
  words: string[];
}

const LAUNCHERS = namesIn('mpirun mpiexec orterun prterun srun jsrun lrun aprun ibrun flux');
const TASK_COUNT = /^(?<flag>--?np|--?n|--ntasks)=?(?<attached>\d*)$/;
/** Their `-n` is no number of tasks. */
const NOT_LAUNCHERS = ['env', 'time', 'nohup', 'nice', 'ionice', 'stdbuf', 'timeout', 'xargs'];

/** As in `mpirun.openmpi`. */
const withoutFlavour = (program: string): string => program.replace(/\W.*/, '');

/** `before` holds the words before GEOS's own. */
export function launcherIn(before: readonly string[]): Launcher | undefined {
  const { words } = splitAssignments([...before, '']);
  const known = words.findIndex((word) => LAUNCHERS.includes(withoutFlavour(basename(word))));
  const [program = '', ...rest] = words.slice(Math.max(known, 0));
  const name = basename(program);
  if (name === '' || NOT_LAUNCHERS.includes(name)) return undefined;
  const call = name === 'flux' ? [name, 'run'] : [name];
  for (const [index, word] of rest.entries()) {
    const { flag, attached } = TASK_COUNT.exec(word)?.groups ?? {};
    const tasks = attached || rest[index + 1] || '';
    if (flag !== undefined && /^\d+$/.test(tasks)) {
      return { name, ranks: Number(tasks), words: [...call, flag, tasks] };
    }
    if (NOT_LAUNCHERS.includes(word)) break;
  }
  return { name, words: call };
}
