import path from 'node:path';
import { Refusal } from '../base/refusal';
import { missionKindOf, readMission } from '../formats/missions';
import { mapPathsOf } from '../model/defaults';
import { flownInstead, usualSpeedOf } from '../model/profile-change';
import { plan } from '../service/plan';
import { replan } from '../service/replan';
import { compare } from '../service/studies';
import type { Context } from '../service/workspace';
import { idleOptionWarnings } from './idle-options';
import type { Options } from './options';
import { bundleNotes, checkOutputs, isMission, writeOutputs } from './out-files';
import { type Output, warningLines } from './output';
import type { Inputs } from './project';
import { comparisonLines, noRouteOutput, printedFigures, routeLines } from './route-output';
import { readInputs, readPlanInputs, usesHeights } from './scenario';

export interface PlanOptions extends Options {
  compare?: true;
}

export interface CheckOptions extends Options {
  map: string[];
  replan?: true;
}

async function run(context: Context, { scenario, keep, warnings }: Inputs, options: PlanOptions): Promise<Output> {
  const { out = [] } = options;
  out.filter(isMission).forEach(missionKindOf);
  checkOutputs(options, mapPathsOf(scenario));
  if (scenario.checked && out.some(isMission)) {
    throw new Refusal(
      'bad-input',
      'A mission made elsewhere is only checked, not exported. Add --replan to plan and write a new one.',
    );
  }
  warnings.push(...idleOptionWarnings(options, scenario));
  const result = await plan(context, { scenario, lengths: 'metres', keep, draw: false, files: out.filter(isMission) });
  if (result.kind === 'no-route') return noRouteOutput(result, scenario, warnings);
  const rows = options.compare ? await compare(context, { scenario, lengths: 'metres' }) : null;
  // Last of all, so that nothing can fail between writing the files and saying so.
  const { files, cautions, asFlown } = await writeOutputs(context, scenario, result, options);
  const { route, quality, grid } = result;
  const dismissal =
    route.unreadZones.length > 0
      ? ['Look at what could not be read. If it is not a zone, name it with --dismiss, or give --dismiss all.']
      : [];
  const notes = [
    ...warnings,
    ...dismissal,
    ...(result.replacement ? [result.replacement] : []),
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
  const inputs = await readPlanInputs(context, files, options, usesHeights(options) || options.out !== undefined);
  checkOutputs(options, files);
  return run(context, { ...inputs, warnings: [...inputs.warnings, ...bundleNotes(files[0], options)] }, options);
}

export async function checkCommand(context: Context, file: string, options: CheckOptions): Promise<Output> {
  checkOutputs(options, [file, ...options.map]);
  const checked = flownInstead({ name: path.basename(file), ...(await readMission(file)) }, options.vehicle);
  const inputs = await readInputs(context, options.map, options, checked);
  const usualMps = options.speed === undefined ? usualSpeedOf(checked, inputs.scenario.vehicle) : null;
  const scenario = { ...inputs.scenario, checked, speedMps: usualMps ?? inputs.scenario.speedMps };
  if (!options.replan) return run(context, { ...inputs, scenario }, options);
  const fixed = {
    altitude: options.altitude !== undefined,
    speed: options.speed !== undefined,
    heights: options.altitude === undefined && (options.floor ?? options.ceiling) !== undefined,
  };
  const replanned = await replan(context, { scenario, lengths: 'metres', fixed });
  const changes = replanned.changes.map(
    ({ setting, problem, proposal }) =>
      `${problem} A planned route has one ${setting}: give it with --${setting}, such as ${proposal}.`,
  );
  if (changes.length > 0) throw new Refusal('bad-input', `The mission was not replanned. ${changes.join(' ')}`);
  return run(
    context,
    { ...inputs, scenario: replanned.scenario, keep: null, warnings: [...inputs.warnings, ...replanned.losses] },
    options,
  );
}
