import { describe, expect, it } from 'vitest';
import { missionKindOf, missionWithSource } from '../../src-main/formats/missions';
import { parseRows } from '../../src-main/formats/missions/item-rows';
import { editPlan } from '../../src-main/formats/missions/qgc-amend';
import { qgcPlan } from '../../src-main/formats/missions/qgc-plan';
import { editWaypoints, waypoints } from '../../src-main/formats/missions/waypoints';
import { blankScenario } from '../../src-main/model/defaults';
import { profileOf } from '../../src-main/model/vehicle';
import { asChecked, asExported } from '../../src-main/service/file-vehicle';
import { flierOf, writeOptionsOf } from '../../src-main/service/mission-file';
import { amendmentFor } from '../../src-main/service/overrides';
import { passGate } from '../../src-main/verdict/export-gate';
import { jobOf, spot } from '../support/jobs';
import { item, planText, waypoint, waypointsText } from '../support/missions';

const vehicleOf = (airframe, autopilot = 'ardupilot') => profileOf(autopilot, airframe).vehicle;
const UP = item(84, [], [0, 0, 30]);
const DOWN = item(85, [], [900, 0]);

function checking(items, vehicle = null) {
  const read = missionWithSource(missionKindOf('a.waypoints'), waypoints, Buffer.from(waypointsText(items)));
  return asChecked({ ...blankScenario(), vehicle, checked: { ...read, name: 'a.waypoints' } });
}

describe('a checked mission', () => {
  it('with no vehicle has the wing of its file, no limits, and the airspeeds that it asks for', () => {
    const { vehicle, speedMps } = checking([UP, item(178, [0, 40]), DOWN]);
    expect(vehicle).toMatchObject({ enduranceMin: null, wing: { airframe: 'vtol', mostAirspeedMps: 40 } });
    expect(speedMps).toBe(25);
    expect(checking([UP, item(178, [0, 40]), DOWN], vehicleOf('vtol')).vehicle.wing.mostAirspeedMps).toBe(35);
  });

  it('is read again for the airframe and the autopilot that fly it', () => {
    const items = [item(22, [], [0, 0, 30]), item(16, [9], [400, 0, 30])];
    expect(checking(items).checked.points[2].holdS).toBe(9);
    const { checked } = checking(items, vehicleOf('fixed-wing'));
    expect([checked.airframe, checked.points[2].holdS, checked.returnsToLaunch]).toEqual(['fixed-wing', 0, true]);
    expect(checking(items, vehicleOf('vtol', 'px4')).checked.points[2]).toMatchObject({ hovers: true, holdS: 9 });
  });

  it('is never flown as the wrong airframe', () => {
    expect(checking([UP, DOWN], vehicleOf('multicopter')).vehicle.wing.airframe).toBe('vtol');
    expect(() => checking([UP, DOWN], vehicleOf('fixed-wing'))).toThrow(/for a VTOL, and the vehicle is a fixed wing/);
  });
});

describe('a planned mission for wings', () => {
  const point = (east, metres, rest = {}) => {
    const [lat, lon] = [spot(east).lat, spot(east).lon].map((angle) => Number(angle.toFixed(7)));
    return { lat, lon, height: { metres, above: 'take-off' }, altitudeM: metres, speedMps: 18, holdS: 0, ...rest };
  };
  const circles = { radiusM: 0, turns: 0, untilHeight: true };
  const stop = (seconds) => ({ lands: true, delivery: { kind: 'land', seconds, link: null } });

  function written(airframe, autopilot, points, format = waypoints) {
    const vehicle = vehicleOf(airframe, autopilot);
    const job = jobOf({ vehicle, runwayDeg: 90, speedMps: 18, ground: (east) => (east > 400 ? 110 : 100) });
    const mission = { points, airframe, home: points[0], homeAboveSeaM: 100, landingHeightM: 10, unchecked: [] };
    const bytes = Buffer.from(format.write(mission, writeOptionsOf(job, 'a', points[0])));
    const read = { ...format.read(bytes, flierOf(job.scenario)), name: 'a' };
    return { bytes, gate: (plan = mission) => passGate(job, plan, { mission: read, isFlyable: true }, true), mission };
  }
  const itemsOf = ({ bytes }) => parseRows(bytes).items;
  const commandsOf = (file) => itemsOf(file).map(({ command }) => command);
  const stopping = (seconds) => [point(0, 50), point(600, 60, stop(seconds)), point(1000, 60, { lands: true })];
  const circling = [point(0, 30), point(300, 70, { circles }), point(500, 50, { holdS: 9 }), point(520, 45)];

  it.each([
    ['ardupilot', 0, [84, 178, 85, 84, 178, 85, 218]],
    ['px4', 20, [84, 178, 85, 93, 16, 3000, 178, 85]],
  ])('lands on the way and takes off again under %s', (autopilot, seconds, commands) => {
    const file = written('vtol', autopilot, stopping(seconds));
    expect(commandsOf(file)).toEqual(commands);
    expect(() => file.gate()).not.toThrow(/read back/);
  });

  it("has ArduPilot's second take-off count from the ground, and cannot stay there", () => {
    expect(itemsOf(written('vtol', 'ardupilot', stopping(0)))[3].params[6]).toBe(50);
    expect(() => written('vtol', 'ardupilot', stopping(20))).toThrow(/only while disarmed/);
  });

  it.each(['ardupilot', 'px4'])('circles, and sets an airspeed, under %s', (autopilot) => {
    const points = [...circling, point(1000, 45, { lands: true })];
    const file = written('fixed-wing', autopilot, points);
    expect(commandsOf(file)).toEqual([22, 178, 31, 19, 16, 21]);
    expect(itemsOf(file)[1].params.slice(0, 2)).toEqual([0, 18]);
    expect(() => file.gate()).not.toThrow(/read back/);
    expect(() => file.gate({ ...file.mission, airframe: 'vtol' })).toThrow(/read back/);
    expect(() => file.gate({ ...file.mission, points: points.with(1, point(300, 70)) })).toThrow(/read back/);
    expect(JSON.parse(written('fixed-wing', autopilot, points, qgcPlan).bytes).mission.vehicleType).toBe(1);
  });

  it('is refused where PX4 would reject its slope, and for DJI', () => {
    // 35 m in 280 m.
    expect(() => written('fixed-wing', 'px4', [...circling, point(800, 45, { lands: true })])).toThrow(/7.1°/);
    const scenario = { ...blankScenario(), vehicle: vehicleOf('vtol') };
    for (const file of ['a.kmz', 'a.csv'])
      expect(() => asExported(scenario, missionKindOf(file))).toThrow(/multicopters only/);
  });
});

describe('a repair on wings', () => {
  const items = [UP, waypoint(200), waypoint(400), item(189), item(178, [0, 16]), waypoint(600), waypoint(700), DOWN];
  const scenario = checking(items, vehicleOf('vtol'));
  const job = jobOf(scenario);
  const options = writeOptionsOf(job, 'a', spot(0));

  it('may bend neither the first leg nor the landing sequence', () => {
    const legs = scenario.checked.points.slice(2).map(({ leg }) => leg);
    expect(legs.map(({ isFixed }) => Boolean(isFixed))).toEqual([true, false, false, true, true]);
    expect(legs[2].item).toBe(3);
  });

  it('gives an altitude and an airspeed to all but the landing sequence', () => {
    const amendment = amendmentFor(job, scenario.checked, { altitudeM: 80, speedMps: 20 });
    const { points } = waypoints.read(
      Buffer.from(editWaypoints(Buffer.from(waypointsText(items)), amendment, options)),
    );
    expect(points.slice(1, 6).map(({ height }) => height.metres)).toEqual([80, 80, 80, 30, 30]);
    expect(points.slice(1, 6).map(({ speedMps }) => speedMps)).toEqual([20, 20, 16, 16, 16]);
  });

  it('adds its waypoints before a landing pattern, which stays as it was', () => {
    const [loiterCoordinate, landCoordinate] = [600, 900].map((east) => [spot(east).lat, spot(east).lon, 30]);
    const pattern = { complexItemType: 'vtolLandingPattern', loiterCoordinate, landCoordinate };
    const text = planText([UP, { ...pattern, loiterRadius: 75, loiterClockwise: true }]);
    const added = new Map([[1, [{ ...spot(300, 50), height: { metres: 30, above: 'take-off' }, speedMps: 20 }]]]);
    const edited = JSON.parse(editPlan(Buffer.from(text), { added }, options)).mission.items;
    expect(edited.slice(1)).toMatchObject([{ command: 16 }, JSON.parse(text).mission.items[1]]);
    expect(edited[1].params[1]).toBe(0);
  });
});
