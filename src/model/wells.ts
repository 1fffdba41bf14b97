import type { DeckAttribute, DeckNode, Spot } from '../deck/node';
import { WELL_SOLVERS } from '../geos/tags';
import { namesIn } from '../text/names';
import { attributeOf, valueOf } from '../xml/tree';
import { derived, type Model } from '../deck/model';
import { tableNamed, type TableNumbers } from './tables';
import { numberOf, numbersOf } from '../deck/values';

export type TargetKind = 'targetBHP' | 'targetTotalRate' | 'targetPhaseRate' | 'targetMassRate';

/** A pressure or a rate that a well keeps to, as a number, as a table or wrongly as both. */
export interface WellTarget {
  kind: TargetKind;
  holder: DeckNode;
  number?: DeckAttribute;
  tableName?: DeckAttribute;
  table?: TableNumbers;
  values: number[];
  spot: Spot;
}

/** A `<WellControls>`, or since July 2026 a well under a `<WellManager>`. */
export interface Well {
  node: DeckNode;
  isManaged: boolean;
  isInjector: boolean;
  isCompositional: boolean;
  control?: string;
  targets: WellTarget[];
  has(kind: TargetKind): boolean;
}

export const TARGET_OF_CONTROL: Readonly<Record<string, TargetKind>> = {
  BHP: 'targetBHP',
  totalVolRate: 'targetTotalRate',
  phaseVolRate: 'targetPhaseRate',
  massRate: 'targetMassRate',
};

/** Each constraint, with the target that it stands for and the attribute of its number. */
const CONSTRAINTS: readonly [tags: string, kind: TargetKind, attribute: string][] = [
  ['MinimumBHPConstraint MaximumBHPConstraint', 'targetBHP', 'targetBHP'],
  ['InjectionVolumeRateConstraint ProductionVolumeRateConstraint', 'targetTotalRate', 'volumeRate'],
  [
    'InjectionPhaseVolumeRateConstraint ProductionPhaseVolumeRateConstraint',
    'targetPhaseRate',
    'phaseRate',
  ],
  ['InjectionMassRateConstraint ProductionMassRateConstraint', 'targetMassRate', 'massRate'],
];

async function targetIn(
  model: Model,
  holder: DeckNode,
  kind: TargetKind,
  numberName: string,
  tableAttribute: string,
): Promise<WellTarget[]> {
  const number = numberOf(holder, numberName) === 0 ? undefined : attributeOf(holder, numberName);
  const tableName = valueOf(holder, tableAttribute)
    ? attributeOf(holder, tableAttribute)
    : undefined;
  const spot = number ?? tableName;
  if (!spot) return [];
  const table = await tableNamed(model, tableName?.value);
  return [
    {
      kind,
      holder,
      number,
      tableName,
      table,
      spot,
      values: number ? numbersOf(holder, numberName) : (table?.values ?? []),
    },
  ];
}

async function wellOf(model: Model, node: DeckNode): Promise<Well> {
  const isManaged = node.tag !== 'WellControls';
  const targets: WellTarget[] = [];
  for (const [tags, kind, attribute] of CONSTRAINTS) {
    if (!isManaged) targets.push(...(await targetIn(model, node, kind, kind, `${kind}TableName`)));
    for (const child of node.children.filter(({ tag }) => namesIn(tags).includes(tag))) {
      targets.push(
        ...(await targetIn(model, child, kind, attribute, 'constraintScheduleTableName')),
      );
    }
  }
  return {
    node,
    isManaged,
    targets,
    isInjector: valueOf(node, 'type') === 'injector',
    isCompositional:
      (isManaged ? node : model.parentOf(node))?.tag === 'CompositionalMultiphaseWell',
    control: valueOf(node, 'control'),
    has: (kind) => targets.some((target) => target.kind === kind),
  };
}

/** The wells of a known type. One with an attribute that is not known may be anything. */
export const wellsOf = derived(async (model): Promise<readonly Well[]> => {
  const wells: Well[] = [];
  for (const node of model.tagged(['WellControls', ...WELL_SOLVERS])) {
    const isKnown =
      node.tag !== 'WellControls' ||
      node.attributes.every(({ name }) => model.vocabulary.attribute(node.tag, name));
    if (isKnown && ['injector', 'producer'].includes(valueOf(node, 'type') ?? '')) {
      wells.push(await wellOf(model, node));
    }
  }
  return wells;
});
