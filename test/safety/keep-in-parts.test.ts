import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readGeoJsonZones } from '../../src-main/formats/zones/geojson-zones';
import { shapeContains } from '../../src-main/geo/shape';
import { unionOf } from '../../src-main/geo/union';
import { zoneSchema } from '../../src-main/model/zone-schema';
import { brokenFences } from '../../src-main/verdict/fence-check';
import { flyIn } from '../../src-main/verdict/job';
import { withRule } from '../../src-renderer/zones/areas';
import { linkway } from '../support/files';
import { aboveGround, circle, jobOf, judged, keepIn, lineOf, missionOf, point, rectangle } from '../support/jobs';
import { blockedReturns } from '../support/lost-link';
import { ACROSS, box, statusOf, straightFlight } from './flights';

const { file, covered, check } = straightFlight();
const multi = (...outlines) => ({ type: 'MultiPolygon', coordinates: outlines.map((outline) => [outline]) });
const flags = (json) => ['--keep-in', file('area.json', JSON.stringify(json))];
const parts = (...shapes) => shapes.map((shape) => keepIn(shape, { partOf: 'field' }));
const status = (zones, settings = {}) => lineOf(judged({ zones, ...settings }), 'zones').status;

describe('the parts of one keep-in feature', () => {
  it.each([
    ['apart, with the flight in one', [box(5, 10, 95, 20), box(5, 40, 95, 60)], 'kept'],
    ['side by side', [box(5, 40, 50, 60), box(50, 45, 95, 55)], 'kept'],
    ['overlapping', [box(5, 40, 60, 60), box(40, 45, 95, 55)], 'kept'],
    ['one within the other', [box(5, 40, 95, 60), box(40, 45, 60, 55)], 'kept'],
    ['with a gap of 3 m', [box(5, 40, 50, 60), box(50.1, 40, 95, 60)], 'broken'],
  ])('%s', async (_, outlines, wanted) => {
    expect(statusOf(await check(80, flags(multi(...outlines))), 'zones')).toBe(wanted);
  });

  it('are a union in KML too', async () => {
    const polygon = (ring) =>
      `<Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
    const shapes = [box(5, 40, 60, 60), box(40, 45, 95, 55)].map(polygon).join('');
    const kml = file('area.kml', `<kml><Placemark><MultiGeometry>${shapes}</MultiGeometry></Placemark></kml>`);
    expect(statusOf(await check(80, ['--keep-in', kml]), 'zones')).toBe('kept');
  });

  it('differ from separate features, all of which hold', async () => {
    const features = [box(5, 40, 60, 60), box(40, 45, 95, 55)].map((outline) => ({
      properties: { name: 'Field' },
      geometry: multi(outline, box(5, 10, 95, 20)),
    }));
    expect(statusOf(await check(80, flags({ type: 'FeatureCollection', features })), 'zones')).toBe('broken');
  });

  it('keep the margin from their common outline only', () => {
    const zones = parts(rectangle(-50, 500, -30, 30), circle(750, 0, 300));
    expect([29, 31].map((zoneMarginM) => status(zones, { zoneMarginM }))).toEqual(['kept', 'broken']);
  });

  it('hold the flight to the lowest of their ceilings', () => {
    const [west, east] = parts(rectangle(-50, 600, -30, 30), rectangle(400, 1050, -30, 30));
    expect(() => status([{ ...west, ceiling: aboveGround(30) }, east])).toThrow('floor and ceiling');
  });

  it('are planned through, and exported as one outline', async () => {
    // A U whose arms end 300 m below the line, 2100 m apart, and whose corners are 150 m to the side of each end.
    const area = flags(multi(box(5, 40, 15, 70), box(5, 60, 95, 70), box(85, 40, 95, 70), box(30, 10, 40, 20)));
    const { route } = await linkway(
      ['plan', covered, ...area, '--out', file('u.plan')],
      ACROSS,
      '--altitude 80 --vehicle px4',
    );
    expect(route.lengthM / (2100 + 2 * Math.hypot(150, 300))).toBeCloseTo(1, 1);
    const { polygons } = JSON.parse(fs.readFileSync(file('u.plan'), 'utf8')).geoFence;
    expect(polygons).toMatchObject([{ inclusion: true }]);
    expect((await linkway(['check', file('u.plan'), '--map', covered, ...area], '--threshold -90')).exitCode).toBe(0);
  });

  it('let the way home pass from one to another, and not between them', () => {
    const blocked = (southOfSecond) => {
      const job = jobOf({ zones: parts(rectangle(-50, 50, -50, 250), rectangle(0, 450, southOfSecond, 250)) });
      return blockedReturns(job, flyIn(job, missionOf([point(0, 0), point(0, 200), point(399.9, 200)])));
    };
    // The line over the inner corner at 50 m east, 110 m north meets the second leg 91 m east, which is 291 m along.
    expect([blocked(-50), blocked(110)]).toMatchObject([[], [{ fromM: expect.closeTo(287, -1) }]]);
  });

  it('are joined where a file splits them at the antimeridian', () => {
    const half = (west, east) => [west, east, east, west].map((lon, index) => [lon, index < 2 ? -17 : -16]);
    const { zones } = readGeoJsonZones(multi(half(179, 180), half(-180, -179)), 'keep-in');
    const across = [179.99, -179.99].map((lon) => ({ lat: -16.5, lon }));
    expect(brokenFences(zones, across, 100)).toEqual([]);
  });

  it('become a union when one is set to "Stay inside" in the window, and are stored so', () => {
    const outline = ({ rings }) => rings[0].map(({ lat, lon }) => [lon, lat]);
    const { zones } = readGeoJsonZones(
      multi(...[rectangle(-50, 600, -30, 30), rectangle(400, 1050, -30, 30)].map(outline)),
    );
    expect(status(withRule({ zones }, 1, 'keep-in').zones.map((zone) => zoneSchema.parse(zone)))).toBe('kept');
  });
});

it.each([
  ['share corners and edges', 6, 1e-3],
  ['lie anyhow', 1e6, 6e-9],
])('a union holds just what some part holds, when its parts %s', (_, steps, degrees) => {
  const corner = fc
    .tuple(fc.nat(steps), fc.nat(steps))
    .map(([x, y]) => ({ lat: 47 + y * degrees, lon: 8 + x * degrees }));
  const ring = fc.array(corner, { minLength: 3, maxLength: 6 });
  const square = [0, 1, 1, 0].map((x, index) => ({ lat: index < 2 ? 47.002 : 47.003, lon: 8.002 + x / 1000 }));
  // The steps are irrational, so that no sample lies on an edge.
  const samples = Array.from({ length: 60 }, (_, n) => ({
    lat: 47 + 0.006 * ((n * Math.SQRT2 + 0.123) % 1),
    lon: 8 + 0.006 * ((n * Math.PI + 0.3141) % 1),
  }));
  const isNearEdge = (shape, place) => brokenFences([{ rule: 'no-fly', shape }], [place, place], 0.3).length > 0;
  fc.assert(
    fc.property(fc.array(ring, { minLength: 1, maxLength: 4 }), (rings) => {
      const shapes = [square, ...rings].map((each) => ({ kind: 'polygon', rings: [each] }));
      const union = unionOf(shapes);
      for (const place of samples) {
        const isInSome = shapes.some((shape) => shapeContains(shape, place));
        if (shapeContains(union, place) === isInSome) continue;
        expect(isInSome ? isNearEdge(union, place) : shapes.some((shape) => isNearEdge(shape, place))).toBe(true);
      }
    }),
    { seed: 3, numRuns: 150 },
  );
});
