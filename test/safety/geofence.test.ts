import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { missionKindOf } from '../../src-main/formats/missions';
import { geofenceFor } from '../../src-main/formats/missions/geofence';
import { missionFor } from '../../src-main/verdict/job';
import { linkway } from '../support/files';
import { aboveGround, circle, jobOf, keepIn, metresOf, noFly, rectangle, spot, vehicleOf } from '../support/jobs';
import { ACROSS, box, straightFlight } from './flights';

const EAST = [spot(0), spot(1000)];

function geofence(zones, { autopilot = 'ardupilot', route = EAST, holding = zones, ...settings } = {}) {
  const job = jobOf({ zones, vehicle: vehicleOf(autopilot), ...settings });
  const { fences, omissions } = geofenceFor(job, missionFor(job, route), holding, missionKindOf('a.plan'));
  return { fences, names: fences.map(({ name }) => name), said: omissions.join(' ') };
}

/** Each lies further from the route than the one before. */
const squares = (count) =>
  Array.from({ length: count }, (_, n) => noFly(rectangle(0, 5, 20 + 10 * n, 25 + 10 * n), { name: `S${n + 1}` }));
const circles = (count) =>
  Array.from({ length: count }, (_, n) => noFly(circle(10 * n, -20 - n, 2), { name: `C${n + 1}` }));

describe('the room for a geofence', () => {
  it.each([
    // 4 + 16 × 34 = 548 bytes, and 4 + 42 × 13 = 550.
    ['ardupilot', squares, 16],
    ['ardupilot', circles, 42],
    ['px4', squares, 16],
    ['px4', circles, 64],
  ])('on %s is filled with the nearest, and the rest is named', (autopilot, make, most) => {
    expect(geofence(make(most), { autopilot })).toMatchObject({ fences: { length: most }, said: '' });
    const zones = make(most + 1).reverse();
    const { names, said } = geofence(zones, { autopilot });
    expect(names).toEqual(zones.slice(1).map(({ name }) => name));
    expect(said).toContain(`leaves out "${zones[0].name}", which would not fit`);
  });

  it('goes to a keep-in area first', () => {
    const { names } = geofence([...squares(16), keepIn(rectangle(-290, 1290, -290, 290))]);
    expect([names.includes('Field'), names.includes('S15'), names.includes('S16')]).toEqual([true, true, false]);
  });
});

describe('a geofence leaves out and names', () => {
  it('a zone that the flight passes over, and one that is far away', () => {
    const low = noFly(circle(500, 0, 20), { name: 'Low', ceiling: aboveGround(5) });
    const far = noFly(circle(500, 1100, 50), { name: 'Far' });
    const { fences, said } = geofence([low, far], { holding: [far] });
    expect(fences).toEqual([]);
    expect(said).toMatch(/"Low", which the flight stays above or below.*"Far", over 1 km/);
  });

  it('a zone that only the flown corner would enter', () => {
    const route = [spot(0), spot(500), spot(500, 250)];
    const vehicle = vehicleOf('px4', {}, { cornerM: 30 });
    expect(geofence([noFly(rectangle(400, 499, 1, 100))], { route, vehicle })).toMatchObject({
      fences: [],
      said: expect.stringContaining('would breach it'),
    });
  });

  it('every ceiling', () => {
    const field = keepIn(rectangle(-100, 1100, -100, 100), { ceiling: aboveGround(120) });
    const { names, said } = geofence([field], { ceilingM: 110 });
    expect(names).toEqual(['Field']);
    expect(said).toContain('your ceiling of 110 m and the ceiling of "Field" at 120 m above the ground');
  });
});

it('only the rings around the flight are written, each for the side that the flight is on', () => {
  const parts = [
    rectangle(-100, 1100, -100, 100),
    rectangle(400, 600, 20, 80),
    rectangle(450, 550, 40, 60),
    rectangle(0, 1000, 150, 250),
  ];
  const { fences, said } = geofence([keepIn({ kind: 'polygon', rings: parts.flatMap(({ rings }) => rings) })]);
  const northOf = ({ shape }) => Math.round(Math.max(...shape.rings[0].map((corner) => metresOf(corner).north)));
  expect([fences.map((fence) => [fence.rule, northOf(fence)]), said]).toEqual([
    [
      ['keep-in', 100],
      ['no-fly', 80],
    ],
    '',
  ]);
});

it('whatever the zones, the fence fits, is clear of the flight, and accounts for each', () => {
  const corner = fc.tuple(fc.integer({ min: -200, max: 1100 }), fc.integer({ min: -250, max: 200 }));
  fc.assert(
    fc.property(fc.array(corner, { maxLength: 20, size: 'max' }), (corners) => {
      const zones = corners.map(([x, y], n) => noFly(rectangle(x, x + 40, y, y + 40), { name: `Z${n}` }));
      const { names, said } = geofence(zones);
      expect(4 + 34 * names.length).toBeLessThanOrEqual(560);
      corners.forEach(([x, y], n) => {
        expect(names.includes(`Z${n}`)).toBe(!said.includes(`"Z${n}"`));
        if (x <= 1000 && x >= -40 && y <= 0 && y >= -40) expect(names).not.toContain(`Z${n}`);
      });
    }),
    { seed: 8, numRuns: 25 },
  );
});

describe('an export of a flight in the hole of a mask', () => {
  const { file, covered } = straightFlight();
  const world = [-180, 180, 180, -180].map((lon, index) => [lon, index < 2 ? -90 : 90]);
  const mask = file('mask.json', JSON.stringify({ type: 'Polygon', coordinates: [world, box(5, 40, 95, 60)] }));
  const exported = async (name) =>
    JSON.stringify(await linkway(['plan', covered, '--zones', mask, '--out', file(name)], ACROSS, '--altitude 80'));

  it('has the hole as the area to stay inside, and says when PX4 acts on it', async () => {
    expect(await exported('a.plan')).toContain('as soon as it is uploaded');
    const { polygons } = JSON.parse(fs.readFileSync(file('a.plan'), 'utf8')).geoFence;
    expect(polygons).toMatchObject([{ inclusion: true, polygon: { length: 4 } }]);
  });

  it.each(['.waypoints', '.kmz', '.csv', '.kml', '.gpx', '.geojson'])('as %s names the mask', async (ending) => {
    expect(await exported(`a${ending}`)).toContain(`A ${ending} file carries no geofence, so it leaves out \\"Zone 1`);
  });
});
