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
  M300: [60, 0, 42],
  M350: [89, 0, 42],
} as const;
export type DjiModel = keyof typeof DJI_MODELS;

/** A multicopter's limits. Null means none. */
export interface Vehicle {
  autopilot: Autopilot;
  djiModel: DjiModel;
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
  vehicle: Vehicle;
}

const COMMON = { djiModel: 'M3E', enduranceMin: 30, reservePercent: 20, shortestLegM: 1 } as const;

/** Starting points for the operator to edit. docs/missions.md says where each figure comes from. */
export const PROFILES: Record<Autopilot, VehicleProfile> = {
  px4: {
    name: 'PX4',
    speedMps: 5,
    vehicle: { ...COMMON, autopilot: 'px4', timeoutS: 10, mostWaypoints: 495, longestLegM: 900 },
  },
  ardupilot: {
    name: 'ArduPilot',
    speedMps: 10,
    vehicle: { ...COMMON, autopilot: 'ardupilot', timeoutS: 5, mostWaypoints: 650, longestLegM: null },
  },
  dji: {
    name: 'DJI',
    speedMps: 10,
    vehicle: { ...COMMON, autopilot: 'dji', timeoutS: null, mostWaypoints: 99, longestLegM: 1990 },
  },
};

/** The timeout runs from the last heartbeat, which may have come a second before the link went. */
const HEARTBEAT_S = 1;

/** The longest outage that does not trip the failsafe. */
export function outageAllowedBy(timeoutS: number, reconnectS: number): number {
  return Math.max(0, timeoutS - reconnectS - HEARTBEAT_S);
}

/** The least whole timeout that an outage does not trip. */
export function timeoutNeededFor(outageS: number, reconnectS: number): number {
  return Math.ceil(outageS + reconnectS + HEARTBEAT_S);
}

/** The settings that a plan assumes. No mission file carries them, except the DJI one. */
export function failsafeSettings({ autopilot, timeoutS }: Vehicle): string[] {
  if (autopilot === 'dji') {
    return [
      'The DJI file tells the aircraft to fly on when the link is lost.',
      'In Litchi, set straight lines, land at the end, and fly on when the signal is lost.',
    ];
  }
  const [timeout, action] =
    autopilot === 'px4' ? ['COM_DL_LOSS_T', 'NAV_DLL_ACT'] : ['FS_GCS_TIMEOUT', 'FS_GCS_ENABLE'];
  return [
    timeoutS === null ? `${action} is 0, so losing the link does nothing.` : `${timeout} is at least ${timeoutS} s.`,
    ...(timeoutS === null ? [] : [`${action} is the action you want after that. It ships switched off.`]),
    'A failsafe return flies straight home. That line has not been checked.',
  ];
}
