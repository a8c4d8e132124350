import { expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { type GridPolygon, polygonCells } from '../../src-main/coverage/polygon-cells';
import { wholeOf } from '../../src-main/coverage/window';

const box = (left: number, top: number, right: number, bottom: number) =>
  Float64Array.of(left, top, right, top, right, bottom, left, bottom);
const polygon = (value: number, ...rings: Float64Array[]): GridPolygon => ({ rings, value });

function cells(polygons: GridPolygon[], width: number, height: number, strengthOf = (value: number) => value) {
  const size = { width, height };
  return [...polygonCells(polygons, size)(strengthOf).read(wholeOf(size), UNWATCHED)];
}

it('keeps a hole that is far smaller than a cell', () => {
  expect(cells([polygon(1, box(0, 0, 3, 1), box(1.1, 0.1, 1.15, 0.15))], 3, 1)).toEqual([1, NaN, 1]);
});

it('keeps a thin gap between two polygons, whichever way it runs', () => {
  expect(cells([polygon(1, box(0, 0, 1.2, 1)), polygon(1, box(1.22, 0, 3, 1))], 3, 1)).toEqual([1, NaN, 1]);
  expect(cells([polygon(1, box(0, 0, 1, 1.2)), polygon(1, box(0, 1.22, 1, 3))], 1, 3)).toEqual([1, NaN, 1]);
});

it('makes no hole along a shared border, and gives its cells the weaker side', () => {
  const halves = [polygon(120, Float64Array.of(0, 0, 2, 0, 0, 2)), polygon(140, Float64Array.of(2, 0, 2, 2, 0, 2))];
  expect(cells(halves, 2, 2)).toEqual([120, 120, 120, 140]);
  expect(cells(halves, 2, 2, (loss) => -loss)).toEqual([120, 140, 140, 140]);
});

it('lets an inner polygon overrule the one around it, for better or worse', () => {
  const outer = polygon(-100, box(0, 0, 3, 1));
  expect(cells([polygon(-70, box(1, 0, 2, 1)), outer], 3, 1)).toEqual([-100, -70, -100]);
  expect(cells([polygon(-130, box(1, 0, 2, 1)), outer], 3, 1)).toEqual([-100, -130, -100]);
});

it('takes the weaker of two polygons that only overlap', () => {
  expect(cells([polygon(-70, box(0, 0, 2, 1)), polygon(-90, box(1, 0, 3, 1))], 3, 1)).toEqual([-70, -90, -90]);
});

/** The textbook crossing test. */
function contains({ rings: [ring] }: GridPolygon, x: number, y: number) {
  let isInside = false;
  for (let from = 0; from < ring.length; from += 2) {
    const [ax, ay, bx, by] = [0, 1, 2, 3].map((offset) => ring[(from + offset) % ring.length]);
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) isInside = !isInside;
  }
  return isInside;
}

it('agrees with a point test on random crossing polygons: no hole is lost, and next to none is invented', () => {
  const random = seededRandom(12);
  const SIZE = 8;
  const PROBES = 16;
  let whole = 0;
  let invented = 0;
  for (let trial = 0; trial < 40; trial++) {
    const polygons = Array.from({ length: 6 }, () =>
      polygon(
        1,
        Float64Array.from({ length: 10 }, () => 14 * random() - 3),
      ),
    );
    cells(polygons, SIZE, SIZE).forEach((value, cell) => {
      const along = (step: number) => 0.01 + (0.98 * step) / (PROBES - 1);
      const isWhole = Array.from({ length: PROBES ** 2 }).every((_, probe) =>
        polygons.some((each) =>
          contains(
            each,
            (cell % SIZE) + along(probe % PROBES),
            Math.floor(cell / SIZE) + along(Math.floor(probe / PROBES)),
          ),
        ),
      );
      if (!isWhole) expect(value, `trial ${trial}, cell ${cell}`).toBeNaN();
      if (isWhole) whole++;
      if (isWhole && Number.isNaN(value)) invented++;
    });
  }
  expect(whole).toBeGreaterThan(300);
  // The probes miss the smallest real holes, which count here as invented.
  expect(invented / whole).toBeLessThan(0.15);
});
