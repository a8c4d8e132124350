import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readGeoJsonZones } from '../../../src-main/formats/zones/geojson-zones';
import { distanceToSegment } from '../../../src-main/geo/plane';
import { AREA, feature, holds, POINT, readOne, SQUARE, tuple } from './fixtures';

const line = (coordinates: number[][]) => ({ type: 'LineString', coordinates });
const collection = (features: unknown[]) => ({ type: 'FeatureCollection', features });

describe('points', () => {
  it.each([
    [{ Bufferzone: '300m' }, 300],
    [{ buffer: '1,5 km' }, 1500],
    [{ radius_nm: 2 }, 3704],
    [{ RADIUS: '500', radius_unit: 'ft' }, 152.4],
    [{ radius: 250 }, 250],
    [{ diameter: '100 m' }, 50],
    [{ radius: '100 m', buffer: '50 m' }, 150],
  ])('with %j are circles', (properties, radiusM) => {
    expect(readOne(POINT, properties)).toMatchObject({
      zones: [{ shape: { radiusM: expect.closeTo(radiusM) } }],
      unread: [],
    });
  });

  it.each([
    [{}, 5000],
    [{ name: 'Low Moor airstrip' }, 10_000],
    [{ buffer: 300 }, 5300],
    [{ radius: 5 }, 5000 + 5 * 1852],
    [{ buffer: '1.500 m' }, 5000 + 1500],
    [{ remark: 'No flying within 8 km' }, 13_000],
  ])('with %j are unread, and reach %d m', (properties, radiusM) => {
    expect(readOne(POINT, properties)).toMatchObject({ zones: [], unread: [{ reach: { radiusM } }] });
  });

  it('are labels only inside an area of their own feature', () => {
    const beside = (coordinates: number[]) =>
      readOne({ type: 'GeometryCollection', geometries: [AREA, { ...POINT, coordinates }] });
    expect(beside(tuple(500, 500)).unread).toEqual([]);
    expect(beside(tuple(1500, 500)).unread).toMatchObject([{ reason: 'it is a point with no stated size' }]);
  });
});

describe('lines', () => {
  it('are areas when they close, or nearly do', () => {
    for (const ring of [SQUARE, [...SQUARE.slice(0, 4), tuple(0, 30)]]) {
      const { zones, unread } = readOne(line(ring));
      expect([holds(zones[0].shape, 500, 500), holds(zones[0].shape, 1010, 500), unread]).toEqual([true, false, []]);
    }
  });

  it('are unread when open, and reach 1 km beyond their bounds', () => {
    const { zones, unread } = readOne(line(SQUARE.slice(0, 4)));
    expect([zones, holds(unread[0].reach, 1990, 500), holds(unread[0].reach, 2020, 500)]).toEqual([[], true, false]);
  });

  it('are unread when they come back along their track, or go round twice', () => {
    expect(readOne(line([0, 1, 2, 1, 0].map((index) => SQUARE[index])))).toMatchObject({ zones: [], unread: [{}] });
    expect(readOne(line([...SQUARE, ...SQUARE])).unread).toMatchObject([{ reason: expect.stringContaining('loops') }]);
  });

  const metres = fc.integer({ min: -1000, max: 1000 });
  const spot = fc.record({ x: metres, y: metres });
  it('with a buffer are covered when no-fly, and never overstepped when keep-in', () => {
    const path = fc.uniqueArray(spot, { minLength: 2, maxLength: 5, selector: ({ x, y }) => `${x} ${y}` });
    const probes = fc.array(fc.tuple(fc.nat(4), fc.nat(359), fc.integer({ min: -3, max: 3 })), {
      minLength: 20,
      maxLength: 20,
    });
    fc.assert(
      fc.property(path, fc.integer({ min: 5, max: 400 }), probes, (points, bufferM, around) => {
        const geometry = line(points.map(({ x, y }) => tuple(x, y)));
        const noFly = readOne(geometry, { buffer_m: bufferM }).zones;
        const [keepIn] = readOne(geometry, { buffer_m: bufferM }, 'keep-in').zones;
        for (const [index, degrees, offset] of around) {
          const from = points[index % points.length];
          const x = from.x + (bufferM + offset / 10) * Math.cos((degrees * Math.PI) / 180);
          const y = from.y + (bufferM + offset / 10) * Math.sin((degrees * Math.PI) / 180);
          const apartM = Math.min(...points.slice(1).map((to, leg) => distanceToSegment({ x, y }, points[leg], to)));
          if (apartM <= bufferM) expect(noFly.some(({ shape }) => holds(shape, x, y))).toBe(true);
          else expect(holds(keepIn.shape, x, y)).toBe(false);
        }
      }),
      { numRuns: 60 },
    );
  });

  it('with a width are one corridor that can be flown round a bend', () => {
    const { zones } = readOne(line(SQUARE.slice(0, 3)), { width: '100 m' }, 'keep-in');
    const inside = [
      [500, 48],
      [1000, 0],
      [955, 45],
      [1033, -33],
      [1048, 900],
    ];
    expect(zones).toHaveLength(1);
    expect(inside.filter(([east, north]) => !holds(zones[0].shape, east, north))).toEqual([]);
    expect(holds(zones[0].shape, 945, 55)).toBe(false);
  });
});

describe('features', () => {
  it.each([
    [{ type: 'COMMON', restriction: 'NO_RESTRICTION' }, 0],
    [{ zone_restriction_id: 'NO_RESTRICTION' }, 0],
    [{ type: 10, icaoClass: 8 }, 0],
    [{ type: 10 }, 1],
    [{ type: 'USPACE', restriction: 'REQ_AUTHORISATION' }, 1],
  ])('marked %j give %d zones', (properties, count) => {
    const { zones, unread } = readOne(AREA, properties);
    expect([zones.length, unread]).toEqual([count, []]);
  });

  it('stay keep-in areas though they restrict nothing', () => {
    expect(readOne(AREA, { type: 'USPACE' }, 'keep-in').zones).toMatchObject([{ rule: 'keep-in' }]);
  });

  it('that hold only at times always forbid, and never permit unasked', () => {
    const properties = { applicability: [{ permanent: 'NO' }] };
    expect(readOne(AREA, properties)).toMatchObject({
      unread: [],
      notes: [expect.stringContaining('always in force')],
    });
    expect(readOne(AREA, properties, 'keep-in').unread).toMatchObject([{ reach: null }]);
  });

  it('matter anywhere when their place is unknown, or when they were to keep the route in', () => {
    expect(readOne(null).unread).toEqual([{ name: 'Zone 1', reason: 'it has no geometry', reach: null }]);
    expect(readOne({ type: 'Ellipse', coordinates: tuple(0, 0) }).unread).toMatchObject([{ reach: null }]);
    expect(readOne(POINT, {}, 'keep-in').unread).toMatchObject([{ reach: null }]);
  });

  it('flag the strip round a polygon that states a buffer', () => {
    const { zones, unread } = readOne(AREA, { buffer: '150 m' });
    expect([zones.length, holds(unread[0].reach, 1149, 0), holds(unread[0].reach, 1160, 0)]).toEqual([1, true, false]);
  });

  it('are known to be missing from the first page of a download', () => {
    const page = { ...collection([feature(AREA)]), properties: { exceededTransferLimit: true } };
    expect(readGeoJsonZones(page).unread).toMatchObject([{ reason: 'the server sent only some of its zones' }]);
  });

  it('share one note when they are alike', () => {
    const { unread, notes } = readGeoJsonZones(collection(Array(300).fill(feature(POINT))));
    expect(unread).toHaveLength(300);
    expect(notes).toEqual([
      'Each of 300 zones ("Zone 1", "Zone 2", "Zone 3" and others) was not fully read: it is a point with no stated size.',
    ]);
  });

  it('are refused beyond 20,000', () => {
    expect(() => readGeoJsonZones(collection(Array(20_001).fill(feature(AREA))))).toThrow(/over 20,000 zones/);
  });
});
