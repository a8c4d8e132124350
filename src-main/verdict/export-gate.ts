import { pairs } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { bottomsAmong, flownPoints } from '../model/delivery';
import type { RallyPoint } from '../model/lost-link';
import { listedPoints, type Mission, type PlannedMission, type Waypoint } from '../model/mission';
import type { CheckedMission } from '../model/scenario';
import { type Check, type CheckId, faultsIn } from './check';
import type { Job } from './job';
import { judge } from './judge';
import { rallyPointsOf } from './rally-points';

/** A file as it was read back. */
export interface ReadBack {
  mission: CheckedMission;
  /** A file that is only for viewing tells no aircraft anything, and may hold no heights. */
  isFlyable: boolean;
}

const NEVER_WAIVED: readonly CheckId[] = ['zones', 'obstacles', 'terrain'];
const HEIGHT_ROUNDING_M = 0.02;
const HOLD_ROUNDING_S = 1e-3;
const SPEED_ROUNDING_MPS = 1e-6;
const PLACE_ROUNDING_M = 0.02;

const areSamePlaces = (some: readonly Position[], others: readonly Position[]): boolean =>
  some.length === others.length && some.every((each, index) => distanceBetween(each, others[index]) < PLACE_ROUNDING_M);

const otherRallyPoints = (name: string): Refusal =>
  new Refusal('internal', `The rally points of ${name} are not those that were judged, so it was not saved.`);

export function requireRallyPoints({ name, rallyPoints = [] }: CheckedMission, wanted: readonly RallyPoint[]): void {
  const isAsHigh = ({ heightM }: RallyPoint, index: number): boolean =>
    Math.abs(heightM - wanted[index].heightM) < HEIGHT_ROUNDING_M;
  if (!areSamePlaces(rallyPoints, wanted) || !rallyPoints.every(isAsHigh)) throw otherRallyPoints(name);
}

/** Whether a file does the job: it passes the planned places, with their heights, holds, speeds and deliveries, and goes nowhere else. */
function isFaithful({ terrain, task }: Job, planned: PlannedMission, read: CheckedMission): boolean {
  const { homeAboveSeaM } = planned;
  const flown = flownPoints(planned.points, read.autopilot);
  const points = listedPoints({ points: flown });
  const matches = ({ lat, lon, height, speedMps, holdS }: Waypoint, index: number): boolean => {
    const wanted = points[index];
    const wantedM = wanted.height?.metres ?? NaN;
    // The only height that a file for wings counts from the ground is that of a take-off on the way.
    const groundM = read.airframe && height?.above === 'ground' && terrain?.heightAt({ lat, lon }, task);
    const aboveSeaM = height?.above === 'sea' ? 0 : groundM;
    const baseM = typeof aboveSeaM === 'number' ? aboveSeaM - (homeAboveSeaM ?? NaN) : 0;
    const heightM = height ? height.metres + baseM : wantedM;
    const isSamePlace = lat === wanted.lat && lon === wanted.lon && Math.abs(heightM - wantedM) < HEIGHT_ROUNDING_M;
    // A file that sets no speed can only stand for a route that has one throughout.
    const isSameSpeed =
      Math.abs((speedMps ?? planned.points[0].speedMps) - (wanted.speedMps ?? NaN)) < SPEED_ROUNDING_MPS;
    return isSamePlace && isSameSpeed && Math.abs(holdS - wanted.holdS) < HOLD_ROUNDING_S;
  };
  const listed = listedPoints(read);
  const fliesMore = read.unchecked.length > 0 || read.returnsToLaunch;
  // Only a DJI file says what to do on a lost link.
  const { leavesOnLinkLoss = false } = planned;
  if ((read.leavesOnLinkLoss ?? leavesOnLinkLoss) !== leavesOnLinkLoss) return false;
  const deliveriesIn = (all: readonly Waypoint[]): string =>
    JSON.stringify(bottomsAmong(all).map(({ lat, lon, lands }) => [lat, lon, lands]));
  return (
    !fliesMore &&
    deliveriesIn(read.points) === deliveriesIn(flown) &&
    listed.length === points.length &&
    listed.every(matches)
  );
}

/** Whether a file is for the planned airframe, and on wings circles, hovers and lands where the plan does. */
function isFlownAlike(planned: PlannedMission, read: CheckedMission): boolean {
  if (read.airframe !== planned.airframe) return false;
  const turnsIn = (points: readonly Waypoint[]): string =>
    JSON.stringify(
      points
        .filter(({ lands, circles, isImplied }) => !isImplied && (lands || circles?.untilHeight || circles?.turns))
        .map(({ lat, lon, lands = false, circles }) => [lat, lon, lands, circles?.radiusM, circles?.turns]),
    );
  const hoversIn = (points: readonly Waypoint[]): string =>
    JSON.stringify(
      pairs(points).flatMap(([from, to]) => (to.hovers && distanceBetween(from, to) > 0 ? [to.lat, to.lon] : [])),
    );
  return !planned.airframe || [turnsIn, hoversIn].every((of) => of(read.points) === of(planned.points));
}

/**
 * The job of checking a file, fences included. No file says that its aircraft is already in the air, or what link its
 * stops have, so the plan does.
 */
export function checking(job: Job, planned: PlannedMission, read: CheckedMission): { job: Job; mission: Mission } {
  const { home, startsInAir, cruiseBand } = planned;
  const first = startsInAir ? read.points.findIndex(({ isImplied }) => !isImplied) : 0;
  const deliveries = planned.points.filter(({ delivery }) => delivery);
  const stops = new Map(bottomsAmong(read.points).map((bottom, index) => [bottom, deliveries.at(index)]));
  const points = read.points.slice(first).map((point) => {
    const stop = stops.get(point);
    return stop ? { ...point, stopId: stop.stopId, stopLink: stop.delivery?.link } : point;
  });
  return {
    job: { ...job, scenario: { ...job.scenario, checked: read } },
    mission: { ...read, points, home, startsInAir, cruiseBand },
  };
}

function described(checks: readonly Check[]): string {
  return checks.map(({ label, detail }) => `${label.toLowerCase()}: ${detail}`).join('; ');
}

/**
 * Refuses a file unless what was read back from it does the planned job, and is within limits as the job's vehicle
 * flies it. Returns what the operator's override let through.
 */
export function passGate(job: Job, planned: PlannedMission, readBack: ReadBack, allowBreach: boolean): string[] {
  const { name } = readBack.mission;
  if (!readBack.isFlyable && planned.points.some(({ delivery }) => delivery))
    throw new Refusal('unsupported', `${name} cannot hold a landing or a release at a stop. Choose another format.`);
  if (!isFaithful(job, planned, readBack.mission) || (readBack.isFlyable && !isFlownAlike(planned, readBack.mission))) {
    throw new Refusal('internal', `${name} did not read back as it was written, so it was not saved.`);
  }
  requireRallyPoints(readBack.mission, planned.rallyPoints ?? []);
  const flown = readBack.isFlyable ? checking(job, planned, readBack.mission) : { job, mission: planned };
  return passLimits(flown.job, flown.mission, name, allowBreach, readBack.isFlyable);
}

/** The second half of the gate, for a file that is its own plan. */
export function passLimits(job: Job, mission: Mission, name: string, allowBreach: boolean, isFlyable = true): string[] {
  const { checklist, lostLink } = judge(job, mission);
  if (isFlyable && !areSamePlaces(mission.rallyPoints ?? [], rallyPointsOf(lostLink.refuges)))
    throw otherRallyPoints(name);
  const broken = faultsIn(checklist);
  const refused = broken.filter(({ id }) => !allowBreach || NEVER_WAIVED.includes(id));
  if (refused.length > 0) {
    throw new Refusal('breaks-limits', `${name} was not written. It would break a limit (${described(refused)}).`);
  }
  return broken.length > 0 ? [`Exported although it breaks a limit (${described(broken)}).`] : [];
}
