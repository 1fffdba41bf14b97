import type { Deck } from '../deck/load';
import type { ProblemCode } from '../problems/codes';
import type { Problem } from '../problems/problem';
import { Findings } from './findings';
import { checkLengths } from './lengths';
import { bodyOf, checkRegions, withoutReplacedRegions, type MeshBody } from './model/bodies';
import { checkBoundaries } from './model/boundaries';
import { checkMaterials } from './model/materials';
import { reportNoMesh } from './model/no-mesh';
import { checkSpecifications } from './model/specifications';
import { withMeshContent } from './model/vtk-mesh';
import { checkWellsBesideMesh, wellsBesideMesh } from './model/wells-beside-mesh';
import { checkNames } from './names';
import { checkSkipped } from './skipped';
import { checkValues } from './values';
import { checkSchema } from './xsd';

/** With one of these the merged deck is incomplete, so a name that is not found proves nothing. */
const LEAVES_HOLES: readonly ProblemCode[] = [
  'xml-syntax',
  'wrong-root',
  'xinclude',
  'undefined-parameter',
  'parameter-cycle',
  'needs-preprocessor',
];

async function checkModel(deck: Deck): Promise<Problem[]> {
  const findings = new Findings(withoutReplacedRegions(deck.root), deck.vocabulary);
  checkNames(findings);
  checkMaterials(findings);
  checkLengths(findings);
  const bodies: MeshBody[] = [];
  const wells = wellsBesideMesh(deck.root);
  for (const node of findings.objectsIn('Mesh').filter((each) => !wells.includes(each)))
    bodies.push(await withMeshContent(findings, deck, bodyOf(node)));
  if (bodies.length === 0) {
    await reportNoMesh(findings, deck);
  } else {
    checkRegions(findings, bodies);
    checkSpecifications(findings, bodies);
    checkBoundaries(findings);
  }
  return findings.problems;
}

/** What would stop or mislead GEOS, beyond the `known` problems of reading the deck. */
export async function checkDeck(deck: Deck, known: readonly Problem[]): Promise<Problem[]> {
  const hasHoles =
    deck.inclusions.some(({ target }) => target.kind === 'absent') ||
    known.some(({ code }) => LEAVES_HOLES.includes(code));
  return [
    checkSkipped(deck),
    checkWellsBesideMesh(deck),
    hasHoles ? [] : await checkModel(deck),
    deck.vocabulary.isSchema ? checkSchema(deck.root, deck.vocabulary) : checkValues(deck),
  ].flat();
}
