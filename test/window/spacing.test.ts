import { expect, it } from 'vitest';
import { arrowsAlong, clearBoxBeside, uncrowded } from '../../src-renderer/map/spacing';

const line = (...points: number[][]) => points.map(([x, y]) => ({ x, y }));

it('arrows keep their step round a corner, and point the way of their leg', () => {
  // At 30, 120 and 210 along a line that turns at 100.
  expect(arrowsAlong(line([0, 0], [100, 0], [100, 0], [100, 150]), 90)).toEqual([
    { x: 30, y: 0, along: { x: 1, y: 0 } },
    { x: 100, y: 20, along: { x: 0, y: 1 } },
    { x: 100, y: 110, along: { x: 0, y: 1 } },
  ]);
});

it('a short line has one arrow, and a line of no length has none', () => {
  expect(arrowsAlong(line([12, 0], [0, 0]), 90)).toEqual([{ x: 8, y: 0, along: { x: -1, y: 0 } }]);
  expect(arrowsAlong(line([5, 5], [5, 5]), 90)).toEqual([]);
});

it('a label goes above its spot, or to the first side where nothing lies', () => {
  const size = { width: 40, height: 10 };
  const beside = (...dots: number[][]) =>
    clearBoxBeside(
      { x: 100, y: 100 },
      size,
      8,
      line(...dots).map((dot) => ({ ...dot, width: 2, height: 2 })),
    );
  expect(beside()).toEqual({ x: 80, y: 82, ...size });
  expect(beside([100, 85])).toEqual({ x: 80, y: 108, ...size });
  expect(beside([100, 85], [100, 110])).toEqual({ x: 108, y: 95, ...size });
  expect(beside([100, 85], [100, 110], [130, 100])).toEqual({ x: 52, y: 95, ...size });
  expect(beside([100, 85], [100, 110], [130, 100], [60, 100])).toBeUndefined();
});

it('of two labels that overlap, the earlier stays', () => {
  const boxAt = (x: number) => ({ x, y: 0, width: 10, height: 10 });
  expect(uncrowded([5, 0, 15, 24, 40, 60], boxAt, 3)).toEqual([5, 15, 40]);
});
