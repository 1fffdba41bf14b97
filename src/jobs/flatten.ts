import type { Manifest } from '../bundle/manifest';
import type { BundleOptions } from '../bundle/options';
import { inputsOf } from '../bundle/plan/plan';
import { writeBundle, type Written } from '../bundle/write/write-bundle';
import { realLocation } from '../files/disk';
import type { Decks } from '../inputs/input';
import type { Result } from '../problems/failure';
import { runJob, startJob } from './job';
import { prepare } from './prepare';

export interface FlattenOptions extends BundleOptions {
  /** The folder to write; `<problem name>_flat` by default. */
  output?: string;
  /** Replace files that are in the way, unless they are inputs. */
  force?: boolean;
}

export type FlattenResult = Result<Written>;

/** Writes a deck as a folder that gives GEOS the same run anywhere. */
export function flatten(decks: Decks, given: FlattenOptions = {}): Promise<FlattenResult> {
  return runJob(given, async (options, problems) => {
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

export type FlattenToXmlResult = Result<{
  xml: string;
  rules: Manifest['rules'];
  /** How many files `data: 'embed'` has put into it. */
  embedded?: number;
}>;

/** The flat deck alone, with its paths valid from the working directory. Writes nothing. */
export function flattenToXml(decks: Decks, given: BundleOptions = {}): Promise<FlattenToXmlResult> {
  return runJob(given, async (options, problems) => {
    const { files, deck, sources } = await prepare(
      decks,
      options,
      await startJob(options),
      { folder: () => process.cwd(), linkOnly: true },
      problems,
    );
    return {
      xml: (files.at(-1)?.content as Buffer).toString(),
      rules: deck.rules,
      embedded: sources.filter(({ fate }) => fate === 'embedded').length || undefined,
    };
  });
}
