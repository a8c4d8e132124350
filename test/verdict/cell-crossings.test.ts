import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLOCKED, HOLE } from '../../src-main/coverage/cell-grid';
import { HoleCrossings } from '../../src-main/verdict/hole-crossings';
import { NearCrossings, reachInCells } from '../../src-main/verdict/near-crossings';
import { layerOf } from '../support/grids';
import { utmAffine } from '../support/scene';

const SIZE = 16;
const SAMPLES = 100;
const near = (...values) => values.map((value) => expect.closeTo(value, 6));
const spansOf = ({ spans, used }) => [...spans.subarray(0, used)];

function statesOf(cells, width = SIZE, height = SIZE) {
  const states = new Uint8Array(width * height);
  for (const [x, y, state = HOLE] of cells) states[y * width + x] = state;
  return states;
}

function traced(tracer, cells, [ax, ay, bx, by], reach?, mask = HOLE) {
  const seen = tracer.trace(statesOf(cells), SIZE, { x: ax, y: ay }, { x: bx, y: by }, reach, mask);
  return { seen, spans: spansOf(tracer) };
}

/** The distance to the nearest of some cells, in units of the reach along each axis. */
function distanceTo(cells, x, y, reach) {
  const beyond = (at, cell) => Math.max(cell - at, at - cell - 1, 0);
  return Math.min(...cells.map(([u, v]) => Math.hypot(beyond(x, u) / reach.x, beyond(y, v) / reach.y)));
}

/** The sampled shares of a segment at which its spans disagree with `isIn`, which gives null too near an edge to say. */
function disagreements(spans, [ax, ay, bx, by], isIn) {
  return Array.from({ length: SAMPLES }, (_, step) => (step + 0.5) / SAMPLES).filter((share) => {
    const wanted = isIn(ax + share * (bx - ax), ay + share * (by - ay));
    return wanted !== null && wanted !== (spans.filter((end) => end < share).length % 2 === 1);
  });
}

const isOrdered = (spans) => spans.every((end, index) => end >= (spans[index - 1] ?? 0) && end <= 1);
const column = fc.noBias(fc.integer({ min: 1, max: SIZE - 2 }));
const cells = (most) => fc.array(fc.tuple(column, column), { minLength: most / 4, maxLength: most, size: 'max' });
const coordinate = fc.noBias(fc.integer({ min: 400, max: 1200 })).map((hundredths) => hundredths / 100 + 0.003);
const segment = fc
  .tuple(coordinate, coordinate, coordinate, coordinate, fc.noBias(fc.nat(9)))
  .map(([ax, ay, bx, by, kind]) => [ax, ay, kind === 0 ? ax : bx, kind === 1 ? ay : by]);

describe('the stretches over holes', () => {
  const exact = (holes, ends, clearance = 0) => traced(new HoleCrossings(clearance), holes, ends);

  it('are one for cells that touch', () => {
    // From 5 to 7 of a line from 2 to 12.
    const holes = [5, 6].map((x) => [x, 8]);
    expect(exact(holes, [2, 8.5, 12, 8.5]).spans).toEqual(near(0.3, 0.5));
  });

  it('are measured from the start of a line that runs backwards', () => {
    expect(exact([[8, 4]], [8.5, 12, 8.5, 2]).spans).toEqual(near(0.7, 0.8));
  });

  it('take in a cell within the clearance, on either side', () => {
    expect(exact([[5, 8]], [2, 7.95, 12, 7.95], 0.1).spans).toEqual(near(0.3, 0.4));
    expect(exact([[5, 8]], [2, 9.05, 12, 9.05], 0.1).spans).toEqual(near(0.3, 0.4));
    expect(exact([[5, 8]], [2, 7.85, 12, 7.85], 0.1).spans).toEqual([]);
  });

  it('begin and end where a sloping line crosses the clearance', () => {
    // y = 6 + 5 × share is 7.9 at 0.38, and 9.1 at 0.62.
    const row = Array.from({ length: SIZE }, (_, x) => [x, 8]);
    expect(exact(row, [2, 6, 12, 11], 0.1).spans).toEqual(near(0.38, 0.62));
  });

  it('come with the state of the cells that are crossed, and of no other', () => {
    const obstacle = [[5, 8, HOLE | BLOCKED]];
    expect(exact(obstacle, [2, 8.5, 12, 8.5]).seen).toBe(HOLE | BLOCKED);
    expect(exact(obstacle, [2, 8.5, 5, 8.5]).seen).toBe(0);
  });

  it('are the whole of a point in a hole', () => {
    expect(exact([[5, 8]], [5.5, 8.5, 5.5, 8.5]).spans).toEqual([0, 1]);
  });

  it('agree with the cell under each sample', () => {
    const property = fc.property(cells(100), segment, (holes, ends) => {
      const { spans } = exact(holes, ends);
      const isOnEdge = (at) => Math.abs(at - Math.round(at)) < 1e-9;
      const isIn = (x, y) => (isOnEdge(x) || isOnEdge(y) ? null : distanceTo(holes, x, y, { x: 1, y: 1 }) === 0);
      return isOrdered(spans) && disagreements(spans, ends, isIn).length === 0;
    });
    expect(fc.check(property, { numRuns: 100, endOnFailure: true }).counterexample).toBeNull();
  });
});

describe('the stretches within reach of holes', () => {
  const ONE = { x: 1, y: 1 };
  const reached = (holes, ends, reach = ONE, mask = HOLE) => traced(new NearCrossings(), holes, ends, reach, mask);

  it('are longer by the reach at both ends', () => {
    expect(reached([[6, 8]], [3, 8.5, 13, 8.5]).spans).toEqual(near(0.2, 0.5));
  });

  it('are rounded at a corner', () => {
    // 0.6 cells from the edge, a reach of 1 extends √(1 - 0.6²) = 0.8 cells beyond each end: from 5.2 to 7.8.
    expect(reached([[6, 8]], [3, 7.4, 13, 7.4]).spans).toEqual(near(0.22, 0.48));
  });

  it('are one where two reaches just meet', () => {
    const holes = [5, 8].map((x) => [x, 8]);
    expect(reached(holes, [3, 8.5, 11, 8.5]).spans).toEqual(near(1 / 8, 7 / 8));
  });

  it('are none for a line that ends or begins at exactly the reach', () => {
    expect(reached([[8, 8]], [3, 8.5, 7, 8.5]).spans).toEqual([]);
    expect(reached([[8, 8]], [10, 8.5, 12, 8.5]).spans).toEqual([]);
  });

  it('are only of the cells that are asked for', () => {
    const both = [
      [5, 8, HOLE],
      [10, 7, HOLE],
      [10, 8, HOLE | BLOCKED],
    ];
    expect(reached(both, [3, 8.5, 13, 8.5], ONE, BLOCKED)).toEqual({ seen: HOLE | BLOCKED, spans: near(0.6, 0.9) });
    expect(reached(both, [3, 8.5, 13, 8.5]).seen).toBe(HOLE | BLOCKED);
  });

  it('come with no state from cells far from the line', () => {
    const corners = [3, 12].map((x) => [x, 15 - x, HOLE | BLOCKED]);
    expect(reached(corners, [3, 3, 13, 12.5]).seen).toBe(0);
  });

  // The cell spans 8 to 9 on both axes. Off a corner, 0.7² + 0.7² < 1 < 0.75² + 0.75².
  it.each([
    [8.5, 8.5, [0, 1]],
    [7.3, 7.3, [0, 1]],
    [9.7, 9.7, [0, 1]],
    [7.25, 7.25, []],
    [9.75, 9.75, []],
    [10, 8.5, []],
  ])('of the point %d, %d are %j', (x, y, spans) => {
    expect(reached([[8, 8]], [x, y, x, y]).spans).toEqual(spans);
  });

  it('can be told cell by cell, and then merged again as before', () => {
    // A reach of a quarter of a cell from the middle of row 8 meets only that row, from column 3 to column 5.
    const tracer = new NearCrossings();
    const visits = [];
    tracer.eachCell(SIZE, { x: 3.5, y: 8.5 }, { x: 5.5, y: 8.5 }, { x: 0.25, y: 0.25 }, (...visit) =>
      visits.push(visit),
    );
    expect(visits).toEqual([near(131, 0, 0.375), near(132, 0.125, 0.875), near(133, 0.625, 1)]);
    expect(traced(tracer, [[6, 8]], [3, 8.5, 13, 8.5], ONE).spans).toEqual(near(0.2, 0.5));
  });

  it('are told for each cell down a column, with the reach beyond both of its edges', () => {
    const visits = [];
    const visit = (...each) => visits.push(each);
    new NearCrossings().eachCell(SIZE, { x: 8.5, y: 3.5 }, { x: 8.5, y: 4.5 }, { x: 0.25, y: 0.25 }, visit);
    expect(visits).toEqual([near(56, 0, 0.75), near(72, 0.25, 1)]);
  });

  it('agree with the distance from each sample to the cells', () => {
    const side = fc.noBias(fc.integer({ min: 5, max: 250 })).map((hundredths) => hundredths / 100);
    const property = fc.property(cells(32), segment, side, side, (holes, ends, x, y) => {
      const { spans } = reached(holes, ends, { x, y });
      const isIn = (u, v) => {
        const apart = distanceTo(holes, u, v, { x, y });
        return Math.abs(apart - 1) < 1e-6 ? null : apart < 1;
      };
      return isOrdered(spans) && disagreements(spans, ends, isIn).length === 0;
    });
    expect(fc.check(property, { numRuns: 400, endOnFailure: true }).counterexample).toBeNull();
  });
});

it.each([
  ['over holes', new HoleCrossings(0)],
  ['within reach', new NearCrossings()],
])('none is lost of 200 stretches %s', (_, tracer) => {
  const holes = Array.from({ length: 200 }, (_, index) => [2 + 2 * index, 1]);
  tracer.trace(statesOf(holes, 404, 3), 404, { x: 1, y: 1.5 }, { x: 402, y: 1.5 }, { x: 0.1, y: 0.1 }, HOLE);
  const middles = holes.map((_, index) => 1 + (401 * (tracer.spans[2 * index] + tracer.spans[2 * index + 1])) / 2);
  expect(middles).toEqual(near(...holes.map(([x]) => x + 0.5)));
});

describe('a reach in cells', () => {
  const gridOf = (affine, epsg?) => layerOf(2, [0, 0, 0, 0], affine, epsg).map.georeference;
  const about = (x, y) => ({ x: expect.closeTo(x, 2), y: expect.closeTo(y, 2) });

  it('follows each side of an oblong cell', () => {
    expect(reachInCells(gridOf(utmAffine(10, 20)), { x: 1, y: 1 }, 5)).toEqual(about(0.5, 0.25));
  });

  it('errs wide on a sheared grid', () => {
    // Sides of 10 m at 60° to each other: 5 / √(1 - cos 60°) / 10 = 0.707.
    const sheared = gridOf([500_000, 10, 5, 5_300_000, 0, -8.66]);
    expect(reachInCells(sheared, { x: 1, y: 1 }, 5)).toEqual(about(0.707, 0.707));
  });

  it('is measured in the last column, where the next would lie off the grid', () => {
    // This grid lies on its side, and its last column begins at 60° north. The next test has the figures.
    const turned = gridOf([10, 0, 0.01, 61, -1, 0], 4326);
    expect(reachInCells(turned, { x: 50, y: 0 }, 558)).toEqual(about(0.005, 1));
  });

  it('is taken from the size of a cell where a place has no position', () => {
    const lost = { width: 2, height: 2, shorterSideM: 10, toPosition: () => ({ lat: NaN, lon: NaN }) };
    expect(reachInCells(lost, { x: 1, y: 1 }, 5)).toEqual({ x: 0.5, y: 0.5 });
  });

  it('is that of the nearest cell for a place off the grid', () => {
    // Its last row begins at 60° north, where a degree is 55.8 km across, and the one below it 111.4 km down.
    const degrees = gridOf([10, 0.01, 0, 61, 0, -1], 4326);
    expect(reachInCells(degrees, { x: 1, y: 50 }, 558)).toEqual(about(1, 0.005));
  });
});
