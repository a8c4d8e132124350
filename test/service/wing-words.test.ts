import { describe, expect, it } from 'vitest';
import { speedsToTry } from '../../src-main/advice/fixes';
import { profileOf } from '../../src-main/model/vehicle';
import { aircraftSettingsOf } from '../../src-main/report/aircraft-settings';
import { assumptionsOf } from '../../src-main/report/assumptions';
import { waypointTableOf } from '../../src-main/report/waypoint-table';
import { judge } from '../../src-main/verdict/judge';
import { jobOf, missionOf, point } from '../support/jobs';

const LANDING = [point(0, 0, 42), point(400, 0, 42), point(1000, 0, 42, { lands: true })];

function told(autopilot, airframe, points = LANDING, { mission = {}, ...settings } = {}) {
  const { vehicle, speedMps } = profileOf(autopilot, airframe);
  const job = { ...jobOf({ vehicle, speedMps, ...settings }), speeds: 'm/s' };
  const verdict = judge(job, missionOf(points, { airframe, ...mission }));
  return {
    settings: aircraftSettingsOf(job.scenario, verdict).join(' '),
    assumptions: assumptionsOf(job, verdict).join(' '),
    doings: waypointTableOf(job, verdict).map(({ doings }) => doings),
  };
}

describe('the settings of wings', () => {
  it("are ArduPlane's, and none of a multicopter's", () => {
    const { settings } = told('ardupilot', 'vtol');
    expect(settings).toMatch(
      /^FS_LONG_TIMEOUT is at least 5 s, FS_GCS_ENABL is 1, FS_LONG_ACTN is 1, THR_FAILSAFE is 2/,
    );
    for (const part of [
      'ALT_HOLD_RTL is 10000 cm',
      'Q_RTL_MODE is 1',
      'without bits 1, 2, 3, 4 and 16',
      'nose at 090°',
    ])
      expect(settings).toContain(part);
    expect(settings).not.toMatch(/WPNAV|FS_GCS_TIMEOUT|FS_OPTIONS|RTL_CONE/);
    expect(told('ardupilot', 'fixed-wing').settings).not.toMatch(/\bQ_/);
  });

  it("end a VTOL's return as it was judged", () => {
    const returning = (autopilot) =>
      told(autopilot, 'vtol', LANDING.slice(0, 2), { mission: { returnsToLaunch: true } });
    expect(returning('ardupilot').settings).toContain('Q_RTL_MODE is 0');
    expect(returning('px4').settings).toMatch(/RTL_LAND_DELAY is 0 s.*MIS_TKO_LAND_REQ is 0/);
    expect(returning('px4').assumptions).toContain('at 100 m above take-off, and lands there');
  });

  it("let PX4 accept the approach's slope", () => {
    // 42 m in 600 m is 4.004°.
    expect(told('px4', 'fixed-wing', LANDING, { runwayDeg: 90 }).settings).toContain('FW_LND_ANG is at least 4.1°');
  });

  it.each([
    [200, false],
    [301, true],
  ])('take a timeout of %d s, with a caution: %s', (timeoutS, isCautioned) => {
    const vehicle = { ...profileOf('ardupilot', 'vtol').vehicle, timeoutS };
    const { settings } = told('ardupilot', 'vtol', LANDING, { vehicle });
    expect(settings.includes('FS_LONG_TIMEOUT is documented to take only 1 to 300 s')).toBe(isCautioned);
  });

  it('switch the failsafe off for a permitted outage at a landing on the way', () => {
    const delivery = { kind: 'land', seconds: 30, link: 'outage' };
    const points = [point(0), point(500, 0, 40, { lands: true, delivery }), point(1000, 0, 40, { lands: true })];
    const { settings } = told('ardupilot', 'vtol', points);
    expect(settings).toMatch(/FS_GCS_ENABL is 0.* and MIS_OPTIONS is set with bit 2/);
    expect(settings).not.toMatch(/FS_GCS_ENABL is 1|DISARM_DELAY/);
  });
});

describe('what is said of wings', () => {
  it('tells which models have met a simulator', () => {
    expect(told('ardupilot', 'fixed-wing').assumptions).toMatch(/fixed wing flown by ArduPilot.*has been checked in/);
    expect(told('px4', 'vtol').assumptions).toMatch(
      /VTOL flown by PX4.*checked in that autopilot's simulator in still air/,
    );
  });

  it('names the turn rates and an unknown runway, and no ground speed', () => {
    const { assumptions } = told('ardupilot', 'fixed-wing');
    expect(assumptions).toMatch(/69 to 100%.*judged in every direction/);
    expect(assumptions).not.toMatch(/Ground speed|multicopter/);
  });

  it('says what happens at each waypoint', () => {
    const circles = { radiusM: 0, turns: 0, untilHeight: true };
    const points = [
      point(0),
      point(400, 0, 40, { holdS: 30 }),
      point(600, 0, 80, { circles }),
      point(1100, 0, 80, { lands: true }),
    ];
    expect(told('ardupilot', 'vtol', points).doings).toEqual([
      'Climbs on its rotors. Makes the transition to its wings.',
      'Circles for 30 s.',
      'Circles until it is at this height. Begins its approach.',
      'Lands on its rotors.',
    ]);
  });
});

describe('airspeeds that are advised', () => {
  const jobs = [{ scenario: { vehicle: profileOf('ardupilot', 'vtol').vehicle, windMps: 8 } }];
  it.each([
    // 3% and 25% over 30 m/s are 30.9 and 37.5, and the highest airspeed is 35.
    [25, 30, [31, 35]],
    [25, 36, []],
    [8, 10, [13]],
  ])('from %d m/s, where %d m/s is needed, are %j', (presentMps, exactMps, tried) => {
    expect(speedsToTry(jobs, presentMps, exactMps)).toEqual(tried);
  });
});
