import { describe, expect, it } from 'vitest';
import { qgcPlan } from '../../../src-main/formats/missions/qgc-plan';
import { waypoints } from '../../../src-main/formats/missions/waypoints';
import { besidesRoute, listedPoints } from '../../../src-main/model/mission';
import { scenarioSchema } from '../../../src-main/model/scenario';
import { aboveGround, circle, flown, judged, lineOf, noFly, spot, within } from '../../support/jobs';
import {
  changeSpeed,
  cornersOf,
  item,
  jump,
  LAND,
  planText,
  readAs,
  readItems,
  RETURN,
  takeOff,
  waypoint,
  waypointsText,
} from '../../support/missions';

/** Missions are flown on exact lines here: 10 m/s along a leg, 2.5 m/s up and 1.5 m/s down. */
const between = (...items) => readItems(takeOff(), ...items, LAND);
const secondsOf = (...items) => flown({}, between(...items)).cruiseS;
const doubtsOf = (...items) => between(...items).unchecked;

describe('home', () => {
  it('is where the first leg begins, though it is not listed', () => {
    const mission = readItems(waypoint(500), waypoint(900), LAND);
    expect(listedPoints(mission)).toHaveLength(2);
    expect(judged({ holes: [within(200, 260)] }, mission).link.maxOutageM).toBeCloseTo(60, 1);
  });

  it('is where ArduPilot climbs, whatever position the take-off holds', () => {
    expect(flown({}, readItems(item(22, [], [0, 200, 30]), waypoint(100), LAND)).track.lengthM).toBeCloseTo(100, 1);
  });

  it('is doubted when it lies in another country', () => {
    const { unchecked } = readAs(waypoints, waypointsText([waypoint(0), waypoint(100)], waypoint(90_000)));
    expect(unchecked).toEqual([expect.stringMatching(/Its home is 90 km/)]);
  });
});

describe('heights', () => {
  const slope = (east) => 500 + east / 10;
  const cruiseOf = (ground, ...items) => judged({ ground }, between(...items)).ground.cruise;

  it('are measured from home, and not from under the first waypoint', () => {
    // The ground there is 50 m above home.
    expect(cruiseOf(slope, waypoint(500)).low).toBeCloseTo(30 - 50, 1);
  });

  it("above the sea are set against the file's home, unless terrain knows better", () => {
    expect(cruiseOf(null, waypoint(500, 0, 560, 0)).high).toBeCloseTo(60, 3);
    expect(cruiseOf(() => 480, waypoint(500, 0, 560, 0)).high).toBeCloseTo(80, 3);
  });

  it('in the terrain frame follow a hill between two waypoints', () => {
    const hill = (east) => 500 + Math.max(0, 50 - Math.abs(east - 255) / 4);
    const { low, high } = cruiseOf(hill, waypoint(500, 0, 30, 10));
    expect([low > 28 - 0.1, high < 32 + 0.1]).toEqual([true, true]);
    expect(cruiseOf(hill, waypoint(500)).low).toBeCloseTo(30 - 50, 0);
  });

  it('of 0 keep the height to ArduPilot, and mean the ground to PX4', () => {
    const heightFor = (firmwareType) =>
      readAs(qgcPlan, planText([waypoint(100, 0, 0)], { firmwareType })).points[1].height;
    expect([heightFor(3), heightFor(12)]).toEqual([null, { metres: 0, above: 'take-off' }]);
  });

  it('of stacked waypoints are all flown', () => {
    // 50 m up takes 20 s, and down 33.3 s.
    expect(secondsOf(waypoint(100), waypoint(100, 0, 80), waypoint(100))).toBeCloseTo(10 + 20 + 33.33, 1);
  });

  it('in a frame that is not on a map are doubted', () => {
    expect(doubtsOf(waypoint(100), waypoint(5, 0, 30, 1))).toEqual([expect.stringMatching(/frame 1/)]);
  });
});

describe('a landing on the way', () => {
  const items = [waypoint(100), LAND, item(93, [15]), takeOff(50), waypoint(200, 0, 50)];

  it('takes its descent, its delay and the climb after it', () => {
    expect(secondsOf(...items)).toBeCloseTo(10 + 20 + 15 + 20 + 10, 1);
  });

  it('passes through a low zone', () => {
    const zones = [noFly(circle(100, 0, 10), { ceiling: aboveGround(5) })];
    expect(judged({ zones }, between(...items)).zones.violated).toEqual(zones);
  });
});

describe('a jump', () => {
  const lap = [waypoint(100), waypoint(200)];

  it.each([0, 1, 3])('with %d repeats flies that many more laps of 200 m, and lists no more points', (repeats) => {
    expect(secondsOf(...lap, jump(2, repeats))).toBeCloseTo(20 + 20 * repeats, 1);
    expect(listedPoints(between(...lap, jump(2, repeats)))).toHaveLength(3);
  });

  it('forwards leaves out what it passes', () => {
    expect(secondsOf(jump(4, -1), waypoint(900), waypoint(100))).toBeCloseTo(10, 1);
  });

  it('may name a tag', () => {
    expect(secondsOf(item(600, [7]), ...lap, item(601, [7, 1]))).toBeCloseTo(40, 1);
  });

  it('without end is measured for three laps, and never lands', () => {
    const mission = readItems(takeOff(), ...lap, jump(2, -1), item(21, [], [900, 0]));
    expect(mission.isEndless).toBe(true);
    expect(flown({}, mission).cruiseS).toBeCloseTo(60, 1);
  });

  it('to nowhere is doubted', () => {
    expect(doubtsOf(...lap, jump(99, 1))).toEqual([expect.stringMatching(/jumps to item 99/)]);
  });

  it('of too many laps is doubted', () => {
    expect(doubtsOf(...lap, jump(2, 30_000))).toEqual([expect.stringMatching(/over 10,000 waypoints/)]);
  });
});

describe('holds and loiters', () => {
  it.each([
    ['a waypoint that holds', [item(16, [12], [100, 0, 30])]],
    ['a timed loiter', [item(19, [12], [100, 0, 30])]],
    ['a timed loiter "here"', [waypoint(100), item(19, [12])]],
    ['a delay', [waypoint(100), item(93, [12])]],
  ])('%s adds its 12 s', (_, items) => {
    expect(secondsOf(...items)).toBeCloseTo(10 + 12, 1);
  });

  it('a delay before the take-off adds nothing', () => {
    expect(flown({}, readItems(item(93, [12]), takeOff(), waypoint(100), LAND)).cruiseS).toBeCloseTo(10, 1);
  });

  it('a delay after the take-off counts in a file with no home', () => {
    const mission = readAs(waypoints, waypointsText([takeOff(), item(93, [12]), waypoint(0), waypoint(100)], null));
    expect(flown({}, mission).cruiseS).toBeCloseTo(12 + 10, 1);
  });

  it('turns take 18 s each, on the usual circle of 10 m', () => {
    const turning = (turns) => secondsOf(item(18, [turns], [100, 0, 30]));
    expect(turning(3) - turning(1)).toBeCloseTo(36, 3);
  });

  it('a loiter to a height is flown to level, and climbs there', () => {
    expect(secondsOf(item(31, [], [100, 0, 80]))).toBeCloseTo(10 + 20, 1);
  });

  it.each([
    ['an unlimited loiter', [item(17, [], [100, 0, 30])]],
    ['a delay until a time of day', [waypoint(100), item(93, [-1, 12])]],
  ])('%s in a hole never ends', (_, items) => {
    expect(judged({ holes: [within(80, 120)] }, between(...items, waypoint(200))).link.isStranded).toBe(true);
  });

  it('nor does the hover after a last waypoint', () => {
    expect(judged({ holes: [within(80, 120)] }, readItems(takeOff(), waypoint(100))).link.isStranded).toBe(true);
  });
});

describe('a change of speed', () => {
  it('holds from the waypoint before it until the next change', () => {
    const items = [waypoint(100), changeSpeed(4), waypoint(200), waypoint(300), changeSpeed(20), waypoint(400)];
    expect(secondsOf(...items)).toBeCloseTo(10 + 25 + 25 + 5, 1);
  });

  it.each([
    [-1, 25],
    [0, 25],
    [-2, 10],
  ])('to %d makes 100 m take %d s, after a leg at 4 m/s', (value, seconds) => {
    expect(secondsOf(changeSpeed(4), waypoint(100), changeSpeed(value), waypoint(200))).toBeCloseTo(25 + seconds, 1);
  });
});

describe('a condition', () => {
  it('holds back no flying', () => {
    expect(secondsOf(waypoint(100), item(112, [60]), waypoint(200))).toBeCloseTo(20, 1);
  });

  it.each([
    [4, 8],
    [8, 4],
  ])('before a change from %d to %d m/s leaves the leg at the slower', (before, after) => {
    const items = [changeSpeed(before), waypoint(100), item(114, [20]), changeSpeed(after), waypoint(200)];
    expect(secondsOf(...items)).toBeCloseTo(100 / before + 25, 1);
  });
});

it('a spline swings into a hole that its legs miss', () => {
  const holes = [within(100, 160, -40, -20)];
  const outagesOn = (command) =>
    judged({ holes }, between(item(command, [], [200, 0, 30]), item(command, [], [200, 200, 30]))).link.outages;
  expect([outagesOn(16).length, outagesOn(82).length]).toEqual([0, 1]);
});

describe('a return to launch', () => {
  it('flies straight home, and ends the mission', () => {
    const mission = readItems(takeOff(), waypoint(300), waypoint(300, 200), RETURN, waypoint(900));
    expect(cornersOf(flown({}, mission))).toEqual([
      [0, 0],
      [300, 0],
      [300, 200],
      [0, 0],
    ]);
  });

  it.each([
    [10, 15],
    [50, 50],
  ])('from %d m is flown at %d m', (fromM, heightM) => {
    const { ownReturn } = flown({}, readItems(takeOff(), waypoint(300, 0, fromM), RETURN));
    expect(ownReturn).toEqual({ fromM: expect.closeTo(300, 1), heightM });
  });

  it('is doubted when there are rally points', () => {
    const text = planText([waypoint(300), RETURN], {}, { rallyPoints: { points: [[47, 15, 30]] } });
    expect(readAs(qgcPlan, text).unchecked).toEqual([expect.stringMatching(/rally point/)]);
  });
});

describe('a plan', () => {
  it('is held to its own fence', () => {
    const circles = [{ inclusion: true, circle: { center: [spot(0).lat, spot(0).lon], radius: 250 } }];
    const zonesAt = (east) => {
      const checked = readAs(
        qgcPlan,
        planText([waypoint(east), LAND], {}, { geoFence: { version: 2, circles, polygons: [] } }),
      );
      return lineOf(judged({ checked }, checked), 'zones').status;
    };
    expect([zonesAt(240), zonesAt(260)]).toEqual(['kept', 'broken']);
  });

  it('for a rover is doubted', () => {
    const { unchecked } = readAs(qgcPlan, planText([waypoint(100)], { vehicleType: 10 }));
    expect(unchecked).toEqual([expect.stringMatching(/not for a multicopter/)]);
  });
});

describe('other commands', () => {
  it('are doubted when they are not understood', () => {
    expect(doubtsOf(waypoint(100), item(92))).toEqual(['Item 3 (command 92) is not understood.']);
  });

  const kindsOf = ({ points }) => points.map(({ actions = [] }) => actions.map(({ kind }) => kind));

  it('are kept in order on the point before them, with their parameters', () => {
    const items = [
      item(206, [25]),
      takeOff(),
      item(19, [5], [100, 0, 30]),
      item(211),
      item(183),
      waypoint(200),
      item(93, [3]),
    ];
    const mission = readItems(...items, LAND);
    expect(kindsOf(mission)).toEqual([['camera'], [], ['hold', 'payload', 'raw'], ['hold'], []]);
    expect(mission.points[0].actions[0].item).toEqual({
      format: 'mavlink',
      command: 206,
      frame: 3,
      params: [25, 0, 0, 0, 0, 0, 0],
    });
    expect(mission.unchecked).toEqual([]);
  });

  it('go to the first waypoint when nothing comes before them', () => {
    const text = waypointsText([item(206), waypoint(100), waypoint(200)], null);
    expect(kindsOf(readAs(waypoints, text))).toEqual([['camera'], []]);
  });

  it('are counted once, however often a jump repeats them', () => {
    const mission = readItems(waypoint(100), item(206), item(183), waypoint(200), item(206), jump(1, 3), LAND);
    expect(besidesRoute(mission)).toEqual(['2 camera commands', '1 command of type 183']);
  });

  it('can be stored in a project when a parameter is unset', () => {
    const mission = { ...readAs(qgcPlan, planText([waypoint(100), item(2000, [0, null])])), name: 'a.plan' };
    const stored = scenarioSchema.shape.checked.parse(JSON.parse(JSON.stringify(mission)));
    expect(stored.points[1].actions).toEqual(mission.points[1].actions);
  });
});
