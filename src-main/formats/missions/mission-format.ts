import { WRITTEN_DECIMALS } from '../../geo/position';
import type { Mission } from '../../model/mission';
import type { Autopilot, DjiModel } from '../../model/vehicle';
import type { Fence } from '../../model/zone';
import type { ReadMission } from './read-mission';

export interface WriteOptions {
  name: string;
  /** Null lets the format pick its usual one. */
  autopilot: Autopilot | null;
  djiModel: DjiModel;
  geofence: Fence[];
}

export interface MissionFormat {
  /** Longer legs are split before writing, and shorter ones refused. */
  legs?: { shortestM: number; longestM: number };
  write(mission: Mission, options: WriteOptions): string | Uint8Array;
  read(bytes: Uint8Array): ReadMission;
  /** What the operator must know about a file of this format. */
  cautions?(mission: Mission, options: WriteOptions): string[];
}

export const degrees = (angle: number): string => angle.toFixed(WRITTEN_DECIMALS);
