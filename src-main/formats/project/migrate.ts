import * as z from 'zod';
import { AUTOPILOTS, PROFILES } from '../../model/vehicle';
import { fromVersion2 } from './from-version-2';

/** Only what a migration changes is looked at here. The whole is validated afterwards. */
const version1 = z.looseObject({
  scenario: z.looseObject({
    vehicle: z.looseObject({ autopilot: z.enum(AUTOPILOTS) }).nullable(),
    inFlight: z.looseObject({}).nullable(),
    checked: z.looseObject({ unchecked: z.array(z.string()) }).nullable(),
  }),
});

export const FORMAT_VERSION = 3;

const READ_IN_PART =
  'An older Linkway stored this mission without its home, its stacked waypoints and its landings. Open its file again.';

/** Version 1 knew a vehicle's limits but not its motion, and had one margin for holes and zones. */
function fromVersion1(stored: unknown): unknown {
  const old = version1.safeParse(stored).data;
  if (!old) return stored;
  const { vehicle, inFlight, checked } = old.scenario;
  const profile = vehicle && PROFILES[vehicle.autopilot].vehicle;
  const scenario = {
    ...old.scenario,
    zoneMarginM: 0,
    unreadZones: [],
    windMps: 0,
    windFromDeg: null,
    vehicle: profile && { ...vehicle, motion: profile.motion, returnHeightM: profile.returnHeightM },
    inFlight: inFlight && { ...inFlight, batteryPercent: null },
    checked: checked && { ...checked, fences: [], unchecked: [READ_IN_PART, ...checked.unchecked] },
  };
  return { ...old, scenario };
}

const MIGRATIONS = [fromVersion1, fromVersion2];

/** Brings a stored project or recovery file up to today's format. */
export function migrated(stored: unknown): unknown {
  const version = z.object({ version: z.number().int().min(1) }).safeParse(stored).data?.version ?? FORMAT_VERSION;
  return MIGRATIONS.slice(version - 1).reduce((older, migrate) => migrate(older), stored);
}
