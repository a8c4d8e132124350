import fs from 'node:fs';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { Terrain } from '../../src-main/model/terrain';
import { openGround } from '../../src-main/service/ground';
import { Workspace } from '../../src-main/service/workspace';
import { linkway, scratchFolder } from '../support/files';
import { onStrip, strip } from '../support/strips';

const file = scratchFolder();
const fixture = (name: string) => `test/fixtures/field/${name}`;
let made = 0;
const tile = (values: number[], options = {}) => file(`${made++}.tif`, strip(values, options));
const from = (cell: number, size = 1) => ({ affine: [10 + 0.001 * cell, 0.001 * size, 0, 50.001, 0, -0.001] });
/** WGS84, and further keys as their numbers and values. */
const keys = (...more: number[][]) => ({
  tags: {
    34735: [
      3,
      [1, 1, 0, 2 + more.length, ...[[1024, 2], [2048, 4326], ...more].flatMap(([key, value]) => [key, 0, 1, value])],
    ],
  },
});
const VERTICAL_SYSTEM = 4096;
const VERTICAL_UNIT = 4099;

/** To a decimetre, with null in a void. */
async function heights([path, ...more]: string[], places: (number | { lat: number; lon: number })[], settings = {}) {
  const context = { workspace: new Workspace(), task: UNWATCHED };
  const ground = await openGround(context, { path, more, crs: null, toleranceM: 10, ...settings });
  return places.map((place) => {
    const { x, y } = ground.georeference.toGrid(typeof place === 'number' ? onStrip(place) : place);
    const height = new Terrain(ground, 10).heightOnGrid(Number(x.toFixed(6)), Number(y.toFixed(6)), UNWATCHED);
    return Number.isNaN(height) ? null : Number(height.toFixed(1));
  });
}

describe('the unit of heights', () => {
  it.each([
    ['no unit', {}, 1000],
    ['a unit of the band', { unit: 'US survey foot' }, 304.8],
    ['NAVD88 in feet', keys([VERTICAL_SYSTEM, 6360]), 304.8],
    ['NAVD88 in metres', keys([VERTICAL_SYSTEM, 5703]), 1000],
    ['NAVD88 with a unit key of feet', keys([VERTICAL_SYSTEM, 5703], [VERTICAL_UNIT, 9003]), 304.8],
  ])('follows %s', async (_, options, metres) => expect(await heights([tile([1000], options)], [0])).toEqual([metres]));

  it("follows an ESRI .prj's vertical system", async () => {
    const vertical =
      'VERTCS["NAVD_1988",VDATUM["North_American_Vertical_Datum_1988"],UNIT["Foot_US",0.3048006096012192]]';
    file('esri.prj', `${fs.readFileSync(fixture('grid.prj'), 'utf8')},${vertical}`);
    const grid = file('esri.asc', 'ncols 1\nnrows 1\nxllcorner 10\nyllcorner 50\ncellsize 0.001\n1000');
    expect(await heights([grid], [0])).toEqual([304.8]);
  });

  it("is the operator's only where the file names none", async () => {
    expect(await heights([tile([1000])], [0], { unit: 'ft' })).toEqual([304.8]);
    await expect(heights([tile([1000], { unit: 'm' })], [0], { unit: 'ft' })).rejects.toThrow(/in metres, not feet/);
  });

  it('is never assumed on a grid in feet, or when it is another length', async () => {
    await expect(heights([fixture('dem_feet_bare.tif')], [])).rejects.toThrow(/feet or metres/);
    await expect(heights([tile([1000], { unit: 'cm' })], [])).rejects.toThrow(/neither metres nor feet/);
  });
});

// The geoid's heights are those of PROJ's egm96_15.gtx.
it.each([
  [46.5, 14.25, 47.67],
  [5, 80, -105.99],
])('heights above the ellipsoid at %s, %s lose the geoid of %s m', async (lat, lon, geoidM) => {
  const affine = [lon - 0.0005, 0.001, 0, lat + 0.0005, 0, -0.001];
  const [height] = await heights([tile([500], { affine, ...keys([VERTICAL_SYSTEM, 4979]) })], [{ lat, lon }]);
  expect(Math.abs(height! - (500 - geoidM))).toBeLessThan(0.5);
});

it('a signal map is not taken for land below the sea, unless the operator gives it a unit', async () => {
  await expect(heights([tile([-60, -110])], [0])).rejects.toThrow(/looks like a signal map/);
  expect(await heights([tile([-60, -110])], [0], { unit: 'm' })).toEqual([-60]);
});

describe('a void', () => {
  it('is what the file marks, or no land has', async () => {
    expect(await heights([tile([300, -1, -32768, 32767], { noData: '-1' })], [0, 1, 2, 3])).toEqual([
      300,
      null,
      null,
      null,
    ]);
  });

  it('is a zero among high ground, but not the sea off a beach', async () => {
    expect(await heights([tile([80, 0, 0, 0, 90])], [0, 2])).toEqual([80, null]);
    expect(await heights([tile([3, 0, 0, 0, 40])], [0, 2])).toEqual([3, 0]);
  });

  it('is a zero at the foot of an impossible cliff, even on a coast', async () => {
    expect(await heights([tile([3, 0, 0, 0, 600])], [1, 3])).toEqual([0, null]);
  });
});

describe('several tiles', () => {
  it('are interpolated across their seam, and leave a gap between them void', async () => {
    const tiles = [tile([100, 200]), tile([300, 400], from(2)), tile([500], from(6))];
    expect(await heights(tiles, [0, 1.5, 3, 5, 6])).toEqual([100, 250, 400, null, 500]);
  });

  it('give the heights of the whole, wherever it is cut', async () => {
    const row = fc.array(fc.integer({ min: 1, max: 4000 }), { minLength: 2, maxLength: 300, size: 'max' });
    await fc.assert(
      fc.asyncProperty(row, fc.nat(), async (values, seed) => {
        const cut = 1 + (seed % (values.length - 1));
        const tiles = [tile(values.slice(cut), from(cut)), tile(values.slice(0, cut))];
        expect(await heights(tiles, [...values.keys()])).toEqual(values);
      }),
      { numRuns: 15 },
    );
  });

  it('keep each its own unit, and a coarse one fills the voids of a fine one', async () => {
    const tiles = [tile([1000, 1000], { unit: 'ft', ...from(0, 2) }), tile([300, NaN, 310, 320])];
    expect(await heights(tiles, [0, 1, 2])).toEqual([300, 304.8, 310]);
  });

  it('are refused when they disagree', async () => {
    await expect(heights([tile([300, 300]), tile([984, 984])], [0])).rejects.toThrow(
      /52.tif does not agree with another terrain file/,
    );
  });

  it('come in an archive too, without its quality layers', async () => {
    const zip = zipSync({ 'a/w_dem.tif': strip([100]), 'a/w_num.tif': strip([7]), 'e.tif': strip([200], from(1)) });
    expect(await heights([file('tiles.zip', zip)], [0, 1])).toEqual([100, 200]);
  });
});

describe('on the command line', () => {
  const route = '--threshold -140 --from 46.60975,14.31175 --to 46.60975,14.33225 --altitude 60';
  const highest = ({ route: { waypoints } }) => Math.max(...waypoints.map(({ heightM }) => heightM));
  const tiles = ['--terrain', fixture('dem_west.tif'), '--terrain', fixture('dem_east.tif')];

  // The hill rises 149 m above the take-off, and the flight keeps within 10 m of 60 m above it.
  it.each([[tiles], [['--terrain', fixture('dem.vrt')]]])('climbs the hill of %j', async (terrain) => {
    expect(Math.abs(highest(await linkway(['plan', fixture('signal.tif'), ...terrain], route)) - 209)).toBeLessThan(11);
  });

  it('bundles every tile with a project', async () => {
    await linkway(['plan', fixture('signal.tif'), ...tiles, '--out', file('hill.linkwayz')], route);
    expect(Math.abs(highest(await linkway(['plan', file('hill.linkwayz')])) - 209)).toBeLessThan(11);
  });

  it('does not plan on terrain as if it were coverage', async () => {
    const { error } = await linkway(['plan', fixture('dem_west.tif')], route.replace('-140', '200'));
    expect(error.message).toMatch(/--terrain/);
  });
});
