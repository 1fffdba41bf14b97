import type { Model } from '../deck/model';
import { type DeckNode, identityOf } from '../deck/node';
import { isOn, rounded } from '../deck/values';
import { WELL_SHAFTS } from '../geos/tags';
import { type Point, pointsIn } from '../model/shapes';
import { TARGET_OF_CONTROL, type TargetKind, type Well, wellsOf } from '../model/wells';
import { groupByKey } from '../text/group';
import { isText } from '../text/guards';
import { count } from '../text/words';
import { valueOf } from '../xml/tree';
import type { Entry } from './account';
import { amountOf, entryFor, sourceOfTable } from './entries';

const TARGETS: Readonly<Record<TargetKind, [name: string, unit: string]>> = {
  targetBHP: ['BHP', 'Pa'],
  targetTotalRate: ['total rate', 'm3/s'],
  targetPhaseRate: ['phase rate', 'm3/s'],
  targetMassRate: ['mass rate', 'kg/s'],
};

/** The points of a well's path, if the deck gives them. */
export const pathOfShaft = (shaft: DeckNode): Point[] => pointsIn(shaft, 'polylineNodeCoords');

function whereOf(shaft: DeckNode): string[] {
  const [head] = pathOfShaft(shaft);
  const perforations = shaft.children.filter(({ tag }) => tag === 'Perforation');
  return [
    `${count(perforations.length, 'perforation')}${head ? ` on a path from (${head.map(rounded).join(', ')})` : ''}`,
  ];
}

function wellEntry(
  { node, isInjector, control, targets }: Well,
  shafts: readonly DeckNode[],
): Entry {
  const leading = TARGET_OF_CONTROL[control ?? ''];
  const amounts = targets
    .toSorted((a, b) => Number(b.kind === leading) - Number(a.kind === leading))
    .flatMap(({ kind, values, spot, table, number }) => {
      const [name, unit] = TARGETS[kind];
      return amountOf(
        leading && kind !== leading ? `${name} limit` : name,
        values,
        unit,
        spot,
        number ? undefined : sourceOfTable(table),
      );
    });
  const phase =
    valueOf(node, 'targetPhaseName') ??
    targets.map(({ holder }) => valueOf(holder, 'phaseName')).find(isText);
  const status = valueOf(node, 'statusTableName');
  const hasVolumes = amounts.some(({ unit }) => unit === 'm3/s');
  return entryFor(
    node,
    isInjector ? 'injector' : 'producer',
    [
      phase && `the phase is ${phase}`,
      hasVolumes && isOn(node, 'useSurfaceConditions') && 'rates at the surface',
      status && `open by table ${status}`,
      amounts.length < targets.length && 'a table of its targets is not known',
      ...shafts.flatMap(whereOf),
    ],
    amounts,
  );
}

export async function wellEntries(model: Model): Promise<Entry[]> {
  const shafts = groupByKey(
    model.tagged(WELL_SHAFTS).map((shaft) => [valueOf(shaft, 'wellControlsName'), shaft] as const),
  );
  const wells = await wellsOf(model);
  const known = new Set(wells.map(({ node }) => node));
  const others = model.tagged(['WellControls']).filter((node) => !known.has(node));
  return [
    ...wells.map((well) => wellEntry(well, shafts.get(identityOf(well.node)) ?? [])),
    ...others.map((node) => entryFor(node, 'well', ['its controls are not understood'])),
  ];
}
