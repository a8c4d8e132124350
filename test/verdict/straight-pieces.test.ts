import { expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { straightPieces } from '../../src-main/verdict/straight-pieces';
import { layerOf } from '../support/grids';
import { jobOf, spot } from '../support/jobs';

const grid = jobOf().cells.georeference;
const piecesOf = (points, reachM = 0, on = grid) => straightPieces(on, points, reachM, UNWATCHED);
const endsOf = (pieces) => pieces.map(({ toM }) => Math.round(toM));

it('a leg is halved until no piece spans more than 64 cells', () => {
  expect(endsOf(piecesOf([spot(0), spot(630)]))).toEqual([630]);
  expect(endsOf(piecesOf([spot(0), spot(1000)]))).toEqual([500, 1000]);
});

it('a repeated point makes no piece', () => {
  expect(endsOf(piecesOf([spot(0), spot(0), spot(100)]))).toEqual([100]);
});

it('a leg far from the map is one piece, with no cells', () => {
  expect(piecesOf([spot(20_000), spot(21_000)], 100)).toMatchObject([{ cells: null }]);
});

it('so are the far halves of a leg that leaves the map', () => {
  // Its 20 000 cells would otherwise make over 300 pieces.
  expect(piecesOf([spot(0), spot(200_000)]).length).toBeLessThan(60);
});

it('a short leg just off the map still has the cells that its reach meets', () => {
  expect(piecesOf([spot(1500), spot(1501)], 250)[0].cells).not.toBeNull();
});

it('a piece has the wider reach of its two ends', () => {
  // A tenth of a degree is 5580 m across at 60° north, and 5410 m at 61°.
  const degrees = layerOf(4, Array(64).fill(1), [9.8, 0.1, 0, 61.3, 0, -0.1], 4326).map.georeference;
  const line = [60, 61].map((lat) => ({ lat, lon: 10 }));
  const { cells } = piecesOf(line, 5410, degrees).at(-1);
  expect(cells.reach.x).toBeCloseTo(1, 2);
});

it('a leg across a seam of the grid loses only a sliver there', () => {
  const toGrid = (position) => {
    const { x, y } = grid.toGrid(position);
    return { x, y: x > 33.33 ? y + 5 : y };
  };
  const seamed = { width: grid.width, height: grid.height, shorterSideM: 10, toGrid };
  const lost = piecesOf([spot(0), spot(100)], 0, seamed).filter(({ cells }) => !cells);
  expect(lost).toMatchObject([{ fromM: expect.closeTo(33.3, 1), toM: expect.closeTo(33.3, 1) }]);
});
