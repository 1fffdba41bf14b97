import { basename } from 'node:path';
import { mainBlockOf, meshFileNamedBy, openMesh, unlessMeshFault } from '../../deck/data/meshes';
import type { Deck } from '../../deck/load';
import { listItems } from '../../deck/meaning/spelling';
import { type DeckAttribute, type DeckNode, lastDefinition, spotIn } from '../../deck/model';
import { IMPORTING_ATTRIBUTES, VTK_DEFAULTS } from '../../geos/meshes';
import { loadGrid } from '../../mesh/loaded';
import { type Fields, type Grid, type Mesh, WHOLE } from '../../mesh/model';
import { readInto } from '../../mesh/numbers';
import { POLYHEDRON } from '../../mesh/polyhedra';
import { describeLimit, LIMITS } from '../../problems/limits';
import { error, warning } from '../../problems/problem';
import { count } from '../../text/words';
import { attributeOf } from '../../xml/tree';
import { type Findings, itemsOf, numbersOf } from '../findings';
import { GridSpace, type Space } from '../geometry/space';
import { blocksPicked, type MeshBody, regionsOn } from '../model/bodies';
import { checkCells } from './cells';
import { countCells, regionsIn } from './contents';
import { checkDemands } from './demands';
import { checkImports } from './imports';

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

/** VTK gives up on a file at one array that it cannot read, whether GEOS wants that one or not. */
async function readTextArrays(mesh: Mesh): Promise<void> {
  for (const { cellData, pointData } of mesh.values())
    for (const array of [...cellData.arrays.values(), ...pointData.arrays.values()])
      if (array.isText) await readInto(array, new Uint8Array(0));
}

/** Checks the cells, and returns where they lie. */
async function inspectGeometry(
  findings: Findings,
  node: DeckNode,
  grid: Grid,
  spot: DeckAttribute,
): Promise<Space | undefined> {
  if (Math.max(grid.pointCount, grid.cellCount) > LIMITS.meshGeometry.most) {
    findings.add(
      warning,
      'mesh-unread',
      `the mesh is past ${describeLimit('meshGeometry')}, so its volumes and what lies in it went unchecked`,
      spot,
    );
    return undefined;
  }
  const [shift, scale] = [numbersOf(node, 'translate'), numbersOf(node, 'scale')];
  const total = grid.cellCount;
  const loaded = await loadGrid(
    grid,
    (value, axis) => (value + (shift[axis] ?? 0)) * (scale[axis] ?? 1),
    (share) =>
      findings.onProgress?.({ item: basename(spot.value), done: Math.round(share * total), total, unit: 'cells' }),
  );
  const mayRepeatPoints = grid.isJoined === true || itemsOf(node, 'faceBlocks').length > 0;
  return checkCells(findings, loaded, spot, mayRepeatPoints) ? new GridSpace(loaded, regionsIn(grid, node)) : undefined;
}

async function inspect(findings: Findings, body: MeshBody, mesh: Mesh, file: DeckAttribute): Promise<MeshBody> {
  await readTextArrays(mesh);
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
  if (regions && regions.components > 1)
    findings.add(
      error,
      'mesh-demand',
      `the region attribute has ${regions.components} components, and GEOS wants one`,
      attribute ?? file,
    );
  await checkDemands(findings, node, mesh, grid, file);
  await checkImports(findings, node, ['fieldsToImport', 'fieldNamesInGEOS'], (name) => grid.cellData.arrays.get(name));
  await checkImports(findings, node, ['surfacicFieldsToImport', 'surfacicFieldsInGEOS'], (name) =>
    faceBlocks.map((block) => mesh.get(block)?.cellData.arrays.get(name)).find(Boolean),
  );

  const { refused, ...census } = await countCells(grid, regionsIn(grid, node));
  if (refused) {
    const kind =
      refused.type === POLYHEDRON
        ? 'a polyhedron that is no tetrahedron, pyramid or prism'
        : `of VTK's type ${refused.type}`;
    findings.add(
      error,
      'bad-cells',
      `GEOS does not take ${count(refused.amount, 'cell')} of the mesh; the first is cell ${refused.first}, ${kind}`,
      file,
      'write cells of the first order: tetrahedra, hexahedra, wedges, pyramids or prisms',
    );
    return body;
  }
  const [cellBlocks, surfaces] = [Object.keys(census.cellBlocks), Object.keys(census.surfaces)];
  const space = await inspectGeometry(findings, node, grid, file);
  if (attribute?.value && !regions) {
    // Without it GEOS has one block for each cell type, which does no harm if the regions ask for no other.
    const entries = regionsOn(findings, body).flatMap((region) => itemsOf(region, 'cellBlocks'));
    const isFatal = entries.some((entry) => blocksPicked(entry, cellBlocks).length === 0);
    findings.unknown(
      isFatal ? error : warning,
      attribute,
      attribute.value,
      'no cell field of the mesh',
      grid.cellData.arrays.keys(),
    );
    if (isFatal) return body;
  }
  return { ...body, space, cellBlocks, nodeSets: [...(body.nodeSets ?? []), ...surfaces], hasUnknownSurfaces: false };
}

/** Checks what a `VTKMesh` names in its file, and adds to the body what the file holds. */
export async function withMeshContent(findings: Findings, deck: Deck, body: MeshBody): Promise<MeshBody> {
  const { node } = body;
  const file = node.tag === 'VTKMesh' ? meshFileNamedBy(deck, node) : undefined;
  const namesSomething =
    regionsOn(findings, body).length > 0 ||
    node.attributes.some(({ name }) => [...IMPORTING_ATTRIBUTES, 'mainBlockName', 'faceBlocks'].includes(name));
  const attribute = attributeOf(node, 'file');
  if (
    !file ||
    !attribute ||
    deck.data.indexes.get(file.openedAs)?.pieces.some(({ target }) => target.kind === 'absent')
  )
    return body;
  const report = (cause: string, remedy?: string): void => {
    if (remedy !== undefined)
      findings.add(error, 'mesh-misread', `GEOS will not read the mesh as it is written: ${cause}`, attribute, remedy);
    else if (namesSomething)
      findings.add(
        warning,
        'mesh-unread',
        `the mesh cannot be read, so its blocks and fields went unchecked: ${cause}`,
        attribute,
      );
  };
  return (
    (await unlessMeshFault(async () => inspect(findings, body, await openMesh(deck, file), attribute), report)) ?? body
  );
}
