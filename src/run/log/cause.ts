import type { Deck } from '../../deck/deck';
import {
  type DeckAttribute,
  type DeckNode,
  identityOf,
  lastDefinition,
  nameOf,
  objectsIn,
  type Spot,
  walk,
} from '../../deck/node';
import { FRACTURE_GENERATORS } from '../../geos/tags';
import { valueOf } from '../../xml/tree';
import { type GeosReport, isFailedStep, textOfReport, withoutDeckLines } from './report';

// Where in the user's deck the cause of a report lies. Each way is tried only if those before it find nothing.

const NOT_FOUND = /(?:\bno|\bnot find)[^.]*? named [`'"]?([\w.-]*\w)|qualifier '([^']+)'/;
const OBJECT_PATH = /(?:^|\s)\/(?:Problem\/)?domain\/\S+/;

/** The folders of GEOS's source, with the section that each reads. */
const SECTIONS_BY_FOLDER: Readonly<Record<string, string>> = {
  physicsSolvers: 'Solvers',
  linearAlgebra: 'Solvers',
  mesh: 'Mesh',
  constitutive: 'Constitutive',
  fieldSpecification: 'FieldSpecifications',
  functions: 'Functions',
  events: 'Events',
  fileIO: 'Outputs',
  finiteElement: 'NumericalMethods',
  finiteVolume: 'NumericalMethods',
};

const wordsIn = (text: string): string[] => text.match(/[\w-]+/g) ?? [];

function objectsOf(root: DeckNode): DeckNode[] {
  const objects: DeckNode[] = [];
  walk(root, (node) => objects.push(node));
  return objects;
}

function holderOfMissingName(text: string, objects: readonly DeckNode[]): Spot | undefined {
  const match = NOT_FOUND.exec(text);
  const missing = match?.[1] ?? match?.[2];
  if (missing === undefined) return undefined;
  const holds = ({ name, value }: DeckAttribute): boolean =>
    name !== 'name' && value.split(/[\s{},/]+/).includes(missing);
  const holders = objects.flatMap(({ attributes }) => attributes).filter(holds);
  // Where the deck does define the name, most of its uses are sound, and the log does not say which one is not.
  const isAmbiguous = holders.length > 1 && objects.some((node) => nameOf(node) === missing);
  return isAmbiguous ? undefined : holders[0];
}

/** The last step of a path such as `/domain/…/rock/ConstitutiveModels/curves` that is an object of the deck. */
function innermostInPath(text: string, objects: readonly DeckNode[]): DeckNode | undefined {
  const steps = OBJECT_PATH.exec(text)?.[0].split('/') ?? [];
  return steps.reverse().flatMap((step) => objects.find((node) => nameOf(node) === step) ?? [])[0];
}

function firstNamedIn(text: string, objects: readonly DeckNode[]): DeckNode | undefined {
  // GEOS names what a material makes for itself `material_Model`.
  const isNamedBy =
    (word: string) =>
    (node: DeckNode): boolean =>
      nameOf(node) === word || word.startsWith(`${nameOf(node)}_`);
  const quoted: string[] = text.match(/(?<=['"`])[\w-]+(?=['"`])|^[\w-]+(?=:)/g) ?? [];
  const named = [...quoted, ...wordsIn(text)].flatMap(
    (word) => objects.find(isNamedBy(word)) ?? [],
  );
  return (
    named[0] ??
    objects.find(({ attributes }) =>
      attributes.some(({ name }) => name !== 'name' && quoted.includes(name)),
    )
  );
}

/** The solver that the log last spoke of, or else the first that an event runs. */
function solverAtWork(
  { solver }: GeosReport,
  root: DeckNode,
  objects: readonly DeckNode[],
): DeckNode | undefined {
  const solvers = objectsIn(root, 'Solvers');
  const isRun = (node: DeckNode): boolean =>
    objects.some(
      (event) =>
        event.tag === 'PeriodicEvent' &&
        valueOf(event, 'target')?.split('/').includes(identityOf(node)),
    );
  const stepping = solvers.filter((node) => isRun(node) && !FRACTURE_GENERATORS.includes(node.tag));
  return stepping.find((node) => nameOf(node) === solver) ?? stepping[0] ?? solvers[0];
}

/** GEOS's classes are named like their elements, and lie in a folder for their section. */
function objectOfCode(
  { source = '', sourcePath = '', frames }: GeosReport,
  root: DeckNode,
  objects: readonly DeckNode[],
): DeckNode | undefined {
  const classes = [source, ...frames].flatMap((text) => text.match(/\b[A-Z]\w+/g) ?? []);
  const candidates = objects
    .filter((node) => !root.children.includes(node))
    .sort((a, b) => b.tag.length - a.tag.length);
  const [ofClass] = classes.flatMap(
    (name) => candidates.find(({ tag }) => name.startsWith(tag)) ?? [],
  );
  const folder = [sourcePath, ...frames]
    .flatMap(wordsIn)
    .find((word) => Object.hasOwn(SECTIONS_BY_FOLDER, word));
  const section = root.children.find(({ tag }) => tag === SECTIONS_BY_FOLDER[folder ?? '']);
  return ofClass ?? (section?.children.length === 1 ? section.children[0] : section);
}

/** `named` holds the user's own places for the lines that GEOS names. */
export function causeIn(
  { root }: Deck,
  report: GeosReport,
  named: readonly Spot[],
): Spot | undefined {
  const text = withoutDeckLines(textOfReport(report));
  const objects = objectsOf(root);
  const ownerOf = (spot: Spot): DeckNode[] =>
    objects.filter(({ definitions, attributes }) =>
      [...definitions, ...attributes].some((each) => each === spot),
    );
  const namedObjects = named.flatMap(ownerOf);

  const attribute =
    holderOfMissingName(text, namedObjects) ??
    holderOfMissingName(text, objects) ??
    named.find((spot) => 'name' in spot);
  if (attribute) return attribute;

  const isInStep =
    report.time !== undefined && (isFailedStep(report) || report.signal !== undefined);
  if (isInStep) {
    const solver = solverAtWork(report, root, objects);
    return solver && lastDefinition(solver);
  }
  const object =
    innermostInPath(text, objects) ??
    namedObjects[0] ??
    (report.signal === undefined ? firstNamedIn(text, objects) : undefined) ??
    objectOfCode(report, root, objects);
  if (!object) return undefined;
  const words = wordsIn(text);
  return (
    object.attributes.find(({ name }) => /[A-Z]/.test(name) && words.includes(name)) ??
    lastDefinition(object)
  );
}
