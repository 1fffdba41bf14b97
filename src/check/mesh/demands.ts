import { listItems } from '../../deck/meaning/spelling';
import { type DeckNode, type Spot, spotIn } from '../../deck/model';
import { ALWAYS_READ_FIELDS, ID_TYPE, LAST_SIGNS_BEFORE_UNSIGNED, UNSIGNED_NODE_SETS } from '../../geos/meshes';
import { describeRelease } from '../../geos/releases';
import type { Fields, Grid, Mesh, MeshArray } from '../../mesh/model';
import { readInto } from '../../mesh/numbers';
import { LIMITS } from '../../problems/limits';
import { error } from '../../problems/problem';
import { attributeOf, valueOf } from '../../xml/tree';
import { Findings, itemsOf } from '../findings';

const idsOf = ({ arrays, globalIds }: Fields): MeshArray | undefined =>
  globalIds === undefined ? undefined : arrays.get(globalIds);

async function firstRepeat(array: MeshArray, length: number): Promise<number | undefined> {
  const values = new Float64Array(length);
  await readInto(array, values);
  return values.sort().find((value, index) => value === values[index + 1]);
}

async function checkGlobalIds(findings: Findings, node: DeckNode, grid: Grid, spot: Spot): Promise<void> {
  const say = (message: string, hint: string): void => findings.add(error, 'mesh-demand', message, spot, hint);
  const [ofPoints, ofCells] = [idsOf(grid.pointData), idsOf(grid.cellData)];
  const wish = Number(valueOf(node, 'useGlobalIds') ?? 0);
  const isFractured = itemsOf(node, 'faceBlocks').length > 0;
  if (!ofPoints || !ofCells || wish < 0) {
    if (wish > 0)
      say(
        'useGlobalIds asks for global ids, and the mesh has none for its points and its cells',
        'set useGlobalIds="0", and GEOS makes them',
      );
    else if (isFractured)
      say(
        'a mesh with faceBlocks needs global ids for its points and its cells, and GEOS will not make them',
        "split the mesh with GEOS's mesh_doctor",
      );
    return;
  }
  const { type } = [ofPoints, ofCells].find((ids) => ids.type !== ID_TYPE) ?? {};
  if (type !== undefined)
    say(
      `the global ids are ${type}, and GEOS crashes unless they are ${ID_TYPE}`,
      `write them as ${ID_TYPE}, or set useGlobalIds="-1"`,
    );
  const repeat =
    grid.isJoined || grid.pointCount > LIMITS.meshGeometry.most
      ? undefined
      : await firstRepeat(ofPoints, grid.pointCount);
  if (repeat !== undefined)
    say(`several points have the global id ${repeat}`, 'number them anew, or set useGlobalIds="-1"');
}

function checkFaceBlocks(findings: Findings, node: DeckNode, mesh: Mesh): void {
  const attribute = attributeOf(node, 'faceBlocks');
  for (const name of listItems(attribute?.value))
    for (const field of ALWAYS_READ_FIELDS) {
      const type = mesh.get(name)?.pointData.arrays.get(field)?.type;
      if (attribute && mesh.has(name) && type !== ID_TYPE)
        findings.add(
          error,
          'mesh-demand',
          `the block ${name} needs a point field ${field} of the type ${ID_TYPE}, and has ${type ?? 'none'}`,
          spotIn(attribute, name),
          "split the mesh with GEOS's mesh_doctor",
        );
    }
}

function checkNodeSets(findings: Findings, node: DeckNode, { pointData }: Grid): void {
  const attribute = attributeOf(node, 'nodesetNames');
  const { vocabulary } = findings;
  const isSurelyOld = vocabulary.isSchema && vocabulary.release() < LAST_SIGNS_BEFORE_UNSIGNED;
  const isSurelyNew = vocabulary.isSchema && vocabulary.release() >= UNSIGNED_NODE_SETS;
  for (const name of listItems(attribute?.value)) {
    const type = pointData.arrays.get(name)?.type;
    if (!attribute || type === undefined) continue;
    const [isOldForm, isNewForm] = [type === ID_TYPE, type.startsWith('UInt')];
    const [spot, month] = [spotIn(attribute, name), describeRelease(UNSIGNED_NODE_SETS)];
    if (isOldForm ? isSurelyNew : !isNewForm || isSurelyOld)
      findings.add(
        error,
        'mesh-demand',
        `the node set ${name} is ${type}; GEOS wants ${ID_TYPE} until ${month}, and an unsigned type since`,
        spot,
        `write it as ${isSurelyOld ? ID_TYPE : 'UInt8'}`,
      );
    else
      findings.dated.push({
        form: `the ${type} node set ${name}`,
        span: isOldForm ? { until: UNSIGNED_NODE_SETS } : { since: UNSIGNED_NODE_SETS },
        spot,
      });
  }
}

/** What GEOS takes for granted in a mesh file. */
export async function checkDemands(
  findings: Findings,
  node: DeckNode,
  mesh: Mesh,
  grid: Grid,
  spot: Spot,
): Promise<void> {
  await checkGlobalIds(findings, node, grid, spot);
  checkFaceBlocks(findings, node, mesh);
  checkNodeSets(findings, node, grid);
}
