import { describe, expect, it } from 'vitest';
import { flyIn } from '../../src-main/verdict/job';
import {
  aboveGround,
  aboveSea,
  circle,
  jobOf,
  keepIn,
  missionOf,
  noFly,
  point,
  rectangle,
  spot,
  vehicleOf,
  within,
} from '../support/jobs';
import { blockedReturns } from '../support/lost-link';

/** 200 m north and then 399.9 m east. */
const dogLeg = (height: unknown = 40, rest = {}) =>
  missionOf([point(0, 0, height), point(0, 200, height), point(399.9, 200, height)], rest);

function blocked(settings, mission = dogLeg()) {
  const job = jobOf(settings);
  return blockedReturns(job, flyIn(job, mission));
}

/** Rounded outwards to 10 m, which is how closely a stretch is found. */
const stretches = (settings, mission?) =>
  blocked(settings, mission).map(({ fromM, toM }) => [10 * Math.floor(fromM / 10), 10 * Math.ceil(toM / 10)]);

/** Seen from home, it hides the second leg from 200 × 95 / 110 = 173 m to 200 × 112 / 90 = 249 m east. */
const BLOCK = rectangle(95, 112, 90, 110);
const SHADOW = [[370, 450]];
const WHOLE = [[0, 600]];

describe('a zone between the route and home', () => {
  it('blocks the stretch that it hides', () => {
    const zones = [noFly(BLOCK), noFly(circle(300, 20, 10), { name: 'Aside' }), noFly(circle(900, 0, 9))];
    expect(stretches({ zones })).toEqual(SHADOW);
    expect(blocked({ zones })).toMatchObject([{ zones: ['Zone'], meetsGround: false }]);
  });

  it('blocks nothing when there is none', () => {
    expect(blocked({})).toEqual([]);
  });

  it('is found when it is small enough to hide only a few metres', () => {
    // It hides 210 m east, give or take 2 m.
    expect(stretches({ zones: [noFly(circle(105, 100, 0.5))] })).toEqual([[400, 420]]);
  });

  it('is wider by the drift', () => {
    // The first leg passes 10 m from it, and so does every line home from that leg's far end.
    const zones = [noFly(rectangle(-30, -10, 90, 110))];
    expect(stretches({ zones, lateralMarginM: 9.5 })).toEqual([]);
    expect(stretches({ zones, lateralMarginM: 10.5 })).toEqual([[80, 210]]);
  });

  it('blocks a stretch of its own when it lies apart from another', () => {
    // The second hides 350 m east.
    const zones = [noFly(BLOCK), noFly(circle(175, 100, 0.5), { name: 'Mast' })];
    expect(blocked({ zones }).map((stretch) => stretch.zones)).toEqual([['Zone'], ['Mast']]);
  });

  it('is named with another that hides part of the same stretch', () => {
    const zones = [noFly(BLOCK), noFly(circle(105, 100, 0.5), { name: 'Mast' })];
    expect(blocked({ zones }).map((stretch) => stretch.zones)).toEqual([['Zone', 'Mast']]);
  });

  it('is between the route and where the aircraft took off, when that is elsewhere', () => {
    const mission = dogLeg(40, { home: spot(0, -200), startsInAir: true });
    expect(stretches({ zones: [noFly(rectangle(-50, 300, -110, -90))] }, mission)).toEqual(WHOLE);
  });
});

describe('the heights of that zone', () => {
  it.each([
    [{ ceiling: aboveGround(39) }, []],
    [{ ceiling: aboveGround(41) }, SHADOW],
    [{ floor: aboveGround(41) }, []],
    [{ floor: aboveGround(39) }, SHADOW],
    [{ floor: aboveSea(3000) }, SHADOW],
  ])('%j, against a return at 40 m, block %j', (limits, wanted) => {
    expect(stretches({ zones: [noFly(BLOCK, limits)] })).toEqual(wanted);
  });

  it.each([
    [{ ceiling: aboveSea(539) }, []],
    [{ ceiling: aboveSea(541) }, SHADOW],
    [{ floor: aboveSea(541) }, []],
    [{ floor: aboveSea(539) }, SHADOW],
  ])('%j, over ground at 500 m, block %j', (limits, wanted) => {
    expect(stretches({ zones: [noFly(BLOCK, limits)], ground: () => 500 })).toEqual(wanted);
  });

  it('rise with the ground under it', () => {
    // 40 m above take-off is 15 m above a hill of 25 m.
    const ground = (east, north) => (within(80, 130, 80, 120)(east, north) ? 525 : 500);
    expect(stretches({ zones: [noFly(BLOCK, { ceiling: aboveGround(20) })], ground })).toEqual(SHADOW);
  });

  it('sink with the ground under it', () => {
    // 40 m above take-off is 65 m above a hollow of 25 m.
    const ground = (east, north) => (within(80, 130, 80, 120)(east, north) ? 475 : 500);
    expect(stretches({ zones: [noFly(BLOCK, { floor: aboveGround(60) })], ground })).toEqual(SHADOW);
  });

  it('are met by the climb to the return height', () => {
    const zones = [noFly(BLOCK, { floor: aboveGround(60) })];
    expect(stretches({ zones }, dogLeg(40, { returnHeightM: 70 }))).toEqual(SHADOW);
  });

  it.each([
    ['ceiling', { ceiling: aboveGround(50) }, [[370, 420]]],
    ['floor', { floor: aboveGround(50) }, [[400, 450]]],
  ])('are held against each part of a climbing leg: its %s', (_, limits, wanted) => {
    // The second leg passes 50 m at 210 m east, which is 410 m along.
    const mission = missionOf([point(0, 0, 29), point(0, 200, 29), point(399.9, 200, 69)]);
    expect(stretches({ zones: [noFly(BLOCK, limits)] }, mission)).toEqual(wanted);
  });

  it.each([{ floor: aboveGround(3000) }, { ceiling: aboveGround(1) }])('%j are met at unknown heights', (limits) => {
    expect(stretches({ zones: [noFly(BLOCK, limits)] }, dogLeg(null))).toEqual(SHADOW);
  });

  it('are met in the descent when it lies over home', () => {
    expect(stretches({ zones: [noFly(circle(0, 0, 20), { ceiling: aboveGround(10) })] })).toEqual(WHOLE);
    expect(stretches({ zones: [noFly(circle(0, 0, 20), { floor: aboveGround(50) })] })).toEqual([]);
  });
});

describe('a keep-in area', () => {
  const FIELD = rectangle(-100, 500, -100, 300);

  it('blocks nothing while the line stays in it', () => {
    expect(stretches({ zones: [keepIn(FIELD)] })).toEqual([]);
  });

  it('blocks a line across a hole in it', () => {
    const shape = { kind: 'polygon', rings: [...FIELD.rings, ...BLOCK.rings] };
    expect(stretches({ zones: [keepIn(shape)] })).toEqual(SHADOW);
  });

  it('blocks a return above its ceiling', () => {
    expect(stretches({ zones: [keepIn(FIELD, { ceiling: aboveGround(30) })] })).toEqual(WHOLE);
  });
});

describe('the ground between the route and home', () => {
  // Its top spans 95 to 115 m east and 95 to 105 m north, and its sides fall within 10 m. Near the top, it hides the
  // second leg from 200 × 95 / 105 = 181 m to 200 × 115 / 95 = 242 m east.
  const hill = (heightM) => (east, north) => 500 + (within(90, 120, 90, 110)(east, north) ? heightM : 0);

  it('blocks the stretch that a hill hides', () => {
    expect(stretches({ ground: hill(50) })).toEqual(SHADOW);
    expect(blocked({ ground: hill(50) })).toMatchObject([{ zones: [], meetsGround: true }]);
  });

  it('is cleared above the hill', () => {
    expect(blocked({ ground: hill(39.8) })).toEqual([]);
  });

  it("is not cleared within the model's error", () => {
    expect(blocked({ ground: hill(39.8), vehicle: vehicleOf('ardupilot') })).toHaveLength(1);
  });

  it('is cleared by a higher return', () => {
    expect(blocked({ ground: hill(50), vehicle: vehicleOf('ardupilot', { returnHeightM: 60 }) })).toEqual([]);
  });

  it('may be any height where the terrain has none', () => {
    expect(blocked({ ground: hill(NaN) })).toMatchObject([{ meetsGround: true, leavesTerrain: true }]);
  });

  it('is not judged when the heights are not known', () => {
    expect(blocked({ ground: hill(500) }, dogLeg(null))).toEqual([]);
  });

  it('is still named when a zone carries the stretch on', () => {
    const zones = [noFly(rectangle(120, 160, 95, 105))];
    expect(blocked({ ground: hill(50), zones })).toMatchObject([{ zones: ['Zone'], meetsGround: true }]);
  });

  it('is met on one part of a long line, and not where the ground beside it rises', () => {
    const mission = missionOf([point(1190), point(1200)], { home: spot(-250), startsInAir: true });
    const spike = (northM) => (east, north) => (within(900, 910, northM - 10, northM + 10)(east, north) ? 600 : 500);
    expect(blocked({ ground: spike(0) }, mission)).toMatchObject([{ meetsGround: true }]);
    expect(blocked({ ground: spike(30) }, mission)).toEqual([]);
  });

  it('is met on a line of several kilometres', () => {
    // The terrain ends 1300 m east, far short of home.
    const mission = missionOf([point(0), point(100)]);
    const job = jobOf({ ground: () => 500 });
    const trajectory = { ...flyIn(job, mission), home: spot(4500) };
    expect(blockedReturns(job, trajectory)).toMatchObject([{ fromM: 0, meetsGround: true }]);
  });
});
