import { between, pairs } from '../base/numbers';
import type { Task } from '../base/task';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { followGround } from '../model/build-mission';
import { flownPoints } from '../model/delivery';
import type { Mission, Waypoint } from '../model/mission';
import type { Scenario } from '../model/scenario';
import type { Terrain } from '../model/terrain';
import { type Autopilot, PROFILES, type Vehicle } from '../model/vehicle';
import { PAUSE_BEFORE_LANDING_S } from './failsafe/on-rotors';
import { type MissionHeights, missionHeights } from './heights';

/** A waypoint with its height and speed settled. Heights are above the take-off point. */
export interface Call extends Omit<Waypoint, 'speedMps'> {
  heightM: number;
  /** It differs from the height on arrival only after a landing. */
  leavesAtM: number;
  speedMps: number;
  /** It comes to rest here, though it does not hold. */
  stops?: boolean;
  /** Set on one that only shapes a leg which follows the ground. */
  isOnLeg?: boolean;
}

export interface Itinerary extends Omit<MissionHeights, 'heightsM'> {
  calls: Call[];
  home: Position;
  /** The height above the take-off point at which the autopilot's own return is flown, if there is one. */
  returnAtM: number | null;
}

const SAME_PLACE_M = 1e-3;
/** MIS_TAKEOFF_ALT: PX4 climbs this high before it heads for a take-off item that lies elsewhere. */
const PX4_LIFT_OFF = { heightM: 2.5, beyondM: 2 };
/** How closely a leg that follows the ground is modelled. */
const FOLLOWING_M = 2;

/** Moves each take-off to where the autopilot really makes it. */
function withTakeOffs(points: readonly Waypoint[], autopilot: Autopilot | undefined): Waypoint[] {
  const placed: Waypoint[] = [];
  for (const point of points) {
    const last = placed.at(-1);
    if (!point.takesOff || !last) placed.push(point);
    else if (autopilot !== 'px4') placed.push({ ...point, lat: last.lat, lon: last.lon });
    else if (distanceBetween(last, point) <= PX4_LIFT_OFF.beyondM) placed.push(point);
    else {
      const height = { metres: PX4_LIFT_OFF.heightM, above: 'ground' } as const;
      placed.push({ lat: last.lat, lon: last.lon, height, speedMps: last.speedMps, holdS: 0 }, point);
    }
  }
  return placed;
}

/** How far before a waypoint the aircraft may turn, where that is more than the vehicle's model allows for. */
function curveOf({ curveM = 0, acceptanceM = 0 }: Waypoint, vehicle: Vehicle | null): number {
  const widestM = Math.max(curveM, vehicle?.motion && vehicle.autopilot === 'px4' ? acceptanceM : 0);
  return widestM > (vehicle?.motion?.cornerM ?? 0) ? widestM : 0;
}

function plainCall({ lat, lon }: Position, heightM: number, speedMps: number): Call {
  return { lat, lon, height: null, heightM, leavesAtM: heightM, speedMps, holdS: 0 };
}

/** Calls over the ground between two that are joined by a leg that follows it. */
function overGround(from: Call, to: Call, terrain: Terrain, homeAboveSeaM: number, task: Task): Call[] {
  const clearance = (place: Position, heightM: number): number =>
    homeAboveSeaM + heightM - terrain.heightAt(place, task);
  const lengthM = distanceBetween(from, to);
  return followGround(from, to, terrain, FOLLOWING_M, task)
    .slice(0, -1)
    .map((ground) => {
      const share = distanceBetween(from, ground) / lengthM;
      const clearanceM = between(clearance(from, from.leavesAtM), clearance(to, to.heightM), share);
      return { ...plainCall(ground, ground.heightM - homeAboveSeaM + clearanceM, from.speedMps), isOnLeg: true };
    });
}

/** Calls at the very same place and height are one, since no leg joins them. */
function distinct(calls: readonly Call[]): Call[] {
  const kept: Call[] = [];
  for (const call of calls) {
    const last = kept.at(-1);
    const isSame = last && Math.hypot(distanceBetween(last, call), last.leavesAtM - call.heightM) < SAME_PLACE_M;
    const landsOnTheWay = call.lands && call !== calls.at(-1);
    if (
      isSame &&
      (last.lands || (last.circles && call.circles) || (landsOnTheWay && (last.holdS > 0 || last.circles)))
    ) {
      // One call cannot hold a landing with what is flown before or after it, or two circles, so the least of legs parts them.
      kept.push({ ...call, heightM: last.leavesAtM + 2 * SAME_PLACE_M });
    } else if (isSame) {
      // Only the first has a leg that arrives, and so only it can be a spline.
      const { heightM, isSpline, leg } = last;
      kept[kept.length - 1] = {
        ...last,
        ...call,
        height: call.height ?? last.height,
        heightM,
        isSpline,
        leg,
        holdS: last.holdS + call.holdS,
      };
    } else kept.push(call);
  }
  return kept;
}

/** The height at which the autopilot flies home by itself, from a place where it is at `heightM`. */
function returnLevel(heightM: number, { returnHeightM }: Mission, { vehicle }: Pick<Scenario, 'vehicle'>): number {
  const setM = returnHeightM ?? (vehicle ?? PROFILES.ardupilot.vehicle).returnHeightM;
  // ArduPilot's wings also come down to it.
  return vehicle?.wing && vehicle.autopilot === 'ardupilot' ? setM : Math.max(heightM, setM);
}

/** The speed on a leg for which the mission sets none. */
export function unsetSpeedOf({ speedMps, checked, vehicle }: Scenario): number {
  return checked && vehicle?.wing ? vehicle.wing.cruiseAirspeedMps : speedMps;
}

/** Every place that the aircraft calls at, in order, with what the autopilot adds to the mission. */
export function itineraryOf(mission: Mission, scenario: Scenario, terrain: Terrain | null, task: Task): Itinerary {
  const { autopilot, wing } = scenario.vehicle ?? {};
  const points = withTakeOffs(flownPoints(mission.points, autopilot), wing ? 'ardupilot' : autopilot);
  const { heightsM, ...heights } = missionHeights({ ...mission, points }, scenario.altitudeM, terrain, task);
  const reference = { ...heights, home: mission.home ?? points[0] };
  const listed = points.map((point, index): Call => ({
    ...point,
    heightM: heightsM[index],
    leavesAtM: (point.lands ? heightsM[index + 1] : undefined) ?? heightsM[index],
    speedMps: point.speedMps ?? unsetSpeedOf(scenario),
    curveM: curveOf(point, scenario.vehicle),
  }));
  const calls = [
    listed[0],
    ...pairs(listed).flatMap(([from, to]) => {
      const follows = to.followsGround && terrain && reference.hasHeights && distanceBetween(from, to) > SAME_PLACE_M;
      return follows ? [...overGround(from, to, terrain, reference.homeAboveSeaM, task), to] : to;
    }),
  ];
  // Wings cannot stand at a place, so each call there is a manoeuvre of its own.
  if (!mission.returnsToLaunch) return { ...reference, calls: wing ? calls : distinct(calls), returnAtM: null };

  const last = calls[calls.length - 1];
  const returnAtM = returnLevel(last.leavesAtM, mission, scenario);
  if (wing) {
    // Wings return at their own speed, and circle over home. PX4's VTOL then lands.
    const lands = autopilot === 'px4' &&
      wing.airframe === 'vtol' && { lands: true, hovers: true, circles: { radiusM: 0, turns: 1 } };
    const home = { ...plainCall(reference.home, returnAtM, wing.cruiseAirspeedMps), leg: mission.returnLeg, ...lands };
    const way = calls.with(-1, { ...last, speedMps: wing.cruiseAirspeedMps });
    return { ...reference, calls: [...way, home], returnAtM };
  }
  // Autopilots differ on whether a return keeps the mission's speed or takes their own, so the lower is taken.
  const ownMps = scenario.vehicle?.motion ? PROFILES[scenario.vehicle.autopilot].speedMps : scenario.speedMps;
  const speedMps = Math.min(last.speedMps, ownMps);
  const overHome = {
    ...plainCall(reference.home, returnAtM, speedMps),
    holdS: PAUSE_BEFORE_LANDING_S,
    leg: mission.returnLeg,
  };
  const turning = { ...plainCall(last, returnAtM, speedMps), stops: true };
  return { ...reference, calls: distinct([...calls, turning, overHome]), returnAtM };
}
