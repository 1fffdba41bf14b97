import type { Deck } from '../../deck/deck';
import { listItems } from '../../deck/meaning/spelling';
import { at, lastDefinition, objectsIn } from '../../deck/node';
import { disk } from '../../files/disk';
import { against } from '../../files/paths';
import { CELL_COUNTS } from '../../geos/meshes';
import { error, type Problem, warning } from '../../problems/problem';
import { count } from '../../text/words';
import { attributeOf } from '../../xml/tree';
import { type GeosCommand, ranksOf, restartOf, valueIn } from './geos-command';

const AXES = ['x', 'y', 'z'];

function partitionProblems(command: GeosCommand, { root }: Deck): Problem[] {
  const partitions = AXES.map((axis) => Number(valueIn(command, `${axis}partitions`) ?? 1));
  const total = partitions.reduce((all, each) => all * each);
  const ranks = ranksOf(command);
  return objectsIn(root, 'Mesh').flatMap((mesh) => {
    const names = CELL_COUNTS[mesh.tag];
    if (!names) return [];
    const problems = names.flatMap((name, axis) => {
      const attribute = attributeOf(mesh, name);
      const cells = listItems(attribute?.value).reduce((sum, each) => sum + Number(each), 0);
      const wanted = partitions[axis] ?? 1;
      const message = `-${AXES[axis]} ${wanted} asks for more partitions than the ${count(cells, 'cell')} in that direction`;
      return attribute && mesh.tag === 'InternalMesh' && wanted > cells
        ? error('command-mismatch', message, at(attribute))
        : [];
    });
    const message = `the command has ${count(ranks ?? 0, 'rank')}, but -x, -y and -z make ${count(total, 'partition')}; GEOS stops at that with a mesh that it generates`;
    return ranks === undefined || ranks === total
      ? problems
      : [...problems, warning('command-mismatch', message, at(lastDefinition(mesh)))];
  });
}

/** A restart is `NAME.root` beside a folder `NAME/` with a file for each rank. */
function restartProblems(command: GeosCommand): Problem[] {
  const name = restartOf(command);
  if (name === undefined) return [];
  const path = against(process.cwd(), name);
  if (disk.lookup(`${path}.root`).kind !== 'file') {
    const hint = /\.root$|\/$/.test(name)
      ? `write -r ${name.replace(/\.root$|\/$/, '')}`
      : undefined;
    return [error('command-mismatch', `-r names no restart: there is no ${name}.root`, { hint })];
  }
  const written = disk.list(path).filter((file) => /^rank_\d+\.hdf5$/.test(file)).length;
  const ranks = ranksOf(command);
  if (written === 0 || ranks === undefined || ranks === written) return [];
  const message = `the restart was written by ${count(written, 'rank')}, and the command has ${ranks}`;
  return [error('command-mismatch', message, { file: `${name}.root` })];
}

/** Holds GEOS's command line against the deck. */
export function checkCommandLine(command: GeosCommand, deck: Deck): Problem[] {
  return [...partitionProblems(command, deck), ...restartProblems(command)];
}
