import { join } from 'node:path';
import { ARCHIVES } from '../../bundle/archives';
import { SCHEMA_NAME } from '../../bundle/manifest';
import type { Plan, PlanOptions } from '../../bundle/plan/plan';
import { RUN_NAME } from '../../bundle/run-record';
import type { Schema } from '../../deck/schema/schema';
import { realLocation } from '../../files/disk';
import type { Input } from '../../inputs/input';
import { type PlanRequest, prepare } from '../../prepare/prepare';
import type { Problem } from '../../problems/problem';

/** The plan of a bundle, of the upgraded deck if the options ask for that. */
export async function planBundle(request: PlanRequest, problems: Problem[]): Promise<Plan> {
  const { upgrade, upgradeFrom } = request.options;
  if (!upgrade && upgradeFrom === undefined) return prepare(request, problems);
  // GEOS's history and the rules of check are loaded only for an upgrade.
  const { prepareUpgraded } = await import('../../upgrading/prepare.js');
  return prepareUpgraded(request, problems);
}

export async function planArchive(
  input: Input,
  options: PlanOptions & { output?: string },
  schema: Schema | undefined,
  problems: Problem[],
): Promise<Plan> {
  const destination = {
    // Links depend only on how deep the folder lies, not on its name.
    folder: () => join(realLocation(join(realLocation(options.output ?? '.'), ARCHIVES)), 'new'),
    runsHere: true,
    reserved: schema ? [RUN_NAME, SCHEMA_NAME] : [RUN_NAME],
  };
  const plan = await planBundle({ input, options, schema, destination }, problems);
  if (schema) plan.files.unshift({ path: SCHEMA_NAME, content: schema });
  return plan;
}
