import { readlinkSync } from 'node:fs';
import { disk } from '../../files/disk';

/** What each open descriptor of a process leads to. None where there is no /proc. */
function descriptorsOf(pid: number | 'self'): [descriptor: number, target: string][] {
  return disk.list(`/proc/${pid}/fd`).flatMap((name): [number, string][] => {
    try {
      return [[Number(name), readlinkSync(`/proc/${pid}/fd/${name}`)]];
    } catch {
      // It was that of the listing itself.
      return [];
    }
  });
}

/**
 * The descriptors above 2 that we were started with, such as MPICH's PMI_FD. Ask before any file is opened.
 * Node marks them all to be closed for a child, so they are told from its own by what they lead to.
 */
export function inheritedDescriptors(): number[] {
  const own = descriptorsOf('self').filter(([descriptor]) => descriptor > 2);
  const inParent = new Set(descriptorsOf(process.ppid).map(([, target]) => target));
  const isWakeUpPipe = (target: string): boolean =>
    target.startsWith('pipe:') &&
    !inParent.has(target) &&
    own.filter(([, other]) => other === target).length > 1;
  const isRuntimes = (target: string): boolean =>
    /^(anon_inode:|\/proc\/|\/memfd:)/.test(target) ||
    target === process.execPath ||
    isWakeUpPipe(target);
  return own.filter(([, target]) => !isRuntimes(target)).map(([descriptor]) => descriptor);
}
