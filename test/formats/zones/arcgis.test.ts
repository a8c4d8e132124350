import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readZones } from '../../../src-main/formats/zones';
import { shapeContains } from '../../../src-main/geo/shape';
import { linkway, scratchFolder } from '../../support/files';
import { dropped } from './dropped';

const file = scratchFolder();
const read = (json, rule?) => readZones(file('query.json', JSON.stringify(json)), rule);
const set = (geometry, spatialReference: unknown = { wkid: 102100 }, attributes = {}) => ({
  spatialReference,
  features: [{ attributes, geometry }],
});
/** Web Mercator is a sphere of 6,378,137 m. */
const place = (x, y) => ({
  lon: ((x / 6_378_137) * 180) / Math.PI,
  lat: (Math.atan(Math.sinh(y / 6_378_137)) * 180) / Math.PI,
});
const holds = ({ zones }, x, y) => zones.some(({ shape }) => shapeContains(shape, place(x, y)));
const clockwise = (low, high) => [
  [low, low],
  [low, high],
  [high, high],
  [high, low],
  [low, low],
];
const hole = (low, high) => clockwise(low, high).reverse();
const SQUARE = { rings: [clockwise(0, 1000)] };

describe('a spatial reference', () => {
  const UTM_WKT =
    'PROJCS["WGS_1984_UTM_Zone_31N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",3],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]';

  // Each is the origin that defines its system.
  it.each([
    [{ wkid: 4326 }, 14, 47, 14, 47],
    [{ wkid: 4258 }, 14, 47, 14, 47],
    [{ wkid: 102100 }, 0, 0, 0, 0],
    [{ wkid: 999_999, latestWkid: 3035 }, 4_321_000, 3_210_000, 10, 52],
    [{ wkt: UTM_WKT }, 500_000, 0, 3, 0],
  ])('%j places a point', (reference, x, y, lon, lat) => {
    const [{ shape }] = read(set({ x, y }, reference, { radius: '1 km' })).zones;
    expect(shape).toMatchObject({ centre: { lat: expect.closeTo(lat, 6), lon: expect.closeTo(lon, 6) } });
  });

  it('keeps a long edge straight in its own projection', () => {
    const rings = [[0, 0, 0, 6e6, 1e5, 6.1e6, 1e5, 0].flatMap((x, n, all) => (n % 2 ? [] : [[x, all[n + 1]]]))];
    expect([6_049_999, 6_050_001].map((y) => holds(read(set({ rings })), 5e4, y))).toEqual([true, false]);
  });

  it('may be that of a mask of the world', () => {
    const found = read(set({ rings: [clockwise(-20_037_508.34, 20_037_508.34), hole(0, 1000)] }));
    expect([500, 1500, -1.5e7].map((x) => holds(found, x, 500))).toEqual([false, true, true]);
  });
});

it.each([
  ['no spatial reference', set(SQUARE, null), 'names no spatial reference'],
  ['an unknown one', set(SQUARE, { wkid: 102_999 }), '102999'],
  ['metres called degrees', set(SQUARE, { wkid: 4326 }), 'not a longitude'],
  ['rounded corners', { ...set(SQUARE), transform: { scale: [1, 1] } }, 'quantizationParameters'],
  ['an error', { error: { code: 499, message: 'Token Required' } }, 'Token Required'],
])('a file with %s is refused', (_, json, cause) => {
  expect(() => read(json)).toThrow(cause);
});

it.each([
  ['a bare geometry', { ...SQUARE, spatialReference: { wkid: 3857 } }],
  ['a list of features', [{ attributes: {}, geometry: { ...SQUARE, spatialReference: { wkid: 3857 } } }]],
  ['the layers of a service', { layers: [{ id: 0, features: [] }, set(SQUARE)] }],
  ['a feature collection', { layers: [{ layerDefinition: {}, featureSet: set(SQUARE) }] }],
  ['an envelope', set({ xmin: 0, ymin: 0, xmax: 1000, ymax: 1000 })],
  ['heights and measures', set({ hasZ: true, rings: [clockwise(0, 1000).map((corner) => [...corner, 5, null])] })],
])('%s is read', (_, json) => {
  expect([500, 1500].map((x) => holds(read(json), x, 500))).toEqual([true, false]);
});

it('rings in any order, and either way round, are parts, holes and islands', () => {
  const rings = [clockwise(0, 1000), hole(200, 800), clockwise(400, 600), clockwise(2000, 3000)];
  fc.assert(
    fc.property(fc.shuffledSubarray(rings, { minLength: 4 }), fc.boolean(), (order, isReversed) => {
      const found = read(set({ rings: order.map((ring) => (isReversed ? [...ring].reverse() : ring)) }), 'keep-in');
      expect([100, 300, 500, 1500, 2500].map((at) => holds(found, at, at))).toEqual([true, false, true, false, true]);
      expect(new Set(found.zones.map(({ partOf }) => partOf ?? Math.random())).size).toBe(1);
    }),
    { seed: 1, numRuns: 20 },
  );
});

it('a ring within another that runs the same way is never room to fly', () => {
  const json = set({ rings: [clockwise(0, 1000), clockwise(200, 800)] });
  expect([holds(read(json), 500, 500), holds(read(json, 'keep-in'), 500, 500)]).toEqual([true, false]);
});

describe('a curve', () => {
  const closed = (...steps) => read(set({ curveRings: [[[-100, 0], ...steps, [-100, 0]]] }));
  const end = [100, 0];

  it.each([
    ['through a point', { c: [end, [60, 80]] }, 100],
    ['about a centre', { a: [end, [0, 0], 0, 1] }, 100],
    // At its middle a Bézier curve is three quarters of the way to its control points.
    ['with control points', { b: [end, [-100, 200], [100, 200]] }, 150],
  ])('%s is followed', (_, step, top) => {
    expect([-1, top - 0.2, top + 0.2].map((y) => holds(closed(step), 0, y))).toEqual([false, true, false]);
  });

  it('that ends at its start is a circle', () => {
    const found = closed({ a: [[-100, 0], [0, 0], 0, 1, 0, 100, 1] });
    expect([-99.8, 99.8, 100.2].map((y) => holds(found, 0, y))).toEqual([true, true, false]);
  });

  it('of an ellipse is listed as unread', () => {
    const { unread } = closed({ a: [end, [0, 0], 0, 1, 1.57, 5000, 0.02] });
    expect(shapeContains(unread[0].reach, place(0, 5000))).toBe(true);
  });
});

it('attributes are properties, and what the server held back is listed', () => {
  const attributes = { NAME: 'Heliport', UPPER_VAL: 100, UPPER_UOM: 'FT', UPPER_CODE: 'SFC' };
  expect(read({ ...set(SQUARE, undefined, attributes), exceededTransferLimit: true })).toMatchObject({
    zones: [{ name: 'Heliport', ceiling: { metres: expect.closeTo(30.48), above: 'ground' } }],
    unread: [{ reach: null }],
  });
  expect(read(set(undefined, undefined, attributes)).unread).toMatchObject([{ name: 'Heliport', reach: null }]);
});

it('a dropped file is zones, or coverage when an attribute names a signal', async () => {
  const zones = file('dropped.json', JSON.stringify(set(SQUARE)));
  const map = file(
    'lte.json',
    JSON.stringify(set({ rings: [...SQUARE.rings, hole(200, 800)] }, undefined, { RSRP: -80 })),
  );
  expect([await dropped(zones), await dropped(map)]).toEqual(['zones', 'maps']);
  const probes = [100, 500].map((at) => `--at=${place(at, at).lat},${place(at, at).lon}`);
  expect((await linkway(['inspect', map, ...probes])).samples.map(({ value }) => value)).toEqual([-80, null]);
});
