import { listItems } from '../../deck/meaning/spelling';
import { type DeckNode, spotIn } from '../../deck/model';
import { ELEMENT_MANAGER, FACE_MANAGER } from '../../geos/meshes';
import { error, warning } from '../../problems/problem';
import { entryOf } from '../../text/remember';
import { count, formatBounds } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { errorIf, type Findings, itemsOf, spotOf } from '../findings';
import type { MeshBody } from '../model/bodies';
import { appliesTo, destinationOf } from '../model/lookups';
import { isWithinBounds, pointsIn, shapeOf } from './shapes';
import type { MeshPart, Space } from './space';

const PARTS: Readonly<Record<string, MeshPart>> = {
  nodeManager: 'node',
  [FACE_MANAGER]: 'face',
  [ELEMENT_MANAGER]: 'cell',
};

/** What a specification needs its sets to hold. Undefined where that is made later, as a fracture or a well is. */
function partFor(findings: Findings, node: DeckNode): MeshPart | undefined {
  const [manager = ''] = node.tag === 'Aquifer' ? [FACE_MANAGER] : destinationOf(node);
  const isOfCells = findings
    .objectsIn('ElementRegions')
    .every((region) => region.tag === 'CellElementRegion' || !appliesTo(node, region));
  return isOfCells ? PARTS[manager] : undefined;
}

/** By PR 3808. Only a schema tells that the user's GEOS has that. */
function stopsAtEmptySet(findings: Findings, node: DeckNode): boolean {
  const mode = findings.vocabulary.isSchema ? findings.valueOf(node, 'errorSetMode') : undefined;
  return mode === 'error' && findings.tagged('Solvers', /SurfaceGenerator$/).length === 0;
}

function checkSelections(findings: Findings, space: Space): void {
  const answers = new Map<string, boolean>();
  for (const node of findings.tagged('FieldSpecifications', /./)) {
    const [part, attribute] = [partFor(findings, node), attributeOf(node, 'setNames')];
    if (!part || !attribute) continue;
    const selects = (name: string): boolean => {
      const element = findings.named('Geometry', name);
      const shape = element && shapeOf(element);
      return !shape || space.selects(shape, part);
    };
    const names = listItems(attribute.value);
    const empty = names.filter((name) => !entryOf(answers, `${part} ${name}`, () => selects(name)));
    const hint = `the mesh spans ${formatBounds(space.bounds)}${part === 'node' ? '' : `; a shape must hold all the nodes of a ${part}`}`;
    for (const name of empty)
      findings.add(
        errorIf(empty.length === names.length && stopsAtEmptySet(findings, node)),
        'selects-nothing',
        `the shape ${name} holds no ${part} of the mesh, so this is not applied there; since October 2025 GEOS stops at an empty set`,
        spotIn(attribute, name),
        hint,
      );
  }
}

function checkWavePoints(findings: Findings, solver: DeckNode, { bounds }: Space): void {
  for (const name of ['sourceCoordinates', 'receiverCoordinates']) {
    const firstRow = /\{([^{}]+)\}/.exec(valueOf(solver, name) ?? '')?.[1]?.trim();
    const outside = pointsIn(solver, name).filter((point) => !isWithinBounds(point, bounds));
    if (firstRow && firstRow.split(',').length !== 3)
      findings.add(error, 'list-length', `each point of ${name} needs three coordinates`, spotOf(solver, name));
    else if (outside[0])
      findings.add(
        warning,
        'outside-mesh',
        `${count(outside.length, 'point')} of ${name} ${outside.length === 1 ? 'lies' : 'lie'} outside the mesh, where GEOS passes over it; the first is (${outside[0].join(', ')})`,
        spotOf(solver, name),
        `the mesh spans ${formatBounds(bounds)}`,
      );
  }
}

/** Whether what the deck puts into its mesh lies in it. With several meshes, it is not told which is meant. */
export function checkPlacement(findings: Findings, [body, other]: readonly MeshBody[]): void {
  if (!body?.space || other) return;
  checkSelections(findings, body.space);
  for (const solver of findings.tagged('Solvers', /SEM$/)) checkWavePoints(findings, solver, body.space);
}

export function selectsNothing(findings: Findings, space: Space, node: DeckNode): boolean {
  const part = partFor(findings, node);
  return itemsOf(node, 'setNames').some((name) => {
    const element = findings.named('Geometry', name);
    const shape = element && shapeOf(element);
    return part && shape && !space.selects(shape, part);
  });
}
