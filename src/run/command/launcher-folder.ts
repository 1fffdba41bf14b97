import { isAbsolute, join, relative, resolve } from 'node:path';
import { realLocation } from '../../files/disk';
import { fail } from '../../problems/failure';
import { namesIn } from '../../text/names';
import { splitAtEquals } from '../../text/shell';
import { type GeosCommand, valueIn } from './geos-command';
import { callsIn } from './launcher';

/** The options by which any launcher starts its program in another folder. */
const FOLDER_FLAGS = namesIn(
  '--chdir --cwd --cd --pwd --wdir --wd --workdir --working-directory -wdir -wd -cwd',
);

/** A short option means that only after these programs. */
const SHORT_FOLDER_FLAGS: Readonly<Record<string, string>> = {
  env: '-C',
  srun: '-D',
  sbatch: '-D',
  salloc: '-D',
  sudo: '-D',
  jsrun: '-h',
  docker: '-w',
  podman: '-w',
  unshare: '-w',
  'ch-run': '-c',
};
/** Their `--workdir` is where the container's /tmp lies. */
const WORKDIR_IS_SCRATCH = namesIn('apptainer singularity');
const MOUNT_FLAGS = namesIn('-v --volume -B --bind -b --mount');

/** The host's folder for one in a container, by mounts such as `/home/me:/case` or `type=bind,src=/home/me,dst=/case`. */
function onHost(folder: string, mounts: readonly string[]): string {
  const pairs = mounts.flatMap((mount) => {
    const source = /\b(?:src|source)=([^,]+)/.exec(mount)?.[1];
    const target = /\b(?:dst|destination|target)=([^,]+)/.exec(mount)?.[1];
    return source && target ? [[source, target]] : mount.split(',').map((each) => each.split(':'));
  });
  for (const [source, target] of pairs) {
    if (source && target && `${folder}/`.startsWith(join(target, '/'))) {
      return join(source, relative(target, folder));
    }
  }
  return folder;
}

/** The folder in which the words before GEOS's own would start it, and the option that says so. */
function launcherFolder(before: readonly string[]): { flag: string; folder: string } | undefined {
  const mounts: string[] = [];
  const moves: { flag: string; folder: string }[] = [];
  for (const { name: program, words } of callsIn(before)) {
    const shortFlag = Object.hasOwn(SHORT_FOLDER_FLAGS, program)
      ? SHORT_FOLDER_FLAGS[program]
      : undefined;
    for (const [index, word] of words.entries()) {
      const { name, attachedValue } = splitAtEquals(word);
      const value = attachedValue ?? words[index + 1] ?? '';
      if (name === '--workdir' && WORKDIR_IS_SCRATCH.includes(program)) continue;
      if (MOUNT_FLAGS.includes(name)) mounts.push(value);
      else if (FOLDER_FLAGS.includes(name)) moves.push({ flag: name, folder: value });
      else if (shortFlag && word.startsWith(shortFlag)) {
        moves.push({
          flag: shortFlag,
          folder: word.slice(shortFlag.length).replace(/^=/, '') || value,
        });
      }
    }
  }
  const last = moves.at(-1);
  if (!last) return undefined;
  const reached = resolve(...moves.map(({ folder }) => folder));
  return { flag: last.flag, folder: onHost(reached, mounts) };
}

/** Fails if the launcher changes the folder, and a path of GEOS's would then name another file than it does for us. */
export function refuseOtherFolder(command: GeosCommand, ...moreFiles: string[]): void {
  const moved = launcherFolder(command.words.slice(0, command.geosAt));
  if (!moved || realLocation(moved.folder) === realLocation(process.cwd())) return;
  const paths = [
    ...command.decks,
    valueIn(command, 'output') ?? '.',
    valueIn(command, 'restart') ?? '/',
    ...moreFiles,
  ];
  const relativePath = paths.find((path) => !isAbsolute(path));
  if (relativePath === undefined) return;
  const what = relativePath === '.' ? 'its output folder' : `"${relativePath}"`;
  fail('usage', `${moved.flag} starts GEOS in ${moved.folder}, so ${what} is not the one here`, {
    hint: `change to that folder and leave out ${moved.flag}, or give -i, -o and -r absolute paths`,
  });
}
