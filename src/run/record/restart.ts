import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { archivesIn } from '../../bundle/archives';
import type { Bundle } from '../../bundle/bundle';
import { inFolder } from '../../bundle/open';
import type { Plan } from '../../bundle/plan/plan';
import { readRunRecord } from '../../bundle/run-record';
import type { Deck } from '../../deck/deck';
import { listItems } from '../../deck/meaning/spelling';
import { identityOf, objectsIn } from '../../deck/node';
import type { Change } from '../../diff/change';
import { compareDecks } from '../../diff/decks';
import type { Pair } from '../../diff/files';
import { disk, realLocation } from '../../files/disk';
import { isInitialCondition } from '../../geos/objects';
import { inputOf } from '../../inputs/input';
import { loadSide } from '../../inputs/sides';
import { unlessBad } from '../../problems/failure';
import { type Problem, warning } from '../../problems/problem';
import { excerpt } from '../../text/words';
import { valueOf } from '../../xml/tree';

/** What these sections set up is in the restart file. */
const RESTORED_SECTIONS = ['Mesh', 'Geometry', 'ElementRegions', 'Constitutive'];
/** A number of a well's constraint, which GEOS of 2026 has. That it is restored was only read. */
const CONSTRAINT_NUMBER = /^\/Solvers(\/[^/]+){3}@(targetBHP|volumeRate|phaseRate|massRate)$/;
const MOST_RESTARTS = 100;

/** The archive of the run that set up the state in a restart file. That run may itself have been a restart. */
async function archiveBehind(restart: string, depth: number = 0): Promise<Bundle | undefined> {
  const results = realLocation(dirname(restart));
  const written = statSync(`${restart}.root`, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  let oldest: Bundle | undefined;
  for (const folder of archivesIn(disk, results)) {
    const bundle = await inFolder(disk, folder).catch(unlessBad);
    if (!bundle) continue;
    oldest = bundle;
    const record = await readRunRecord(bundle, []);
    if (record && Date.parse(record.start) > written) continue;
    const isRestart = record?.restart && record.restart !== restart && depth < MOST_RESTARTS;
    return (isRestart ? await archiveBehind(record.restart ?? '', depth + 1) : undefined) ?? bundle;
  }
  return oldest;
}

/** The paths of the initial conditions, and of the functions that they name. */
function initialPaths({ root }: Deck): string[] {
  return objectsIn(root, 'FieldSpecifications')
    .filter((node) => isInitialCondition(node.tag, valueOf(node, 'initialCondition')))
    .flatMap((node) => [
      `/FieldSpecifications/${identityOf(node)}`,
      ...node.attributes
        .filter(({ name }) => /(functionName|TableNames?)$/.test(name))
        .flatMap(({ value }) => listItems(value).map((name) => `/Functions/${name}`)),
    ]);
}

/** Warns of the changes from the earlier run's deck that a restart does not take up. */
function changesLostToRestart(decks: Pair<Deck>, changes: readonly Change[]): Problem[] {
  const restored = new Set([
    ...RESTORED_SECTIONS.map((section) => `/${section}`),
    ...decks.flatMap(initialPaths),
  ]);
  const isRestored = ({ path }: Change): boolean => {
    const [, section, name] = path.split(/[/@]/);
    return (
      !path.endsWith('@logLevel') &&
      (CONSTRAINT_NUMBER.test(path) ||
        restored.has(`/${section}`) ||
        restored.has(`/${section}/${name}`))
    );
  };
  return changes.filter(isRestored).map(({ path, old, new: now, newAt, oldAt }) => {
    const values =
      old !== undefined && now !== undefined ? ` from ${excerpt(old)} to ${excerpt(now)}` : '';
    const what = CONSTRAINT_NUMBER.test(path) ? "a constraint's number" : 'the mesh and its fields';
    const message = `${path} has changed${values}, but GEOS takes ${what} from the restart file, so the change may have no effect`;
    return warning('restart-overrides', message, {
      ...newAt,
      related: [{ ...oldAt, note: 'the run that wrote the restart had this' }],
    });
  });
}

export async function restartWarnings(restart: string, { deck, schema }: Plan): Promise<Problem[]> {
  const bundle = await archiveBehind(restart);
  const earlier = bundle && (await loadSide(await inputOf(bundle, {}), { schema }, []));
  if (!earlier) {
    return [
      warning(
        'restart-overrides',
        'there is no archive beside the restart file, so it is not known which deck its mesh and fields came from',
        { file: restart },
      ),
    ];
  }
  return changesLostToRestart(
    [earlier, deck],
    (await compareDecks([earlier, deck], {}, schema, [])).changes,
  );
}
