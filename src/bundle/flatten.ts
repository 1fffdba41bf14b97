import { join } from 'node:path';
import { realLocation } from '../files/disk';
import { fromWorkingDirectory } from '../files/paths';
import { attempt, type Result } from '../problems/failure';
import type { Problem } from '../problems/problem';
import type { Manifest } from './manifest';
import type { BundleOptions } from './options';
import { inputsOf, type Plan } from './plan/plan';
import { prepare, startJob, type Decks } from './prepare';
import { rerunCommand } from './rerun';
import type { Replaced } from './write/earlier';
import { writeFolder } from './write/folder';
import type { Guard } from './write/survey';

export interface FlattenOptions extends BundleOptions {
  /** The folder to write; `<problem name>_flat` by default. */
  output?: string;
  /** Replace files that are in the way, unless they are inputs. */
  force?: boolean;
}

export interface Written {
  folder: string;
  /** The main deck in `folder`. */
  deck: string;
  /** The shell command that runs it. */
  rerun: string;
  manifest: Manifest;
  replaced?: Replaced;
}

export type FlattenResult = Result<Written>;

/** Writes a plan into `folder`, which is named as the user named it. */
export async function writeBundle(plan: Plan, folder: string, guard: Guard, problems: Problem[]): Promise<Written> {
  const written = await writeFolder(plan, realLocation(folder), guard, problems);
  // Joining would fold a `..` away, which is wrong after a link.
  const shown = folder.split('/').includes('..') ? fromWorkingDirectory(realLocation(folder)) : join(folder, '.');
  return { folder: shown, deck: join(shown, plan.deck.fileName), rerun: rerunCommand(plan, shown), ...written };
}

/** Writes a deck as a folder that gives GEOS the same run anywhere. */
export function flatten(decks: Decks, options: FlattenOptions = {}): Promise<FlattenResult> {
  return attempt(async (problems) => {
    const folderFor = (problemName: string): string => options.output ?? `${problemName}_flat`;
    const plan = await prepare(
      decks,
      options,
      await startJob(options),
      { folder: (name) => realLocation(folderFor(name)) },
      problems,
    );
    return writeBundle(
      plan,
      folderFor(plan.deck.problemName),
      { ...options, inputs: new Set(inputsOf(plan)) },
      problems,
    );
  });
}

export type FlattenToXmlResult = Result<{ xml: string; rules: Manifest['rules'] }>;

/** The flat deck alone, with its paths valid from the working directory. Writes nothing. */
export function flattenToXml(decks: Decks, options: BundleOptions = {}): Promise<FlattenToXmlResult> {
  return attempt(async (problems) => {
    const { files, deck } = await prepare(
      decks,
      options,
      await startJob(options),
      { folder: () => process.cwd(), linkOnly: true },
      problems,
    );
    return { xml: (files.at(-1)?.content as Buffer).toString(), rules: deck.rules };
  });
}
