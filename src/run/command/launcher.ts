import { basename } from 'node:path';
import { namesIn } from '../../text/names';
import { splitAssignments } from './assignments';

/** A program among the words before GEOS's own, with the words that are its options. */
export interface Call {
  name: string;
  words: string[];
}

/** The program that starts GEOS's ranks. Nothing else of those words is known to be public. */
export interface Launcher {
  ranks?: number;
  /** Its name and its numbers of tasks, as words. */
  words: string[];
}

const MPI_COUNT = namesIn('-n -np --n --np');

/** Each launcher, with the options that give its number of ranks in all. */
const TOTAL_FLAGS: ReadonlyMap<string, readonly string[]> = new Map([
  ['mpirun', MPI_COUNT],
  ['mpiexec', MPI_COUNT],
  ['orterun', MPI_COUNT],
  ['prterun', MPI_COUNT],
  ['srun', namesIn('-n --ntasks')],
  ['flux', namesIn('-n --ntasks')],
  ['aprun', namesIn('-n')],
  // Its -n counts sets of resources, and -a the tasks in each.
  ['jsrun', namesIn('-p --np')],
  // These are scripts of single sites, whose options have changed.
  ['lrun', []],
  ['ibrun', []],
]);

const COUNT_FLAGS = [...MPI_COUNT, '--ntasks'];
const JSRUN_COUNT_FLAGS = namesIn('-n --nrs -a --tasks_per_rs -p --np');

/** These start one process, and their numbers count no tasks. */
const WRAPPERS = namesIn('env time nohup nice ionice stdbuf timeout numactl taskset exec');
/** Their options that take a word. */
const VALUE_FLAGS = namesIn('-u --unset -C --chdir -o -e -f -s');
const OTHER_PROGRAMS = namesIn(
  'xargs sbatch salloc sudo docker podman unshare ch-run apptainer singularity',
);

/** As in `mpirun.openmpi`. */
const withoutFlavour = (program: string): string => program.replace(/\..*/, '');

function isKnown(name: string): boolean {
  return TOTAL_FLAGS.has(withoutFlavour(name)) || [...WRAPPERS, ...OTHER_PROGRAMS].includes(name);
}

/** The programs that start each other, and at last GEOS. */
export function callsIn(before: readonly string[]): Call[] {
  const calls: Call[] = [];
  for (const word of splitAssignments([...before, '']).words.slice(0, -1)) {
    const call = calls.at(-1);
    // A wrapper takes options, assignments and numbers. Any other word may be the next program.
    const endsWrapper = call && WRAPPERS.includes(call.name) && !/^[-\d]|=/.test(word);
    const isValue = VALUE_FLAGS.includes(call?.words.at(-1) ?? '');
    const name = basename(word);
    if (!call || isKnown(name) || (endsWrapper && !isValue)) calls.push({ name, words: [] });
    else call.words.push(word);
  }
  return calls;
}

/** The options of a call that hold a count, as `-n 4`, `-n4` or `--ntasks=4`. */
function countsIn({ words }: Call, flags: readonly string[]): [flag: string, amount: string][] {
  return words.flatMap((word, index) => {
    const { flag = '', attached } =
      /^(?<flag>--?[a-z_]+)=?(?<attached>\d*)$/.exec(word)?.groups ?? {};
    const amount = attached || words[index + 1] || '';
    return flags.includes(flag) && /^\d+$/.test(amount) ? [[flag, amount]] : [];
  });
}

/** `before` holds the words before GEOS's own. */
export function launcherIn(before: readonly string[]): Launcher | undefined {
  const calls = callsIn(before).filter(({ name }) => !WRAPPERS.includes(name));
  const call = calls.find(({ name }) => TOTAL_FLAGS.has(withoutFlavour(name))) ?? calls[0];
  if (!call) return undefined;
  const { name } = call;
  const [total, other] = countsIn(call, TOTAL_FLAGS.get(withoutFlavour(name)) ?? []);
  const counts =
    name === 'jsrun' ? countsIn(call, JSRUN_COUNT_FLAGS) : countsIn(call, COUNT_FLAGS).slice(0, 1);
  // After a colon come the ranks of another program.
  const isSure = total && !other && !call.words.includes(':');
  return {
    ranks: (isSure && Number(total[1])) || undefined,
    words: [name, ...(name === 'flux' ? ['run'] : []), ...counts.flat()],
  };
}

/** Undefined wherever that is not known. */
export function ranksStartedBy(before: readonly string[]): number | undefined {
  const launcher = launcherIn(before);
  return launcher ? launcher.ranks : 1;
}
