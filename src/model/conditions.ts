import { isList } from '../deck/meaning/spelling';
import { type DeckNode, identityOf } from '../deck/node';
import { ELEMENT_MANAGER, FACE_MANAGER, OBJECT_MANAGERS } from '../geos/meshes';
import { isInitialCondition } from '../geos/objects';
import { FIELD_SETTERS } from '../geos/tags';
import { attributeOf, valueOf } from '../xml/tree';
import { fieldNamed, type NamedField } from './fields';
import { derived, type Model } from '../deck/model';
import { isOnMesh, regionsNamed } from './regions';
import { tableNamed, type TableNumbers } from './tables';
import { itemsOf, numberOf, stepsOf } from '../deck/values';

/** Where an `objectPath` leads. It is `[mesh/][level/]manager[/region[/subregion]]`. */
export interface Destination {
  /** The mesh and the level, as far as they are given. */
  above: string[];
  manager?: string;
  region?: string;
  subregion?: string;
}

export function destinationOf(node: DeckNode): Destination {
  const steps = stepsOf(valueOf(node, 'objectPath'));
  const at = steps.findIndex((step) => OBJECT_MANAGERS.includes(step));
  return at < 0
    ? { above: steps }
    : {
        above: steps.slice(0, at),
        manager: steps[at],
        region: steps[at + 1],
        subregion: steps[at + 2],
      };
}

/** A step is a name or a pattern, or several in braces with spaces between them. */
export const choicesIn = (step: string): string[] =>
  step.replace(/[{}]/g, '').split(' ').filter(Boolean);

const NO_REGIONS: DeckNode[] = [];

/** The regions that an `objectPath` takes in, or takes a part of. */
export function regionsAt(model: Model, { above, manager, region = '*' }: Destination): DeckNode[] {
  if (manager !== ELEMENT_MANAGER) return NO_REGIONS;
  const mesh = model.named('Mesh', above[0]);
  return choicesIn(region)
    .flatMap((choice) => regionsNamed(model, choice))
    .filter((each) => !mesh || isOnMesh(each, identityOf(mesh)));
}

/** PR 4034 proposes a scale for each component, in the place of `component`. */
export const hasScaleList = (node: DeckNode): boolean => isList(valueOf(node, 'scale') ?? '');

/** A field specification: what it sets, where, when, and to what. */
export interface Condition extends NamedField, Destination {
  node: DeckNode;
  /** Its `fieldName`. Empty for one that sets no field by name, as a flux does. */
  written: string;
  regions: DeckNode[];
  sets: string[];
  /** -1 for all. */
  component: number;
  isInitial: boolean;
  begin: number;
  end: number;
  /** GEOS validates a specification only on the levels that are meshes of their own, which a discretization's seldom is. */
  isValidated: boolean;
  table?: TableNumbers;
  /** The scale times its function's values. Empty if those are not known. */
  values: number[];
}

async function conditionOf(
  model: Model,
  node: DeckNode,
  levels: ReadonlySet<string>,
): Promise<Condition> {
  const written = FIELD_SETTERS.includes(node.tag) ? (valueOf(node, 'fieldName') ?? '') : '';
  const destination: Destination =
    node.tag === 'Aquifer' ? { above: [], manager: FACE_MANAGER } : destinationOf(node);
  const functionName = valueOf(node, 'functionName');
  const table = await tableNamed(model, functionName);
  const factors = functionName ? (table?.values ?? []) : [1];
  const scale = attributeOf(node, 'scale') ? numberOf(node, 'scale') : 0;
  const { above, manager, region, subregion } = destination;
  const { material, field, facts } = fieldNamed(model, written);
  return {
    node,
    written,
    table,
    material,
    field,
    facts,
    above,
    manager,
    region,
    subregion,
    regions: regionsAt(model, destination),
    sets: node.tag === 'HydrostaticEquilibrium' ? ['all'] : itemsOf(node, 'setNames'),
    component: numberOf(node, 'component') ?? -1,
    isInitial: isInitialCondition(node.tag, valueOf(node, 'initialCondition')),
    begin: numberOf(node, 'beginTime') ?? -Infinity,
    end: numberOf(node, 'endTime') ?? Infinity,
    isValidated: !destination.above.some((step) => levels.has(step)),
    values: scale === undefined ? [] : factors.map((factor) => factor * scale),
  };
}

export const conditionsOf = derived(async (model): Promise<readonly Condition[]> => {
  const levels = new Set(model.allIn('NumericalMethods').map(identityOf));
  const conditions: Condition[] = [];
  for (const node of model.objectsIn('FieldSpecifications')) {
    if (model.knows(node)) conditions.push(await conditionOf(model, node, levels));
  }
  return conditions;
});

/** The tables that conditions name, each once. */
export const conditionTables = derived(
  async (model): Promise<ReadonlySet<TableNumbers>> =>
    new Set((await conditionsOf(model)).flatMap(({ table }) => table ?? [])),
);

export const isBoundaryOn =
  (field: string) =>
  ({ written, isInitial }: Condition): boolean =>
    written === field && !isInitial;
