import { alteredFiles } from '../bundle/integrity';
import { PASSING_FOLDER } from '../bundle/manifest';
import type { Plan } from '../bundle/plan/plan';
import { publisherOf } from '../bundle/plan/privacy';
import { twinFiles } from '../bundle/plan/twin';
import type { PublicRun } from '../bundle/run-record';
import { compareDecks } from '../diff/decks';
import type { Input } from '../inputs/input';
import { twinOf } from '../inputs/twin';
import { prepare } from '../prepare/prepare';
import type { Problem } from '../problems/problem';
import { excerpt } from '../text/words';
import type { FailureFacts } from './text';

/** Adds the passing twin to a plan, if the input has one. Returns what the report can say of the failure. */
export async function packFailure(
  input: Input,
  plan: Plan,
  run: PublicRun | undefined,
  problems: Problem[],
): Promise<FailureFacts> {
  const { options, schema } = plan;
  const error = input.bundle?.manifest.failure?.error ?? run?.record.error;
  let isEdited = !plan.madeFrom || plan.edits !== undefined || plan.deck.assignments.length > 0;
  const twin = input.bundle && (await twinOf(input.bundle));
  if (error !== undefined && !isEdited) plan.failure = { error };
  if (!twin) return { error, isEdited };

  const found: Problem[] = [];
  const twinInput = { ...twin.input, allowMissing: options.allowMissing };
  const { deck } = await prepare(
    {
      input: twinInput,
      options: { ...options, layout: 'flat', set: undefined, unset: undefined },
      schema,
      destination: { folder: () => plan.folder },
    },
    found,
  ).catch((cause: unknown) => {
    problems.push(...found);
    throw cause;
  });
  if (twin.bundle && (await alteredFiles(twin.bundle)).length > 0) isEdited = true;
  plan.files.push(...(await twinFiles(plan, deck, problems)));
  plan.failure = { ...plan.failure, passing: `${PASSING_FOLDER}/${deck.fileName}` };

  const { changes } = await compareDecks([deck, plan.deck], {}, schema, []);
  const valueOf = (value: string | undefined): string =>
    value === undefined ? 'left out' : excerpt(value, 200);
  const difference = changes.flatMap(({ path, kind, old, new: now, values }) => {
    const isOfValue = (old ?? now) !== undefined && kind !== 'moved';
    const largest = values?.largestAbsolute;
    return [
      `${path}: ${kind.replace('-', ' ')}`,
      ...(isOfValue ? [`  passes: ${valueOf(old)}`, `  fails:  ${valueOf(now)}`] : []),
      ...(largest
        ? [
            `  it differs most at [${largest.index.join(', ')}]: ${largest.old} passes, ${largest.new} fails`,
          ]
        : []),
    ];
  });
  return {
    error,
    isEdited,
    twin: { fileName: deck.fileName, difference: difference.map(publisherOf(plan.deck)) },
  };
}
