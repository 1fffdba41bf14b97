import { mainBlockOf, meshFileNamedBy, openMesh, unlessMeshFault } from '../../deck/data/meshes';
import type { Deck } from '../../deck/load';
import { listItems } from '../../deck/meaning/spelling';
import { lastDefinition, spotIn, type DeckAttribute } from '../../deck/model';
import { BLOCK_NAMES, IGNORED_TYPES, IMPORTING_ATTRIBUTES, SURFACE_TYPES, VTK_DEFAULTS } from '../../geos/meshes';
import { meshSize, WHOLE, type Fields, type Grid, type Mesh, type MeshArray } from '../../mesh/model';
import { sideBySide } from '../../mesh/numbers';
import { error, warning } from '../../problems/problem';
import { attributeOf } from '../../xml/tree';
import { itemsOf, type Findings } from '../findings';
import { blocksPicked, regionsOn, type MeshBody } from './bodies';

/** The cell blocks and surfaces that GEOS makes of a grid. It reads only the cell types and the region attribute. */
async function blocksOf(
  { types }: Grid,
  regions: MeshArray | undefined,
): Promise<Pick<MeshBody, 'cellBlocks'> & { surfaces: string[] }> {
  const pairs = new Map<number, Set<number>>();
  await sideBySide(types, regions ?? types, (someTypes, someRegions) => {
    for (let cell = 0; cell < someTypes.length; cell++) {
      if (someTypes[cell] === someTypes[cell - 1] && someRegions[cell] === someRegions[cell - 1]) continue;
      const type = someTypes[cell] as number;
      pairs.set(
        type,
        (pairs.get(type) ?? new Set<number>()).add(regions ? Math.trunc(someRegions[cell] as number) : -1),
      );
      meshSize(Math.max(pairs.size, pairs.get(type)?.size ?? 0), 'meshElements');
    }
  });
  const surfaces = SURFACE_TYPES.flatMap((type) => [...(pairs.get(type) ?? [])].map(String));
  const volumes = [...pairs].filter(([type]) => !SURFACE_TYPES.includes(type) && !IGNORED_TYPES.includes(type));
  // GEOS names a polyhedron's block by its shape.
  if (volumes.some(([type]) => !BLOCK_NAMES[type])) return { surfaces };
  const names = volumes.flatMap(([type, values]) =>
    [...values].map((region) => `${region === -1 ? '' : `${region}_`}${BLOCK_NAMES[type]}`),
  );
  return { surfaces, cellBlocks: [...new Set(names)] };
}

function checkArrays(
  findings: Findings,
  attribute: DeckAttribute | undefined,
  holders: Fields[],
  what: string,
  needsFractions: boolean,
): void {
  if (!attribute || holders.length === 0) return;
  for (const name of listItems(attribute.value)) {
    const array = holders.map(({ arrays }) => arrays.get(name)).find(Boolean);
    const say = (message: string): void => findings.add(error, 'model-incomplete', message, spotIn(attribute, name));
    if (!array)
      findings.unknown(
        error,
        attribute,
        name,
        `no ${what} of the mesh`,
        holders.flatMap(({ arrays }) => [...arrays.keys()]),
      );
    else if (array.isPassedOver)
      say(`VTK's legacy reader takes only the first SCALARS or VECTORS, so ${name} must be written as a FIELD`);
    else if (needsFractions && array.isWhole)
      say(`the field ${name} holds whole numbers, and GEOS imports only floating-point ones`);
  }
}

async function inspect(findings: Findings, body: MeshBody, mesh: Mesh): Promise<MeshBody> {
  const { node } = body;
  const main = mainBlockOf(mesh, node);
  const grid = mesh.get(main);
  const noBlock = (attribute: DeckAttribute, name: string): void =>
    findings.unknown(error, attribute, name, 'no block of the mesh', mesh.keys());
  const named = attributeOf(node, 'mainBlockName');
  if (!grid) {
    if (named) noBlock(named, main);
    else
      findings.add(
        error,
        'unknown-name',
        `the mesh has no block named ${main}`,
        lastDefinition(node),
        'name its main block with mainBlockName',
      );
    return body;
  }
  const faceBlocks = itemsOf(node, 'faceBlocks');
  for (const name of main === WHOLE ? [] : faceBlocks)
    if (!mesh.has(name)) noBlock(attributeOf(node, 'faceBlocks') as DeckAttribute, name);
  checkArrays(findings, attributeOf(node, 'fieldsToImport'), [grid.cellData], 'cell field', true);
  checkArrays(
    findings,
    attributeOf(node, 'surfacicFieldsToImport'),
    faceBlocks.flatMap((name) => mesh.get(name)?.cellData ?? []),
    'field of a block of faces',
    true,
  );
  checkArrays(findings, attributeOf(node, 'nodesetNames'), [grid.pointData], 'point field', false);

  const attribute = attributeOf(node, 'regionAttribute');
  const regions = grid.cellData.arrays.get(attribute?.value ?? VTK_DEFAULTS.regionAttribute);
  const { cellBlocks, surfaces } = await blocksOf(grid, regions?.isPassedOver ? undefined : regions);
  if (attribute?.value && !regions) {
    // Without it GEOS has one block for each cell type, which does no harm if the regions ask for no other.
    const entries = regionsOn(findings, body).flatMap((region) => itemsOf(region, 'cellBlocks'));
    const isFatal = cellBlocks && entries.some((entry) => blocksPicked(entry, cellBlocks).length === 0);
    findings.unknown(
      isFatal ? error : warning,
      attribute,
      attribute.value,
      'no cell field of the mesh',
      grid.cellData.arrays.keys(),
    );
    if (isFatal) return body;
  }
  return { ...body, cellBlocks, nodeSets: [...(body.nodeSets ?? []), ...surfaces], hasUnknownSurfaces: false };
}

/** Checks what a `VTKMesh` names in its file, and adds to the body what the file holds. */
export async function withMeshContent(findings: Findings, deck: Deck, body: MeshBody): Promise<MeshBody> {
  const { node } = body;
  const file = node.tag === 'VTKMesh' ? meshFileNamedBy(deck, node) : undefined;
  const namesSomething =
    regionsOn(findings, body).length > 0 ||
    node.attributes.some(({ name }) => [...IMPORTING_ATTRIBUTES, 'mainBlockName', 'faceBlocks'].includes(name));
  if (
    !file ||
    !namesSomething ||
    deck.data.indexes.get(file.openedAs)?.pieces.some(({ target }) => target.kind === 'absent')
  )
    return body;
  const warn = (cause: string): void =>
    findings.add(
      warning,
      'mesh-unread',
      `the mesh cannot be read, so its blocks and fields went unchecked: ${cause}`,
      attributeOf(node, 'file') as DeckAttribute,
    );
  return (await unlessMeshFault(async () => inspect(findings, body, await openMesh(deck, file)), warn)) ?? body;
}
