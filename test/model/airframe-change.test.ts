import { describe, expect, it } from 'vitest';
import { blankScenario } from '../../src-main/model/defaults';
import {
  changeProfile,
  missionNotes,
  profileNotes,
  takeMission,
  usualSpeedOf,
} from '../../src-main/model/profile-change';

const METRIC = { lengths: 'metres', speeds: 'm/s' };
const COPTER = changeProfile(blankScenario(), 'ardupilot');
const VTOL = changeProfile(COPTER, 'ardupilot', 'vtol');
const withWing = (figures) => ({ ...VTOL, vehicle: { ...VTOL.vehicle, wing: { ...VTOL.vehicle.wing, ...figures } } });

describe('another airframe', () => {
  it('brings its cruise, its endurance and its return height, and says so', () => {
    expect(VTOL).toMatchObject({ speedMps: 25, vehicle: { enduranceMin: 90, returnHeightM: 100 } });
    expect(profileNotes(COPTER, VTOL, METRIC)).toEqual([
      'On wings, the speed is an airspeed.',
      'These follow the profile: speed 25 m/s, endurance 90 min, return height 100 m.',
    ]);
  });

  it('leaves nothing behind on the way back', () => {
    expect(changeProfile(VTOL, 'ardupilot', 'multicopter')).toStrictEqual(COPTER);
  });

  it.each([
    [7, 25],
    [18, 18],
    [40, 25],
  ])('turns a typed %d m/s into %d m/s, on a leg too', (typed, flown) => {
    const stops = COPTER.stops.map((stop) => ({ ...stop, onward: { ...stop.onward, speedMps: typed } }));
    const after = changeProfile({ ...COPTER, speedMps: typed, stops }, 'ardupilot', 'vtol');
    expect([after.speedMps, after.stops[0].onward.speedMps]).toEqual([flown, flown]);
  });

  it('keeps the airframe and typed figures under another autopilot', () => {
    const { vehicle, speedMps } = changeProfile(withWing({ bankDeg: 35 }), 'px4');
    expect(vehicle.wing).toMatchObject({ airframe: 'vtol', bankDeg: 35, periodS: 10, cruiseAirspeedMps: 15 });
    expect(speedMps).toBe(15);
  });

  it('keeps all three airspeeds when a typed one would not fit among the new', () => {
    const { wing } = changeProfile(withWing({ cruiseAirspeedMps: 28 }), 'px4').vehicle;
    expect(wing).toMatchObject({ leastAirspeedMps: 13, cruiseAirspeedMps: 28, mostAirspeedMps: 35 });
  });

  it('is refused under DJI', () => {
    expect(() => changeProfile(VTOL, 'dji')).toThrow(/multicopters only/);
  });
});

describe('the airframe of a mission', () => {
  it('becomes the vehicle, at its cruise', () => {
    const after = takeMission({ ...COPTER, speedMps: 14 }, { autopilot: 'px4', airframe: 'fixed-wing' });
    expect(after).toMatchObject({ speedMps: 15, vehicle: { autopilot: 'px4', wing: { airframe: 'fixed-wing' } } });
    expect(missionNotes(COPTER, after, METRIC)[0]).toBe(
      'It is for a fixed wing flown by PX4, which is now the vehicle.',
    );
  });

  it('brings ArduPilot where nothing that flies wings is named', () => {
    for (const before of [blankScenario(), changeProfile(COPTER, 'dji')])
      expect(takeMission(before, { airframe: 'vtol' }).vehicle).toMatchObject({ autopilot: 'ardupilot', wing: {} });
  });

  it('leaves the airframe to a line, and to a list of items that fits it', () => {
    const listed = { name: 'a.waypoints', fits: ['multicopter', 'vtol'] };
    expect(takeMission(VTOL, { name: 'a.kml' }).vehicle).toEqual(VTOL.vehicle);
    expect(takeMission(VTOL, listed).vehicle).toEqual(VTOL.vehicle);
    expect(takeMission(VTOL, { ...listed, fits: ['multicopter'] }).vehicle).toEqual(COPTER.vehicle);
  });

  it("is flown at the cruise, whatever the ground station's planning speed", () => {
    expect(usualSpeedOf({ autopilot: 'ardupilot', usualSpeedMps: 15 }, VTOL.vehicle)).toBe(25);
  });
});
