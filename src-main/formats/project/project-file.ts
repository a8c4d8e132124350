import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { mapPathsOf, withMapPaths } from '../../model/defaults';
import type { RoutePoint } from '../../model/mission';
import { routeSchema, type Scenario, scenarioSchema } from '../../model/scenario';
import { checksumOf } from '../checksum';
import { parseJson, validated, writeJson } from '../json';
import { decodeText } from '../text';
import { FORMAT_VERSION, migrated } from './migrate';

export interface Project {
  scenario: Scenario;
  /** The planned waypoints. They are measured again before they are shown. */
  route: RoutePoint[] | null;
}

export interface OpenedProject extends Project {
  /** Maps that are not where the project says, with the checksum that the right file has. */
  missing: { path: string; sha256: string | null }[];
  /** Files that differ from when the project was saved. */
  changed: string[];
}

/** For each map, every file that it is read from. */
export type MapFiles = Map<string, string[]>;

const projectSchema = z.object({
  scenario: scenarioSchema,
  route: routeSchema.nullable(),
  checksums: z.record(z.string(), z.string()),
});

export function projectText({ scenario, route }: Project, files: MapFiles, nameOf: (file: string) => string): string {
  const checksums = Object.fromEntries([...files.values()].flat().map((file) => [nameOf(file), checksumOf(file)]));
  return writeJson({
    format: 'linkway',
    version: FORMAT_VERSION,
    scenario: withMapPaths(scenario, nameOf),
    route,
    checksums,
  });
}

/** The project as it is saved in `file`, which names its maps by the way from there. */
export function projectTextAt(file: string, project: Project, files: MapFiles): string {
  const relative = (map: string): string => path.relative(path.dirname(file), map).replaceAll(path.sep, '/');
  return projectText(project, files, relative);
}

export function parseProject(bytes: Uint8Array, folder: string): OpenedProject {
  const json = parseJson(decodeText(bytes));
  const { version } = validated(
    z.object({ format: z.literal('linkway'), version: z.number().int().min(1) }),
    json,
    'a Linkway project',
  );
  if (version > FORMAT_VERSION) {
    throw new Refusal(
      'unsupported',
      `It was saved by a newer Linkway (format ${version}; this one reads up to ${FORMAT_VERSION}). Update Linkway to open it.`,
    );
  }
  const { scenario, route, checksums } = validated(projectSchema, migrated(json), 'a valid Linkway project');
  // A folder that was copied flat still has its maps beside the project.
  const locate = (name: string): string => {
    const places = [path.resolve(folder, name), path.join(folder, path.basename(name))];
    return places.find((place) => fs.existsSync(place)) ?? places[0];
  };
  const maps = mapPathsOf(scenario);
  const missing = maps.filter((name) => !fs.existsSync(locate(name)));
  const isChanged = ([name, sha256]: [string, string]): boolean =>
    fs.existsSync(locate(name)) ? checksumOf(locate(name)) !== sha256 : missing.length === 0;
  return {
    scenario: withMapPaths(scenario, locate),
    route,
    missing: missing.map((name) => ({ path: locate(name), sha256: checksums[name] ?? null })),
    changed: Object.entries(checksums)
      .filter(isChanged)
      .map(([name]) => path.basename(name)),
  };
}
