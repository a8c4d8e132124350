import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { findCrossings, merged } from '../../src-main/verdict/crossings';
import { sketch } from '../support/grids';
import { jobOf, spot, within } from '../support/jobs';
import { utmAffine } from '../support/scene';

const spans = (...ends) => ends.map(([fromM, toM]) => ({ fromM, toM }));
const about = (fromM, toM, digits = 1) => ({ fromM: expect.closeTo(fromM, digits), toM: expect.closeTo(toM, digits) });
const crossed = (world, points, reachM = 0) => findCrossings(jobOf(world).cells, points, reachM, UNWATCHED);

describe('merging spans', () => {
  it('puts them in order', () => {
    expect(merged(spans([5, 6], [1, 2], [3, 4]))).toEqual(spans([1, 2], [3, 4], [5, 6]));
  });

  it('makes one of those that touch, overlap or hold each other', () => {
    expect(merged(spans([1, 2], [2, 5], [4, 9], [6, 7]))).toEqual(spans([1, 9]));
  });
});

describe('the crossings of a line', () => {
  it('are measured along all of its legs', () => {
    // 100 m north, and then east.
    const { holes } = crossed({ holes: [within(500, 530)] }, [spot(0, -100), spot(0), spot(0), spot(1000)]);
    expect(holes).toEqual([about(600, 630)]);
  });

  it('take in a point that stands in a hole', () => {
    expect(crossed({ holes: [within(500, 530)] }, [spot(515), spot(515)]).holes).toEqual(spans([0, 0]));
  });

  it.each([
    [0, 5, true],
    [0, -1, false],
    [2, -1, true],
    [2, -3, false],
  ])('with a reach of %d m, at %d m inside an obstacle, meet it: %s', (reachM, north, hitsObstacle) => {
    const world = { obstacles: [within(100, 130, 0, 50)], holes: [within(300, 330)] };
    expect(crossed(world, [spot(0, north), spot(1000, north)], reachM).hitsObstacle).toBe(hitsObstacle);
  });

  it('reach many cells along each axis', () => {
    // 100 m from the hole, a reach of 125 m extends √(125² - 100²) = 75 m beyond its ends.
    const world = { holes: [within(100, 110, 100, 110)] };
    expect(crossed(world, [spot(0), spot(200)], 125).holes).toEqual([about(25, 185)]);
    expect(crossed(world, [spot(0), spot(0, 170)], 125).holes).toEqual([about(25, 170)]);
  });

  it('are whole far beyond the map', () => {
    expect(crossed({}, [spot(0), spot(101_300)]).holes).toEqual([about(1300, 101_296, -1)]);
  });

  it('are found on a short leg at the edge of the map', () => {
    expect(crossed({}, [spot(1290), spot(1311)]).holes).toEqual([about(10, 21)]);
    expect(crossed({}, [spot(1299), spot(1301.5)]).holes).toEqual([about(1, 2.5)]);
  });

  it('reach fewer cells along their longer side', () => {
    // Cells of 10 by 40 m. The hole begins 60 m south of the line, from 100 to 110 m along it: √(65² - 60²) = 25 m.
    const rows = Array.from({ length: 9 }, (_, y) => '.'.repeat(20) + (y === 6 ? '#' : '.') + '.'.repeat(20));
    const { cells, at } = sketch(rows, utmAffine(10, 40));
    expect(findCrossings(cells, [at([9.5, 4]), at([30, 4])], 65, UNWATCHED).holes).toEqual([about(75, 135)]);
  });
});

describe('on a map in degrees', () => {
  it('a geodesic bows towards the pole, into a hole that the straight line misses', () => {
    // Between two points 0.4° apart at 60° north, it rises L² tan 60° / 8R = 22320² × 1.732 / (8 × 6394 km) = 16.9 m.
    // The hole begins 0.0001° = 11.1 m to the north, so it is met for √(1 - 11.14 / 16.87) = 58.3% of the way.
    const rows = ['#', '.', '.'].map((cell) => cell.repeat(50));
    const { cells } = sketch(rows, [9.95, 0.01, 0, 60.0101, 0, -0.01], 4326);
    const line = [10, 10.4].map((lon) => ({ lat: 60, lon }));
    expect(findCrossings(cells, line, 0, UNWATCHED).holes).toEqual([about(4656, 17_664, -2)]);
  });

  it('a reach spans more cells nearer the pole', () => {
    // The line runs north 0.1° from a hole. That is 5580 m at 60° north, and 5410 m at 61°, where the hole is.
    const rows = Array.from({ length: 16 }, (_, y) => '.'.repeat(6) + (y === 2 ? '#' : '.') + '...');
    const { cells } = sketch(rows, [9.5, 0.1, 0, 61.3, 0, -0.1], 4326);
    const line = [60, 61.1].map((lat) => ({ lat, lon: 10 }));
    expect(findCrossings(cells, line, 5500, UNWATCHED).holes).toHaveLength(1);
    expect(findCrossings(cells, line, 5300, UNWATCHED).holes).toEqual([]);
  });
});
