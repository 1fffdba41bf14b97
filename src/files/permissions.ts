import { statSync } from 'node:fs';

export interface Permissions {
  mode?: number;
  group?: number;
}

const GROUP_READS = 0o040;
const OTHERS_READ = 0o004;
const HANDS_DOWN_GROUP = 0o2000;

export function groupOfNewFiles(folder: string): number | undefined {
  const { mode, gid } = statSync(folder);
  return mode & HANDS_DOWN_GROUP ? gid : process.getegid?.();
}

/** Permissions that let nobody read a new file in `folder` who could not read all that went into it. */
export function modeFor(originals: readonly Permissions[], folder: string): number {
  const newGroup = groupOfNewFiles(folder);
  const allAllow = (bit: number): boolean =>
    originals.every(({ mode = 0o666, group = newGroup }) => {
      // Under another group, anybody may have been either a member or one of the others.
      const needed = group === newGroup ? bit : GROUP_READS | OTHERS_READ;
      return (mode & needed) === needed;
    });
  return 0o600 | (allAllow(GROUP_READS) ? 0o060 : 0) | (allAllow(OTHERS_READ) ? 0o006 : 0);
}
