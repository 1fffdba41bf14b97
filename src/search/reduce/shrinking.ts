import { CELL_COUNTS } from '../../geos/meshes';
import { type Item, rebuilt, withTexts } from '../../trials/item';

/** A deck whose generated meshes have `coarser(n)` cells where they had n, along the axes named. */
export function withCoarserMesh(
  root: Item,
  axes: readonly number[],
  coarser: (cells: number) => number,
): Item {
  return rebuilt(root, (item) => {
    const names = (CELL_COUNTS[item.tag] ?? []).filter(
      (name, axis) => axes.includes(axis) && item.values.has(name),
    );
    const coarsen = (text: string): string =>
      text.replace(/\d+/g, (cells) => String(coarser(Number(cells))));
    return withTexts(
      item,
      names.map((name) => [name, coarsen(item.values.get(name)?.text ?? '')]),
    );
  });
}

/** A deck that ends after `share` of its time and of its cycles. */
export function withEarlierEnd(root: Item, share: number): Item {
  return rebuilt(root, (item, path) => {
    const numberOf = (name: string): number => Number(item.values.get(name)?.text ?? NaN);
    const start = numberOf('minTime') || 0;
    const end = numberOf('maxTime');
    const cycles = numberOf('maxCycle');
    const texts: [string, string][] = [];
    if (end > start) {
      texts.push(['maxTime', String(Number((start + (end - start) * share).toPrecision(6)))]);
    }
    if (cycles > 1) texts.push(['maxCycle', String(Math.ceil(cycles * share))]);
    return path === '/Events' ? withTexts(item, texts) : item;
  });
}
