import type { Bundle } from '../bundle/bundle';
import { innermost } from '../bundle/embedded/open';
import { alteredAmong, alteredFiles } from '../bundle/integrity';
import type { Manifest } from '../bundle/manifest';
import { inFolder } from '../bundle/open';
import type { StudyManifest } from '../bundle/study';
import type { ReadOptions } from '../deck/options';
import { changedSources } from '../inputs/changed-sources';
import { withBundle, withInput } from '../inputs/forms';
import { outsideNeeds } from '../inputs/outside-needs';
import { type Study, withStudy } from '../inputs/runs';
import { alteredTwinFiles, twinOf } from '../inputs/twin';
import { attempt, fail, Failure, type Result, stopIfAborted } from '../problems/failure';
import { hasErrors, type Problem, warning } from '../problems/problem';
import { runJob } from './common/job';
import { textOf } from './common/options';

export interface VerifyOptions extends Pick<ReadOptions, 'root' | 'signal'> {
  /** The original main deck. Each original file that has changed since is then a fault too. */
  sources?: string;
}

export type VerifyResult = Result<{
  passed: boolean;
  /** Of a study: that of its first run that can be read. */
  manifest: Manifest;
  study?: StudyManifest;
}>;

/** Files that may have been left behind can be seen only beside the original, so the manifest's word is passed on. */
function recordedDoubts({ manifest, reader, folder }: Bundle): Problem[] {
  const file = reader.source.describe(`${folder}/${manifest.decks[0]}`);
  return manifest.warnings
    .filter(({ code }) => code === 'possible-file')
    .map(({ message }) =>
      warning('possible-file', `when the bundle was made: ${message}`, { file }),
    );
}

async function faultsOf(opened: Bundle): Promise<Problem[]> {
  const altered = await alteredFiles(opened);
  const inner = altered.length === 0 ? await innermost(opened) : opened;
  if (inner !== opened) altered.push(...(await alteredFiles(inner)));
  // What an altered deck needs says nothing about the bundle, and would name a missing file twice.
  const faults = altered.length > 0 ? altered : await outsideNeeds(inner);
  const ofTwin = await alteredTwinFiles(opened);
  const twin = ofTwin.length === 0 && (await twinOf(opened))?.bundle;
  if (twin) ofTwin.push(...(await alteredFiles(twin)), ...(await outsideNeeds(twin)));
  return [...faults, ...ofTwin, ...recordedDoubts(opened), ...(opened.doubts ?? [])];
}

async function verifyStudy(
  study: Study,
  problems: Problem[],
): Promise<{ manifest: Manifest; study: StudyManifest }> {
  const listed = study.manifest.outputs.map((file) => [file.path, file] as const);
  for (const problem of await alteredAmong(listed, study)) problems.push(problem);
  let manifest: Manifest | undefined;
  for (const name of study.manifest.runs) {
    const result = await attempt(async (found) => {
      const { source, signal } = study.reader;
      const run = {
        ...(await inFolder(source, `${study.folder}/${name}`, signal)),
        reader: study.reader.afresh(),
      };
      manifest ??= run.manifest;
      found.push(...(await faultsOf(run)));
      return {};
    });
    stopIfAborted(study.reader.signal);
    problems.push(...result.problems);
  }
  await study.reader.source.checkRest?.();
  if (!manifest) throw new Failure();
  return { manifest, study: study.manifest };
}

function verifyBundle(
  name: string,
  options: VerifyOptions,
  problems: Problem[],
): Promise<{ manifest: Manifest }> {
  return withBundle(name, options, async (opened) => {
    const { manifest } = opened;
    for (const problem of await faultsOf(opened)) problems.push(problem);
    // The rest of a study's zip is no part of one run.
    if (!manifest.shared) await opened.reader.source.checkRest?.();
    const { sources } = options;
    if (sources === undefined) return { manifest };
    const changed = await withInput(sources, options, (input) =>
      changedSources(manifest, input, sources),
    );
    for (const problem of changed) problems.push(problem);
    return { manifest };
  });
}

/** Checks a bundle or a study against its manifest, and that its decks need nothing from outside. */
export function verify(bundle: string, given: VerifyOptions = {}): Promise<VerifyResult> {
  return runJob(given, (options, problems) =>
    withStudy(textOf(bundle, 'the bundle'), options, async (study) => {
      if (study && options.sources !== undefined) {
        fail('usage', '--sources names the original of one run', {
          hint: `name that run, as in ${bundle}/${study.manifest.runs[0]}`,
        });
      }
      const verified = study
        ? await verifyStudy(study, problems)
        : await verifyBundle(bundle, options, problems);
      return { passed: !hasErrors(problems), ...verified };
    }),
  );
}
