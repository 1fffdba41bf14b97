import { count, formatBounds, formatNumber } from '../../text/words';
import type { FieldDifference, MeshDifference, MeshField } from '../change';

function describeField({ name, on, imported }: MeshField): string {
  return `${on} field ${name}${imported ? '' : ' (the deck does not import it)'}`;
}

function fieldLines(field: FieldDifference): string[] {
  const { oldShape, newShape, compared, differing, largestAbsolute: largest, note } = field;
  const tally =
    compared > 0
      ? `${differing} of ${count(compared, 'value')} ${differing === 1 ? 'differs' : 'differ'}`
      : `shape ${oldShape.join(' × ')} → ${newShape.join(' × ')}`;
  const lines = [`${describeField(field)}: ${tally}${note === undefined ? '' : `; ${note}`}`];
  if (!largest) return lines;
  const [item, component] = largest.index;
  const where = `${field.on} ${item}${component === undefined ? '' : `, component ${component}`}`;
  return [
    ...lines,
    `  largest difference ${formatNumber(largest.difference, 4)} in ${where}: ${formatNumber(largest.old)} → ${formatNumber(largest.new)}`,
  ];
}

export function meshLines(mesh: MeshDifference): string[] {
  const { block, points, cells, bounds, movedPoints = 0, largestMove } = mesh;
  const amount = ({ old, new: now }: MeshDifference['cells'], noun: string): string =>
    `${old === now ? '' : `${old} → `}${count(now, noun)}`;
  return [
    `${block === undefined ? '' : `block ${block}: `}${amount(points, 'point')}, ${amount(cells, 'cell')}`,
    ...(bounds ? [`bounds ${formatBounds(bounds.old)} → ${formatBounds(bounds.new)}`] : []),
    ...(largestMove
      ? [
          `${count(movedPoints, 'point')} moved; the largest move is ${formatNumber(largestMove.distance, 4)}, of point ${largestMove.point}`,
        ]
      : []),
    ...(mesh.connectivityChanged ? ['the connectivity differs'] : []),
    ...mesh.fieldsAdded.map((field) => `added: ${describeField(field)}`),
    ...mesh.fieldsRemoved.map((field) => `removed: ${describeField(field)}`),
    ...mesh.fieldsChanged.flatMap(fieldLines),
  ];
}
