import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { largest, pairs } from '../../src-main/base/numbers';
import { straysAt } from '../../src-main/flight/trajectory';
import { parseMission } from '../../src-main/formats/missions';
import { waypoints } from '../../src-main/formats/missions/waypoints';
import { onPlaneAbout } from '../../src-main/geo/geodesic';
import { flown, wingOf } from '../support/jobs';
import { readAs } from '../support/missions';

const fixture = (name) => fs.readFileSync(new URL(`../fixtures/wing-flights/${name}`, import.meta.url), 'utf8');

/** How much of what the trajectory allows a row of a track uses, at the place that suits it best within a minute. */
function allowanceUsed({ moments, track, strays, errorM, home }) {
  const steps = pairs(moments.map((moment) => ({ ...moment, ...onPlaneAbout(home, track.at(moment.alongM)) })));
  return ([timeS, lat, lon, heightM]) => {
    const { x, y } = onPlaneAbout(home, { lat, lon });
    const nowS = timeS + moments[0].timeS;
    const near = steps.filter(([from, to]) => to.timeS > nowS - 60 && from.timeS < nowS + 60);
    const used = near.map(([from, to]) => {
      const squared = (to.x - from.x) ** 2 + (to.y - from.y) ** 2;
      const along =
        squared > 1e-4
          ? ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / squared
          : (heightM - from.heightM) / (to.heightM - from.heightM) || 0;
      const part = (name) => from[name] + Math.min(1, Math.max(0, along)) * (to[name] - from[name]);
      const allowedM = (name) =>
        errorM +
        largest(
          straysAt(strays, part('alongM')).map((stray) => stray[name]),
          0,
        );
      const offHeightM = to.isOnGround && heightM < 15 ? 0 : Math.abs(heightM - part('heightM'));
      return Math.max(
        Math.hypot(x - part('x'), y - part('y')) / allowedM('strayM'),
        offHeightM / allowedM('heightStrayM'),
      );
    });
    return Math.min(...used);
  };
}

const airborneIn = (id) =>
  fixture(`${id}.csv`)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number))
    .filter(([, , , heightM]) => heightM > 0.5);

describe.each([
  ['01', 'vtol', 0, 0, 275.8],
  ['02', 'fixed-wing', 8, 45, null],
  ['03', 'vtol', 8, 135, 188.4],
  ['12', 'vtol', 8, 67, 388.8],
  ['turn-onto-final', 'fixed-wing', 0, 0, null, 117],
])('recorded flight %s, of a %s in %d m/s of wind', (id, airframe, windMps, windFromDeg, cruiseS, runwayDeg = 0) => {
  const mission = readAs(waypoints, fixture(`${id}.waypoints`));
  const trajectory = flown({ vehicle: wingOf(airframe), windMps, windFromDeg, runwayDeg }, mission);
  const airborne = airborneIn(id);

  it('stayed within what the trajectory allows, across and in height', () => {
    expect(largest(airborne.map(allowanceUsed(trajectory)))).toBeLessThan(1);
  });

  it('would not have, had only the error of a straight leg been allowed', () => {
    expect(largest(airborne.map(allowanceUsed({ ...trajectory, strays: [] })))).toBeGreaterThan(2);
  });

  it('took no longer than the model, to touchdown', () => {
    expect(trajectory.moments.at(-1).timeS - trajectory.moments[0].timeS).toBeGreaterThan(airborne.at(-1)[0]);
  });

  if (cruiseS === null) return;
  it('took from hover to hover what the model does, to within 2%', () => {
    expect(Math.abs(trajectory.cruiseS / cruiseS - 1)).toBeLessThan(0.02);
  });
});

describe.each([
  ['px4-circles', {}],
  ['px4-soft-turns', { periodS: 16, bankDeg: 35 }],
])("recorded flight %s, of PX4's VTOL", (id, wing) => {
  const mission = parseMission(waypoints, Buffer.from(fixture(`${id}.waypoints`)), { autopilot: 'px4' });
  const trajectory = flown({ vehicle: wingOf('vtol', wing, { autopilot: 'px4' }) }, mission);

  it('stayed within what the trajectory allows, across and in height', () => {
    expect(mission.unchecked).toEqual([]);
    expect(largest(airborneIn(id).map(allowanceUsed(trajectory)))).toBeLessThan(1);
  });

  it('would not have, had only the error of a straight leg been allowed', () => {
    expect(largest(airborneIn(id).map(allowanceUsed({ ...trajectory, strays: [] })))).toBeGreaterThan(1.5);
  });
});
