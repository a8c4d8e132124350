import { rounded } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { type Airframe, NO_DJI_WINGS, type Wing, WINGS } from './wing';

export const AUTOPILOTS = ['px4', 'ardupilot', 'dji'] as const;
export type Autopilot = (typeof AUTOPILOTS)[number];

/** The aircraft, sub-type and camera numbers that DJI's mission files use. */
export const DJI_MODELS = {
  M3E: [77, 0, 66],
  M3T: [77, 1, 67],
  M3M: [77, 2, 68],
  M30: [67, 0, 52],
  M30T: [67, 1, 53],
  M3D: [91, 0, 80],
  M3TD: [91, 1, 81],
  M4E: [99, 0, 88],
  M4T: [99, 1, 89],
  M300: [60, 0, 42],
  M350: [89, 0, 42],
} as const;
export type DjiModel = keyof typeof DJI_MODELS;

/** DJI does not list straight legs through a passed waypoint for these, and they are seen to fly wide arcs instead. */
export const ARCING_DJI_MODELS: readonly DjiModel[] = ['M300', 'M350'];

/** Up to 1.15, PX4 stops at every waypoint where the height changes. 1.16 stands for every later release too. */
export const PX4_RELEASES = ['1.15', '1.16'] as const;
export type Px4Release = (typeof PX4_RELEASES)[number];

/** How a multicopter moves under its autopilot. */
export interface Motion {
  accelerationMps2: number;
  jerkMps3: number;
  /** How far from a waypoint the aircraft may turn for the next. */
  cornerM: number;
  climbMps: number;
  descentMps: number;
  /** The autopilot flies no mission faster than this over the ground. */
  topSpeedMps: number;
  /** The airframe can go no faster through the air. */
  topAirspeedMps: number;
}

/** An aircraft and its limits. A limit of null is none. */
export interface Vehicle {
  autopilot: Autopilot;
  djiModel: DjiModel;
  /** Unless it is known, the older one is taken, which is never quicker. */
  px4Release?: Px4Release;
  /** Null when only limits were given, and legs are then taken as exact lines at constant speed. */
  motion: Motion | null;
  /** Set on a VTOL and a fixed wing, which always have a `motion` too. */
  wing?: Wing;
  /** The least height above take-off at which the aircraft returns home by itself. */
  returnHeightM: number;
  enduranceMin: number | null;
  reservePercent: number;
  /** How long the link may be down before the failsafe acts. */
  timeoutS: number | null;
  mostWaypoints: number | null;
  shortestLegM: number;
  longestLegM: number | null;
}

export interface VehicleProfile {
  name: string;
  speedMps: number;
  /** Whether flights in the autopilot's own simulator have confirmed the model of its motion. */
  isSimulated: boolean;
  /** How many more items than waypoints the autopilot holds, for the take-off, the speed and other commands. */
  spareItems: number;
  vehicle: Vehicle & { motion: Motion };
}

const COMMON = { djiModel: 'M3E', enduranceMin: 30, reservePercent: 20, shortestLegM: 1 } as const;

/** Starting points for the operator to edit. docs/vehicles.md says where each figure comes from. */
export const PROFILES: Record<Autopilot, VehicleProfile> = {
  px4: {
    name: 'PX4',
    speedMps: 5,
    isSimulated: true,
    spareItems: 5,
    vehicle: {
      ...COMMON,
      autopilot: 'px4',
      motion: {
        accelerationMps2: 3,
        jerkMps3: 4,
        cornerM: 2,
        climbMps: 3,
        descentMps: 1.5,
        topSpeedMps: 12,
        topAirspeedMps: 15,
      },
      returnHeightM: 30,
      timeoutS: 10,
      mostWaypoints: 495,
      longestLegM: 900,
    },
  },
  ardupilot: {
    name: 'ArduPilot',
    speedMps: 10,
    isSimulated: true,
    spareItems: 50,
    vehicle: {
      ...COMMON,
      autopilot: 'ardupilot',
      motion: {
        accelerationMps2: 2.5,
        jerkMps3: 1,
        cornerM: 2,
        climbMps: 2.5,
        descentMps: 1.5,
        topSpeedMps: 20,
        topAirspeedMps: 15,
      },
      returnHeightM: 15,
      timeoutS: 5,
      mostWaypoints: 650,
      longestLegM: null,
    },
  },
  dji: {
    name: 'DJI',
    speedMps: 10,
    isSimulated: false,
    spareItems: 0,
    vehicle: {
      ...COMMON,
      autopilot: 'dji',
      motion: {
        accelerationMps2: 2,
        jerkMps3: 2,
        cornerM: 1,
        climbMps: 3,
        descentMps: 2,
        topSpeedMps: 15,
        topAirspeedMps: 15,
      },
      returnHeightM: 20,
      timeoutS: null,
      mostWaypoints: 65_535,
      longestLegM: 1990,
    },
  },
};

/** The least height of a wing's return home: ArduPilot's RTL_ALTITUDE, and RTL_RETURN_ALT on PX4's fixed wings. */
const WING_RETURN_M = { ardupilot: 100, px4: 100 };
const WING_ENDURANCE_MIN = 90;

/** The starting point for an airframe under an autopilot. */
export function profileOf(autopilot: Autopilot, airframe: Airframe): VehicleProfile {
  const profile = PROFILES[autopilot];
  if (airframe === 'multicopter') return profile;
  if (autopilot === 'dji') throw new Refusal('unsupported', NO_DJI_WINGS);
  const wing = WINGS[autopilot][airframe];
  return {
    ...profile,
    speedMps: wing.cruiseAirspeedMps,
    vehicle: {
      ...profile.vehicle,
      wing,
      returnHeightM: WING_RETURN_M[autopilot],
      enduranceMin: WING_ENDURANCE_MIN,
      longestLegM: null,
    },
  };
}

/** A vehicle of which nothing is known but its autopilot. */
export function bareVehicle(autopilot: Autopilot): Vehicle {
  return {
    ...PROFILES[autopilot].vehicle,
    motion: null,
    enduranceMin: null,
    reservePercent: 0,
    timeoutS: null,
    mostWaypoints: null,
    longestLegM: null,
  };
}

/** A ground station sends a heartbeat each second, and the timeout runs from the last one that arrived. */
const HEARTBEAT_S = 1;
/** The first heartbeat after an outage may be this late. */
const DELAY_S = 0.5;

/** The coverage after an outage in which a heartbeat is sure to get through. A briefer one may not restart the timeout. */
export function secondsToBeHeard(reconnectS: number): number {
  return reconnectS + HEARTBEAT_S;
}

/** The longest outage that does not trip the failsafe. It swallows whole heartbeats, and the silence is one longer. */
export function outageAllowedBy(timeoutS: number, reconnectS: number): number {
  return Math.max(0, rounded(timeoutS - HEARTBEAT_S - DELAY_S, 0, 'down') - reconnectS);
}

/** The least whole timeout that an outage does not trip. */
export function timeoutNeededFor(outageS: number, reconnectS: number): number {
  return Math.ceil(rounded(outageS + reconnectS, 0, 'up') + HEARTBEAT_S + DELAY_S);
}
