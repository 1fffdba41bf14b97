import { haveSameBytes } from '../../files/byte-stream';
import { type Fields, type Grid, type MeshArray, refuseMesh } from '../../mesh/model';
import { sideBySide } from '../../mesh/numbers';
import type { FieldDifference, MeshDifference, MeshField } from '../change';
import type { Pair } from '../files';
import { largestMagnitude, Tally, type Tolerance } from '../tally';
import { boundsOf, pictureOfField, Thinned } from './field-pictures';

export interface GridContext extends Tolerance {
  pictures: boolean;
  /** The fields that either deck has GEOS read. */
  imported: ReadonlySet<string>;
  /** Those of them whose very type it takes for granted. */
  typed: ReadonlySet<string>;
  /** Those that it reads as whole numbers, whatever their type. */
  labels: ReadonlySet<string>;
}

/** Whether two arrays are stored alike, byte for byte. */
async function areStoredAlike(
  { stored: a }: MeshArray,
  { stored: b }: MeshArray,
): Promise<boolean> {
  if (!a || a.form !== b?.form) return false;
  return !a.bytes || !b.bytes || haveSameBytes(a.bytes(), b.bytes());
}

const bytesOf = (values: Float64Array): Buffer =>
  Buffer.from(values.buffer, values.byteOffset, values.byteLength);

/** Shows `visit` the stretches that differ. Returns whether the arrays are equally long. */
async function eachDifference(
  a: MeshArray,
  b: MeshArray,
  visit: (old: Float64Array, now: Float64Array, position: number) => void,
): Promise<boolean> {
  return sideBySide(
    a,
    b,
    (old, now, position) => bytesOf(old).equals(bytesOf(now)) || visit(old, now, position),
  );
}

async function areEqual(a: MeshArray, b: MeshArray): Promise<boolean> {
  let differ = false;
  return (
    (await areStoredAlike(a, b)) || ((await eachDifference(a, b, () => (differ = true))) && !differ)
  );
}

async function tallyFor(context: GridContext, baseline: MeshArray): Promise<Tally> {
  // A region or an id that is nearly the same is another.
  const tolerance = baseline.isWhole ? { ...context, rtol: 0, atol: 0 } : context;
  let largest = 0;
  if (tolerance.atol > 0) {
    for await (const batch of baseline.batches()) largest = largestMagnitude(batch, largest);
  }
  const { components } = baseline;
  return new Tally(tolerance, largest, (position) =>
    components > 1 ? [Math.floor(position / components), position % components] : [position],
  );
}

/** The scale is the size of the mesh, wherever its origin lies. */
async function tallyForPoints(context: GridContext, grid: Grid): Promise<Tally> {
  const bounds = context.rtol + context.atol > 0 ? await boundsOf(grid) : [];
  const size = Math.max(...[0, 2, 4].map((low) => (bounds[low + 1] ?? 0) - (bounds[low] ?? 0)));
  return new Tally(context, size, (position) => [position], size);
}

async function comparePoints(
  context: GridContext,
  a: Grid,
  b: Grid,
): Promise<Pick<MeshDifference, 'bounds' | 'movedPoints' | 'largestMove'>> {
  if (a.pointCount === b.pointCount && (await areStoredAlike(a.points, b.points))) return {};
  const moves = { movedPoints: 0, largestMove: { distance: -1, point: 0 } };
  if (a.pointCount === b.pointCount) {
    const tally = await tallyForPoints(context, a);
    const isWhole = await eachDifference(a.points, b.points, (old, now, position) => {
      const step = (index: number): number =>
        tally.add(position + index, old[index] as number, now[index] as number);
      for (let index = 0; index < old.length; index += 3) {
        if (step(index) + step(index + 1) + step(index + 2) === 0) continue;
        const distance = Math.hypot(
          ...[0, 1, 2].map((axis) => (now[index + axis] as number) - (old[index + axis] as number)),
        );
        moves.movedPoints++;
        if (!(distance <= moves.largestMove.distance)) {
          moves.largestMove = { distance, point: (position + index) / 3 };
        }
      }
    });
    if (!isWhole) refuseMesh('it has fewer points than its header calls for');
    if (moves.movedPoints === 0) return {};
  }
  const bounds = { old: await boundsOf(a), new: await boundsOf(b) };
  return {
    bounds: bounds.old.join() === bounds.new.join() ? undefined : bounds,
    ...(moves.movedPoints > 0 && moves),
  };
}

async function haveSameCells(a: Grid, b: Grid): Promise<boolean> {
  if (a.cellCount !== b.cellCount || a.faces.length !== b.faces.length) return false;
  const arraysOf = ({ types, offsets, connectivity, faces }: Grid): MeshArray[] => [
    types,
    offsets,
    connectivity,
    ...faces,
  ];
  for (const [index, array] of arraysOf(a).entries()) {
    if (!(await areEqual(array, arraysOf(b)[index] as MeshArray))) return false;
  }
  return true;
}

/** What makes GEOS treat two arrays differently even if their values are the same. */
function noteOn(
  context: GridContext,
  { name, imported }: MeshField,
  [a, b]: Pair<Fields>,
): string | undefined {
  const old = a.arrays.get(name) as MeshArray;
  const now = b.arrays.get(name) as MeshArray;
  if ((a.globalIds === name) !== (b.globalIds === name)) {
    return `it gives the global IDs only in ${a.globalIds === name ? 'A' : 'B'}`;
  }
  if (!imported) return undefined;
  if (!old.isPassedOver !== !now.isPassedOver) {
    return `VTK's legacy reader passes over it in ${old.isPassedOver ? 'A' : 'B'}`;
  }
  if ((context.typed.has(name) || a.globalIds === name) && old.type !== now.type) {
    return `its type, on which GEOS depends, is ${old.type} in A and ${now.type} in B`;
  }
  return old.isWhole === now.isWhole
    ? undefined
    : `its type holds whole numbers only in ${old.isWhole ? 'A' : 'B'}`;
}

async function compareField(
  context: GridContext,
  grids: Pair<Grid>,
  field: MeshField,
): Promise<FieldDifference | undefined> {
  const [a, b] = grids.map((grid) => (field.on === 'cell' ? grid.cellData : grid.pointData)) as [
    Fields,
    Fields,
  ];
  const old = a.arrays.get(field.name) as MeshArray;
  const now = b.arrays.get(field.name) as MeshArray;
  const shapeOf = ({ cellCount, pointCount }: Grid, { components }: MeshArray): number[] => [
    field.on === 'cell' ? cellCount : pointCount,
    ...(components > 1 ? [components] : []),
  ];
  const oldShape = shapeOf(grids[0], old);
  const newShape = shapeOf(grids[1], now);
  const note = noteOn(context, field, [a, b]);
  const linesUp = oldShape.join() === newShape.join();
  if (linesUp && note === undefined && (await areStoredAlike(old, now))) return undefined;
  const tally = await tallyFor(context, {
    ...old,
    isWhole: old.isWhole || now.isWhole || context.labels.has(field.name),
  });
  const changed = new Thinned();
  const isComparable =
    linesUp &&
    (await eachDifference(old, now, (before, after, position) => {
      for (let index = 0; index < before.length; index++) {
        if (
          before[index] !== after[index] &&
          tally.add(position + index, before[index] as number, after[index] as number) > 0
        ) {
          changed.add(Math.floor((position + index) / old.components));
        }
      }
    }));
  if (isComparable && tally.differing === 0 && note === undefined) return undefined;
  const picture = context.pictures
    ? await pictureOfField(grids[1], field, [old, now], changed.kept)
    : undefined;
  return {
    ...field,
    ...tally.result(
      oldShape,
      newShape,
      isComparable ? (oldShape[0] as number) * old.components : 0,
    ),
    note,
    picture,
  };
}

/** How two grids differ, or undefined if they hold the same points, cells and fields. */
export async function compareGrids(
  context: GridContext,
  grids: Pair<Grid>,
): Promise<MeshDifference | undefined> {
  const [a, b] = grids;
  const difference: MeshDifference = {
    points: { old: a.pointCount, new: b.pointCount },
    cells: { old: a.cellCount, new: b.cellCount },
    ...(await comparePoints(context, a, b)),
    connectivityChanged: !(await haveSameCells(a, b)),
    fieldsAdded: [],
    fieldsRemoved: [],
    fieldsChanged: [],
  };
  for (const [on, old, now] of [
    ['cell', a.cellData, b.cellData] as const,
    ['point', a.pointData, b.pointData] as const,
  ]) {
    for (const name of new Set([...old.arrays.keys(), ...now.arrays.keys()])) {
      const field = {
        name,
        on,
        imported: context.imported.has(name) || old.globalIds === name || now.globalIds === name,
      };
      const changed =
        old.arrays.has(name) && now.arrays.has(name)
          ? await compareField(context, grids, field)
          : undefined;
      if (changed) difference.fieldsChanged.push(changed);
      if (!old.arrays.has(name)) difference.fieldsAdded.push(field);
      if (!now.arrays.has(name)) difference.fieldsRemoved.push(field);
    }
  }
  const { movedPoints, connectivityChanged, fieldsAdded, fieldsRemoved, fieldsChanged } =
    difference;
  const haveSameGeometry = a.pointCount === b.pointCount && !movedPoints && !connectivityChanged;
  return haveSameGeometry && fieldsAdded.length + fieldsRemoved.length + fieldsChanged.length === 0
    ? undefined
    : difference;
}
