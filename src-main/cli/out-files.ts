import fs from 'node:fs';
import path from 'node:path';
import { Refusal } from '../base/refusal';
import { endingOf, writeAtomically } from '../formats/files';
import type { Scenario } from '../model/scenario';
import { exportMissions } from '../service/export';
import type { RouteResult } from '../service/plan';
import type { Context } from '../service/workspace';
import type { Options } from './options';
import { isProjectFile } from './project';

const isBriefing = (file: string): boolean => endingOf(file) === '.html';
export const isMission = (file: string): boolean => !isBriefing(file) && !isProjectFile(file);

/** Mistakes in --out are found before the planning, not after it. `files` are the inputs that no option names. */
export function checkOutputs(options: Options, files: readonly string[]): void {
  const { out = [], zones = [], keepIn = [], lost = [], legend = [], terrain = [] } = options;
  const inputs = [files, zones, keepIn, lost, legend, terrain].flat();
  for (const file of out) {
    if (inputs.some((input) => path.resolve(input) === path.resolve(file)))
      throw new Refusal('bad-input', `--out ${file} would overwrite an input.`);
    if (!fs.existsSync(path.dirname(path.resolve(file))))
      throw new Refusal('unwritable', `Cannot write ${file}: there is no such folder.`);
  }
}

export async function writeOutputs(
  context: Context,
  scenario: Scenario,
  result: RouteResult,
  options: Options,
): Promise<{ files: string[]; cautions: string[] }> {
  const { out = [], allowBreach = false } = options;
  const request = { scenario, lengths: 'metres', planned: result.planned ?? [] } as const;
  const mayExport = result.route.withinLimits || allowBreach;
  const missions = out.filter(isMission);
  const cautions =
    missions.length > 0 && !mayExport
      ? ['No mission was written, because the route is not within limits. --allow-breach overrides this.']
      : [];
  if (missions.length > 0 && mayExport)
    cautions.push(...(await exportMissions(context, { ...request, files: missions, allowBreach })).cautions);
  for (const file of out.filter(isBriefing)) {
    const { briefing } = await import('../service/briefing');
    writeAtomically(
      file,
      await briefing(context, { ...request, files: missions, title: scenario.checked?.name ?? path.parse(file).name }),
    );
  }
  for (const file of out.filter(isProjectFile)) {
    const { saveProject } = await import('../service/projects');
    await saveProject(context, { file: path.resolve(file), scenario, route: result.planned });
  }
  return { files: out.filter((file) => mayExport || !isMission(file)), cautions };
}
