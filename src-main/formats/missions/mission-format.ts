import { WRITTEN_DECIMALS } from '../../geo/position';
import type { Amendment } from '../../model/amendment';
import type { PlannedMission } from '../../model/mission';
import type { Autopilot, DjiModel } from '../../model/vehicle';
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
}

export interface MissionFormat {
  write(mission: PlannedMission, options: WriteOptions): string | Uint8Array;
  read(bytes: Uint8Array): ReadMission;
  /** What the operator must know about a file of this format. */
  cautions?(mission: PlannedMission, options: WriteOptions): string[];
}

export const degrees = (angle: number): string => angle.toFixed(WRITTEN_DECIMALS);

/** Changes a file that an aircraft can fly, and keeps all of it that the amendment does not name. */
export type Editor = (bytes: Uint8Array, amendment: Amendment, options: WriteOptions) => string | Uint8Array;
