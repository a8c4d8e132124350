import { describe, expect, it } from 'vitest';
import { lostLinkAdvice } from '../../src-main/advice/lost-link';
import { explainNoRoute } from '../../src-main/advice/no-route';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { planRoute } from '../../src-main/planning';
import { samplesOf } from '../../src-main/report/failsafe-samples';
import { lostLinkReportOf } from '../../src-main/report/lost-link-report';
import { missionFor } from '../../src-main/verdict/job';
import { judge } from '../../src-main/verdict/judge';
import {
  aboveGround,
  circle,
  eastward,
  jobOf,
  judged,
  keepIn,
  lineOf,
  metresOf,
  missionOf,
  noFly,
  point,
  rectangle,
  spot,
  vehicleOf,
  wingOf,
  within,
} from '../support/jobs';

const site = (east, north = 0) => ({ name: `Site ${east}`, ...spot(east, north) });
const COPTER = { vehicle: vehicleOf('ardupilot') };
/** Round the north of whatever lies about 500 m east. */
const ROUND = missionOf([point(0), point(0, 200), point(1000, 200), point(1000)]);

function reported(settings, mission = eastward()) {
  const job = jobOf(settings);
  const verdict = judge(job, mission);
  return lostLinkReportOf(job, verdict, samplesOf(job, verdict));
}

describe('the worst of the failsafe', () => {
  const holes = [within(300, 700, -100, 100)];

  it('has the outage on the way home that the route goes round, unless it retraces or flies on', () => {
    // From the goal the hole is 400 m long. Corner to corner it is longest: from 143 m north, 400 m × 1.01.
    const outages = ['home', 'retrace', 'continue'].map(
      (onLostLink) => reported({ holes, onLostLink }, ROUND).maxOutageS,
    );
    expect(outages).toEqual([expect.closeTo(40.4, 0), 0, 0]);
  });

  it('is farthest where home and a site are equally near', () => {
    const { farthestM, worst, stretches } = reported({ onLostLink: 'site', landingSites: [site(800)] });
    expect([farthestM, worst.farthest.alongM]).toEqual([expect.closeTo(400.5, 0), expect.closeTo(400, -1)]);
    expect(stretches.find(({ to }) => to.name === 'Site 800').fromM).toBeCloseTo(400, -1);
  });

  it('counts the battery that the route has used', () => {
    // 16 s up, 100 s out, 100 s back and 26.7 s down, of 600 s. The route's own landing is not flown.
    const vehicle = vehicleOf('ardupilot', { motion: null, enduranceMin: 10 });
    expect(reported({ vehicle }).batteryPercent).toBeCloseTo(100 - 242.7 / 6, 0);
  });

  it('clears a ridge by what the return height leaves', () => {
    const ground = (east, north) => (within(450, 550, -100, 100)(east, north) ? 525 : 500);
    expect(reported({ ground }, ROUND).leastClearanceM).toBeCloseTo(15, 0);
  });
});

describe('the limit that it is clear', () => {
  const statusOf = (settings, mission?) =>
    lineOf(judged({ clearFailsafe: true, ...settings }, mission), 'failsafe')?.status;
  const zones = [noFly(circle(500, 0, 50))];

  it('is broken behind a zone, and kept by retracing or by a site beyond it', () => {
    expect(statusOf({ zones }, ROUND)).toBe('broken');
    expect(statusOf({ zones, onLostLink: 'retrace' }, ROUND)).toBe('kept');
    expect(statusOf({ zones, onLostLink: 'site', landingSites: [site(990)] }, ROUND)).toBe('kept');
  });

  it('is no part of a verdict unless it is asked for', () => {
    expect(judged({ zones }, ROUND).withinLimits).toBe(true);
  });

  it('is broken when the battery is empty on the way home, though it lasts for the route', () => {
    const verdict = judged({ clearFailsafe: true, vehicle: vehicleOf('ardupilot', { enduranceMin: 4 }) });
    expect(lineOf(verdict, 'endurance').status).toBe('kept');
    expect(lineOf(verdict, 'failsafe').detail).toMatch(/^outlasts the battery/);
  });

  it('is in doubt where only the failsafe meets what may be a zone', () => {
    const unreadZones = [{ name: 'Helipad', reason: 'It has no size', reach: circle(500, 0, 50) }];
    expect(judged({ unreadZones }, ROUND).withinLimits).toBe(true);
    expect(statusOf({ unreadZones }, ROUND)).toBe('unchecked');
  });

  it('counts an obstacle', () => {
    expect(statusOf({ obstacles: [within(450, 550, -50, 50)] }, ROUND)).toBe('broken');
  });

  it("counts a wing's turn, which a multicopter does not fly", () => {
    // At 25 m/s and 45° a turn is at least 127 m across.
    const beside = [noFly(rectangle(500, 700, 100, 120))];
    const mission = missionOf([point(-200, 0, 100), point(1000, 0, 100), point(1250, 0, 100, { lands: true })]);
    expect(statusOf({ zones: beside, ...COPTER }, mission)).toBe('kept');
    expect(statusOf({ zones: beside, vehicle: wingOf('vtol'), speedMps: 25 }, mission)).toBe('broken');
  });

  it('counts a landing that PX4 breaks off, and that ArduCopter is told to finish', () => {
    // From the ground, PX4 returns at 30 m.
    const mast = [noFly(circle(500, 0, 20), { ceiling: aboveGround(35) })];
    expect(['px4', 'ardupilot'].map((name) => statusOf({ zones: mast, vehicle: vehicleOf(name) }))).toEqual([
      'broken',
      'kept',
    ]);
  });
});

describe('landing sites', () => {
  const refugesOf = (settings) => judged({ onLostLink: 'site', ...settings }).lostLink.refuges;

  it('are left out in a zone, and outside a keep-in area', () => {
    const zones = [noFly(circle(500, 200, 50)), keepIn(rectangle(-100, 1100, -100, 290))];
    const { sites, leftOut } = refugesOf({ zones, landingSites: [site(500, 200), site(600, -200), site(700)] });
    expect([sites.map(({ name }) => name), leftOut.map(({ cause }) => cause)]).toEqual([
      ['Site 700'],
      ['zone', 'zone'],
    ]);
  });

  it('are cut to what the autopilot holds, from the furthest', () => {
    const landingSites = Array.from({ length: 40 }, (_, index) => site(100 + 20 * index, index % 5 === 0 ? 280 : 10));
    const { sites, leftOut } = refugesOf({ vehicle: vehicleOf('px4'), landingSites });
    expect([sites.length, leftOut.length]).toEqual([32, 8]);
    expect(sites.every((each) => metresOf(each).north < 20)).toBe(true);
  });

  it('have the height that each autopilot wants, and are flown to above their own ground', () => {
    const ground = (east) => (east > 600 ? 550 : 500);
    const mission = eastward(100);
    const sitesOf = (name) =>
      judged({ ground, onLostLink: 'site', landingSites: [site(800)], vehicle: vehicleOf(name) }, mission).lostLink
        .refuges.sites;
    expect(sitesOf('ardupilot')).toMatchObject([{ rally: { heightM: 65 }, levelM: 565 }]);
    expect(sitesOf('px4')).toMatchObject([{ rally: { heightM: 50 }, levelM: 580 }]);
  });
});

describe('the action', () => {
  const holes = [within(400, 500)];

  it('leaves no timeout to trip when it flies on', () => {
    expect(lineOf(judged({ holes, ...COPTER }), 'timeout').status).toBe('broken');
    expect(judged({ holes, ...COPTER, onLostLink: 'continue' }).withinLimits).toBe(true);
  });

  it('bears no outage on a DJI that goes home', () => {
    const verdictOf = (onLostLink) => judged({ holes, vehicle: vehicleOf('dji'), onLostLink }).withinLimits;
    expect([null, 'home'].map(verdictOf)).toEqual([true, false]);
  });

  it('is not called clear when the file has a DJI hover or land where it is', () => {
    const checked = eastward(40, { fences: [], leavesOnLinkLoss: true, staysOnLinkLoss: true });
    const verdict = judged({ checked, vehicle: vehicleOf('dji'), clearFailsafe: true }, checked);
    expect(lineOf(verdict, 'failsafe').status).toBe('unchecked');
  });

  it.each([
    ['retrace', { vehicle: vehicleOf('px4') }, /only a mission that has no landing/],
    ['retrace', { vehicle: wingOf('vtol'), speedMps: 25 }, /Only an ArduPilot multicopter/],
    ['retrace', { inFlight: { tookOffAt: spot(0), outageS: 0, batteryPercent: 90 } }, /not known/],
    ['site', { vehicle: vehicleOf('dji') }, /hold no landing sites/],
  ])('%s is refused where it cannot be flown', (onLostLink, settings, message) => {
    expect(() => judged({ onLostLink, ...settings })).toThrow(message);
  });

  it('is broken by a path that is too long to retrace', () => {
    const zigzag = missionOf(Array.from({ length: 400 }, (_, index) => point(3 * index, 20 * (index % 2))));
    expect(lineOf(judged({ onLostLink: 'retrace' }, zigzag), 'retrace').status).toBe('broken');
  });
});

describe('a plan', () => {
  function planned(settings) {
    const job = jobOf({ start: spot(0), goal: spot(1000), altitudeM: 40, ...settings });
    const { waypoints } = planRoute([job], { effort: 'first' });
    const under = (each) => missionFor(each, waypoints);
    const verdict = judge(job, under(job));
    return {
      verdict,
      norths: waypoints.map((each) => metresOf(each).north),
      advice: lostLinkAdvice(job, verdict, under),
    };
  }

  it('bends to stay near a site', () => {
    // The circles of 300 m about home and the site meet 55 m north.
    const { verdict, norths } = planned({
      ...COPTER,
      landingSites: [site(500, 280)],
      goal: spot(700, 100),
      siteWithinM: 300,
    });
    expect(verdict.withinLimits).toBe(true);
    expect(Math.max(...norths)).toBeGreaterThan(55);
  });

  it("passes between a site and a zone, and not through the zone's shadow", () => {
    const settings = {
      ...COPTER,
      zones: [noFly(circle(500, -100, 30))],
      onLostLink: 'site',
      landingSites: [site(500, -220), site(1000)],
    };
    expect(Math.min(...planned(settings).norths)).toBeGreaterThan(-1);
    const { verdict, norths } = planned({ ...settings, clearFailsafe: true });
    expect(verdict.withinLimits).toBe(true);
    expect(Math.min(...norths)).toBeLessThan(-130);
  });

  it('that cannot be clear is shown, with the least return height and the other actions', () => {
    const zones = [noFly(circle(500, 0, 50), { ceiling: aboveGround(70) })];
    const { verdict, advice } = planned({ ...COPTER, zones, zoneMarginM: 30, clearFailsafe: true });
    expect(lineOf(verdict, 'failsafe').status).toBe('broken');
    // The ceiling, and the model's error of 0.4 m.
    expect(advice.fixes.map(({ label }) => label)).toEqual([
      'Set the return height to 71 m',
      'On a lost link, retrace the route',
      'On a lost link, fly on',
    ]);
  });

  it('whose way home meets a hill is offered a height with room for trees before the least', () => {
    const hill = within(400, 600, -80, 80);
    const job = jobOf({ ...COPTER, ground: (x, y) => (hill(x, y) ? 600 : 500), clearFailsafe: true });
    const { fixes } = lostLinkAdvice(job, judge(job, ROUND), () => ROUND);
    // The hill's 100 m, and the model's error of 0.4 m.
    expect(fixes.slice(0, 2)).toMatchObject([
      { label: 'Set the return height to 131 m, with 30 m for trees', changes: { vehicle: { returnHeightM: 131 } } },
      { label: 'Set the return height to 101 m, with no room for trees', isLastResort: true },
    ]);
  });

  it('for a DJI that goes home at any outage is told to fly on', () => {
    const settings = { vehicle: vehicleOf('dji'), onLostLink: 'home', holes: [within(500, 510)] };
    const job = jobOf({ start: spot(0), goal: spot(1000), ...settings });
    expect(explainNoRoute([job], planRoute([job])).fixes).toMatchObject([{ changes: { onLostLink: 'continue' } }]);
  });

  it('names the stretch that needs a site', () => {
    expect(planned({ landingSites: [site(1000)], siteWithinM: 300 }).advice.notes).toEqual([
      expect.stringMatching(/^The stretch from (299|300) m to (700|701) m along the route needs a landing site/),
    ]);
  });
});

it('the ground in a box is never outside the range that is given for it', () => {
  const random = seededRandom(5);
  const { terrain } = jobOf({ ground: () => 500 + 100 * random() });
  for (let box = 0; box < 300; box++) {
    const side = 50 * random() ** 3;
    const left = random() * (160 - side);
    const top = random() * (60 - side);
    const { low, high } = terrain.rangeInBox(left, top, left + side, top + side, UNWATCHED);
    const heights = Array.from({ length: 50 }, () =>
      terrain.heightOnGrid(left + side * random(), top + side * random(), UNWATCHED),
    );
    expect([Math.min(...heights) >= low - 1e-9, Math.max(...heights) <= high + 1e-9, high <= 600]).toEqual([
      true,
      true,
      true,
    ]);
  }
});
