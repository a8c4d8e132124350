import path from 'node:path';
import { Refusal } from '../base/refusal';
import { checksumOf } from '../formats/checksum';
import { endingOf } from '../formats/files';
import { BUNDLE_ENDING, PROJECT_ENDING } from '../formats/project/endings';
import { withMapPaths } from '../model/defaults';
import type { RoutePoint } from '../model/mission';
import type { Scenario } from '../model/scenario';

export interface Inputs {
  scenario: Scenario;
  /** A project's route, when no option has changed the project. */
  keep: RoutePoint[] | null;
  isProject: boolean;
  warnings: string[];
}

export const isProjectFile = (file: string): boolean => [PROJECT_ENDING, BUNDLE_ENDING].includes(endingOf(file));

/** `standIns` are maps named after the project. They stand in for moved ones, matched by checksum or else by name. */
export async function openProject(file: string, standIns: string[]): Promise<Inputs> {
  const { readProject } = await import('../formats/project');
  const { scratchFolder } = await import('./scratch-folder');
  const { scenario, route, missing, changed } = readProject(file, scratchFolder);
  const moves = new Map<string, string>();
  for (const { path: lost, sha256 } of missing) {
    const same = standIns.find((standIn) => checksumOf(standIn) === sha256);
    const found = same ?? standIns.find((standIn) => path.basename(standIn) === path.basename(lost));
    if (!found)
      throw new Refusal(
        'unreadable',
        `The project's map ${lost} has moved. Give its new place after the project, as in "linkway plan job.linkway map.tif".`,
      );
    if (!same) changed.push(path.basename(found));
    moves.set(lost, path.resolve(found));
  }
  const unused = standIns.find((standIn) => ![...moves.values()].includes(path.resolve(standIn)));
  if (unused)
    throw new Refusal(
      'bad-input',
      `${unused} matches no map that the project is missing. Add new maps to a project in the app.`,
    );
  return {
    scenario: withMapPaths(scenario, (old) => moves.get(old) ?? old),
    keep: changed.length === 0 ? route : null,
    isProject: true,
    warnings: changed.map((name) => `${name} has changed since the project was saved. The route is planned again.`),
  };
}
