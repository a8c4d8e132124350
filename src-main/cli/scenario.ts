import { roundTo } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { blankScenario, VEHICLE_MARGINS } from '../model/defaults';
import { isInRange, readField } from '../model/fields';
import { leastReconnectS } from '../model/links';
import { timeoutOf } from '../model/lost-link';
import { mapHeightsOf } from '../model/map-height';
import { withOutageFollowing } from '../model/outage-limit';
import { withVehicle } from '../model/profile-change';
import type { CheckedMission, Scenario } from '../model/scenario';
import { outageAllowedBy, PROFILES, type Vehicle } from '../model/vehicle';
import { seconds, UNIT_SYMBOLS } from '../model/words';
import type { Context } from '../service/workspace';
import { areasFrom } from './areas';
import { chanceFrom, given, heightsFrom, limitsFrom, routeFrom } from './flight-settings';
import { readLayers } from './layers';
import { combinationNotes, linksFrom } from './link-settings';
import { lostLinkFrom, requireLostLinkAction } from './lost-link-settings';
import { withMapHeights } from './map-heights';
import type { Options } from './options';
import { type Inputs, isProjectFile, openProject } from './project';
import { nextStopNotes } from './stop-settings';
import { terrainFrom } from './terrain';
import { vehicleFrom } from './vehicle-settings';
import { runwaysFrom } from './wing-settings';

function newScenario({ vehicle }: Options): Scenario {
  return { ...blankScenario(), ...(vehicle && { ...VEHICLE_MARGINS, speedMps: PROFILES[vehicle].speedMps }) };
}

/** A multicopter keeps a project's speeds. Wings, and a change from them, bring their own. */
function speedsFor(vehicle: Vehicle | null, { scenario, isProject }: Inputs): Scenario {
  if (!isProject) return { ...scenario, speedMps: vehicle?.wing?.cruiseAirspeedMps ?? scenario.speedMps };
  const isSameWing = JSON.stringify(vehicle?.wing) === JSON.stringify(scenario.vehicle?.wing);
  return isSameWing ? scenario : withVehicle(scenario, vehicle);
}

function timeoutNote(allowedS: number, timeoutS: number): string {
  // Rounded down to a tenth, so that it never reads as more than is allowed.
  const allowed = seconds(Math.floor(roundTo(10 * allowedS, 6)) / 10);
  return `No --max-outage was given, so an outage may last ${allowed}. A longer one could trip the link-loss timeout of ${seconds(timeoutS)}.`;
}

/** The scenario of a project or of bare maps, with the options laid over it. */
export async function readInputs(
  context: Context,
  files: string[],
  options: Options,
  mission?: CheckedMission,
): Promise<Inputs> {
  const inputs = isProjectFile(files[0])
    ? await openProject(files[0], files.slice(1))
    : { scenario: newScenario(options), keep: null, isProject: false, warnings: [] };
  const { scenario: stored, warnings } = inputs;
  const { stopLink } = options;
  // The caller goes on with its own mission, so the declaration is made on that one.
  if (mission && stopLink) mission.stopLink = stopLink;
  const vehicle = vehicleFrom(options, stored.vehicle, mission);
  const base = speedsFor(vehicle, inputs);
  const terrain = terrainFrom(options, base.terrain);
  const read = inputs.isProject ? withThreshold(base, options) : await readLayers(context, files, options);
  const layers = await withMapHeights(context, read, options, warnings);
  const scenario: Scenario = {
    ...base,
    ...routeFrom(options, base),
    ...limitsFrom(options, base),
    outageFollowsTimeout: base.outageFollowsTimeout && options.maxOutage === undefined,
    ...chanceFrom(options, base),
    ...heightsFrom(options, base, mapHeightsOf({ layers })),
    speedMps: given('speedMps', options.speed, base.speedMps),
    lateralMarginM: given('lateralMarginM', options.margin, base.lateralMarginM),
    zoneMarginM: given('zoneMarginM', options.zoneMargin, base.zoneMarginM),
    windMps: given('windMps', options.wind, base.windMps),
    windFromDeg: given('windFromDeg', options.windFrom, base.windFromDeg),
    ...runwaysFrom(options, base),
    signalMarginDb: given('signalMarginDb', options.signalMargin, base.signalMarginDb),
    checked: base.checked && stopLink ? { ...base.checked, stopLink } : base.checked,
    vehicle,
    terrain: terrain && { ...terrain, toleranceM: given('toleranceM', options.terrainTolerance, terrain.toleranceM) },
    ...(await areasFrom(options, base, warnings)),
    ...linksFrom(options, layers, base),
    ...(await lostLinkFrom(options, base, warnings)),
  };
  requireLostLinkAction(options, scenario, mission);
  warnings.push(...nextStopNotes(options, scenario), ...combinationNotes(options, scenario));
  const timeoutS = timeoutOf(scenario);
  if (!scenario.maxOutage && timeoutS && !inputs.isProject) {
    scenario.maxOutage = { unit: 's', value: outageAllowedBy(timeoutS, leastReconnectS(scenario)) };
    warnings.push(timeoutNote(scenario.maxOutage.value, timeoutS));
  }
  const settled = withOutageFollowing(scenario);
  return {
    ...inputs,
    scenario: settled,
    // A fence is drawn round whatever route there is, so it is no reason to plan another.
    keep:
      JSON.stringify({ ...settled, fenceMarginM: stored.fenceMarginM }) === JSON.stringify(stored) ? inputs.keep : null,
  };
}

function withThreshold(
  { layers }: Scenario,
  { threshold = [], unit, band, legend, covered, nodata, link }: Options,
): Scenario['layers'] {
  const levels = layers.filter(({ reading }) => reading && reading.unit !== 'covered');
  if (
    (unit ?? band ?? legend ?? covered ?? nodata ?? link) ||
    threshold.length > 1 ||
    (threshold[0] &&
      new Set(levels.map((layer) => JSON.stringify([layer.reading?.unit, layer.link && layer.reading?.threshold])))
        .size > 1)
  ) {
    throw new Refusal(
      'bad-input',
      'A project already says how its maps are read. Here you can only give one --threshold, if they share a unit and no link has its own. Change the rest in the app.',
    );
  }
  return layers.map((layer) =>
    layer.reading && levels.includes(layer)
      ? {
          ...layer,
          reading: {
            ...layer.reading,
            threshold: threshold[0]
              ? readField('threshold', threshold[0], UNIT_SYMBOLS[layer.reading.unit])
              : layer.reading.threshold,
            ...(threshold[0] && { proposed: undefined }),
          },
        }
      : layer,
  );
}

const NEEDED: Record<string, string> = {
  '--from': 'the start, such as 47.3769,8.5417',
  '--to': 'the goal',
  '--altitude': 'the height to fly at, in metres above the ground',
};

export async function readPlanInputs(
  context: Context,
  files: string[],
  options: Options,
  needsAltitude: boolean,
): Promise<Inputs> {
  const refuseMissing = (flags: Record<string, unknown>): void => {
    const missing = Object.keys(flags).filter((flag) => flags[flag] === undefined);
    if (missing.length > 0 && !isProjectFile(files[0]))
      throw new Refusal('bad-input', `Give ${missing.map((flag) => `${flag} for ${NEEDED[flag]}`).join(', and ')}.`);
  };
  refuseMissing({ '--from': options.from, '--to': options.to });
  const inputs = await readInputs(context, files, options);
  if (needsAltitude)
    refuseMissing({
      '--altitude':
        options.altitude ?? mapHeightsOf(inputs.scenario).find((heightM) => isInRange('altitudeM', heightM)),
    });
  return inputs;
}

/** The altitude is never defaulted where it could matter. */
export const usesHeights = ({ zones, keepIn, terrain }: Options): boolean => (zones ?? keepIn ?? terrain) !== undefined;
