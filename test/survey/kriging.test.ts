import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Kriging } from '../../src-main/survey/kriging';
import { Neighbours, PointIndex } from '../../src-main/survey/point-index';
import { averageVoxels } from '../../src-main/survey/voxels';

const COVARIANCE = { sill: 9, acrossM: 200, upM: 40, nugget: 1 };
const spot = fc.record({
  x: fc.integer({ min: -500, max: 500 }),
  y: fc.integer({ min: -500, max: 500 }),
  z: fc.integer({ min: 0, max: 150 }),
});

test('samples in one box of air become their mean, and their spread is pooled', () => {
  const { voxels, within } = averageVoxels([
    { x: 1, y: 1, z: 79, value: -80 },
    { x: 21, y: 3, z: 81, value: -84 },
    { x: 26, y: 1, z: 80, value: -90 },
  ]);
  expect(voxels).toEqual([
    { x: 11, y: 2, z: 80, value: -82, count: 2 },
    { x: 26, y: 1, z: 80, value: -90, count: 1 },
  ]);
  // 2² + 2², over the one sample more than there are voxels.
  expect(within).toBe(8);
});

test('one voxel gives its own value, with a variance that grows with distance', () => {
  const kriging = new Kriging({ voxels: [{ x: 0, y: 0, z: 50, value: -80, count: 2 }], within: 2 }, COVARIANCE);
  const { mean, variance } = kriging.estimate({ x: 200, y: 0, z: 50 }, Int32Array.of(0));
  expect(mean).toBeCloseTo(-80, 9);
  // The variance of a difference: 2·9·(1 − 1/e), with the voxel's noise 1 + 2/2 and the new reading's 1 + 2.
  expect(variance).toBeCloseTo(18 * (1 - 1 / Math.E) + 2 + 3, 9);
});

test("four voxels give what NumPy solves from the textbook's system with a Lagrange multiplier", () => {
  const voxels = [
    { x: 0, y: 0, z: 50, value: -80, count: 1 },
    { x: 100, y: 0, z: 50, value: -86, count: 4 },
    { x: 0, y: 150, z: 70, value: -91, count: 2 },
    { x: -80, y: -60, z: 30, value: -78, count: 10 },
  ];
  const estimate = new Kriging({ voxels, within: 2 }, COVARIANCE).estimate(
    { x: 30, y: 40, z: 60 },
    Int32Array.of(0, 1, 2, 3),
  );
  expect(estimate).toEqual({ mean: expect.closeTo(-84.871359, 5), variance: expect.closeTo(7.219667, 5) });
});

test('a level field is estimated as it is, and never more surely than one reading can be', () => {
  fc.assert(
    fc.property(fc.array(spot, { minLength: 1, maxLength: 32 }), spot, (spots, target) => {
      const voxels = spots.map((each) => ({ ...each, value: -93, count: 1 }));
      const { mean, variance } = new Kriging({ voxels, within: 2 }, COVARIANCE).estimate(
        target,
        Int32Array.from(spots.keys()),
      );
      expect(mean).toBeCloseTo(-93, 6);
      expect(variance).toBeGreaterThan(3);
    }),
    { seed: 1 },
  );
});

test('the index finds the same nearest points as sorting them all', () => {
  fc.assert(
    fc.property(fc.array(spot, { maxLength: 300, size: 'max' }), spot, fc.nat(900), (spots, target, withinM) => {
      const hides = (id: number) => id % 3 === 0;
      const expected = spots
        .filter((_, id) => !hides(id))
        .map(({ x, y, z }) => (x - target.x) ** 2 + (y - target.y) ** 2 + (2 * (z - target.z)) ** 2)
        .filter((square) => square <= withinM ** 2)
        .sort((a, b) => a - b);
      const found = new Neighbours(7);
      new PointIndex(spots, 2).search(target, found, { withinM, hides });
      expect([...found.squares.subarray(0, found.count)]).toEqual(expected.slice(0, 7));
    }),
    { seed: 2 },
  );
});
