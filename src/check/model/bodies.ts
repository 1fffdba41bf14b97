import { listItems } from '../../deck/meaning/spelling';
import { type DeckAttribute, type DeckNode, identityOf, lastDefinition, objectsIn, spotIn } from '../../deck/model';
import { BUILT_IN_SETS, CELL_COUNTS } from '../../geos/meshes';
import { REGION_SECTIONS } from '../../geos/objects';
import { isSolver } from '../../geos/vocabulary';
import { error } from '../../problems/problem';
import { fitsPattern } from '../../text/glob';
import { excerpt } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { errorIf, type Findings, itemsOf } from '../findings';
import { LatticeSpace, type Space } from '../geometry/space';

/** What a mesh gives the rest of the deck. A field is left out where that is not known. */
export interface MeshBody {
  node: DeckNode;
  name: string;
  cellBlocks?: string[];
  nodeSets?: string[];
  /** It may have surfaces, each of which is a set named by its number. */
  hasUnknownSurfaces?: boolean;
  space?: Space;
}

export function bodyOf(node: DeckNode): MeshBody {
  const builtIn = BUILT_IN_SETS[node.tag];
  const generated = CELL_COUNTS[node.tag] ? [...new Set(itemsOf(node, 'cellBlockNames'))] : [];
  return {
    node,
    name: identityOf(node),
    cellBlocks: generated.length > 0 ? generated : undefined,
    nodeSets: builtIn && ['all', ...builtIn, ...itemsOf(node, 'nodesetNames')],
    hasUnknownSurfaces: node.tag === 'VTKMesh',
    space: node.tag === 'InternalMesh' ? LatticeSpace.of(node) : undefined,
  };
}

/** A deck less the regions that GEOS replaces: of those with one name on one mesh, only the last is used. */
export function withoutReplacedRegions(root: DeckNode): DeckNode {
  const [firstMesh] = objectsIn(root, 'Mesh').map(identityOf);
  const keyOf = (region: DeckNode): string => `${valueOf(region, 'meshBody') || firstMesh}/${identityOf(region)}`;
  const withLastOfEach = (section: DeckNode): DeckNode => ({
    ...section,
    children: [...new Map(section.children.map((region) => [keyOf(region), region])).values()],
  });
  return {
    ...root,
    children: root.children.map((section) => (REGION_SECTIONS.has(section.tag) ? withLastOfEach(section) : section)),
  };
}

export function regionsOn(findings: Findings, body: MeshBody): DeckNode[] {
  const regions = [...REGION_SECTIONS].flatMap((section) => findings.objectsIn(section));
  return regions.filter((region) => (valueOf(region, 'meshBody') || body.name) === body.name);
}

/** The blocks that an entry of `cellBlocks` picks: by name, by pattern, or by the value of the region attribute. */
export function blocksPicked(entry: string, blocks: readonly string[]): string[] {
  return blocks.filter(
    (block) => fitsPattern(entry, block) || (/^-?\d+$/.test(entry) && block.startsWith(`${entry}_`)),
  );
}

/** Each block belongs to exactly one region. */
function checkCellBlocks(findings: Findings, body: MeshBody, blocks: string[]): void {
  const regions = regionsOn(findings, body);
  const owners = new Map<string, string>();
  const before = findings.problems.length;
  for (const region of regions) {
    const name = identityOf(region);
    const attribute = attributeOf(region, 'cellBlocks');
    if (!attribute || !findings.knows(region)) continue;
    for (const entry of listItems(attribute.value)) {
      const picked = blocksPicked(entry, blocks);
      if (picked.length === 0)
        findings.unknown(error, attribute, entry, `no cell block of the mesh ${body.name}`, blocks);
      for (const block of picked) {
        const owner = owners.get(block) ?? name;
        if (owner !== name)
          findings.add(
            error,
            'cell-block',
            `the cell block ${block} is already in the region ${owner}`,
            spotIn(attribute, entry),
          );
        owners.set(block, owner);
      }
    }
  }
  const orphans = blocks.filter((block) => !owners.has(block));
  if (orphans.length === 0 || findings.problems.length > before || regions.length === 0) return;
  const message = `no region has the cell ${orphans.length === 1 ? 'block' : 'blocks'} ${excerpt(orphans.join(', '), 200)} of the mesh ${body.name}`;
  findings.add(
    errorIf(!findings.hasNovelty('ElementRegions')),
    'cell-block',
    message,
    attributeOf(body.node, 'cellBlockNames') ?? lastDefinition(body.node),
    "add each to a CellElementRegion's cellBlocks",
  );
}

/** Something under `<Mesh>` that is not known may be no mesh, as a well once was not. */
function surelyMeshes(findings: Findings, bodies: MeshBody[]): MeshBody[] {
  return bodies.filter(({ node }) => findings.knows(node));
}

function checkTargetRegions(findings: Findings, bodies: MeshBody[], attribute: DeckAttribute): void {
  const meshes = surelyMeshes(findings, bodies);
  for (const entry of listItems(attribute.value)) {
    const [first = '', second] = entry.split('/');
    const body = second === undefined ? (meshes[0] ?? bodies[0]) : bodies.find(({ name }) => name === first);
    const regions = body ? regionsOn(findings, body).map(identityOf) : [];
    if (!body)
      findings.unknown(
        error,
        attribute,
        first,
        'no mesh in <Mesh>',
        bodies.map(({ name }) => name),
      );
    else if (second === undefined && meshes.length > 1)
      findings.add(
        error,
        'unknown-name',
        `the deck has several meshes, so "${entry}" must name its own`,
        spotIn(attribute, entry),
        'write mesh/region',
      );
    else if (!regions.some((region) => fitsPattern(second ?? first, region)))
      findings.unknown(
        errorIf(!findings.mayDefine(second ?? first)),
        attribute,
        second ?? first,
        `no region of the mesh ${body.name}`,
        regions,
      );
  }
}

export function checkRegions(findings: Findings, bodies: MeshBody[]): void {
  for (const body of bodies) if (body.cellBlocks) checkCellBlocks(findings, body, body.cellBlocks);
  for (const solver of findings.objectsIn('Solvers')) {
    const attribute = attributeOf(solver, 'targetRegions');
    if (attribute && isSolver(findings.vocabulary, solver.tag)) checkTargetRegions(findings, bodies, attribute);
  }
  const regions = findings.objectsIn('ElementRegions');
  for (const region of surelyMeshes(findings, bodies).length > 1 ? regions : []) {
    if (!valueOf(region, 'meshBody') && findings.knows(region))
      findings.add(
        error,
        'model-incomplete',
        'the deck has several meshes, so this region needs a meshBody',
        lastDefinition(region),
      );
  }
}
