import { attributeOf } from '../../xml/tree';
import type { DeckData } from '../data/references';
import { wasSet } from '../edit/assignment';
import { flatNumbers, listItems } from '../meaning/spelling';
import type { DeckAttribute, DeckNode, Target } from '../node';

/** A run of numbers, in the deck or in a file. */
export type Series = Float64Array | Target;

export interface TableSide {
  attribute: DeckAttribute;
  series: Series[];
}

/** A `TableFunction`'s numbers, wherever they are written. Either side may be absent in a faulty one. */
export interface Table {
  /** One series for each axis. */
  axes?: TableSide;
  /** One series, the first axis running fastest. */
  values?: TableSide;
}

export function isInline(series: Series): series is Float64Array {
  return ArrayBuffer.isView(series);
}

export const TABLE = 'TableFunction';

/** For each attribute of a table, the one that gives the same numbers in its other form. */
export const OTHER_TABLE_FORM: ReadonlyMap<string, string> = new Map([
  ['coordinates', 'coordinateFiles'],
  ['coordinateFiles', 'coordinates'],
  ['values', 'voxelFile'],
  ['voxelFile', 'values'],
]);

/** Whether `--set` has put one side of a table in another form than the other has. */
export function isSetAcrossForms(node: DeckNode): boolean {
  const given = node.attributes.filter(
    ({ name, value }) => OTHER_TABLE_FORM.has(name) && listItems(value).length > 0,
  );
  const names = given
    .map(({ name }) => name)
    .sort()
    .join(' ');
  return given.some(wasSet) && ['coordinates voxelFile', 'coordinateFiles values'].includes(names);
}

export function tableOf(node: DeckNode, data: DeckData): Table | undefined {
  if (node.tag !== TABLE) return undefined;
  const inFiles = (name: string): TableSide | undefined => {
    const reference = data.references.get(attributeOf(node, name) as DeckAttribute);
    return reference?.targets.length
      ? { attribute: reference.attribute, series: reference.targets }
      : undefined;
  };
  const inDeck = (name: string): TableSide | undefined => {
    const attribute = attributeOf(node, name);
    const numbers = attribute && flatNumbers(attribute.value);
    return numbers && { attribute, series: [numbers] };
  };
  const axes = inFiles('coordinateFiles');
  // Such a table is written inline.
  if (isSetAcrossForms(node)) {
    return {
      axes: axes ?? inDeck('coordinates'),
      values: inFiles('voxelFile') ?? inDeck('values'),
    };
  }
  // GEOS turns to the files exactly when it is given coordinate files.
  return axes
    ? { axes, values: inFiles('voxelFile') }
    : { axes: inDeck('coordinates'), values: inDeck('values') };
}
