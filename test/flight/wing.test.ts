import { describe, expect, it } from 'vitest';
import { largest, smallest } from '../../src-main/base/numbers';
import { arrivalAt, straysAt } from '../../src-main/flight/trajectory';
import { distanceBetween, travel } from '../../src-main/geo/geodesic';
import { aboveGround, flown, judged, lineOf, metresOf, missionOf, point, spot, wingOf, within } from '../support/jobs';

const VTOL = { vehicle: wingOf('vtol'), speedMps: 25 };
/** A part of a longer flight, so that it is steady on its first leg. */
const onTheWay = (points, rest = {}) =>
  missionOf(points, { startsInAir: true, endsInAir: true, priorOutageS: 0, ...rest });
const placesOf = ({ track }) => Array.from({ length: track.lengthM / 2 }, (_, step) => metresOf(track.at(2 * step)));
const widestStrayM = ({ strays }) =>
  largest(
    strays.map(({ strayM }) => strayM),
    0,
  );

function corner(degrees, wing = {}, limits = {}) {
  const turn = (degrees * Math.PI) / 180;
  const points = [point(-1000, 0, 0), point(0, 0, 0), point(1000 * Math.cos(turn), 1000 * Math.sin(turn), 0)];
  const trajectory = flown({ ...VTOL, vehicle: wingOf('vtol', wing, limits) }, onTheWay(points));
  const places = placesOf(trajectory);
  const outsideM = ({ east, north }) => east * Math.sin(turn) - north * Math.cos(turn);
  return { trajectory, missM: smallest(places.map(({ east, north }) => Math.hypot(east, north))), places, outsideM };
}

describe('a turn at 25 m/s', () => {
  // As ArduPilot's simulated quadplane flew them, which turns at 79% of the balanced rate.
  it.each([
    [10, 0, 6],
    [30, 1, 12],
    [60, 12, 14],
    [90, 34, 15],
  ])('of %d° misses its waypoint by %d m, and overshoots the next leg by %d m', (degrees, missM, overM) => {
    const flight = corner(degrees, { turningPercent: 79 });
    expect(Math.abs(flight.missM - missM)).toBeLessThan(3);
    expect(Math.abs(largest(flight.places.map(flight.outsideM)) - overM)).toBeLessThan(3);
  });

  it('is less sure the sharper it is, and surer once the turn rate is given', () => {
    const [gentle, square, hairpin] = [5, 90, 160].map((degrees) => widestStrayM(corner(degrees).trajectory));
    expect(gentle).toBeLessThan(2);
    expect(square).toBeGreaterThan(10);
    expect(hairpin).toBeGreaterThan(square);
    expect(widestStrayM(corner(160, { turningPercent: 80 }).trajectory)).toBeLessThan(hairpin / 1.5);
  });

  it('may be wider without terrain, as the air may be thin', () => {
    const points = [point(-200, 0, 40), point(600, 0, 40), point(100, 250, 40)];
    const [unknown, known] = [null, () => 0].map((ground) =>
      widestStrayM(flown({ ...VTOL, ground }, onTheWay(points))),
    );
    expect(unknown).toBeGreaterThan(known);
  });

  it('may go either way when it is right round', () => {
    const { trajectory, places } = corner(179);
    expect(widestStrayM(trajectory)).toBeGreaterThan(2 * largest(places.map(({ north }) => Math.abs(north))));
  });

  it('is shown half way between 10 m and 2.2 s early under PX4, however gentle', () => {
    const { trajectory } = corner(5, { mostAirspeedMps: 30 }, { autopilot: 'px4' });
    expect(1000 - trajectory.calls[1].alongM).toBeCloseTo((10 + 55) / 2, -1);
  });
});

describe('a straight leg of 1000 m', () => {
  const leg = (heightM = 0, rest = {}) => onTheWay([point(0, 0, heightM), point(1000, 0, heightM)], rest);

  it.each([
    [90, 1000 / 17],
    [270, 1000 / 33],
    [0, 1000 / Math.sqrt(25 ** 2 - 8 ** 2)],
  ])('takes its time from the wind triangle, with 8 m/s from %d°', (windFromDeg, seconds) => {
    expect(flown({ ...VTOL, windMps: 8, windFromDeg }, leg()).cruiseS).toBeCloseTo(seconds, 0);
  });

  it('is flown 10.3% faster at 2000 m, where the standard air has 82.2% of its density', () => {
    expect(flown(VTOL, leg(0, { homeAboveSeaM: 2000 })).cruiseS).toBeCloseTo(40 / 1.103, 0);
  });

  it('is flown faster into a wind when the mission sets a least ground speed', () => {
    const points = [point(0, 0, 0, { leastGroundMps: 22 }), point(1000, 0, 0)];
    expect(flown({ ...VTOL, windMps: 8, windFromDeg: 90 }, onTheWay(points)).cruiseS).toBeCloseTo(1000 / 22, 0);
  });

  it('drains the battery by the cube of the airspeed, and never by less than the cruise', () => {
    const drainAt = (speedMps) => {
      const { batteryS, cruiseS } = flown({ ...VTOL, speedMps }, leg());
      return batteryS / cruiseS;
    };
    expect([18, 30].map(drainAt)).toEqual([expect.closeTo(1, 2), expect.closeTo(1.2 ** 3, 1)]);
  });

  it('is flown across the date line', () => {
    const from = { lat: -17, lon: 179.995 };
    const points = [from, travel(from, 90, 1000)].map((place) => ({ ...point(0, 0, 0), ...place }));
    expect(flown(VTOL, onTheWay(points)).track.lengthM).toBeCloseTo(1000, -1);
  });
});

describe('a height', () => {
  it('is not waited for: 200 m in 400 m is passed at no more than the 80 m that 5 m/s gives', () => {
    const { moments, calls } = flown(VTOL, onTheWay([point(0, 0, 0), point(400, 0, 200), point(2000, 0, 200)]));
    expect(arrivalAt(moments, calls[1].alongM).heightM).toBeLessThan(80);
  });

  it('is waited for in a circle to it', () => {
    const circles = { radiusM: 100, turns: 0, untilHeight: true };
    const { moments, wing } = flown(
      VTOL,
      onTheWay([point(0, 0, 0), point(400, 0, 200, { circles }), point(2000, 0, 200)]),
    );
    expect(wing.phases.map(({ kind }) => kind)).toEqual(['circle']);
    expect(arrivalAt(moments, wing.phases[0].toM).heightM).toBeGreaterThan(195);
  });

  it('that is not reached in time meets the ridge that the waypoints clear', () => {
    const ground = (east) => (east > 500 && east < 700 ? 120 : 0);
    const points = [point(0, 0, 40), point(450, 0, 160), point(1000, 0, 160)];
    expect(lineOf(judged({ ...VTOL, ground }, onTheWay(points)), 'terrain').status).toBe('broken');
    expect(lineOf(judged({ ground }, onTheWay(points)), 'terrain').status).toBe('kept');
  });
});

describe('a hold', () => {
  it('is a circle, which meets a hole that a hover would not', () => {
    const mission = onTheWay([point(-200, 0, 40), point(500, 0, 40, { holdS: 60 }), point(1200, 0, 40)]);
    const holes = [within(480, 520, -200, -70)];
    expect(judged({ holes }, mission).link.outages).toEqual([]);
    const { link, trajectory } = judged({ ...VTOL, holes }, mission);
    expect(link.outages.length).toBeGreaterThanOrEqual(2);
    expect(trajectory.cruiseS).toBeGreaterThan(60 + 1200 / 25);
  });
});

describe('a VTOL', () => {
  const flight = (lastM = 400) => missionOf([point(0), point(1000 - lastM), point(1000, 0, null, { lands: true })]);
  const approachOf = (settings, mission = flight()) => lineOf(judged({ ...VTOL, ...settings }, mission), 'approach');

  it('goes from a hover to a hover over its landing point', () => {
    const { wing, track } = flown(VTOL, flight());
    expect(wing.phases.map(({ kind }) => kind)).toEqual(['transition', 'approach']);
    expect(wing.takeOffDeg).toBeCloseTo(90, 0);
    expect(distanceBetween(track.at(track.lengthM), spot(1000))).toBeLessThan(0.01);
  });

  it('needs 0.1875 times the square of its cruise airspeed to brake, which is 117.2 m', () => {
    expect([116, 119].map((lastM) => approachOf({}, flight(lastM)).status)).toEqual(['broken', 'kept']);
  });

  it('has no room at all when its last waypoint is over its landing', () => {
    expect(approachOf({}, flight(0)).detail).toMatch(/and it needs 11[78].* m to brake/);
  });

  it('lands at the end of a return under PX4, and circles on under ArduPilot', () => {
    const mission = missionOf([point(0), point(800)], { returnsToLaunch: true });
    const [px4, ardupilot] = ['px4', 'ardupilot'].map((autopilot) =>
      flown({ vehicle: wingOf('vtol', {}, { autopilot }), speedMps: 18 }, mission),
    );
    expect([px4.moments.at(-1).heightM, px4.waitsM.length]).toEqual([expect.closeTo(0), 0]);
    expect([ardupilot.moments.at(-1).heightM, ardupilot.waitsM.length]).toEqual([expect.closeTo(100, -1), 1]);
  });

  it('is not fully checked when it follows the ground', () => {
    const following = missionOf([
      point(0),
      point(600, 0, aboveGround(40), { followsGround: true }),
      flight().points[2],
    ]);
    expect(lineOf(judged({ ...VTOL, ground: () => 300 }, following), 'unchecked').detail).toMatch(/follows the ground/);
  });

  it('does not land with the wind behind it', () => {
    expect([270, 0, 90].map((windFromDeg) => approachOf({ windMps: 6, windFromDeg }).status)).toEqual([
      'broken',
      'kept',
      'kept',
    ]);
  });

  it('may drift as it climbs, by over the 112 m that was seen in 8 m/s of wind', () => {
    const { strays } = flown({ ...VTOL, windMps: 8, windFromDeg: 0 }, flight());
    expect(largest(straysAt(strays, 0).map(({ strayM }) => strayM))).toBeGreaterThan(112);
  });

  it('pays for its hovers at the drain that is set', () => {
    const [one, five] = [1, 5].map((hoverDrain) =>
      flown({ ...VTOL, vehicle: wingOf('vtol', { hoverDrain }) }, flight()),
    );
    const hoverS = one.moments.at(-1).timeS - one.moments[0].timeS - one.cruiseS;
    expect(five.batteryS - one.batteryS).toBeGreaterThan(4 * hoverS);
  });

  it('breaks a limit when it is asked for an airspeed that it cannot fly', () => {
    expect(lineOf(judged({ ...VTOL, speedMps: 10 }, flight()), 'airspeed').status).toBe('broken');
  });

  it.each([
    [{ windMps: 3, windFromDeg: null }, /direction that it blows from/],
    [{ windMps: 13, windFromDeg: 0 }, /least airspeed/],
  ])('is refused in a wind of %j', (wind, message) => {
    expect(() => flown({ ...VTOL, ...wind }, flight())).toThrow(message);
  });
});

describe('a fixed wing', () => {
  const PLANE = { vehicle: wingOf('fixed-wing'), speedMps: 22, runwayDeg: 90 };
  const flight = (glideM) => missionOf([point(-200), point(1100 - glideM), point(1100, 0, null, { lands: true })]);

  it('comes down a slope of 4°, and not one of 22°', () => {
    expect([572, 100].map((glideM) => lineOf(judged(PLANE, flight(glideM)), 'approach').status)).toEqual([
      'kept',
      'broken',
    ]);
  });

  it('has a cruise, at its top, when its climb runs into its glide', () => {
    const short = missionOf([point(-200), point(150), point(750, 0, null, { lands: true })]);
    expect(judged(PLANE, short).ground.cruise).toEqual({ low: expect.closeTo(40, -1), high: expect.closeTo(40, -1) });
  });

  it('must land along its runway', () => {
    expect(lineOf(judged({ ...PLANE, landingRunwayDeg: 100 }, flight(572)), 'approach').detail).toMatch(
      /heads 90°, and the runway 100°/,
    );
  });

  it('may take off any way when its runway is not known', () => {
    const holes = [within(-260, -140, 150, 200)];
    const outagesWith = (runwayDeg) => judged({ ...PLANE, holes, runwayDeg }, flight(572)).link.outages.length;
    expect(outagesWith(90)).toBe(0);
    expect(outagesWith(null)).toBeGreaterThan(0);
  });
});

it('keeps a wider error for PX4 in a wind, in which it has not met its simulator', () => {
  const vehicle = wingOf('vtol', {}, { autopilot: 'px4' });
  const leg = onTheWay([point(0), point(1000)]);
  expect([0, 3].map((windMps) => flown({ vehicle, speedMps: 15, windMps, windFromDeg: 0 }, leg).errorM)).toEqual([
    5, 10,
  ]);
});
