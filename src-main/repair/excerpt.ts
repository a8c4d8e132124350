import { clamp, largest, roundTo, smallest } from '../base/numbers';
import { isStack } from '../coverage/stack';
import { arrivalAt, departureFrom, straysAt } from '../flight/trajectory';
import { asWritten } from '../geo/position';
import { holdFor } from '../model/action';
import type { AddedPoint, Additions } from '../model/amendment';
import { HEIGHT_DECIMALS } from '../model/build-mission';
import { FIELDS } from '../model/fields';
import type { FileLeg, RoutePoint } from '../model/mission';
import type { StopSetting } from '../model/route';
import type { Scenario } from '../model/scenario';
import { stopsAlong } from '../model/stop-edits';
import { zonesOf } from '../model/zone';
import { atHeight, type Job, missionFor, outageSecondsOf } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { holds } from '../verdict/spells';
import type { FlownLeg } from './legs';

/** Legs that follow each other, and are planned together as a flight of their own that begins and ends in the air. */
export type Excerpt = readonly (FlownLeg & { file: FileLeg })[];

export interface Terms {
  sharePercent: number | null;
  confidencePercent: number | null;
  /** How often the whole flight has refused what was planned for these legs. */
  refusals: number;
}

/** Each refusal takes this share off the longest outage, and adds this much to the drift. */
const CAUTION = { outageShare: 0.1, driftM: 1, mostStrayM: 30 };
/** DJI needs a leg to be longer than the curves at both of its ends. */
const BESIDE_CURVE_M = 1.5;

/** The outage that runs into the excerpt, and the one that goes on after it, which stands in it as a hold at its end. */
function outagesBeyond({ link, trajectory: { moments } }: Verdict, legs: Excerpt): { beforeS: number; afterS: number } {
  const { fromM } = legs[0];
  const { toM } = legs[legs.length - 1];
  const [before, after] = [fromM, toM].map((alongM) => link.outages.find((outage) => holds(outage, alongM)));
  const beganS =
    before &&
    Math.max(arrivalAt(moments, before.fromM).timeS, departureFrom(moments, before.toM).timeS - before.durationS);
  const endsS =
    after && Math.min(departureFrom(moments, after.toM).timeS, arrivalAt(moments, after.fromM).timeS + after.durationS);
  return {
    beforeS: beganS === undefined ? 0 : Math.max(0, departureFrom(moments, fromM).timeS - beganS),
    afterS: endsS === undefined ? 0 : Math.max(0, endsS - arrivalAt(moments, toM).timeS),
  };
}

function stopsOf(legs: Excerpt, afterS: number, corridorM: number | null): StopSetting[] {
  const ends = [legs[0].from, ...legs.map(({ to }) => to)];
  return stopsAlong(ends).map((stop, index) => ({
    ...stop,
    altitudeM: roundTo(ends[index].altitudeM, HEIGHT_DECIMALS),
    actions: holdFor(index === legs.length ? afterS : index === 0 ? 0 : ends[index].holdS),
    onward: { speedMps: ends[index].speedMps, corridorM },
  }));
}

function outageLimitOf(scenario: Scenario, { trajectory }: Verdict, refusals: number): Scenario['maxOutage'] {
  if (trajectory.mission.leavesOnLinkLoss) return { unit: 's', value: 0 };
  const limit =
    scenario.maxOutage?.unit === 'm' ? scenario.maxOutage : { unit: 's' as const, value: outageSecondsOf(scenario) };
  return refusals > 0 && limit.value < Infinity
    ? { ...limit, value: limit.value * (1 - CAUTION.outageShare * refusals) }
    : scenario.maxOutage;
}

/** Through a stack a detour may change its height, if the operator has said between which. It sinks only to a floor. */
function boundsOf({ scenario, levels }: Job, lowestM: number): Pick<Scenario, 'keepsAltitude' | 'floorM' | 'ceilingM'> {
  const { floorM, ceilingM } = scenario;
  const isFree = isStack(levels) && (floorM ?? ceilingM) !== null && lowestM <= (ceilingM ?? Infinity);
  return isFree
    ? { keepsAltitude: false, floorM: floorM ?? Math.min(lowestM, levels[levels.length - 1].heightM ?? 0), ceilingM }
    : { keepsAltitude: true, floorM: null, ceilingM: null };
}

/** The job of planning an excerpt. `verdict` is that of the whole flight as it stands. */
export function jobFor(job: Job, verdict: Verdict, legs: Excerpt, { refusals, ...limits }: Terms): Job {
  const { scenario } = job;
  const { mission, strays, hasHeights } = verdict.trajectory;
  const { beforeS, afterS } = outagesBeyond(verdict, legs);
  const stops = stopsOf(legs, afterS, scenario.corridorM);
  const altitudesM = stops.map(({ altitudeM }) => altitudeM ?? 0);
  const lowestM = smallest(altitudesM);
  const roomM = Math.min(
    lowestM / 2,
    lowestM - (scenario.floorM ?? 0),
    (scenario.ceilingM ?? Infinity) - largest(altitudesM),
  );
  const terrain = hasHeights
    ? (job.terrain?.withTolerance(clamp(roomM, FIELDS.toleranceM.low, job.terrain.toleranceM)) ?? null)
    : null;
  const straysM = legs.flatMap(({ fromM, toM }) =>
    [...straysAt(strays, fromM), ...straysAt(strays, toM)].map(({ strayM }) => strayM),
  );
  const driftM = refusals > 0 ? refusals * CAUTION.driftM + Math.min(CAUTION.mostStrayM, largest(straysM, 0)) : 0;
  const curveM = largest(legs.flatMap(({ from, to }) => [from.curveM ?? 0, to.curveM ?? 0]));
  const { vehicle } = scenario;
  const level = atHeight({ ...job, terrain }, largest(altitudesM));
  return {
    ...level,
    excerpt: { priorOutageS: beforeS, refuges: verdict.lostLink.refuges },
    scenario: {
      ...level.scenario,
      ...limits,
      ...boundsOf(job, lowestM),
      ...{
        stops,
        checked: null,
        edited: null,
        line: null,
        inFlight: null,
        outageFollowsTimeout: false,
        unreadZones: [],
      },
      speedMps: legs[0].from.speedMps,
      maxOutage: outageLimitOf(scenario, verdict, refusals),
      lateralMarginM: scenario.lateralMarginM + driftM,
      zoneMarginM: scenario.zoneMarginM + driftM,
      terrain: terrain && scenario.terrain && { ...scenario.terrain, toleranceM: terrain.toleranceM },
      // A mission whose heights are not known passes over or under no zone.
      zones: zonesOf(scenario).map((zone) => (hasHeights ? zone : { ...zone, floor: null, ceiling: null })),
      vehicle: vehicle && {
        ...vehicle,
        mostWaypoints: null,
        shortestLegM: Math.max(vehicle.shortestLegM, curveM > 0 ? curveM + BESIDE_CURVE_M : 0),
        motion: vehicle.motion && {
          ...vehicle.motion,
          climbMps: Math.min(vehicle.motion.climbMps, mission.climbMps ?? Infinity),
          descentMps: Math.min(vehicle.motion.descentMps, mission.descentMps ?? Infinity),
        },
      },
    },
  };
}

/** The route straight through an excerpt's stops. */
export function straightThrough({ scenario }: Job): RoutePoint[] {
  return scenario.stops.map(({ id, position }) => ({ lat: position?.lat ?? 0, lon: position?.lon ?? 0, stopId: id }));
}

/** The waypoints that make each leg of an excerpt fly a route, with those for the ground and for legs that are too long. */
export function additionsFor(
  job: Job,
  { trajectory }: Verdict,
  legs: Excerpt,
  route: readonly RoutePoint[],
): Additions {
  const { points, homeAboveSeaM } = missionFor(job, route);
  const stops = points.flatMap(({ stopId }, index) => (stopId === undefined ? [] : index));
  const baseM = homeAboveSeaM === null ? 0 : homeAboveSeaM - trajectory.homeAboveSeaM;
  return new Map(
    legs.map(({ file, from, to, reference, isReturn }, leg) => {
      const { height = { metres: 0, above: 'take-off' as const }, heightM = 0 } = reference ?? {};
      const followsGround = height.above === 'ground' && job.terrain !== null;
      const added = (point: (typeof points)[number]): AddedPoint => ({
        ...asWritten(point),
        speedMps: from.speedMps,
        height: {
          above: height.above,
          metres: roundTo(
            followsGround ? point.altitudeM : height.metres + baseM + point.height.metres - heightM,
            HEIGHT_DECIMALS,
          ),
        },
      });
      // A return flies straight from wherever it begins, so its detour goes all the way home, after any climb that it makes.
      const climbs = isReturn && from.stops && !from.height && to.heightM > heightM;
      const own = points.slice(stops[leg] + (climbs ? 0 : 1), stops[leg + 1] + Number(isReturn));
      return [file.item, own.map(added)];
    }),
  );
}
