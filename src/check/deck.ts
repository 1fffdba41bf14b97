import type { Deck } from '../deck/load';
import type { Schema } from '../deck/schema/schema';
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

async function checkModel(deck: Deck, schema: Schema | undefined): Promise<Problem[]> {
  const findings = new Findings(withoutReplacedRegions(deck.root));
  checkNames(findings);
  checkMaterials(findings);
  checkLengths(findings);
  const bodies: MeshBody[] = [];
  for (const node of findings.objectsIn('Mesh')) bodies.push(await withMeshContent(findings, deck, bodyOf(node)));
  if (bodies.length === 0) {
    await reportNoMesh(findings, deck);
  } else {
    checkRegions(findings, bodies);
    checkSpecifications(findings, bodies, schema);
    checkBoundaries(findings);
  }
  return findings.problems;
}

/** What would stop or mislead GEOS, beyond the `known` problems of reading the deck. */
export async function checkDeck(deck: Deck, schema: Schema | undefined, known: readonly Problem[]): Promise<Problem[]> {
  const hasHoles =
    deck.inclusions.some(({ target }) => target.kind === 'absent') ||
    known.some(({ code }) => LEAVES_HOLES.includes(code));
  return [
    checkSkipped(deck.root, schema),
    hasHoles ? [] : await checkModel(deck, schema),
    checkValues(deck, schema),
    schema ? checkSchema(deck.root, schema) : [],
  ].flat();
}
