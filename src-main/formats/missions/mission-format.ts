import { type Position, WRITTEN_DECIMALS } from '../../geo/position';
import type { Amendment } from '../../model/amendment';
import type { RallyPoint } from '../../model/lost-link';
import type { PlannedMission } from '../../model/mission';
import type { Autopilot, DjiModel } from '../../model/vehicle';
import type { Airframe, WingAirframe } from '../../model/wing';
import type { Fence } from '../../model/zone';
import type { ReadMission } from './read-mission';

export interface WriteOptions {
  name: string;
  /** Null lets the format pick its usual one. */
  autopilot: Autopilot | null;
  djiModel: DjiModel;
  /** How far from a waypoint the aircraft may turn for the next. */
  cornerM: number;
  geofence: Fence[];
  rallyPoints?: RallyPoint[];
  /** Set when the aircraft has wings. The ground is above the take-off point. */
  wings?: {
    airframe: WingAirframe;
    runwayDeg: number | null;
    circleRadiusM: number;
    groundAt(place: Position): number;
  };
}

/** Who flies a file, as far as the file leaves that open. */
export interface Flier {
  autopilot?: Autopilot;
  airframe?: Airframe;
}

export interface MissionFormat {
  write(mission: PlannedMission, options: WriteOptions): string | Uint8Array;
  read(bytes: Uint8Array, flier?: Flier): ReadMission;
  /** What the operator must know about a file of this format. */
  cautions?(mission: PlannedMission, options: WriteOptions): string[];
}

export const degrees = (angle: number): string => angle.toFixed(WRITTEN_DECIMALS);

/** Changes a file that an aircraft can fly, and keeps all of it that the amendment does not name. */
export type Editor = (bytes: Uint8Array, amendment: Amendment, options: WriteOptions) => string | Uint8Array;
