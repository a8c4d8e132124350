import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { eastward, judged, missionOf, point, spot, vehicleOf, within } from '../support/jobs';

const linkOf = (settings, mission?) => judged(settings, mission).link;
const near = (value) => expect.closeTo(value, 2);
const BAND = [within(500, 530)];
const ardupilot = vehicleOf('ardupilot');
const pausing = (rest, east = 515) => missionOf([point(0), point(east, 0, 40, rest), point(1000)]);

describe('an outage on exact lines', () => {
  it('is none on a covered map', () => {
    expect(linkOf({})).toMatchObject({ outages: [], maxOutageM: 0, maxOutageS: 0, share: 0, isStranded: false });
  });

  it('lasts as long as the hole takes to cross', () => {
    // 30 m at 10 m/s, from 500 m on.
    expect(linkOf({ holes: BAND }).outages).toEqual([
      {
        fromM: near(500),
        toM: near(530),
        lengthM: near(30),
        startS: near(50),
        endS: near(53),
        durationS: near(3),
        breaksLimit: false,
      },
    ]);
  });

  it('is the longest of several, and the share is of them all', () => {
    // (30 + 50) m of 1000 m.
    const link = linkOf({ holes: [...BAND, within(700, 750)] });
    expect(link).toMatchObject({ maxOutageM: near(50), maxOutageS: near(5), share: expect.closeTo(0.08, 5) });
  });

  it('counts no take-off and no landing', () => {
    const { outages } = linkOf({ holes: [within(-50, 20), within(980, 1050)] });
    expect(outages).toMatchObject(Array(2).fill({ durationS: near(2), lengthM: near(20) }));
  });

  it('counts a hold at the first point and at the last', () => {
    // 20 m at 10 m/s, and 5 s.
    const mission = missionOf([point(0, 0, 40, { holdS: 5 }), point(1000, 0, 40, { holdS: 5 })]);
    const { outages } = linkOf({ holes: [within(-50, 20), within(980, 1050)] }, mission);
    expect(outages.map(({ durationS }) => durationS)).toEqual([near(7), near(7)]);
  });

  it('goes on beyond the edge of the map', () => {
    // The map ends at 1300 m.
    expect(linkOf({}, missionOf([point(0), point(1400)])).maxOutageM).toBeCloseTo(100, 1);
  });

  it('is widened on both sides by the drift, in metres and not in cells', () => {
    expect(linkOf({ holes: BAND, lateralMarginM: 2 }).maxOutageM).toBeCloseTo(2 + 30 + 2, 2);
  });

  it('counts a climb between stacked waypoints in it, and none outside it', () => {
    // 25 m up at 2.5 m/s takes 10 s, and 15 m down at 1.5 m/s another 10 s.
    const stacked = [point(515), point(515, 0, 65), point(515, 0, 50), point(800, 0, 50), point(800, 0, 90)];
    const link = linkOf({ holes: BAND }, missionOf([point(0), ...stacked]));
    expect(link).toMatchObject({ maxOutageM: near(30 + 25 + 15), maxOutageS: near(3 + 10 + 10) });
  });

  it('does not count the rise of a sloping leg', () => {
    const mission = missionOf([point(0), point(505), point(525, 0, 50), point(1000, 0, 50)]);
    expect(linkOf({ holes: BAND }, mission).maxOutageM).toBeCloseTo(30, 2);
  });
});

describe('a sliver of a hole', () => {
  // The flight turns back 2 cm inside the hole. That makes 4 cm, and a hundredth of a cell is 10 cm.
  const dipping = (rest = {}, east = 500.02) => missionOf([point(0), point(east, 0, 40, rest), point(0, 5)]);

  it('is rounding on exact lines', () => {
    expect(linkOf({ holes: BAND }, dipping()).outages).toEqual([]);
  });

  it('counts from a hundredth of a cell', () => {
    expect(linkOf({ holes: BAND }, dipping({}, 500.06)).maxOutageM).toBeCloseTo(0.12, 2);
  });

  it('counts when there is any drift', () => {
    expect(linkOf({ holes: BAND, lateralMarginM: 0.01 }, dipping()).maxOutageM).toBeCloseTo(0.06, 2);
  });

  it('counts when the aircraft holds in it', () => {
    expect(linkOf({ holes: BAND }, dipping({ holdS: 30 })).maxOutageS).toBeCloseTo(30, 1);
  });

  it('is still rounding when the aircraft holds elsewhere', () => {
    const mission = dipping();
    mission.points[0].holdS = 30;
    expect(linkOf({ holes: BAND }, mission).outages).toEqual([]);
  });

  it('strands an aircraft that waits in it', () => {
    const mission = dipping({ waits: true });
    mission.points[0].holdS = 30;
    expect(linkOf({ holes: BAND }, mission).isStranded).toBe(true);
  });
});

describe('the limits', () => {
  it.each([
    ['s', 3.01, true],
    ['s', 2.99, false],
    ['m', 30.1, true],
    ['m', 29.9, false],
  ])('in %s, at %d, are kept by 30 m in 3 s: %s', (unit, value, keepsOutage) => {
    const holes = [within(200, 210), ...BAND];
    expect(linkOf({ holes, maxOutage: { unit, value } }).keepsOutage).toBe(keepsOutage);
  });

  it.each([
    [3.01, true],
    [2.99, false],
    [null, true],
  ])('on the share, at %s percent, are kept by 3 percent: %s', (sharePercent, keepsShare) => {
    expect(linkOf({ holes: BAND, sharePercent }).keepsShare).toBe(keepsShare);
  });

  it('of nothing at all are kept by a covered flight', () => {
    const link = linkOf({ sharePercent: 0, maxOutage: { unit: 's', value: 0 } });
    expect(link).toMatchObject({ keepsShare: true, keepsOutage: true });
  });

  it('are kept by an outage of exactly their length', () => {
    const mission = missionOf([point(515, 0, 40, { holdS: 3 }), point(515)]);
    expect(linkOf({ holes: BAND, maxOutage: { unit: 's', value: 3 } }, mission).keepsOutage).toBe(true);
  });
});

describe('the share', () => {
  it('is by time when the aircraft holds in a hole', () => {
    // (3 + 25) s of 125 s, where the distance gives 3%.
    expect(linkOf({ holes: BAND }, pausing({ holdS: 25 })).share).toBeCloseTo(0.224, 5);
  });

  it('is by distance when it holds in coverage', () => {
    expect(linkOf({ holes: BAND }, pausing({ holdS: 100 }, 200)).share).toBeCloseTo(0.03, 5);
  });

  it('is whole for a hover in a hole', () => {
    const mission = missionOf([point(515, 0, 40, { holdS: 3 }), point(515)]);
    expect(linkOf({ holes: BAND }, mission).share).toBeCloseTo(1, 5);
  });
});

describe('a take-off or a landing in a hole', () => {
  // ArduPilot reaches 10 m/s in 10 / 2.5 + 2.5 / 1 = 6.5 s and 32.5 m. The hole is widened by the model's 0.4 m, so it
  // takes 6.5 + (100.4 - 32.5) / 10 = 13.29 s of a cruise of 106.5 s.
  it('counts the climb', () => {
    // 4 s to spin up, 40 m at 2.5 m/s, and 3.5 s lost in gaining and losing that speed: 23.5 s.
    const { outages, share } = linkOf({ holes: [within(-50, 100)], vehicle: ardupilot });
    expect(outages).toMatchObject([{ startS: 0, durationS: near(23.5 + 13.29), lengthM: near(40 + 100.4) }]);
    expect(share).toBeCloseTo(36.79 / (106.5 + 23.5), 4);
  });

  it('counts the descent', () => {
    // 30 m at 1.5 m/s and 2.5 s lost, then 20 s for the last 10 m, and 3 s to settle: 45.5 s.
    const { outages, share } = linkOf({ holes: [within(900, 1050)], vehicle: ardupilot });
    expect(outages).toMatchObject([{ durationS: near(13.29 + 45.5), lengthM: near(100.4 + 40) }]);
    expect(share).toBeCloseTo(58.79 / (106.5 + 45.5), 4);
  });

  it('counts neither when both are in coverage', () => {
    expect(linkOf({ holes: BAND, vehicle: ardupilot }).maxOutageS).toBeCloseTo(3.08, 2);
  });
});

describe('a wait for a command', () => {
  it('breaks any limit where there is no link, even when none is set', () => {
    const holes = [within(200, 210), ...BAND];
    const mission = missionOf([point(0, 0, 40, { waits: true }), point(515, 0, 40, { waits: true }), point(1000)]);
    expect(linkOf({ holes }, mission)).toMatchObject({ isStranded: true, keepsOutage: false });
  });

  it.each([499, 531])('is harmless at %d m, just outside the hole', (east) => {
    const link = linkOf({ holes: BAND }, pausing({ waits: true }, east));
    expect(link).toMatchObject({ isStranded: false, keepsOutage: true });
  });
});

describe('two holes with 40 m of coverage between them', () => {
  const holes = [within(430, 460), ...BAND];

  it.each([
    [3.9, 30],
    [4.1, 100],
  ])('make, with %d s to reconnect at 10 m/s, an outage of %d m', (reconnectS, lengthM) => {
    expect(linkOf({ holes, reconnectS }).maxOutageM).toBeCloseTo(lengthM, 2);
  });

  it('are one when the drift leaves less than a cell between them', () => {
    // 40 - 2 × 15.1 = 9.8 m, and 40 - 2 × 15 = 10 m.
    expect(linkOf({ holes, lateralMarginM: 15.1 }).outages).toHaveLength(1);
    expect(linkOf({ holes, lateralMarginM: 15 }).outages).toHaveLength(2);
  });
});

describe('an outage that the aircraft is already in', () => {
  const inFlight = { tookOffAt: spot(0), outageS: 4, batteryPercent: null };
  const inAir = eastward(40, { startsInAir: true });

  it('lengthens the first outage, and no other', () => {
    // 4 s at 10 m/s stand for 40 m.
    expect(linkOf({ holes: [within(-50, 20), ...BAND], inFlight }, inAir).outages).toMatchObject([
      { durationS: near(4 + 2), lengthM: near(40 + 20) },
      { durationS: near(3), lengthM: near(30) },
    ]);
  });

  it('stands alone when the start is covered', () => {
    expect(linkOf({ holes: BAND, inFlight }, inAir).outages).toMatchObject([{ durationS: 4 }, { durationS: near(3) }]);
  });

  it('is none for a mission that takes off, or when none was given', () => {
    expect(linkOf({ inFlight }).outages).toEqual([]);
    expect(linkOf({}, inAir).outages).toEqual([]);
  });
});

describe('a stray from the track', () => {
  const circling = (radiusM) =>
    missionOf([point(0), point(300), point(500, 0, 40, { circles: { radiusM, turns: 1 } }), point(700), point(1000)]);
  const BESIDE = [within(480, 520, 30, 60)];

  it('meets a hole that the track passes', () => {
    // A reach of 48 + 2 m meets an edge 30 m off for √(50² - 30²) = 40 m before it and after it.
    const { outages } = linkOf({ holes: BESIDE, lateralMarginM: 2 }, circling(48));
    expect(outages).toMatchObject([{ fromM: near(440), toM: near(560) }]);
  });

  it('misses a hole beyond it', () => {
    expect(linkOf({ holes: BESIDE }, circling(29)).outages).toEqual([]);
  });

  it('meets an obstacle that the track passes', () => {
    expect(linkOf({ obstacles: BESIDE }, circling(31)).hitsObstacle).toBe(true);
    expect(linkOf({ obstacles: BESIDE }, circling(29)).hitsObstacle).toBe(false);
  });

  it('is all hole and obstacle when it is too wide to trace', () => {
    // 2005 + 10 m is more than a cell over the 200 that are traced.
    const link = linkOf({ lateralMarginM: 10 }, circling(2005));
    expect(link).toMatchObject({ hitsObstacle: true, outages: [{ fromM: near(300), toM: near(700) }] });
  });
});

it('more drift never shortens the longest outage, nor lessens the share', () => {
  const east = fc.integer({ min: 0, max: 300 });
  const north = fc.integer({ min: -60, max: 60 });
  const holes = fc.array(
    fc.tuple(east, north).map(([x, y]) => within(x, x + 30, y, y + 30)),
    { minLength: 3, maxLength: 8 },
  );
  const drift = fc.integer({ min: 0, max: 12 });
  const property = fc.property(holes, east, north, drift, drift, (holes, x, y, driftM, moreM) => {
    const mission = missionOf([point(-20), point(x, y), point(320)]);
    const less = linkOf({ holes, vehicle: ardupilot, lateralMarginM: driftM }, mission);
    const more = linkOf({ holes, vehicle: ardupilot, lateralMarginM: driftM + moreM }, mission);
    expect(more.maxOutageS).toBeGreaterThanOrEqual(less.maxOutageS - 1e-6);
    expect(more.share).toBeGreaterThanOrEqual(less.share - 1e-6);
  });
  fc.assert(property, { numRuns: 15, endOnFailure: true });
});
