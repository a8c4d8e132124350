import path from 'node:path';
import { Refusal } from '../base/refusal';
import { missionKindOf, readMission } from '../formats/missions';
import { mapPathsOf } from '../model/defaults';
import { mapHeightsOf } from '../model/map-height';
import { hasUnsetSpeeds } from '../model/mission';
import { flownInstead, usualSpeedOf } from '../model/profile-change';
import { plan } from '../service/plan';
import { replan } from '../service/replan';
import { compare } from '../service/studies';
import type { Context } from '../service/workspace';
import { areaFiles, checkAllOutputs, requireAreaOut } from './area-out';
import { given } from './flight-settings';
import { idleOptionWarnings } from './idle-options';
import type { Options } from './options';
import { bundleNotes, isMission, writeOutputs } from './out-files';
import { type Output, warningLines } from './output';
import type { Inputs } from './project';
import { comparisonLines, lostLinkFixesOf, noRouteOutput, printedFigures, routeLines } from './route-output';
import { readInputs, readPlanInputs, usesHeights } from './scenario';

export interface PlanOptions extends Options {
  compare?: true;
}

export interface CheckOptions extends Options {
  map: string[];
  replan?: true;
  corridor?: string;
}

const ONLY_CHECKED = 'A mission made elsewhere is only checked, not exported. Add --replan to repair and write it.';

/** `originalM` is the length of a mission before it was repaired. */
async function run(
  context: Context,
  { scenario, keep, warnings }: Inputs,
  options: PlanOptions,
  originalM?: number,
): Promise<Output> {
  const { out = [] } = options;
  out.filter(isMission).forEach(missionKindOf);
  checkAllOutputs(options, mapPathsOf(scenario));
  requireAreaOut(options, scenario);
  if (scenario.checked && !scenario.checked.source && out.some(isMission)) throw new Refusal('bad-input', ONLY_CHECKED);
  warnings.push(...idleOptionWarnings(options, scenario));
  const result = await plan(context, { scenario, lengths: 'metres', keep, draw: false, files: out.filter(isMission) });
  if (result.kind === 'no-route') return noRouteOutput(result, scenario, warnings);
  const rows = options.compare ? await compare(context, { scenario, lengths: 'metres' }) : null;
  const area = await areaFiles(context, scenario, result, options);
  // Last of all, so that nothing can fail between writing the files and saying so.
  const { files, cautions, asFlown } = await writeOutputs(context, scenario, result, options, area);
  const { route, grid } = result;
  const quality =
    originalM === undefined
      ? result.quality
      : {
          straightM: originalM,
          lowerBoundM: Math.min(originalM, route.lengthM),
          detour: Math.max(0, route.lengthM / originalM - 1),
        };
  const dismissal =
    route.unreadZones.length > 0
      ? ['Look at what could not be read. If it is not a zone, name it with --dismiss, or give --dismiss all.']
      : [];
  const notes = [
    ...warnings,
    ...dismissal,
    ...(result.replacement ? [result.replacement] : []),
    ...result.advice.notes,
    ...result.warnings,
    ...cautions,
  ];
  const unchecked = route.checklist
    .filter(({ id }) => id === 'unchecked')
    .map(({ detail }) => `Not checked: ${detail}`);
  const closing = [
    ...warningLines(notes.filter((note) => !route.assumptions.includes(note))),
    ...files.map((file) => `Wrote ${file}`),
  ];
  return {
    exitCode: route.withinLimits ? 0 : 1,
    json: {
      route,
      ...(result.advice.fixes.length > 0 && { fixes: lostLinkFixesOf(result) }),
      ...(result.fenceSummary && { fenceSummary: result.fenceSummary }),
      ...(quality && { quality }),
      ...(grid && { grid }),
      ...(rows && {
        comparison: rows.map(({ method, heightM, route: figures, asLines, grid: cells }) => ({
          method,
          heightM,
          route: printedFigures(figures),
          asLines: printedFigures(asLines),
          grid: cells,
        })),
      }),
      files,
      ...(asFlown.length > 0 && { asFlown }),
      warnings: [...unchecked, ...notes],
    },
    lines: [
      ...routeLines(result, scenario),
      ...(rows ? ['', ...comparisonLines(rows)] : []),
      ...(closing.length > 0 ? ['', ...closing] : []),
    ],
  };
}

export async function planCommand(context: Context, files: string[], options: PlanOptions): Promise<Output> {
  const inputs = await readPlanInputs(
    context,
    files,
    options,
    usesHeights(options) || (options.out ?? options.areaOut) !== undefined,
  );
  checkAllOutputs(options, files);
  return run(context, { ...inputs, warnings: [...inputs.warnings, ...bundleNotes(files[0], options)] }, options);
}

export async function checkCommand(context: Context, file: string, options: CheckOptions): Promise<Output> {
  checkAllOutputs(options, [file, ...options.map]);
  const checked = flownInstead({ name: path.basename(file), ...(await readMission(file)) }, options.vehicle);
  const inputs = await readInputs(context, options.map, options, checked);
  const usualMps = options.speed === undefined ? usualSpeedOf(checked, inputs.scenario.vehicle) : null;
  const scenario = { ...inputs.scenario, checked, speedMps: usualMps ?? inputs.scenario.speedMps };
  if (options.replan) return repairCommand(context, { ...inputs, scenario }, options);
  if (scenario.vehicle?.wing && options.speed !== undefined && hasUnsetSpeeds(checked)) {
    throw new Refusal(
      'bad-input',
      'Where a mission sets no speed, wings fly at their cruise airspeed. Give --cruise-airspeed in place of --speed, or add --replan to set it in the mission.',
    );
  }
  if (options.corridor !== undefined)
    throw new Refusal('bad-input', '--corridor needs --replan, because it bounds the new route.');
  if (options.out?.some(isMission)) throw new Refusal('bad-input', ONLY_CHECKED);
  return run(context, { ...inputs, scenario }, options);
}

async function repairCommand(context: Context, inputs: Inputs, options: CheckOptions): Promise<Output> {
  const scenario = { ...inputs.scenario, corridorM: given('corridorM', options.corridor, null) };
  const { altitude, speed, terrainTolerance, ...rest } = options;
  const overrides = {
    altitudeM: altitude === undefined ? undefined : scenario.altitudeM,
    speedMps: speed === undefined ? undefined : scenario.speedMps,
  };
  const files = (options.out ?? []).filter(isMission);
  const { changes, notes, originalM, failure } = await replan(context, {
    scenario,
    lengths: 'metres',
    overrides,
    files,
  });
  const replanned = {
    ...inputs,
    scenario: { ...scenario, ...changes },
    keep: null,
    warnings: [...inputs.warnings, ...notes],
  };
  if (changes.line) {
    if (altitude === undefined && mapHeightsOf(scenario).length === 0)
      throw new Refusal(
        'bad-input',
        'Give --altitude for the height to follow the line at, in metres above the ground.',
      );
    return run(context, replanned, options);
  }
  if (failure && !options.allowBreach) return noRouteOutput(failure, scenario, inputs.warnings);
  // These three have had their effect on the repair.
  return run(context, replanned, { ...rest, ...(!scenario.terrain && { terrainTolerance }) }, originalM);
}
