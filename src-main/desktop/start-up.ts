import { MISSION_KINDS } from '../formats/missions';
import type { OfflineMapInfo } from '../formats/offline-map';
import { blankScenario, DEFAULT_TOLERANCE_M, mapPathsOf, USUAL_MAP_ERROR_DB, VEHICLE_MARGINS } from '../model/defaults';
import type { Method, Scenario } from '../model/scenario';
import { type Autopilot, DJI_MODELS, type DjiModel, outageAllowedBy, PROFILES } from '../model/vehicle';
import { METHOD_NAMES } from '../model/words';
import type { AppState } from './app-state';
import type { OpenDocument } from './requests';
import { type Preferences, preferencesSchema } from './settings';

/** What the window needs to begin. It imports no values from the main process, so constants come this way. */
export interface StartUp {
  blank: Scenario;
  profiles: typeof PROFILES;
  djiModels: DjiModel[];
  methods: Record<Method, string>;
  missionKinds: { name: string; ending: string; flownBy: Autopilot[] }[];
  toleranceM: number;
  preferences: Preferences;
  offlineMap: OfflineMapInfo | null;
  recentFiles: string[];
  recovered: OpenDocument | null;
  filesToOpen: string[];
}

function firstScenario(): Scenario {
  const { vehicle, speedMps } = PROFILES.ardupilot;
  return {
    ...blankScenario(),
    ...VEHICLE_MARGINS,
    vehicle,
    speedMps,
    maxOutage: { unit: 's', value: outageAllowedBy(vehicle.timeoutS ?? 0, 0) },
    outageFollowsTimeout: true,
    sharePercent: 10,
    prefersSure: true,
    clearFailsafe: true,
    mapErrorDb: USUAL_MAP_ERROR_DB,
  };
}

export async function startUp(state: AppState): Promise<StartUp> {
  const { values } = state.settings;
  const recovered = state.recovery.read();
  if (recovered) state.admitMaps(mapPathsOf(recovered.scenario));
  if (recovered?.file) state.writable.add([recovered.file]);
  return {
    blank: firstScenario(),
    profiles: PROFILES,
    djiModels: Object.keys(DJI_MODELS) as DjiModel[],
    methods: METHOD_NAMES,
    missionKinds: MISSION_KINDS.map(({ name, endings, flownBy }) => ({ name, ending: endings[0], flownBy })),
    toleranceM: DEFAULT_TOLERANCE_M,
    preferences: preferencesSchema.parse(values),
    offlineMap: (await state.offlineMap)?.info ?? null,
    recentFiles: state.readable.add(values.recentFiles),
    recovered,
    filesToOpen: state.takeWaitingFiles(),
  };
}
