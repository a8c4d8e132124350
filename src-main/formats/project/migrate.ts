import * as z from 'zod';
import type { Action } from '../../model/action';
import { AUTOPILOTS, PROFILES } from '../../model/vehicle';

/** Only what a migration changes is looked at here. The whole is validated afterwards. */
const version1 = z.looseObject({
  scenario: z.looseObject({
    vehicle: z.looseObject({ autopilot: z.enum(AUTOPILOTS) }).nullable(),
    inFlight: z.looseObject({}).nullable(),
    checked: z.looseObject({ unchecked: z.array(z.string()) }).nullable(),
  }),
});

const checkedInVersion2 = z.looseObject({
  points: z.array(z.looseObject({})),
  extras: z.array(z.string()).default([]),
});
const version2 = z.looseObject({ scenario: z.looseObject({ checked: checkedInVersion2.nullable() }) });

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

/** Version 2 kept a mission's commands only as words, with no place. They go to its first point. */
function withActions({ extras, points, ...mission }: z.infer<typeof checkedInVersion2>): object {
  const actions = extras.map((words): Action => ({ kind: 'raw', item: { format: 'words', words } }));
  return { ...mission, points: points.map((point, index) => (index === 0 ? { ...point, actions } : point)) };
}

/** Version 2 said that a flight through a stack is level by a floor and a ceiling at its altitude, which it could stray past. */
function fromVersion2(stored: unknown): unknown {
  const old = version2.safeParse(stored).data;
  if (!old) return stored;
  const { altitudeM, floorM, ceilingM, terrain, checked } = old.scenario;
  const isLevel = floorM === altitudeM && ceilingM === altitudeM && Boolean(terrain ?? checked);
  return {
    ...old,
    scenario: {
      ...old.scenario,
      checked: checked && withActions(checked),
      ...(isLevel && { keepsAltitude: true, floorM: null, ceilingM: null }),
    },
  };
}

const MIGRATIONS = [fromVersion1, fromVersion2];

/** Brings a stored project or recovery file up to today's format. */
export function migrated(stored: unknown): unknown {
  const version = z.object({ version: z.number().int().min(1) }).safeParse(stored).data?.version ?? FORMAT_VERSION;
  return MIGRATIONS.slice(version - 1).reduce((older, migrate) => migrate(older), stored);
}
