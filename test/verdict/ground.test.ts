import { describe, expect, it } from 'vitest';
import { aboveSea, eastward, judged, lineOf, missionOf, point, vehicleOf, within } from '../support/jobs';

const near = (value) => expect.closeTo(value, 2);
const hill = (box, heightM) => (east, north) => 500 + (box(east, north) ? heightM : 0);
const RIDGE = hill(within(480, 520), 25);
const clearanceOf = (settings, mission?) => judged(settings, mission).ground.leastClearanceM;

describe('the heights above the ground', () => {
  it('are those above take-off without terrain', () => {
    const { ground } = judged({}, missionOf([point(0, 0, 30), point(1000, 0, 70)], { homeAboveSeaM: 500 }));
    expect(ground).toMatchObject({ cruise: { low: 30, high: 70 }, leastClearanceM: 30 });
  });

  it('are sounded between the waypoints', () => {
    expect(judged({ ground: RIDGE }).ground.cruise).toEqual({ low: near(40 - 25), high: near(40) });
  });

  it('are sounded in order, from the take-off to the touchdown', () => {
    // An eighth of a cell is 1.25 m, so 9 m take 8 steps.
    const { soundings } = judged({ ground: RIDGE }, missionOf([point(0), point(9, 0, 48)])).ground;
    const airborne = Array.from({ length: 9 }, (_, step) => [near((9 * step) / 8), near(540 + step), false]);
    expect(soundings.map(({ alongM, flightM, isOnGround }) => [alongM, flightM, isOnGround])).toEqual([
      [0, 500, true],
      ...airborne,
      [near(9), 500, true],
    ]);
  });

  it('find a narrow ridge on a later leg', () => {
    const mission = missionOf([point(0), point(700), point(1000)]);
    expect(judged({ ground: hill(within(800, 820), 25) }, mission).ground.cruise.low).toBeCloseTo(15, 2);
  });

  it('leave out a landing on the way', () => {
    const mission = missionOf([point(0), point(500, 0, 40, { lands: true }), point(1000)]);
    expect(judged({ ground: () => 500 }, mission).ground.cruise).toEqual({ low: 40, high: 40 });
  });

  it('are not known for heights above the sea with no ground to tie them to', () => {
    expect(judged({}, eastward(aboveSea(540))).ground).toBeNull();
  });
});

describe('the ground beside the track', () => {
  it.each([
    ['north', (_, north) => 500 + north],
    ['south', (_, north) => 500 - north],
  ])('that rises at 45° to the %s is nearer by the drift', (_, ground) => {
    const { ground: figures } = judged({ ground, lateralMarginM: 12 }, missionOf([point(0), point(50)]));
    expect(figures).toMatchObject({ cruise: { low: near(40) }, leastClearanceM: near(40 - 12) });
  });

  it('counts within the drift, and not only at its edge', () => {
    const ground = hill(within(80, 120, 10, 30), 25);
    expect(clearanceOf({ ground, lateralMarginM: 60 }, missionOf([point(0), point(200)]))).toBeCloseTo(15, 2);
  });

  it('counts on a short stretch of a long leg', () => {
    expect(clearanceOf({ ground: hill(within(700, 720, 0, 30), 25), lateralMarginM: 8 })).toBeCloseTo(15, 2);
  });

  it('is looked at in every cell along the track', () => {
    // Some look falls within a quarter of a cell of this peak, where it is still 18 m high.
    const ground = hill(within(50, 60, 10, 20), 25);
    expect(clearanceOf({ ground, lateralMarginM: 15 }, missionOf([point(0), point(100)]))).toBeLessThan(40 - 18);
  });

  it('is passed over where the terrain has none', () => {
    const ground = (_, north) => (north > 10 ? NaN : 500 - north);
    expect(clearanceOf({ ground, lateralMarginM: 20 }, missionOf([point(0), point(50)]))).toBeCloseTo(20, 2);
  });

  describe('of a circle', () => {
    const circles = { radiusM: 40, turns: 1 };
    const mission = missionOf([point(0), point(180), point(200, 0, 40, { circles }), point(220), point(400)]);

    it.each([
      [200, 15],
      [50, 40],
      [350, 40],
    ])('with a hill of 25 m at %d m along leaves %d m', (east, clearanceM) => {
      const ground = hill(within(east - 20, east + 20, 30, 60), 25);
      expect(clearanceOf({ ground }, mission)).toBeCloseTo(clearanceM, 2);
    });
  });
});

describe('the line on ground clearance', () => {
  const line = (settings, mission?) => lineOf(judged({ ground: RIDGE, ...settings }, mission), 'terrain');

  it('gives the least and the most', () => {
    expect(line({})).toEqual({ id: 'terrain', label: 'Ground clearance', detail: '15 m to 40 m', status: 'kept' });
  });

  it('is broken by touching the ground', () => {
    expect(line({}, eastward(25)).status).toBe('broken');
  });

  it('is broken at the very edges of a planned band', () => {
    const level = (low, high) => line({ ground: () => 500 }, eastward(40, { cruiseBand: { low, high } })).status;
    expect([level(40, 50), level(30, 40)]).toEqual(['broken', 'broken']);
  });

  it("is broken within the model's error of it", () => {
    expect(line({ vehicle: vehicleOf('ardupilot') }, eastward(25.3)).status).toBe('broken');
    expect(line({ vehicle: vehicleOf('ardupilot') }, eastward(25.5)).status).toBe('kept');
  });

  it.each([
    [14, 41, 'kept'],
    [16, 41, 'broken'],
    [14, 39, 'broken'],
  ])('of a flight planned between %d and %d m is %s', (low, high, status) => {
    expect(line({}, eastward(40, { cruiseBand: { low, high } })).status).toBe(status);
  });

  it('is not checked when the heights are not known', () => {
    expect(line({}, eastward(null))).toMatchObject({ status: 'unchecked', detail: expect.stringMatching(/not known/) });
  });
});
