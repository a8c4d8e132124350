import fs from 'node:fs';
import { checksumOf } from '../formats/checksum';
import { endingOf } from '../formats/files';
import { bundleBytes } from '../formats/project/bundle';
import { BUNDLE_ENDING } from '../formats/project/endings';
import { type MapFiles, type Project, projectTextAt } from '../formats/project/project-file';
import { refuseOverwriting } from '../formats/same-file';
import { writeAtomically } from '../formats/write-files';
import { blankLayer, terrainPathsOf } from '../model/defaults';
import type { Context } from './workspace';

type SaveRequest = Project & { file: string };

/** The ending picks a project or a bundle. */
export async function projectContent(
  { workspace, task }: Context,
  { file, ...project }: SaveRequest,
): Promise<string | Uint8Array> {
  const { layers, terrain } = project.scenario;
  const isBundle = endingOf(file) === BUNDLE_ENDING;
  const files: MapFiles = new Map();
  const tiles = terrainPathsOf(terrain).map((path) => ({ ...blankLayer(path), crs: terrain?.crs ?? null }));
  for (const reference of [...layers, ...tiles]) {
    // A map that cannot be opened just now must not keep the operator from saving everything else.
    const alone = (): string[] => (isBundle || fs.existsSync(reference.path) ? [reference.path] : []);
    const parts = await workspace.map(reference, task).then((map) => map.files, alone);
    files.set(reference.path, [...new Set([...(files.get(reference.path) ?? []), ...parts])]);
  }
  refuseOverwriting([file], [...files.values()].flat());
  return isBundle ? bundleBytes(project, files) : projectTextAt(file, project, files);
}

export async function saveProject(context: Context, request: SaveRequest): Promise<void> {
  writeAtomically(request.file, await projectContent(context, request));
}

export function checksum(_: Context, file: string): string {
  return checksumOf(file);
}
