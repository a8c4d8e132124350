import fs from 'node:fs';
import path from 'node:path';
import { Refusal } from '../base/refusal';
import { fileNamesFor } from '../formats/file-names';
import { causeOf, isFile } from '../formats/files';
import { rallyFilesBeside } from '../formats/missions/rally-name';
import { type FileToWrite, writeAll } from '../formats/write-files';
import type { RoutePoint } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { flightTo } from '../model/sites';
import { listed } from '../model/words';
import { requireConfirmed } from './confirmation';
import { missionFiles } from './export';
import type { ScenarioRequest } from './open-job';
import type { Context } from './workspace';

export interface SiteExportRequest extends ScenarioRequest {
  /** One for each of the scenario's sites. Null for a site that is not served. */
  routes: (RoutePoint[] | null)[];
  folder: string;
  ending: string;
}

export interface ExportedSites {
  /** One for each site. Null where none was written. */
  files: (string | null)[];
  /** Why the gate refused a mission, for each that it did. */
  withheld: string[];
  cautions: string[];
}

/** A site's file has the same name whichever of the others are served. */
export function siteFilesIn(folder: string, { sites }: Scenario, ending: string): string[] {
  const names = sites.map(({ name }) => name);
  return fileNamesFor(names, ending).map((name) => path.join(folder, name));
}

function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new Refusal('unwritable', `Cannot make the folder ${folder}: ${causeOf(error)}.`);
  }
}

/** Writes each mission that passes the gate. One that does not is named, and keeps no other from being written. */
export async function exportSites(context: Context, request: SiteExportRequest): Promise<ExportedSites> {
  const { scenario, routes, folder, ending, lengths, speeds } = request;
  requireConfirmed(scenario);
  const files = siteFilesIn(folder, scenario, ending);
  const made: FileToWrite[] = [];
  const withheld: string[] = [];
  const sitesByCaution = new Map<string, string[]>();
  for (const [index, site] of scenario.sites.entries()) {
    const planned = routes[index];
    if (!planned) continue;
    context.task.report({ stage: 'Checking the missions', fraction: index / routes.length });
    const flight = { scenario: { ...scenario, ...flightTo(scenario, site) }, lengths, speeds };
    try {
      const exported = await missionFiles(context, { ...flight, planned, files: [files[index]], allowBreach: false });
      made.push(...exported.files);
      for (const each of exported.cautions) sitesByCaution.set(each, [...(sitesByCaution.get(each) ?? []), site.name]);
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'cancelled') throw error;
      withheld.push(`${site.name}: ${error.message}`);
    }
  }
  if (made.length > 0) makeFolder(folder);
  writeAll(made);
  const written = new Set(made.map(({ file }) => file));
  const served = files.filter((file) => written.has(file)).length;
  const unserved = files.filter((file) => !written.has(file));
  const older = [...unserved.filter(isFile), ...rallyFilesBeside(unserved)];
  return {
    files: files.map((file) => (written.has(file) ? file : null)),
    withheld,
    cautions: [
      ...older.map((file) => `${file} is an older file, and does not hold a route that was found now.`),
      ...[...sitesByCaution].map(([text, names]) => (names.length < served ? `${listed(names)}: ${text}` : text)),
    ],
  };
}
