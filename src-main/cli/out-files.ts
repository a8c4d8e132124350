import path from 'node:path';
import { Refusal } from '../base/refusal';
import { endingOf, isFile } from '../formats/files';
import { rallyFilesBeside } from '../formats/missions/rally-name';
import { PROJECT_ENDING } from '../formats/project/endings';
import { isSameFile, refuseOverwriting } from '../formats/same-file';
import { checkWritable, type FileToWrite, writeAll } from '../formats/write-files';
import type { Scenario } from '../model/scenario';
import { type Exported, missionFiles } from '../service/export';
import type { RouteResult } from '../service/plan';
import type { Context } from '../service/workspace';
import type { Options } from './options';
import { isProjectFile } from './project';

const isBriefing = (file: string): boolean => endingOf(file) === '.html';
export const isMission = (file: string): boolean => !isBriefing(file) && !isProjectFile(file);

/** Mistakes in --out are found before the planning, not after it. `files` are the inputs that no option names. */
export function checkOutputs(options: Options, files: readonly string[]): void {
  const { out = [], zones = [], keepIn = [], lost = [], legend = [], terrain = [], landingSites = [] } = options;
  const inputs = [files, rallyFilesBeside(files), zones, keepIn, lost, legend, terrain, landingSites].flat();
  for (const [index, file] of out.entries()) {
    // A project may be saved over the one that was opened, as it is in the app.
    const isSavedAgain = (input: string): boolean => isProjectFile(file) && endingOf(input) === endingOf(file);
    refuseOverwriting(
      [file, ...rallyFilesBeside([file])],
      inputs.filter((input) => !isSavedAgain(input)),
    );
    checkWritable(file);
    const twin = out.slice(0, index).find((other) => other !== file && isSameFile(other, file));
    if (twin) throw new Refusal('bad-input', `${twin} and ${file} are the same file. Give each --out its own.`);
  }
}

function withheldNotes(missions: string[]): string[] {
  return [
    'No mission was written, because the route is not within limits. To write it all the same, add --allow-breach.',
    ...missions.filter(isFile).map((file) => `${file} is an older file, and does not hold this route.`),
  ];
}

/** A bundle's maps are unpacked only for as long as the command runs. */
export function bundleNotes(opened: string, { out = [] }: Options): string[] {
  if (!isProjectFile(opened) || endingOf(opened) === PROJECT_ENDING) return [];
  return out
    .filter((file) => endingOf(file) === PROJECT_ENDING)
    .map((file) => `${file} will not find its maps, which are inside ${opened}. Save a .linkwayz to keep them.`);
}

/** Every file is made before any is written, so that a refusal leaves none behind. */
export async function writeOutputs(
  context: Context,
  scenario: Scenario,
  result: RouteResult,
  options: Options,
  others: readonly FileToWrite[],
): Promise<Exported & { files: string[] }> {
  const { allowBreach = false } = options;
  const out = [...new Set(options.out)];
  const request = { scenario, lengths: 'metres', planned: result.planned ?? [] } as const;
  const missions = out.filter(isMission);
  const made = [...others];
  const cautions: string[] = [];
  const beside: string[] = [];
  const asFlown: Exported['asFlown'] = [];
  if (missions.length > 0 && (result.route.withinLimits || allowBreach)) {
    const exported = await missionFiles(context, { ...request, files: missions, allowBreach });
    made.push(...exported.files);
    cautions.push(...exported.cautions);
    beside.push(...exported.beside);
    asFlown.push(...exported.asFlown);
  } else if (missions.length > 0) {
    cautions.push(...withheldNotes(missions));
  }
  for (const file of out.filter(isBriefing)) {
    const { briefing } = await import('../service/briefing');
    const title = scenario.checked?.name ?? path.parse(file).name;
    made.push({ file, content: await briefing(context, { ...request, files: missions, title }) });
  }
  for (const file of out.filter(isProjectFile)) {
    const { projectContent } = await import('../service/projects');
    const project = { file: path.resolve(file), scenario, route: result.planned };
    made.push({ file, content: await projectContent(context, project) });
  }
  writeAll(made);
  const files = [
    ...out.filter((file) => made.some((each) => each.file === file)),
    ...beside,
    ...others.map(({ file }) => file),
  ];
  return { files, beside, cautions, asFlown };
}
