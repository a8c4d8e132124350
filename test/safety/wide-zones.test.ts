import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readGeoJsonZones } from '../../src-main/formats/zones/geojson-zones';
import { ringWithin } from '../../src-main/geo/ring';
import { shapeContains } from '../../src-main/geo/shape';
import { shapeSchema } from '../../src-main/model/zone-schema';
import { brokenFences } from '../../src-main/verdict/fence-check';
import { flyIn } from '../../src-main/verdict/job';
import { linkway } from '../support/files';
import { jobOf, missionOf, noFly, point, rectangle } from '../support/jobs';
import { blockedReturns } from '../support/lost-link';
import { ACROSS, box, statusOf, straightFlight } from './flights';

const { file, covered, check } = straightFlight();
const degrees = (west, east, south, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });
const read = (rings, rule?) => readGeoJsonZones(polygon(...rings), rule);
const places = (ring) => ring.slice(0, -1).map(([lon, lat]) => ({ lat, lon }));
const WORLD = degrees(-180, 180, -90, 90);
const MASKS = [
  ['the world', WORLD],
  ['the world, drawn the other way', [...WORLD].reverse()],
  ['a web map', degrees(-179.99, 179.99, -85, 85)],
  ['two turns', degrees(-360, 360, -90, 90)],
  ['0° to 360°', degrees(0, 360, -90, 90)],
  ['200° of longitude', degrees(-100, 100, -80, 80)],
  ['halves', [...[-180, 0, 180].map((lon) => [lon, -90]), ...[180, 0, -180].map((lon) => [lon, 90])]],
] as const;

describe.each(MASKS)('a mask of %s', (_, outer) => {
  const flags = (...holes) => ['--zones', file('mask.json', JSON.stringify(polygon(outer, ...holes)))];

  it('is kept only by a flight that stays in its hole', async () => {
    const holes = [[box(5, 40, 95, 60)], [box(5, 40, 50, 60)], [box(5, 10, 95, 30)], []];
    const statuses = [];
    for (const hole of holes) statuses.push(statusOf(await check(80, flags(...hole)), 'zones'));
    expect(statuses).toEqual(['kept', 'broken', 'broken', 'broken']);
  });

  it('holds when a project stores it as it was written', () => {
    const rings = [outer.map(([lon, lat]) => ({ lat, lon })), places(degrees(7, 8, 46, 47))];
    const shape = shapeSchema.parse({ kind: 'polygon', rings });
    expect([7.5, 9].map((lon) => shapeContains(shape, { lat: 46.5, lon }))).toEqual([false, true]);
    expect(shapeSchema.parse(shape)).toEqual(shape);
  });
});

it('a route is planned round the inside of a hole', async () => {
  // A tongue of the mask hangs down to row 70, 600 m off the line, from column 45 to column 55.
  const [northWest, northEast, southEast, southWest] = box(5, 40, 95, 80);
  const [a, b, c, d] = box(45, 40, 55, 70);
  const hole = [northWest, a, d, c, b, northEast, southEast, southWest];
  const mask = file('tongue.json', JSON.stringify(polygon(WORLD, hole)));
  const { route } = await linkway(['plan', covered, '--zones', mask], ACROSS, '--altitude 80');
  expect(route.lengthM / (2 * Math.hypot(1050, 600) + 300)).toBeCloseTo(1, 1);
});

it('the way home is blocked where it leaves the hole of a mask', () => {
  const [hole] = rectangle(-50, 450, -50, 250).rings;
  const [island] = rectangle(95, 112, 90, 110).rings;
  const job = jobOf({ zones: [noFly(shapeSchema.parse({ kind: 'polygon', rings: [places(WORLD), hole, island] }))] });
  const flight = flyIn(job, missionOf([point(0, 0), point(0, 200), point(399.9, 200)]));
  // The island hides the second leg from 173 m to 249 m east, and lines home are drawn every 20 m.
  expect(blockedReturns(job, flight)).toMatchObject([{ fromM: expect.closeTo(373, -1), toM: expect.closeTo(449, -1) }]);
});

describe('on the antimeridian', () => {
  const SITE = degrees(179.9, -179.9, -17, -16.8);
  const across = [179.95, -179.95].map((lon) => ({ lat: -16.9, lon }));

  it('a small zone crosses it, and the long way round is listed as a doubt far from there', () => {
    const { zones, unread } = read([SITE]);
    const holds = (shape) => [180, 179, 20].map((lon) => shapeContains(shape, { lat: -16.9, lon }));
    expect([holds(zones[0].shape), holds(unread[0].reach)]).toEqual([
      [true, false, false],
      [false, false, true],
    ]);
  });

  it("a mask's own seam is no edge", () => {
    const { zones } = read([WORLD, SITE]);
    expect(brokenFences(zones, across, 50)).toEqual([]);
    expect(brokenFences(zones, [across[0], { lat: -16.9, lon: -179.8 }], 0)).toHaveLength(1);
  });

  it('a mask is drawn on both sides', () => {
    const [outer] = read([WORLD]).zones[0].shape.rings;
    const parts = ringWithin(outer, { west: 179, east: 181, south: -17, north: -16 });
    const spans = parts.map((part) => [Math.min, Math.max].map((end) => end(...part.map(({ lon }) => lon))));
    expect(spans).toEqual([
      [179, 180],
      [180, 181],
    ]);
  });
});

it('a ring round a pole surrounds it', () => {
  const shape = { kind: 'polygon', rings: [[0, 120, -120].map((lon) => ({ lat: -85, lon }))] } as const;
  expect([-86, -84].map((lat) => shapeContains(shape, { lat, lon: 33 }))).toEqual([true, false]);
});

it('no place in a box of any width, read as it is written, is passed without a word', () => {
  const longitude = fc.integer({ min: -180, max: 180 });
  fc.assert(
    fc.property(longitude, longitude, fc.integer({ min: 1, max: 40 }), fc.nat(98), (a, b, north, share) => {
      const west = Math.min(a, b);
      const east = Math.max(a, b);
      const place = { lat: 0.5, lon: west + ((share + 1) / 100) * (east - west) };
      fc.pre(east - west > 0 && place.lon - west > 9 && east - place.lon > 9);
      const { zones, unread } = read([degrees(west, east, 0, north)]);
      return [zones[0].shape, ...unread.map(({ reach }) => reach)].some((shape) => shapeContains(shape, place));
    }),
    { seed: 20, numRuns: 400 },
  );
});
