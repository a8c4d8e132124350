import { describe, expect, it } from 'vitest';
import { aboveGround, judged, keepIn, lineOf, missionOf, noFly, point, rectangle, within } from '../support/jobs';

const hill = (box, heightM) => (east, north) => 500 + (box(east, north) ? heightM : 0);

describe('the ground under a circle', () => {
  const circling = (radiusM) => ({ circles: { radiusM, turns: 1 } });

  it('is held against its height, when it is flown straight below the waypoint before', () => {
    // A hill of 25 m under a circle at 20 m.
    const ground = hill(within(80, 120, 30, 60), 25);
    const stacked = [point(100, 0, 80), point(100, 0, 20, circling(40)), point(100, 0, 80)];
    const mission = missionOf([point(0, 0, 80), ...stacked, point(200, 0, 80)]);
    expect(judged({ ground }, mission).ground.leastClearanceM).toBeCloseTo(-5, 2);
  });

  it('is searched all round', () => {
    // The hill stands 80 m off at a bearing of 22°, which is midway between north and north-east.
    const ground = hill(within(20, 40, 60, 90), 25);
    const mission = missionOf([point(0, 0, 40, circling(80)), point(0, 0, 50)]);
    expect(judged({ ground }, mission).ground.leastClearanceM).toBeCloseTo(15, 2);
  });
});

describe('a spline that levels out after a descent', () => {
  // ArduCopter's simulator sinks to 8.1 m between the two waypoints at 20 m, which is 4/27 of the 80 m descent below
  // them. Before the descent it rises to 110.5 m.
  const spline = (east, heightM) => point(east, 0, heightM, { isSpline: true });
  const levellingAt = (heightM) =>
    missionOf([
      point(0, 0, heightM + 80),
      spline(200, heightM + 80),
      spline(400, heightM),
      spline(800, heightM),
      point(1000, 0, heightM),
    ]);
  const mission = levellingAt(20);
  const zonesWith = (zone) => lineOf(judged({ zones: [zone] }, mission), 'zones').status;

  it('sinks towards the ground', () => {
    const ground = hill(within(550, 650), 15);
    expect(judged({ ground }, mission).ground.leastClearanceM).toBeCloseTo(8.15 - 15, 1);
  });

  it('may sink below its take-off point, and then needs terrain', () => {
    expect(lineOf(judged({}, levellingAt(10)), 'unchecked').detail).toMatch(/as low as -1.9 m/);
    expect(judged({}, levellingAt(12)).withinLimits).toBe(true);
  });

  it.each([
    [550, { ceiling: aboveGround(9) }, 'broken'],
    [550, { ceiling: aboveGround(7) }, 'kept'],
    [60, { floor: aboveGround(110) }, 'broken'],
    [940, { ceiling: aboveGround(19) }, 'kept'],
  ])('has a zone %d m along, with %j, %s', (east, limits, status) => {
    expect(zonesWith(noFly(rectangle(east, east + 40, -50, 50), limits))).toBe(status);
  });

  it.each([{ floor: aboveGround(10) }, { ceiling: aboveGround(110) }])('leaves a keep-in area with %j', (limits) => {
    expect(() => zonesWith(keepIn(rectangle(-200, 1200, -200, 200), limits))).toThrow(/floor and ceiling/);
  });

  it('is told from one that climbs away from a low take-off, and never sinks', () => {
    const climbing = missionOf([point(0, 0, 5), spline(200, 100), point(400, 0, 100)]);
    expect(judged({ ground: () => 500 }, climbing).ground.leastClearanceM).toBeCloseTo(5, 2);
  });
});

it('a curve over the top of a climb passes below its waypoint', () => {
  // The legs slope at 3 in 4, so the turn is 73.7°. An arc that begins 60 m before it cuts 60 × tan 18.4° = 20 m.
  const mission = missionOf([point(0, 0, 10), point(100, 0, 85, { curveM: 60 }), point(200, 0, 10)]);
  const zones = [noFly(rectangle(99, 101, -50, 50), { ceiling: aboveGround(66) })];
  expect(judged({ zones }, mission).zones.violated).toEqual(zones);
});

it('circles in a hole count towards the length of its outage, and of no other', () => {
  // The hole of 30 m is widened by 10 m on each side, and five turns are 5 × 2π × 10 m = 314.2 m.
  const circles = { radiusM: 10, turns: 5 };
  const mission = missionOf([point(0), point(400), point(515, 0, 40, { circles }), point(1000)]);
  const { outages } = judged({ holes: [within(200, 220), within(500, 530)] }, mission).link;
  expect(outages.map(({ lengthM }) => lengthM)).toEqual([expect.closeTo(20, 1), expect.closeTo(364.2, 1)]);
});

describe('a leg that follows the ground', () => {
  const circles = { radiusM: 10, turns: 1 };
  const following = (from, to) =>
    missionOf([point(0), point(50, 0, 40, from), point(100, 0, aboveGround(40), { followsGround: true, ...to })]);

  it.each([
    ['as a spline', {}, { isSpline: true }],
    ['into a circle', {}, { circles }],
    ['out of a circle', { circles }, {}],
  ])('%s has no bound over terrain', (_, from, to) => {
    const verdict = judged({ ground: () => 500 }, following(from, to));
    expect(lineOf(verdict, 'unchecked').detail).toMatch(/while it follows the ground/);
    expect(lineOf(verdict, 'outage').status).toBe('unchecked');
    expect(judged({}, following(from, to)).withinLimits).toBe(true);
  });

  it('is bounded when it is straight', () => {
    expect(judged({ ground: () => 500 }, following({ isSpline: true }, {})).withinLimits).toBe(true);
  });
});
