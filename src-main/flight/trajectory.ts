import { between, largest, lastWhere } from '../base/numbers';
import type { Path, Span } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { StopLink } from '../model/action';
import type { Mission } from '../model/mission';

/** Where the aircraft is at one time. Between two moments it moves evenly. */
export interface Moment {
  /** From the start of the cruise, so the take-off has negative times. */
  timeS: number;
  /** Along the track. It stands still in a hold, a take-off and a landing. */
  alongM: number;
  /** Above the take-off point. */
  heightM: number;
  /** Set on the ground, and in the last slow metres above it. Such a moment is no part of the cruise. */
  isOnGround?: boolean;
  /** Set on the way down and up again at a stop. That is no part of the cruise either. */
  isLowered?: boolean;
  /** What was flown in circles since the moment before. The track has no length for it. */
  circledM?: number;
}

/** A stretch on which the real path curves, and may lie this much further from the track. */
export interface Stray extends Span {
  strayM: number;
  /** How far above or below the track it may lie. */
  heightStrayM: number;
  /** The height that it stays above all the same. */
  lowestM: number;
}

/** The most that any of some stretches strays, sideways or in height. */
export function mostStrayM(strays: readonly Stray[], way: 'strayM' | 'heightStrayM'): number {
  return largest(
    strays.map((stray) => stray[way]),
    0,
  );
}

export interface Period {
  fromS: number;
  toS: number;
}

/** A stop at which the aircraft goes down on the spot, to land on the way or to lower a payload. */
export interface Descent extends Position {
  /** The first and the last of the calls that it is made of. */
  calls: [first: number, last: number];
  stopId: string | undefined;
  alongM: number;
  lands: boolean;
  /** Above the take-off point. */
  groundM: number;
  lowestM: number;
  /** The height above the ground below which no map holds there, and when the aircraft is below it. */
  mappedFromM: number;
  unmapped: Period[];
  /** The operator's word on the link in those periods. Null while there is none. */
  link: StopLink | null;
}

/** How wings come in to land. Bearings are in degrees. */
export interface Approach extends Position {
  lengthM: number;
  bearingDeg: number;
  tailwindMps: number;
  /** How steeply a fixed wing is told to come down, and how high it may still be at the landing point. */
  slopeDeg: number;
  leftM: number;
}

/** What only wings do. */
export interface WingFlight {
  /** The stretches of the track that are not flown in a plain cruise, in order. */
  phases: (Span & { kind: 'transition' | 'climb-out' | 'circle' | 'hover' | 'approach' })[];
  approaches: Approach[];
  /** Where the nose must point at take-off. Null in the air, and for a fixed wing whose runway is not known. */
  takeOffDeg: number | null;
}

/** A mission as a vehicle flies it, from take-off to touchdown. */
export interface Trajectory {
  mission: Mission;
  /** The path over the ground. */
  track: Path;
  moments: Moment[];
  /** The waypoints as they are passed, with their heights above the ground. */
  calls: { alongM: number; arrivesAtM: number; leavesAtM: number }[];
  strays: Stray[];
  descents: Descent[];
  wing?: WingFlight;
  /** The distances at which the aircraft waits until it is told to go on. The moments count no time for that. */
  waitsM: number[];
  /** From the top of the take-off to above the landing. */
  cruiseS: number;
  /** The flight time in still air that would use as much of the battery. */
  batteryS: number;
  /** The highest speed that the mission asks for. */
  topSpeedMps: number;
  /** False for exact lines, which model no real aircraft. */
  isAircraft: boolean;
  /** How far the real path may lie from the track. */
  errorM: number;
  home: Position;
  /** Zero without terrain, when the ground is taken as level. */
  homeAboveSeaM: number;
  /** False when the mission's heights cannot be tied to the ground, and the moments hold only their differences. */
  hasHeights: boolean;
  /** The autopilot's own return, when the mission ends in one: where along the track it begins, and its height. */
  ownReturn: { fromM: number; heightM: number } | null;
}

/** The descents at which no map tells of the link, and the operator's word on it is this. */
export function declaredAs({ descents }: Pick<Trajectory, 'descents'>, link: StopLink | null): Descent[] {
  return descents.filter((descent) => descent.link === link && descent.unmapped.length > 0);
}

export function straysAt(strays: readonly Stray[], alongM: number): Stray[] {
  return strays.filter(({ fromM, toM }) => alongM >= fromM && alongM <= toM);
}

/** Distances along a track are sums of geodesics, so two that mean the same place can differ by this much. */
const SAME_PLACE_M = 1e-6;

export function momentBetween(from: Moment, to: Moment, share: number): Moment {
  return {
    timeS: between(from.timeS, to.timeS, share),
    alongM: between(from.alongM, to.alongM, share),
    heightM: between(from.heightM, to.heightM, share),
  };
}

function partWay(moments: readonly Moment[], index: number, alongM: number): Moment {
  const from = moments[Math.max(0, index)];
  const to = moments[Math.min(index + 1, moments.length - 1)];
  const share =
    to.alongM > from.alongM ? Math.min(1, Math.max(0, (alongM - from.alongM) / (to.alongM - from.alongM))) : 0;
  return { ...momentBetween(from, to, share), alongM };
}

/** The moment at which the aircraft first reaches a distance. */
export function arrivalAt(moments: readonly Moment[], alongM: number): Moment {
  return partWay(
    moments,
    lastWhere(moments.length, (index) => moments[index].alongM < alongM - SAME_PLACE_M),
    alongM,
  );
}

/** The moment at which it goes on from there. */
export function departureFrom(moments: readonly Moment[], alongM: number): Moment {
  return partWay(
    moments,
    lastWhere(moments.length, (index) => moments[index].alongM <= alongM + SAME_PLACE_M),
    alongM,
  );
}

/** The height above the ground that the waypoints set at a distance. The ground between them may differ from it. */
export function altitudeAt(calls: Trajectory['calls'], alongM: number): number {
  const leg = Math.max(
    0,
    lastWhere(calls.length - 1, (call) => calls[call].alongM <= alongM),
  );
  const from = calls[leg];
  const to = calls[leg + 1] ?? from;
  return between(from.leavesAtM, to.arrivesAtM, (alongM - from.alongM) / (to.alongM - from.alongM) || 0);
}
