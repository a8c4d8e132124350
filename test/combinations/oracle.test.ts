import { describe, expect, it } from 'vitest';
import { type Case, gridOf } from './case';
import { measure, rulesBroken } from './oracle';

const CORNER = { east: 0, north: 100 };
const at = (east: number) => ({ east, north: 50 });
const mapFor = (heightM: number, holeEast: number) => ({
  heightM,
  signal: gridOf(CORNER, 20, 30, 5, ({ east }) => (Math.abs(east - holeEast) < 20 ? -110 : -70)),
});

/** 500 m due east at 10 m/s. The map for 60 m has a hole from 180 m to 220 m, and that for 100 m from 260 m to 300 m. */
const PLAIN = {
  maps: [mapFor(60, 200), mapFor(100, 280)],
  ...{ start: at(50), vias: [at(200), at(400)], goal: at(550), zones: [], altitudeM: null, timeoutS: null },
  ...{ speedMps: 10, driftM: 0, zoneDistanceM: 0, reconnectS: 0 },
} as Case;

function figuresAt(aboveTakeOffM: number, change: Partial<Case> = {}) {
  const moments = [0, 50].map((timeS) => ({ ...at(50 + 10 * timeS), timeS, aboveTakeOffM }));
  return measure({ ...PLAIN, ...change }, { moments, cruiseS: 50, errorM: 0 });
}
const brokenAt = (heightM: number, change: Partial<Case>) =>
  rulesBroken({ ...PLAIN, ...change }, figuresAt(heightM, change));

describe('the oracle', () => {
  it.each([
    ['one map at its own height', 60, {}, 40, 8],
    ['both maps between their heights', 80, {}, 40, 16],
    ['a hole that the drift widens', 60, { driftM: 5 }, 50, 10],
    ['two holes as one while the modem reconnects', 80, { reconnectS: 5 }, 120, 24],
  ])('reads %s', (_, heightM, change, outageM, sharePercent) => {
    expect(figuresAt(heightM, change)).toMatchObject({
      outageM: expect.closeTo(outageM, 0),
      outageS: expect.closeTo(outageM / 10, 1),
      sharePercent: expect.closeTo(sharePercent, 0),
    });
  });

  it.each([
    [{ altitudeM: 60, timeoutS: 5.5 }, []],
    [{ timeoutS: 5.4 }, ['timeout']],
    [{ altitudeM: 61 }, ['altitude']],
    [{ vias: [at(400), at(200)] }, ['stops']],
    [{ goal: at(500) }, ['stops']],
  ])('finds that a flight at 60 m with %j breaks %j', (change, broken) => {
    expect(brokenAt(60, change)).toEqual(broken);
  });
});
