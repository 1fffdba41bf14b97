import { cli } from '../support/cli';
import { filesOf } from '../support/examples';
import { array, cubes } from '../support/meshes';
import { write } from '../support/workspace';

test('--files shows what a mesh holds', () => {
  const mesh = cubes({ pointData: array('Int64', 'west', `1 1 1 1${' 0'.repeat(12)}`) });
  write(filesOf({ deck: 'meshed', edits: [{ 'row.vtu': mesh }] }));
  const { stdout, status } = cli(['check', 'deck.xml', '--files']);
  expect(status).toBe(0);
  for (const line of [
    'bounds [0, 3] × [0, 1] × [0, 1]',
    'cell block 1_hexahedra: 1 cell',
    'cell block 2_hexahedra: 2 cells',
    'cell field phi (Float64): 0.1 to 0.3',
    'node set west (Int64)',
  ]) {
    expect(stdout).toContain(line);
  }
});
