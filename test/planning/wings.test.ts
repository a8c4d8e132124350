import { describe, expect, it } from 'vitest';
import { explainNoRoute } from '../../src-main/advice/no-route';
import { steepGround } from '../../src-main/advice/wing-room';
import { largest, pairs } from '../../src-main/base/numbers';
import { UNWATCHED } from '../../src-main/base/task';
import { bearingBetween, distanceBetween } from '../../src-main/geo/geodesic';
import { buildMission } from '../../src-main/model/build-mission';
import { withActions } from '../../src-main/model/stop-edits';
import { isFlyable, nearestCoveredPlace, planRoute, stopsNearHoles } from '../../src-main/planning';
import { missionFor } from '../../src-main/verdict/job';
import { judge } from '../../src-main/verdict/judge';
import {
  circle,
  jobOf,
  lineOf,
  metresOf,
  noFly,
  spot,
  stopsThrough,
  straightRoute,
  wingOf,
  within,
} from '../support/jobs';

const VTOL = { vehicle: wingOf('vtol'), speedMps: 25, altitudeM: 50, start: spot(-100), goal: spot(1100) };
const PLANE = { ...VTOL, vehicle: wingOf('fixed-wing'), speedMps: 22, altitudeM: 25, runwayDeg: 90 };

function planned(settings) {
  const job = jobOf(settings);
  const mission = missionFor(job, planRoute([job], { effort: 'first' }).waypoints);
  return { mission, verdict: judge(job, mission) };
}

describe('a plan for a VTOL', () => {
  it('goes round a hole with turns that it can fly', () => {
    const { verdict } = planned({ ...VTOL, holes: [within(450, 550, -300, 40)], maxOutage: { value: 0, unit: 's' } });
    expect(verdict.withinLimits).toBe(true);
    expect(verdict.trajectory.track.lengthM).toBeLessThan(1230);
  });

  it('turns out of a tailwind to land', () => {
    const { mission, verdict } = planned({ ...VTOL, goal: spot(900, 150), windMps: 5, windFromDeg: 270 });
    const bearing = bearingBetween(...mission.points.slice(-2));
    expect(verdict.withinLimits).toBe(true);
    expect(5 * Math.sin((bearing * Math.PI) / 180)).toBeLessThanOrEqual(2.6);
  });
});

function unplanned(settings) {
  const job = jobOf(settings);
  return explainNoRoute([job], planRoute([job], { effort: 'first' }));
}

describe('the swing of a wing at a stop', () => {
  const NO_OUTAGE = { maxOutage: { value: 0, unit: 's' } };
  const WINDY = { ...VTOL, windMps: 5, windFromDeg: 90 };

  it('is kept small after a landing on the way, by landing towards the next leg', () => {
    // Leaving at a right angle to its nose, it may be 108 m off. The hole is 70 m away.
    const stops = stopsThrough([spot(-250, -250), spot(600, -200), spot(1000, 250)]);
    const { verdict } = planned({
      ...{ ...VTOL, ...NO_OUTAGE, holes: [within(580, 620, -300, -240)] },
      stops: withActions(stops, 'via-1', [{ kind: 'land', seconds: 0, link: 'covered' }]),
    });
    expect(verdict.link.maxOutageS).toBe(0);
  });

  // In 5 m/s of wind it drifts 8 + 5 × 15 = 83 m or more.
  it('is named when the wind may carry a take-off into a zone', () => {
    const zones = [noFly(circle(-100, 100, 30))];
    expect(planned({ ...VTOL, zones }).verdict.withinLimits).toBe(true);
    expect(() => planned({ ...WINDY, zones })).toThrow(
      /zone "Zone"\. In this wind a VTOL may drift \d+ m as it takes off/,
    );
  });

  it('is named when the wind may carry a take-off into a hole, with a start that is clear of it', () => {
    const job = jobOf({ ...WINDY, ...NO_OUTAGE, holes: [within(-150, -50, 70, 120)] });
    const [{ stop, how }] = stopsNearHoles([job]);
    expect(how).toMatch(/In this wind a VTOL may drift \d+ m as it takes off/);
    expect(metresOf(nearestCoveredPlace([job], stop)).north).toBeLessThan(70 - 83);
  });

  it('is named when an aircraft in the air may swing into a zone', () => {
    const inFlight = { tookOffAt: spot(-200), outageS: 0, batteryPercent: 80 };
    expect(() => planned({ ...VTOL, inFlight, zones: [noFly(circle(-100, 250, 30))] })).toThrow(/heading is not known/);
  });
});

describe('a corridor, on wings', () => {
  const along = (points, corridorM) => ({
    ...{ ...VTOL, start: points[0], goal: points.at(-1) },
    ...{ line: { name: 'Line', points }, corridorM },
  });
  const corridorOf = (settings) => {
    const job = jobOf(settings);
    return lineOf(judge(job, missionFor(job, straightRoute(job.scenario))), 'corridor').status;
  };
  const BENT = [spot(-200, -200), spot(500, 200), spot(1200, -200)];

  // The track is the line itself, but a VTOL brakes within 14 m and 2 m of it, and takes off within 8 m and 2 m.
  it('must hold the stray about a line, and not only the track', () => {
    expect([9, 30].map((width) => corridorOf(along([spot(-100), spot(1100)], width)))).toEqual(['broken', 'kept']);
  });

  it('must hold the stray about a leg, and not only the waypoints', () => {
    const stopsWithin = (corridorM) =>
      stopsThrough(BENT).map((stop) => ({ ...stop, onward: { ...stop.onward, corridorM } }));
    expect([9, 80].map((width) => corridorOf({ ...VTOL, stops: stopsWithin(width) }))).toEqual(['broken', 'kept']);
  });

  it('is said to be too narrow, with a width that does', () => {
    const { message, fixes } = unplanned(along(BENT, 10));
    const { corridorM } = fixes[0].changes;
    expect(message).toMatch(new RegExp(`narrower than a wing can hold.* a corridor of ${corridorM} m`));
    expect(corridorM).toBeLessThanOrEqual(50);
    expect(planned(along(BENT, corridorM)).verdict.withinLimits).toBe(true);
  });

  it('is kept beside a hole', () => {
    const holes = [within(450, 550, -300, 10)];
    const { verdict } = planned({ ...along([spot(-100), spot(1100)], 40), holes, maxOutage: { value: 0, unit: 's' } });
    expect(verdict.withinLimits).toBe(true);
  });
});

describe('a plan for a fixed wing', () => {
  it('climbs along its runway, and glides down to the other at 4°', () => {
    const { mission, verdict } = planned({ ...PLANE, landingRunwayDeg: 110 });
    expect(verdict.withinLimits).toBe(true);
    expect(bearingBetween(mission.points[0], mission.points[1])).toBeCloseTo(90, 1);
    expect(bearingBetween(...mission.points.slice(-2))).toBeCloseTo(110, 1);
    expect(distanceBetween(...mission.points.slice(-2))).toBeCloseTo(357.5, 0);
  });

  const stopping = (action) => withActions(stopsThrough([spot(-100), spot(500), spot(1100)]), 'via-1', [action]);

  it.each([
    [{ runwayDeg: null }, /give its direction/],
    [{ windMps: 5, windFromDeg: 270 }, /the other way, heading 270°/],
    [{ runwayDeg: 0 }, /off the map/],
    [{ speedMps: 9 }, /not between the aircraft's least/],
    [{ stops: stopping({ kind: 'land', seconds: 5, link: null }) }, /cannot take off again/],
    [{ stops: stopping({ kind: 'release', heightM: 10, seconds: 5, link: null }) }, /cannot hover/],
  ])('is refused with %#: its reason', (change, message) => {
    expect(() => planned({ ...PLANE, ...change })).toThrow(message);
  });
});

describe('a wing under a ceiling', () => {
  const UNDER = { ...VTOL, start: spot(-250), goal: spot(1250), ceilingM: 80 };

  it('goes round a knoll that would lift it through', () => {
    const ground = (east, north) => Math.max(0, 60 - Math.hypot(east - 500, north) * 0.8);
    const job = jobOf({ ...UNDER, ground });
    expect(lineOf(judge(job, missionFor(job, straightRoute(job.scenario))), 'height').status).toBe('broken');
    expect(planned({ ...UNDER, ground }).verdict.withinLimits).toBe(true);
  });

  it('has no route over a cliff, and is told why', () => {
    const job = jobOf({ ...UNDER, ground: (east) => (east > 500 ? 100 : 0) });
    const route = straightRoute(job.scenario);
    expect(isFlyable([job], route)).toBe(false);
    const { message } = steepGround([job], judge(job, missionFor(job, route)));
    expect(message).toMatch(/under 80 m above the ground, which is the ceiling\. It cannot follow steep ground/);
  });
});

describe('the heights of a wing over terrain', () => {
  const missionOver = (ground, settings = {}) => {
    const { scenario, terrain } = jobOf({ ...VTOL, start: spot(-250), goal: spot(1250), ground, ...settings });
    return buildMission(straightRoute(scenario), scenario, terrain, UNWATCHED);
  };

  it('are the altitude over level ground', () => {
    expect(new Set(missionOver(() => 500).points.map(({ height }) => height.metres))).toEqual(new Set([50]));
  });

  it('are reached by circling where the ground rises too soon, and left by circling too', () => {
    const ground = (east) => (east > 500 && east < 600 ? 100 : 0);
    const mission = missionOver(ground);
    const circles = mission.points.filter((point) => point.circles);
    expect(circles.map((point) => Math.round(metresOf(point).east))).toEqual([150, 944]);
    const slopes = pairs(mission.points).flatMap(([from, to]) =>
      to.circles ? [] : Math.abs(to.height.metres - from.height.metres) / distanceBetween(from, to),
    );
    expect(largest(slopes)).toBeLessThanOrEqual(0.1001);
    const { ground: figures } = judge(jobOf({ ...VTOL, ground }), mission);
    expect(figures.cruise.low).toBeGreaterThan(40);
  });
});
