import type { Manifest, ManifestEdit, UpgradeSummary } from '../bundle/manifest';
import type { BundleOptions } from '../bundle/options';
import { inputsOf, summaryOf } from '../bundle/plan/plan';
import { assignmentsIn } from '../bundle/write/build-manifest';
import { writeBundle, type Written } from '../bundle/write/write-bundle';
import { realLocation } from '../files/disk';
import { withInput } from '../inputs/forms';
import type { Decks } from '../inputs/input';
import type { Result } from '../problems/failure';
import { givenSchema, runJob } from './common/job';
import { planBundle } from './common/plan';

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
    const schema = await givenSchema(options);
    return withInput(decks, options, async (input) => {
      const plan = await planBundle(
        {
          input,
          options,
          schema,
          destination: { folder: (name) => realLocation(folderFor(name)) },
        },
        problems,
      );
      return writeBundle(
        plan,
        folderFor(plan.deck.problemName),
        { ...options, inputs: new Set(inputsOf(plan)) },
        problems,
      );
    });
  });
}

export type FlattenToXmlResult = Result<{
  xml: string;
  rules: Manifest['rules'];
  /** How many files `data: 'embed'` has put into it. */
  embedded?: number;
  /** What `upgrade` has edited. */
  edits?: ManifestEdit[];
  upgrade?: UpgradeSummary;
  set?: Manifest['set'];
  unset?: Manifest['unset'];
}>;

/** The flat deck alone, with its paths valid from the working directory. Writes nothing. */
export function flattenToXml(decks: Decks, given: BundleOptions = {}): Promise<FlattenToXmlResult> {
  return runJob(given, async (options, problems) => {
    const schema = await givenSchema(options);
    const { files, deck, sources, upgrade } = await withInput(decks, options, (input) =>
      planBundle(
        { input, options, schema, destination: { folder: () => process.cwd(), linkOnly: true } },
        problems,
      ),
    );
    return {
      xml: (files.at(-1)?.content as Buffer).toString(),
      rules: deck.rules,
      upgrade: summaryOf(upgrade),
      ...assignmentsIn(deck),
      edits: upgrade?.edits.length ? upgrade.edits : undefined,
      embedded: sources.filter(({ fate }) => fate === 'embedded').length || undefined,
    };
  });
}
