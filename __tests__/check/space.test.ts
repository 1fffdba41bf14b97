import fc from 'fast-check';
import { shapeOf } from '../../src/model/shapes';
import { LatticeSpace } from '../../src/model/space';

const element = (tag: string, values: Record<string, unknown>) => ({
  tag,
  attributes: Object.entries(values).map(([name, value]) => ({ name, value: `${value}` })),
});

test('a cylinder selects the same when only the nodes around it are tried', () => {
  const edges = { xCoords: [0, 12], yCoords: [0, 12], zCoords: [0, 12] };
  const space = LatticeSpace.of(
    element('InternalMesh', { ...edges, nx: 12, ny: 12, nz: 12, elementTypes: 'C3D8' }),
  )!;
  const halves = (min: number, max: number) =>
    fc.integer({ min: 2 * min, max: 2 * max }).map((twice) => twice / 2);
  const point = fc.tuple(halves(-4, 16), halves(-4, 16), halves(-4, 16));
  const cylinder = fc.record({
    firstFaceCenter: point,
    secondFaceCenter: point,
    outerRadius: halves(0, 3),
  });
  const answers = new Set();
  fc.assert(
    fc.property(cylinder, fc.constantFrom('node', 'face', 'cell'), (values, part) => {
      const shape = shapeOf(element('Cylinder', values))!;
      const ofAllNodes = space.selects({ holds: shape.holds }, part);
      answers.add(ofAllNodes);
      expect(space.selects(shape, part)).toBe(ofAllNodes);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(answers).toEqual(new Set([true, false]));
});
