import { attributeOf } from '../../xml/tree';
import type { DeckData } from '../data/references';
import { flatNumbers } from '../meaning/spelling';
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

export function tableOf(node: DeckNode, data: DeckData): Table | undefined {
  if (node.tag !== 'TableFunction') return undefined;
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
  // GEOS turns to the files exactly when it is given coordinate files.
  const axes = inFiles('coordinateFiles');
  return axes
    ? { axes, values: inFiles('voxelFile') }
    : { axes: inDeck('coordinates'), values: inDeck('values') };
}
