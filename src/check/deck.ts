import type { Deck } from '../deck/load';
import type { DeckNode } from '../deck/model';
import type { Progress } from '../files/source';
import type { ProblemCode } from '../problems/codes';
import type { Problem } from '../problems/problem';
import { type DatedForm, Findings } from './findings';
import { checkPlacement, selectsNothing } from './geometry/placement';
import { checkWellPaths } from './geometry/wells';
import { checkLengths } from './lengths';
import { withMeshContent } from './mesh/vtk-mesh';
import { bodyOf, checkRegions, type MeshBody, withoutReplacedRegions } from './model/bodies';
import { checkBoundaries } from './model/boundaries';
import { checkMaterials } from './model/materials';
import { reportNoMesh } from './model/no-mesh';
import { checkSpecifications } from './model/specifications';
import { checkWellsBesideMesh, wellsBesideMesh } from './model/wells-beside-mesh';
import { checkNames } from './names';
import { checkBlackOilFluids } from './physics/black-oil';
import { checkCo2Fluids } from './physics/co2-fluids';
import { checkConditions } from './physics/conditions';
import { checkCouplings } from './physics/couplings';
import { checkEvents } from './physics/events';
import { checkInitialState } from './physics/initial-state';
import { checkSaturationTables } from './physics/tables';
import { checkMeasures } from './physics/units';
import { checkNumbers } from './physics/values';
import { checkWellControls } from './physics/well-controls';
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

/** These need no mesh, and know nothing of each other. */
const PHYSICS_RULES: readonly ((findings: Findings, deck: Deck) => void | Promise<void>)[] = [
  checkNumbers,
  checkConditions,
  checkEvents,
  checkCouplings,
  checkWellControls,
  checkSaturationTables,
  checkBlackOilFluids,
  checkCo2Fluids,
];

async function checkModel(deck: Deck, findings: Findings): Promise<void> {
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
    checkPlacement(findings, bodies);
    for (const body of bodies) await checkWellPaths(findings, body);
    checkInitialState(findings);
  }
  for (const rule of PHYSICS_RULES) await rule(findings, deck);
  checkMeasures(findings);
}

/** What would stop or mislead GEOS, beyond the `known` problems of reading the deck. */
export async function checkDeck(
  deck: Deck,
  known: readonly Problem[],
  onProgress?: (progress: Progress) => void,
): Promise<{ problems: Problem[]; dated: DatedForm[] }> {
  const hasHoles =
    deck.inclusions.some(({ target }) => target.kind === 'absent') ||
    known.some(({ code }) => LEAVES_HOLES.includes(code));
  const findings = new Findings(withoutReplacedRegions(deck.root), deck.vocabulary, onProgress);
  if (!hasHoles) await checkModel(deck, findings);
  const problems = [
    checkSkipped(deck),
    checkWellsBesideMesh(deck),
    findings.problems,
    deck.vocabulary.isSchema ? checkSchema(deck.root, deck.vocabulary) : checkValues(deck),
  ].flat();
  return { problems, dated: findings.dated };
}

/** The specifications whose sets are all known to hold nothing. */
export async function emptySpecificationsOf(deck: Deck): Promise<Set<DeckNode>> {
  const findings = new Findings(withoutReplacedRegions(deck.root), deck.vocabulary);
  const [mesh, other] = findings.objectsIn('Mesh').filter((node) => !wellsBesideMesh(deck.root).includes(node));
  const space = mesh && !other ? (await withMeshContent(findings, deck, bodyOf(mesh))).space : undefined;
  return new Set(
    space ? findings.objectsIn('FieldSpecifications').filter((node) => selectsNothing(findings, space, node)) : [],
  );
}
