import { type DeckNode, identityOf } from '../deck/node';
import { BUILT_IN_SETS, CELL_COUNTS } from '../geos/meshes';
import { WELL_SHAFTS } from '../geos/tags';
import { valueOf } from '../xml/tree';
import { regionsIn } from './mesh-contents';
import { type MeshSurvey, surveyMesh } from './mesh-file';
import { derived, type Model } from '../deck/model';
import { allRegions, isOnMesh } from './regions';
import { GridSpace, LatticeSpace, type Space } from './space';
import { itemsOf } from '../deck/values';

/** What a mesh gives the rest of the deck. A field is left out where that is not known. */
export interface MeshBody {
  node: DeckNode;
  name: string;
  regions: DeckNode[];
  cellBlocks?: string[];
  nodeSets?: string[];
  /** It may have surfaces, each of which is a set named by its number. */
  hasUnknownSurfaces?: boolean;
  space?: Space;
  survey?: MeshSurvey;
}

/** Without its region attribute GEOS has one block for each type of cell. */
export function lacksRegionAttribute({ node, grid }: MeshSurvey): boolean {
  const name = valueOf(node, 'regionAttribute');
  return Boolean(name) && grid !== undefined && !grid.cellData.arrays.has(name ?? '');
}

async function bodyOf(model: Model, node: DeckNode): Promise<MeshBody> {
  const name = identityOf(node);
  const builtIn = BUILT_IN_SETS[node.tag];
  const generated = CELL_COUNTS[node.tag] ? [...new Set(itemsOf(node, 'cellBlockNames'))] : [];
  const body: MeshBody = {
    node,
    name,
    regions: allRegions(model).filter((region) => isOnMesh(region, name)),
    cellBlocks: generated.length > 0 ? generated : undefined,
    nodeSets: builtIn && ['all', ...builtIn, ...itemsOf(node, 'nodesetNames')],
    hasUnknownSurfaces: node.tag === 'VTKMesh',
    space: node.tag === 'InternalMesh' ? LatticeSpace.of(node) : undefined,
    survey: node.tag === 'VTKMesh' ? await surveyMesh(model, node) : undefined,
  };
  const { grid, census, loaded } = body.survey ?? {};
  if (!grid || !census || census.refused) return body;
  return {
    ...body,
    cellBlocks: Object.keys(census.cellBlocks),
    nodeSets: [...(body.nodeSets ?? []), ...Object.keys(census.surfaces)],
    hasUnknownSurfaces: false,
    space: loaded && new GridSpace(loaded, regionsIn(grid, node)),
  };
}

export const bodiesOf = derived(async (model): Promise<readonly MeshBody[]> => {
  const bodies: MeshBody[] = [];
  // Until 2023 a well stood directly under <Mesh>.
  for (const node of model.objectsIn('Mesh')) {
    if (!WELL_SHAFTS.includes(node.tag)) bodies.push(await bodyOf(model, node));
  }
  return bodies;
});

/** Where the mesh lies. With several meshes, it is not told which is meant. */
export async function onlySpace(model: Model): Promise<Space | undefined> {
  return (await onlyBody(model))?.space;
}

/** The meshes, for a rule that needs their names and arrays, or their cells too. It is told of each file that does not give those. */
export async function bodiesFor(
  model: Model,
  need: 'census' | 'loaded',
  report: { skip(reason: string): void },
): Promise<readonly MeshBody[]> {
  const bodies = await bodiesOf(model);
  for (const { node, name, survey } of bodies) {
    if (node.tag !== 'VTKMesh' || survey?.[need]) continue;
    report.skip(
      `the mesh ${name} went unread: ${survey ? (survey.trouble?.cause ?? 'it is faulty') : 'its file is missing'}`,
    );
  }
  return bodies;
}

export async function surveysFor(
  model: Model,
  need: 'census' | 'loaded',
  report: { skip(reason: string): void },
): Promise<MeshSurvey[]> {
  return (await bodiesFor(model, need, report)).flatMap(({ survey }) => survey ?? []);
}

export async function onlyBody(model: Model): Promise<MeshBody | undefined> {
  const bodies = await bodiesOf(model);
  return bodies.length === 1 ? bodies[0] : undefined;
}
