import { releasesOf } from '../check/readable-by';
import { allElements, type Model } from '../deck/model';
import { type DeckNode, identityOf, lastDefinition, placeOf } from '../deck/node';
import { TOOL_SECTIONS } from '../geos/sections';
import { WELL_SHAFTS } from '../geos/tags';
import { bodiesOf } from '../model/meshes';
import { shapeOf } from '../model/shapes';
import { tableNamed } from '../model/tables';
import type { Account, AccountPictures } from './account';
import { conditionEntries } from './conditions';
import { fluidsOf, meshesOf, regionsOf } from './domain';
import { physicsOf } from './physics';
import { scheduleOf } from './schedule';
import { pathOfShaft, wellEntries } from './wells';

const MOST_POINTS = 2000;

/** The outermost elements that GEOS is not known to have. */
function strangersIn(model: Model): DeckNode[] {
  const sections = model.root.children.filter(
    (node) => !model.reads(node) && !TOOL_SECTIONS.has(node.tag) && node.tag !== 'Included',
  );
  const objects = allElements(model).filter(
    (node) => !model.knows(node) && model.knows(model.parentOf(node) ?? node),
  );
  return [...sections, ...objects];
}

export async function accountOf(model: Model): Promise<Account> {
  const { since, until } = await releasesOf(model);
  return {
    physics: physicsOf(model),
    meshes: await meshesOf(model),
    regions: await regionsOf(model),
    fluids: fluidsOf(model),
    ...(await conditionEntries(model)),
    wells: await wellEntries(model),
    schedule: scheduleOf(model),
    notUnderstood: strangersIn(model).map((node) => ({
      tag: node.tag,
      name: identityOf(node),
      at: placeOf(lastDefinition(node)),
    })),
    readableBy: { since, until },
  };
}

export async function picturesOf(model: Model): Promise<AccountPictures> {
  const tables: AccountPictures['tables'] = [];
  for (const node of model.tagged(['TableFunction'])) {
    const table = await tableNamed(model, identityOf(node));
    const [axis, second] = table?.axes ?? [];
    if (
      !table?.isWhole ||
      !axis ||
      second ||
      axis.length !== table.values.length ||
      axis.length > MOST_POINTS
    ) {
      continue;
    }
    tables.push({
      name: identityOf(node),
      points: axis.map((x, at) => [x, table.values[at] as number]),
      interpolation: model.valueOf(node, 'interpolation') ?? 'linear',
    });
  }
  const meshes = (await bodiesOf(model)).flatMap(({ name, space }) =>
    space ? [{ name, box: space.bounds, isMesh: true }] : [],
  );
  const shapes = model.objectsIn('Geometry').flatMap((node) => {
    const shape = shapeOf(node);
    const box = shape?.box ?? shape?.around;
    return box ? [{ name: identityOf(node), box, isMesh: false }] : [];
  });
  const wells = model.tagged(WELL_SHAFTS).map((shaft) => ({
    name: identityOf(shaft),
    path: pathOfShaft(shaft).map((point) => [...point]),
  }));
  return { tables, boxes: [...meshes, ...shapes], wells };
}
