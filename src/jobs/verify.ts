import type { Bundle } from '../bundle/bundle';
import { innermost } from '../bundle/embedded/open';
import { alteredFiles } from '../bundle/integrity';
import type { Manifest } from '../bundle/manifest';
import type { ReadOptions } from '../deck/options';
import { changedSources } from '../inputs/changed-sources';
import { withBundle, withInput } from '../inputs/forms';
import { outsideNeeds } from '../inputs/outside-needs';
import { twinOf } from '../inputs/twin';
import type { Result } from '../problems/failure';
import { hasErrors, type Problem, warning } from '../problems/problem';
import { runJob } from './common/job';
import { textOf } from './common/options';

export interface VerifyOptions extends Pick<ReadOptions, 'root' | 'signal'> {
  /** The original main deck. Each original file that has changed since is then a fault too. */
  sources?: string;
}

export type VerifyResult = Result<{ passed: boolean; manifest: Manifest }>;

/** Files that may have been left behind can be seen only beside the original, so the manifest's word is passed on. */
function recordedDoubts({ manifest, reader, folder }: Bundle): Problem[] {
  const file = reader.source.describe(`${folder}/${manifest.decks[0]}`);
  return manifest.warnings
    .filter(({ code }) => code === 'possible-file')
    .map(({ message }) =>
      warning('possible-file', `when the bundle was made: ${message}`, { file }),
    );
}

/** Checks a bundle's folder or zip against its manifest, and that its deck needs nothing from outside. */
export function verify(bundle: string, given: VerifyOptions = {}): Promise<VerifyResult> {
  return runJob(given, (options, problems) =>
    withBundle(textOf(bundle, 'the bundle'), options, async (opened) => {
      const altered = await alteredFiles(opened);
      const inner = altered.length === 0 ? await innermost(opened) : opened;
      if (inner !== opened) altered.push(...(await alteredFiles(inner)));
      // What an altered deck needs says nothing about the bundle, and would name a missing file twice.
      for (const problem of altered.length > 0 ? altered : await outsideNeeds(inner)) {
        problems.push(problem);
      }
      const twin = (await twinOf(opened))?.bundle;
      if (twin) problems.push(...(await alteredFiles(twin)), ...(await outsideNeeds(twin)));
      problems.push(...recordedDoubts(opened), ...(opened.doubts ?? []));
      await opened.reader.source.checkRest?.();
      const { sources } = options;
      if (sources !== undefined) {
        for (const problem of await withInput(sources, options, (input) =>
          changedSources(opened.manifest, input, sources),
        )) {
          problems.push(problem);
        }
      }
      return { passed: !hasErrors(problems), manifest: opened.manifest };
    }),
  );
}
