import { describe, expect, it } from 'vitest';
import { qgcPlan } from '../../../src-main/formats/missions/qgc-plan';
import { waypoints } from '../../../src-main/formats/missions/waypoints';
import { metresOf, spot } from '../../support/jobs';
import { item, planText, readAs, readItems, RETURN, waypoint, waypointsText } from '../../support/missions';

const UP = item(84, [], [0, 0, 30]);
const DOWN = item(85, [], [900, 0]);
const eastsOf = ({ points }) => points.map((point) => Math.round(metresOf(point).east) + 0);
const px4 = (items, vehicleType = 20) => readAs(qgcPlan, planText(items, { firmwareType: 12, vehicleType }));
const PX4_UP = item(84, [], [50, 0, 30]);

describe('the airframe of a mission', () => {
  it.each([
    ['vtol', [UP]],
    ['vtol', [item(22, [], [0, 0, 30]), item(3000, [4])]],
    ['fixed-wing', [item(22, [15], [0, 0, 30])]],
    ['fixed-wing', [item(31, [1, 80], [300, 0, 30])]],
    ['fixed-wing', [item(189)]],
    [undefined, [item(22, [], [0, 0, 30])]],
    [undefined, [item(22, [15], [0, 0, 30]), item(82, [], [100, 0, 30])]],
  ])('is %s by its items', (airframe, items) => {
    expect(readItems(...items, waypoint(500)).airframe).toBe(airframe);
  });

  it("is the operator's where the items leave it open, and only there", () => {
    const read = (first, airframe) => waypoints.read(Buffer.from(waypointsText([first, waypoint(500)])), { airframe });
    expect(read(item(22, [], [0, 0, 30]), 'vtol').airframe).toBe('vtol');
    expect(read(item(22, [15], [0, 0, 30]), 'multicopter').airframe).toBeUndefined();
    expect(read(UP, 'fixed-wing').airframe).toBe('vtol');
  });
});

describe('ArduPlane', () => {
  it('holds at no waypoint, waits for no delay, and keeps an acceptance radius in a byte', () => {
    const { points } = readItems(UP, item(16, [20, 300], [400, 0, 30]), item(93, [9]), DOWN);
    expect(points[2]).toMatchObject({ holdS: 0, acceptanceM: 255 });
  });

  it.each([
    [item(19, [30, 0, -200, 1]), { radiusM: 0, turns: 0, isAnticlockwise: true, leavesOnTangent: true }],
    [item(18, [2.7, 0, 304]), { radiusM: 300, turns: 2 }],
    [item(31, [1, -75]), { radiusM: 75, turns: 0, untilHeight: true, isAnticlockwise: true }],
    [item(17, [0, 0, 120]), { radiusM: 120, turns: 0 }],
  ])('circles as it stores the item', (circle, circles) => {
    expect(readItems(UP, waypoint(400), circle, DOWN).points[3].circles).toEqual(circles);
  });

  it('takes a ground speed only as the least', () => {
    const { points } = readItems(UP, item(178, [0, 20, -1]), waypoint(400), item(178, [1, 12, -1]), DOWN);
    expect(points.slice(1, 3).map((point) => [point.speedMps, point.leastGroundMps])).toEqual([
      [20, undefined],
      [20, 12],
    ]);
  });

  it('hovers between two transitions', () => {
    const { points } = readItems(UP, waypoint(300), item(3000, [3]), waypoint(400), item(3000, [4]), DOWN);
    expect(points.slice(2).map(({ hovers }) => hovers)).toEqual([undefined, true, undefined]);
  });

  it('returns when its items run out, and goes on from a landing only to a take-off', () => {
    expect(readItems(UP, waypoint(400)).returnsToLaunch).toBe(true);
    expect(eastsOf(readItems(UP, DOWN, item(189), waypoint(400), DOWN))).toEqual([0, 0, 900]);
    expect(readItems(UP, DOWN, UP, item(85, [], [0, 0])).points[3].height).toEqual({ metres: 30, above: 'ground' });
  });

  it.each([
    [[item(16, [0, 0, 40], [400, 0, 30]), DOWN], /passed by/],
    [[waypoint(400), RETURN, item(189), DOWN], /landing sequence/],
    [[item(178, [0, -1, 60]), DOWN], /throttle/],
    [[waypoint(400), UP, DOWN], /in the air/],
    [[waypoint(400), item(3000, [3]), item(16, [], [410, 0, 5]), DOWN], /go on before it is there/],
    [[waypoint(400), item(218, [81, 2]), DOWN], /not understood/],
  ])('has what cannot be bounded doubted', (items, reason) => {
    expect(readItems(UP, ...items).unchecked).toEqual([expect.stringMatching(reason)]);
  });
});

describe('PX4 on wings', () => {
  it("flies to a VTOL take-off's position, unless that is just on the way", () => {
    expect(eastsOf(px4([item(84, [], [-200, 0, 30]), DOWN]))).toEqual([0, 0, -200, 900]);
    expect(eastsOf(px4([PX4_UP, DOWN]))).toEqual([0, 0, 900]);
  });

  it('stays a multicopter after a plain take-off, and forgets its speed as it takes to its wings', () => {
    const { points } = px4([item(22, [], [0, 0, 30]), item(178, [1, 8]), waypoint(100), item(3000, [4]), DOWN]);
    expect(points[2]).toMatchObject({ hovers: true, speedMps: null });
    expect(points[3].hovers).toBeUndefined();
  });

  it('keeps the radius of a timed circle, and waits at its last waypoint', () => {
    const mission = px4([PX4_UP, item(19, [30, 1, 200], [500, 0, 30])]);
    expect(mission.points.at(-1)).toMatchObject({ holdS: 30, circles: { radiusM: 200 }, waits: true });
    expect(mission.returnsToLaunch).toBe(false);
  });
});

describe('a landing pattern', () => {
  const place = (east, heightM) => [spot(east).lat, spot(east).lon, heightM];
  const pattern = { type: 'ComplexItem', landCoordinate: place(1200, 0), loiterRadius: 75, loiterClockwise: false };
  const ending = (rest) => readAs(qgcPlan, planText([waypoint(300), { ...pattern, ...rest }], { vehicleType: 2 }));

  it('of the first version circles down, and lands from the tangent', () => {
    const references = { loiterAltitudeRelative: false, landAltitudeRelative: false };
    const mission = ending({ complexItemType: 'fwLandingPattern', loiterCoordinate: place(600, 540), ...references });
    expect(mission).toMatchObject({ airframe: 'fixed-wing', unchecked: [] });
    expect(mission.points.slice(2)).toMatchObject([
      { height: { metres: 540, above: 'sea' }, circles: { radiusM: 75, isAnticlockwise: true, leavesOnTangent: true } },
      { lands: true, leg: { isFixed: true } },
    ]);
  });

  it('of a VTOL may have a plain waypoint and a speed', () => {
    const { airframe, points } = ending({
      complexItemType: 'vtolLandingPattern',
      landingApproachCoordinate: place(600, 40),
      ...{ altitudesAreRelative: true, useLoiterToAlt: false, useDoChangeSpeed: true, finalApproachSpeed: 16 },
    });
    expect([airframe, points[2].circles, points[2].speedMps]).toEqual(['vtol', undefined, 16]);
  });
});
