import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { waypoints } from '../../src-main/formats/missions/waypoints';
import { onPlaneAbout } from '../../src-main/geo/geodesic';
import { distanceToSegment } from '../../src-main/geo/plane';
import { flown, vehicleOf } from '../support/jobs';
import { readAs } from '../support/missions';

const fixture = (name) => fs.readFileSync(new URL(`../fixtures/flights/${name}`, import.meta.url), 'utf8');

describe.each([
  ['03', 104.0],
  ['08', 114.4],
  ['10', 248.1],
])('recorded flight %s, which cruised for %d s', (id, cruiseS) => {
  const trajectory = flown({ vehicle: vehicleOf('ardupilot') }, readAs(waypoints, fixture(`${id}.waypoints`)));
  const rows = fixture(`${id}.csv`)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));

  it('is modelled to within 2.5% of that', () => {
    expect(Math.abs(trajectory.cruiseS / cruiseS - 1)).toBeLessThan(0.025);
  });

  it('took no longer than the model, from the start to touchdown', () => {
    const [landedS] = rows.findLast(([, , , heightM]) => heightM > 0.2);
    expect(trajectory.batteryS).toBeGreaterThan(landedS + 2);
  });

  it('stayed within a metre of its track', () => {
    const track = trajectory.track.points.map((each) => onPlaneAbout(trajectory.home, each));
    const apartM = rows.map(([, lat, lon]) => {
      const place = onPlaneAbout(trajectory.home, { lat, lon });
      return Math.min(...track.slice(1).map((to, index) => distanceToSegment(place, track[index], to)));
    });
    expect(Math.max(...apartM)).toBeLessThan(1);
  });
});
