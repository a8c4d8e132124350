// Hard places in which a route is known to exist, with the flight time that it takes by hand.
import { describe, expect, it } from 'vitest';
import { isFlyable, planRoute } from '../../src-main/planning';
import { figuresOn } from '../support/grids';
import {
  aboveSea,
  jobOf,
  keepIn,
  metresOf,
  noFly,
  rectangle,
  spot,
  stopsThrough,
  vehicleOf,
  within,
} from '../support/jobs';

const seconds = (value) => ({ maxOutage: { unit: 's', value } });
/** Speeding up to 10 m/s and braking again cost about 6 s, and a gentle corner under 1 s. */
const ENDS_S = 7;

function flight(settings) {
  const vehicle = vehicleOf('ardupilot', { timeoutS: null });
  const job = jobOf({ start: spot(0), goal: spot(1000), altitudeM: 60, vehicle, ...settings });
  const { kind, waypoints } = planRoute([job]);
  expect(kind).toBe('route');
  expect(isFlyable([job], waypoints)).toBe(true);
  return figuresOn(job, waypoints);
}

describe('a route is found', () => {
  it('under airspace whose floor only a ridge to one side reaches', () => {
    const zones = [noFly(rectangle(-200, 1200, -250, 290), { floor: aboveSea(700) })];
    const ground = (_, north) => 400 + Math.max(0, 4 * (north - 200));
    const { cruiseS } = flight({ zones, ground, holes: [within(450, 550, -50, 100)], ...seconds(0) });
    expect(cruiseS).toBeLessThan((2 * Math.hypot(450, 51) + 100) / 10 + ENDS_S + 1);
  });

  it('in a keep-in corridor that is narrower than a cell', () => {
    const middle = [
      [-20, -8],
      [500, 203],
      [1020, -8],
    ];
    const side = (by) => middle.map(([east, north]) => spot(east, north + by));
    const zones = [keepIn({ kind: 'polygon', rings: [[...side(4), ...side(-4).reverse()]] })];
    expect(flight({ zones }).cruiseS).toBeLessThan((2 * Math.hypot(500, 203)) / 10 + ENDS_S + 3);
  });

  it('that crosses a gap across the wind, where it is too slow against it', () => {
    // The goal is walled in from the west and from the south, and the wind blows from the east.
    const holes = [within(700, 730, -130), within(700, 1300, -130, -100)];
    const { waypoints } = flight({ holes, windMps: 9, windFromDeg: 90, ...seconds(4) });
    expect(Math.min(...waypoints.map((point) => metresOf(point).north))).toBeLessThan(-100);
  });

  it('that crosses a gap on level ground, where a slope would slow it', () => {
    // South of 100 m the ground falls by 1 in 2 under the gap, which the aircraft follows at 3 m/s.
    const ground = (east, north) =>
      500 - (north < 100 ? Math.min(60, Math.max(0, (east - 440) / 2)) : Math.min(60, Math.max(0, (east - 600) / 5)));
    const { maxOutageS } = flight({ ground, holes: [within(490, 520)], ...seconds(4) });
    expect(maxOutageS).toBeGreaterThan(3);
  });

  it('round a zone that has a void of the terrain inside it', () => {
    const ground = (east, north) => (within(470, 530, -30, 30)(east, north) ? NaN : 400);
    const { cruiseS } = flight({ ground, zones: [noFly(rectangle(400, 600, -100, 100))] });
    expect(cruiseS).toBeLessThan((2 * Math.hypot(400, 102) + 204) / 10 + ENDS_S + 2);
  });

  it('through three doors that each allow only a square crossing', () => {
    const wall = (east, door) => (x, y) => within(east, Math.abs(y - door) < 20 ? east + 20 : east + 80)(x, y);
    const { cruiseS } = flight({ holes: [wall(200, 100), wall(500, -100), wall(800, 100)], ...seconds(2.4) });
    const byTheDoorsM = Math.hypot(200, 90) + 2 * Math.hypot(220, 180) + Math.hypot(120, 90) + 3 * 80;
    expect(cruiseS).toBeLessThan(byTheDoorsM / 10 + ENDS_S + 6);
  });
});

describe('a route honours', () => {
  const holes = [within(200, 300, -40, 40), within(700, 800, -40, 40)];
  const withVia = (via, first = {}) =>
    stopsThrough([spot(0), spot(500), spot(1000)]).map((stop, index) => ({ ...stop, ...[first, via][index] }));

  it("a stop's height", () => {
    const { waypoints } = flight({ holes, ...seconds(0), stops: withVia({ altitudeM: 80 }) });
    expect(waypoints.filter(({ stopId }) => stopId).map(({ altitudeM }) => altitudeM)).toEqual([60, 80, 60]);
  });

  it("a leg's speed, at which a hole may be too long to cross", () => {
    // 100 m take 10 s on the first leg, and 20 s on the second.
    const { outages } = flight({ holes, ...seconds(11), stops: withVia({ onward: { speedMps: 5, corridorM: null } }) });
    expect(outages[0].lengthM).toBeGreaterThan(100);
    expect(outages[1]?.lengthM ?? 0).toBeLessThan(55);
  });

  it("a leg's corridor, and has none when that holds no way", () => {
    const within = (corridorM) => ({ holes, ...seconds(0), stops: withVia({ onward: { speedMps: null, corridorM } }) });
    expect(flight(within(45)).outages).toEqual([]);
    expect(planRoute([jobOf(within(35))], { effort: 'first' }).kind).toBe('limits');
  });

  it('a hold in a hole, which counts towards the outage there', () => {
    const holding = (holdS) =>
      jobOf({
        holes: [within(490, 510, -10, 10)],
        ...seconds(6),
        stops: withVia({ actions: [{ kind: 'hold', seconds: holdS }] }),
      });
    expect([3, 5].map((holdS) => planRoute([holding(holdS)], { effort: 'first' }).kind)).toEqual(['route', 'limits']);
  });
});
