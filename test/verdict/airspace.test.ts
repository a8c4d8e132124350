import { describe, expect, it } from 'vitest';
import {
  aboveEllipsoid,
  aboveGround,
  aboveSea,
  circle,
  eastward,
  judged,
  keepIn,
  missionOf,
  noFly,
  point,
  rectangle,
  vehicleOf,
} from '../support/jobs';

const across = (west, east) => rectangle(west, east, -50, 50);
const MIDWAY = across(400, 600);
const PLATEAU = { ground: () => 500 };
const ardupilot = vehicleOf('ardupilot');

function outcome(zone, settings = {}, mission = eastward()) {
  const { violated, passed } = judged({ zones: [zone], ...settings }, mission).zones;
  return violated.includes(zone) ? 'violated' : passed.includes(zone) ? 'passed' : 'clear';
}

describe('a flight at 40 m, over ground at 500 m', () => {
  it.each([
    [{}, 'violated'],
    [{ ceiling: aboveGround(39) }, 'passed'],
    [{ ceiling: aboveGround(40) }, 'violated'],
    [{ floor: aboveGround(41) }, 'passed'],
    [{ floor: aboveGround(40) }, 'violated'],
    [{ floor: aboveGround(30), ceiling: aboveGround(50) }, 'violated'],
    [{ ceiling: aboveSea(539) }, 'passed'],
    [{ ceiling: aboveSea(541) }, 'violated'],
    [{ floor: aboveSea(541) }, 'passed'],
    [{ floor: aboveSea(539) }, 'violated'],
    // The sea may lie 110 m above or below the ellipsoid.
    [{ ceiling: aboveEllipsoid(429) }, 'passed'],
    [{ ceiling: aboveEllipsoid(431) }, 'violated'],
    [{ floor: aboveEllipsoid(651) }, 'passed'],
    [{ floor: aboveEllipsoid(649) }, 'violated'],
  ])('through a zone with %j has it %s', (limits, wanted) => {
    expect(outcome(noFly(MIDWAY, limits), PLATEAU)).toBe(wanted);
  });

  it.each([
    [{ ceiling: aboveGround(39.7) }, 'violated'],
    [{ ceiling: aboveGround(39.5) }, 'passed'],
    [{ floor: aboveGround(40.3) }, 'violated'],
    [{ floor: aboveGround(40.5) }, 'passed'],
  ])("with the model's error of 0.4 m, has a zone with %j %s", (limits, wanted) => {
    expect(outcome(noFly(MIDWAY, limits), { vehicle: ardupilot })).toBe(wanted);
  });

  it('meets a low zone that stands on a hill', () => {
    // 40 m above take-off is 15 m above a hill of 25 m.
    const ground = (east) => (east > 450 && east < 550 ? 525 : 500);
    expect(outcome(noFly(MIDWAY, { ceiling: aboveGround(20) }), { ground })).toBe('violated');
  });
});

describe('a zone is never passed over or under on a guess', () => {
  it.each([{ floor: aboveSea(3000) }, { ceiling: aboveSea(-100) }])('with %j and no terrain', (limits) => {
    expect(outcome(noFly(MIDWAY, limits))).toBe('violated');
  });

  it('when the heights of the flight are not known', () => {
    expect(outcome(noFly(MIDWAY, { floor: aboveGround(3000) }), {}, eastward(null))).toBe('violated');
  });

  it.each([{ floor: aboveGround(100) }, { ceiling: aboveGround(5) }])('with %j, below the take-off', (limits) => {
    expect(outcome(noFly(MIDWAY, limits), {}, eastward(-20))).toBe('violated');
  });

  it.each([
    ['down to', [10, -10]],
    ['up from', [-10, 10]],
  ])('on a leg %s below the take-off', (_, [fromM, toM]) => {
    const mission = missionOf([point(0, 0, fromM), point(1000, 0, toM)]);
    expect(outcome(noFly(MIDWAY, { floor: aboveGround(100) }), {}, mission)).toBe('violated');
  });
});

describe('a sloping leg', () => {
  // It is between 50 and 70 m from 400 to 600 m along, whichever way it slopes.
  const LAYER = { floor: aboveGround(50), ceiling: aboveGround(70) };

  describe.each([
    ['up', missionOf([point(0, 0, 10), point(1000, 0, 110)])],
    ['down', missionOf([point(0, 0, 110), point(1000, 0, 10)])],
  ])('%s through a layer', (_, mission) => {
    it.each([
      [300, 399, 'passed'],
      [300, 401, 'violated'],
      [599, 700, 'violated'],
      [601, 700, 'passed'],
    ])('has a zone from %d to %d m along %s', (west, east, wanted) => {
      expect(outcome(noFly(across(west, east), LAYER), {}, mission)).toBe(wanted);
    });
  });

  it('has a zone violated that it meets at the second time of being at its height', () => {
    const mission = missionOf([point(0, 0, 10), point(500, 0, 110), point(1000, 0, 10)]);
    expect(outcome(noFly(across(740, 760), LAYER), {}, mission)).toBe('violated');
  });
});

describe('straight up and down', () => {
  const LOW = { floor: aboveGround(10), ceiling: aboveGround(20) };

  it.each([0, 1000])('a take-off or a landing at %d m passes through a low zone', (east) => {
    expect(outcome(noFly(circle(east, 0, 30), LOW))).toBe('violated');
  });

  it('a take-off stays under a high zone', () => {
    expect(outcome(noFly(circle(0, 0, 30), { floor: aboveGround(50) }))).toBe('passed');
  });

  it('an aircraft that is already above a low zone does not', () => {
    expect(outcome(noFly(circle(0, 0, 30), LOW), {}, eastward(40, { startsInAir: true }))).toBe('passed');
  });

  it('stacked waypoints climb into a zone', () => {
    const mission = missionOf([point(0), point(500), point(500, 0, 90), point(500), point(1000)]);
    expect(outcome(noFly(MIDWAY, { floor: aboveGround(80) }), {}, mission)).toBe('violated');
  });
});

describe('a zone 30 m beside the track', () => {
  const beside = noFly(rectangle(480, 520, 30, 90));
  const circling = (radiusM) => missionOf([point(0), point(500, 0, 40, { circles: { radiusM, turns: 1 } })]);

  it.each([
    [{ zoneMarginM: 29 }, 'clear'],
    [{ zoneMarginM: 31 }, 'violated'],
    [{ lateralMarginM: 31, zoneMarginM: 5 }, 'violated'],
    [{ lateralMarginM: 20, zoneMarginM: 20 }, 'clear'],
  ])('with %j is %s', (margins, wanted) => {
    expect(outcome(beside, margins)).toBe(wanted);
  });

  it("is nearer by the model's error", () => {
    expect(outcome(beside, { zoneMarginM: 29.7, vehicle: ardupilot })).toBe('violated');
  });

  it('is nearer by the radius of a circle', () => {
    expect(outcome(beside, { zoneMarginM: 10 }, circling(21))).toBe('violated');
    expect(outcome(beside, { zoneMarginM: 10 }, circling(19))).toBe('clear');
  });

  it('is no nearer for a circle flown elsewhere', () => {
    const circles = { radiusM: 50, turns: 1 };
    const ends = [point(0, 0, 40, { circles }), point(100), point(900), point(1000, 0, 40, { circles })];
    expect(outcome(beside, {}, missionOf(ends))).toBe('clear');
  });

  it('is passed by a circle above its ceiling', () => {
    const low = { ...beside, ceiling: aboveGround(20) };
    const circles = { radiusM: 50, turns: 1 };
    const mission = missionOf([point(0), point(450), point(500, 0, 40, { circles }), point(550), point(1000)]);
    expect(outcome(low, {}, mission)).toBe('passed');
  });
});

describe('a keep-in area', () => {
  const FIELD = rectangle(-100, 1100, -100, 100);
  const REFUSAL = { code: 'in-obstacle', message: expect.stringMatching(/floor and ceiling .* "Field"/) };

  it('is violated by leaving it, at any height', () => {
    expect(outcome(keepIn(across(-100, 900), { floor: aboveGround(30) }))).toBe('violated');
  });

  it.each([{ floor: aboveGround(40), ceiling: aboveGround(40) }, { floor: aboveSea(539) }, { ceiling: aboveSea(541) }])(
    'with %j holds a cruise at 40 m, though it begins on the ground',
    (limits) => {
      expect(outcome(keepIn(FIELD, limits), PLATEAU)).toBe('clear');
    },
  );

  it.each([{ floor: aboveGround(41) }, { ceiling: aboveGround(39) }, { ceiling: aboveEllipsoid(649) }])(
    'with %j refuses it',
    (limits) => {
      expect(() => outcome(keepIn(FIELD, limits), PLATEAU)).toThrow(expect.objectContaining(REFUSAL));
    },
  );

  it('refuses a ceiling above sea level without terrain', () => {
    expect(() => outcome(keepIn(FIELD, { ceiling: aboveSea(3000) }))).toThrow(expect.objectContaining(REFUSAL));
  });

  it('advises terrain only where there is none and it would help', () => {
    expect(() => outcome(keepIn(FIELD, { ceiling: aboveSea(3000) }))).toThrow(/add terrain/);
    expect(() => outcome(keepIn(FIELD, { ceiling: aboveSea(530) }), PLATEAU)).toThrow(
      /Change the altitude, or the area's/,
    );
    expect(() => outcome(keepIn(FIELD, { ceiling: aboveGround(30) }))).toThrow(/Change the altitude, or the area's/);
  });

  it('refuses heights that are not known, if it has any of its own', () => {
    const capped = keepIn(FIELD, { ceiling: aboveGround(3000) });
    expect(() => outcome(capped, {}, eastward(null))).toThrow(expect.objectContaining(REFUSAL));
    expect(outcome(keepIn(FIELD), {}, eastward(null))).toBe('clear');
  });
});

it("a mission's own fence is a zone", () => {
  const fence = noFly(MIDWAY);
  expect(judged({ checked: { fences: [fence] } }).zones).toEqual({ violated: [fence], passed: [], unread: [] });
});

it('what was not understood counts when it is near, or may be anywhere', () => {
  const unreadZones = [circle(500, 25, 20), circle(500, 35, 20), null].map((reach) => ({
    name: '',
    reason: '',
    reach,
  }));
  expect(judged({ unreadZones, zoneMarginM: 10 }).zones.unread).toEqual([unreadZones[0], unreadZones[2]]);
});
