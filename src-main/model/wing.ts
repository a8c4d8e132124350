export const WING_AIRFRAMES = ['vtol', 'fixed-wing'] as const;
export type WingAirframe = (typeof WING_AIRFRAMES)[number];

export const AIRFRAMES = ['multicopter', ...WING_AIRFRAMES] as const;
export type Airframe = (typeof AIRFRAMES)[number];

export const AIRFRAME_NAMES: Record<Airframe, string> = {
  multicopter: 'Multicopter',
  vtol: 'VTOL',
  'fixed-wing': 'Fixed wing',
};

export const NO_DJI_WINGS = 'DJI and Litchi missions are for multicopters only. Wings need ArduPilot or PX4.';

/** How an aircraft flies on its wings. A VTOL hovers by its vehicle's `motion`. Airspeeds are indicated ones. */
export interface Wing {
  airframe: WingAirframe;
  leastAirspeedMps: number;
  /** What it flies where a mission sets no speed, and what its endurance is for. */
  cruiseAirspeedMps: number;
  mostAirspeedMps: number;
  bankDeg: number;
  /** The autopilot's steering. A shorter period steers harder. */
  periodS: number;
  damping: number;
  /** ArduPilot turns for the next leg at most this far before a waypoint. */
  waypointRadiusM: number;
  /** The radius of a circle for which a mission gives none. */
  circleRadiusM: number;
  wingClimbMps: number;
  sinkMps: number;
  /** How hard a VTOL brakes for its hover. */
  brakingMps2: number;
  /** How much of a balanced turn's rate a bank gives. Null stands for all of `USUAL_TURNING_PERCENT`. */
  turningPercent: number | null;
  /** How many times faster a VTOL drains its battery in a hover than in the cruise. */
  hoverDrain: number;
}

/** Real airframes slip in a turn, and lie within these. */
export const USUAL_TURNING_PERCENT = { low: 69, high: 100 };

/** Without terrain, turns are bounded for a take-off up to this high above the sea. */
export const HIGHEST_UNSTATED_M = 1500;

/** With 8 m/s behind them, three of nine simulated landings were blown away. This is 5 kt. */
export const MOST_TAILWIND_MPS = 2.6;

/** A fixed wing comes down to its runway at this slope. PX4 refuses one over 5°. */
export const GLIDE_SLOPE_DEG = 4;

/** PX4 turns up to this share of its steering period times its damping before a waypoint, and at least this far before it. */
export const PX4_TURNS_EARLY = { share: 0.32, leastM: 10 };

/** To PX4, a waypoint or a circle is reached only within this of its height. */
export const PX4_HEIGHT_REACHED_M = 10;

const ARDUPILOT = {
  bankDeg: 45,
  periodS: 17,
  damping: 0.75,
  waypointRadiusM: 90,
  circleRadiusM: 80,
  wingClimbMps: 5,
  sinkMps: 5,
  brakingMps2: 2,
  turningPercent: null,
  hoverDrain: 5,
};

const PX4 = {
  ...ARDUPILOT,
  leastAirspeedMps: 10,
  cruiseAirspeedMps: 15,
  mostAirspeedMps: 20,
  bankDeg: 50,
  periodS: 10,
  damping: 0.7,
  wingClimbMps: 3,
  sinkMps: 2,
};

/** ArduPilot's are its simulator's two airframes, and PX4's its defaults. docs/wings.md says more. */
export const WINGS: Record<'ardupilot' | 'px4', Record<WingAirframe, Wing>> = {
  ardupilot: {
    vtol: { ...ARDUPILOT, airframe: 'vtol', leastAirspeedMps: 13, cruiseAirspeedMps: 25, mostAirspeedMps: 35 },
    'fixed-wing': {
      ...ARDUPILOT,
      airframe: 'fixed-wing',
      leastAirspeedMps: 10,
      cruiseAirspeedMps: 22,
      mostAirspeedMps: 30,
    },
  },
  px4: { vtol: { ...PX4, airframe: 'vtol' }, 'fixed-wing': { ...PX4, airframe: 'fixed-wing' } },
};

export function airframeOf(vehicle: { wing?: Wing } | null): Airframe {
  return vehicle?.wing?.airframe ?? 'multicopter';
}

/** ArduPilot will not arm a VTOL whose last leg is shorter than three quarters of the way that it needs to stop. */
export function shortestLastLegM({ cruiseAirspeedMps, brakingMps2 }: Wing): number {
  return (0.75 * cruiseAirspeedMps ** 2) / (2 * brakingMps2);
}
