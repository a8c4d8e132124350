import { pairs } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { type Action, commandsInWords, type Delivery, type StopLink } from './action';
import type { RallyPoint } from './lost-link';
import type { CheckedMission } from './scenario';
import type { Range } from './terrain';
import type { WingAirframe } from './wing';
import { counted } from './words';

export interface Height {
  metres: number;
  above: 'take-off' | 'ground' | 'sea' | 'ellipsoid';
}

/** What a mission's file says of the leg that arrives at one of its items. */
export interface FileLeg {
  /** The item's place in the file, from zero. Waypoints that are added to the leg go just before it. */
  item: number;
  /** Set when it is flown with a camera or a sprayer on, or is a part of a survey. */
  isWork?: boolean;
  /** Set when the file has no place for more waypoints on it, as on the leg to a take-off or after a jump. */
  isFixed?: boolean;
  /** Set when its item is a part of the landing sequence of an aircraft with wings. */
  isLanding?: boolean;
  /** The operator's word on whether it may be bent, which goes before `isWork`. */
  isLocked?: boolean;
}

export interface Circles {
  /** Zero, on wings, is the aircraft's own radius. */
  radiusM: number;
  turns: number;
  /** The rest is for wings. This one goes on until the point's height is reached. */
  untilHeight?: boolean;
  isAnticlockwise?: boolean;
  /** The next leg begins where the circle is left, and not at its centre. */
  leavesOnTangent?: boolean;
}

export interface Waypoint extends Position {
  /** Null when the aircraft keeps the height that it has. */
  height: Height | null;
  /** Set when the point is one of the scenario's stops. */
  stopId?: string;
  /** On the leg that leaves this point. On wings it is an airspeed. Null means the scenario's speed. */
  speedMps: number | null;
  /** On that leg, wings fly faster through the air when they would make less than this over the ground. */
  leastGroundMps?: number;
  /** A VTOL flies the leg that arrives here as a multicopter. */
  hovers?: boolean;
  /** All the time that it stands here, or on wings circles here: its holds, and what its other actions take. */
  holdS: number;
  /** What it is told to do here, in order. */
  actions?: Action[];
  /** The aircraft flies here, but the file does not list the point: home, say, or a lap that a jump repeats. */
  isImplied?: boolean;
  /** PX4 flies to the position of a take-off. ArduPilot climbs where it stands. */
  takesOff?: boolean;
  /**
   * It lands here, and holds on the ground. If points follow, it takes off again. On wings, the leg that arrives is the
   * approach, and the point's own height is not flown.
   */
  lands?: boolean;
  /** On a planned stop. model/delivery.ts turns it into the points that are flown. */
  delivery?: Delivery;
  /** Set at the bottom of a planned delivery, where null is a link that has not been declared. */
  stopLink?: StopLink | null;
  /** It stays here until it is told to go on. */
  waits?: boolean;
  /** It flies circles about the point before it goes on. */
  circles?: Circles;
  /** It may begin to round this corner this far before it. */
  curveM?: number;
  /** PX4's multicopters and ArduPilot's wings turn for the next point this far from this one. The others ignore it. */
  acceptanceM?: number;
  /** The leg that arrives here is a spline. */
  isSpline?: boolean;
  /** It passes through here on a smooth curve whose shape is not known, so the legs on both sides may bow. */
  curvesFreely?: boolean;
  /** The leg that arrives here follows the ground. */
  followsGround?: boolean;
  leg?: FileLeg;
}

/** What an autopilot is told to fly, whether Linkway planned it or a file holds it. */
export interface Mission {
  /** Wings take off at the first, to its height. Unless they land at the last, they circle there without end. */
  points: Waypoint[];
  /** Set when it is for wings. */
  airframe?: WingAirframe;
  /** Where heights above take-off are measured from. Without it, that is under the first point. */
  home?: Position;
  homeAboveSeaM?: number | null;
  /** Set when the aircraft is already at the first point, and does not take off. */
  startsInAir?: boolean;
  /** These are set on a part of a longer flight: it does not land, and may begin in an outage. */
  endsInAir?: boolean;
  priorOutageS?: number;
  /** Whether the autopilot's own return to launch follows the last point. */
  returnsToLaunch?: boolean;
  returnLeg?: FileLeg;
  /** The least height of a return home, when the file sets it. */
  returnHeightM?: number;
  /** The slowest climb and descent that the file sets anywhere. The whole flight is judged at these. */
  climbMps?: number;
  descentMps?: number;
  /** How many items the autopilot must store, when the file is a list of them. */
  itemCount?: number;
  /** Set when the points are only the first laps of a mission that repeats without end. */
  isEndless?: boolean;
  /** Set when the file tells the aircraft to give up the route as soon as the link is lost. */
  leavesOnLinkLoss?: boolean;
  /** The landing sites that its file holds. */
  rallyPoints?: RallyPoint[];
  /** The operator's word on the link at all its landings on the way, and wherever it lowers itself below the maps. */
  stopLink?: StopLink;
  /** The heights above the ground that a planned mission is meant to cruise between. */
  cruiseBand?: Range;
  /** Flying that the points do not show. While there is any, the mission is never called within limits. */
  unchecked: string[];
}

/** A turning point of a planned route. */
export interface RoutePoint extends Position {
  /** Above the ground. Without it, the point is at the scenario's altitude. */
  altitudeM?: number;
  /** Set when the point is one of the scenario's stops. */
  stopId?: string;
}

export interface PlannedPoint extends Waypoint {
  altitudeM: number;
  height: { metres: number; above: 'take-off' };
  speedMps: number;
  /** Its place in the route. A point that was added between two, for the ground or a long leg, has none. */
  routeIndex?: number;
}

/** A mission that leaves a writer nothing to guess: every height and speed is set, and it lands under its last point. */
export interface PlannedMission extends Mission {
  points: PlannedPoint[];
  home: Position;
  /** Null without terrain. */
  homeAboveSeaM: number | null;
  /** The ground at the last point, above the take-off point. */
  landingHeightM: number;
}

/** The climb from one waypoint to the next, as far as their own heights tell. */
function riseBetween({ height: from }: Waypoint, { height: to }: Waypoint): number {
  return from && to && from.above === to.above ? to.metres - from.metres : 0;
}

export function legLength(from: Waypoint, to: Waypoint): number {
  return Math.hypot(distanceBetween(from, to), riseBetween(from, to));
}

/** The waypoints that are shown and counted. A take-off, a hold or a landing that repeats a point adds none. */
export function listedPoints<Point extends Waypoint>({ points }: { points: readonly Point[] }): Point[] {
  const listed: Point[] = [];
  for (const point of points.filter(({ isImplied }) => !isImplied)) {
    const last = listed.at(-1);
    const isRepeat = last?.lat === point.lat && last.lon === point.lon && riseBetween(last, point) === 0;
    if (isRepeat)
      listed[listed.length - 1] = { ...point, height: point.height ?? last.height, holdS: last.holdS + point.holdS };
    else listed.push(point);
  }
  return listed;
}

/** The different speeds that a planned mission sets. */
export function speedsOf({ points }: PlannedMission): number[] {
  return [...new Set(points.map(({ speedMps }) => speedMps))];
}

/** Whether some leg is flown at a speed that the mission does not set. */
export function hasUnsetSpeeds({ points }: Pick<Mission, 'points'>): boolean {
  return pairs(points).some(([from, to]) => from.speedMps === null && distanceBetween(from, to) > 0);
}

/** What a checked mission holds besides its route, and another format cannot, such as "2 camera commands". */
export function besidesRoute({ points, patterns = [], rallyPointCount }: CheckedMission): string[] {
  return [
    ...patterns.map((pattern) => `the settings of its ${pattern}`),
    ...(rallyPointCount ? [`its ${counted(rallyPointCount, 'rally point')}`] : []),
    ...commandsInWords(points.flatMap(({ actions = [] }) => actions)),
  ];
}
