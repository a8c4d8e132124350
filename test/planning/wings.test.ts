import { describe, expect, it } from 'vitest';
import { largest, pairs } from '../../src-main/base/numbers';
import { UNWATCHED } from '../../src-main/base/task';
import { bearingBetween, distanceBetween } from '../../src-main/geo/geodesic';
import { buildMission } from '../../src-main/model/build-mission';
import { withActions } from '../../src-main/model/stop-edits';
import { planRoute } from '../../src-main/planning';
import { missionFor } from '../../src-main/verdict/job';
import { judge } from '../../src-main/verdict/judge';
import { jobOf, metresOf, spot, stopsThrough, straightRoute, wingOf, within } from '../support/jobs';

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
