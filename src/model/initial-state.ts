import type { DeckNode } from '../deck/node';
import { ELASTIC_CONSTANTS } from '../geos/material-kinds';
import { ALL_FLOW } from '../geos/tags';
import { importedFields, liveConditions } from './coverage';
import { bodiesOf, onlySpace } from './meshes';
import { derived, type Model } from '../deck/model';
import { cellRegionsOf } from './regions';
import { gravityOf } from './schedule';
import { AXES } from './space';
import { highestOf, lowestOf, numberOf } from '../deck/values';

/** The lowest and the highest value. */
export type Extent = readonly [low: number, high: number];

/** One estimate of how the run starts. A field is left out where that cannot be told. */
export interface InitialState {
  /** In the cells that fluid flows through. */
  pressure?: Extent;
  elevation?: Extent;
  /** The lengths of the box around the mesh. */
  sides?: number[];
  /** What a metre of the heaviest usual fluid adds to the pressure. */
  pressurePerMetre: number;
}

const HEAVIEST_FLUID = 1300;

async function initialPressures(
  model: Model,
  elevation: Extent | undefined,
  perMetre: number,
): Promise<number[] | undefined> {
  const regions = new Set(model.tagged(ALL_FLOW).flatMap((solver) => cellRegionsOf(model, solver)));
  const values: number[][] = (await bodiesOf(model)).flatMap(
    ({ survey }) =>
      survey?.imports.filter(({ target }) => target === 'pressure').map(({ range }) => range) ?? [],
  );
  if (importedFields(model).includes('pressure') && values.length === 0) return undefined;

  for (const {
    node,
    written,
    isInitial,
    table,
    values: own,
    regions: where,
  } of await liveConditions(model)) {
    if (!isInitial || !where.some((region) => regions.has(region))) continue;
    if (node.tag === 'HydrostaticEquilibrium') {
      const datum = numberOf(node, 'datumPressure');
      const height = numberOf(node, 'datumElevation');
      if (datum === undefined || height === undefined || !elevation) return undefined;
      values.push([datum, ...elevation.map((z) => datum + perMetre * (height - z))]);
    } else if (written === 'pressure') {
      if (own.length === 0 || table?.isWhole === false) return undefined;
      values.push(own);
    }
  }
  return values.length > 0 || regions.size === 0 ? values.flat() : [0];
}

export const initialStateOf = derived(async (model): Promise<InitialState> => {
  const bounds = (await onlySpace(model))?.bounds;
  const extents =
    bounds && AXES.map((axis): Extent => [bounds[2 * axis] ?? 0, bounds[2 * axis + 1] ?? 0]);
  const elevation = extents?.at(-1);
  const pressurePerMetre = HEAVIEST_FLUID * Math.hypot(...gravityOf(model));
  const pressures = await initialPressures(model, elevation, pressurePerMetre);
  return {
    elevation,
    sides: extents?.map(([low, high]) => high - low),
    pressurePerMetre,
    pressure: pressures?.length ? [lowestOf(pressures), highestOf(pressures)] : undefined,
  };
});

/** The bulk modulus of an isotropic solid, from whichever two constants it has. */
export function bulkModulusOf(solid: DeckNode): number | undefined {
  const [bulk, shear, young, poisson] = ELASTIC_CONSTANTS.map((name) => numberOf(solid, name));
  if (bulk !== undefined || poisson === undefined) return bulk;
  return (young ?? 2 * (shear ?? NaN) * (1 + poisson)) / (3 * (1 - 2 * poisson));
}
