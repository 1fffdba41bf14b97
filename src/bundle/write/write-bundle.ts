import { join } from 'node:path';
import { realLocation } from '../../files/disk';
import { fromWorkingDirectory } from '../../files/paths';
import type { Problem } from '../../problems/problem';
import type { Manifest, UpgradeSummary } from '../manifest';
import { type Plan, summaryOf } from '../plan/plan';
import { rerunCommand } from '../print/rerun';
import type { Replaced } from './earlier';
import { writeFolder } from './folder';
import type { Guard } from './survey';

export interface Written {
  folder: string;
  /** The main deck in `folder`. */
  deck: string;
  /** The shell command that runs it. */
  rerun: string;
  manifest: Manifest;
  replaced?: Replaced;
  upgrade?: UpgradeSummary;
}

/** Writes a plan into `folder`, which is named as the user named it. */
export async function writeBundle(
  plan: Plan,
  folder: string,
  guard: Guard,
  problems: Problem[],
): Promise<Written> {
  const written = await writeFolder(plan, realLocation(folder), guard, problems);
  // Joining would fold a `..` away, which is wrong after a link.
  const shown = folder.split('/').includes('..')
    ? fromWorkingDirectory(realLocation(folder))
    : join(folder, '.');
  return {
    folder: shown,
    deck: join(shown, plan.deck.fileName),
    rerun: rerunCommand(plan, shown),
    ...written,
    upgrade: summaryOf(plan.upgrade),
  };
}
