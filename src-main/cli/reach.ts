import fs from 'node:fs';
import { type Command, Option } from 'commander';
import { Refusal } from '../base/refusal';
import { isFolder } from '../formats/files';
import { MISSION_KINDS } from '../formats/missions';
import { readPlaces } from '../formats/places';
import { refuseOverwriting } from '../formats/same-file';
import { mapPathsOf } from '../model/defaults';
import type { Scenario } from '../model/scenario';
import { siteStanding, type SiteVerdict } from '../model/sites';
import { counted, duration, seconds, sureness } from '../model/words';
import { requireConfirmed } from '../service/confirmation';
import { reach } from '../service/reach';
import { exportSites, siteFilesIn } from '../service/site-export';
import type { Context } from '../service/workspace';
import { idleOptionWarnings } from './idle-options';
import { addRouteOptions, type Options } from './options';
import { type Output, table, warningLines } from './output';
import { refusing } from './refused-options';
import { readPlanInputs, usesHeights } from './scenario';

export interface ReachOptions extends Options {
  sites?: string;
  outFolder?: string;
  format?: string;
}

const ONE_FLIGHT = 'it belongs to one flight, and each site has its own';
const IN_THE_AIR = 'sites are served from the ground';
const ONE_AT_A_TIME = 'the published methods plan one flight at a time';
/** The options of `plan` that make no sense here, and why. */
const REFUSED: Record<string, string | undefined> = {
  '--to': 'each site is a goal',
  '--via': ONE_FLIGHT,
  '--move-via': ONE_FLIGHT,
  '--took-off-at': IN_THE_AIR,
  '--next-stop': IN_THE_AIR,
  '--in-outage': IN_THE_AIR,
  '--battery': IN_THE_AIR,
  '--method': ONE_AT_A_TIME,
  '--diagonal-cost': ONE_AT_A_TIME,
  '--compare': ONE_AT_A_TIME,
  '--out': 'each site has a mission of its own. Give --out-folder and --format',
  '--area-out': ONE_FLIGHT,
  '--allow-breach': 'it writes only the missions that are within limits',
};
const NO_FILE_TO_FENCE =
  '--fence-margin changes nothing, because there is no --out-folder for missions to carry a fence.';
/** Stands in for the goal while the options are read. */
const ANY_GOAL = '0,0';

export function addReachOptions(command: Command): Command {
  const formats = MISSION_KINDS.map(({ endings }) => endings[0].slice(1));
  command
    .option('--sites <file>', 'the places to serve from the start: CSV, KML, KMZ, GeoJSON or GPX')
    .option('--out-folder <folder>', 'write a mission there for each site that is served')
    .addOption(new Option('--format <ending>', 'the kind of those missions').choices(formats));
  addRouteOptions(command)
    .option('--out <file>')
    .option('--area-out <file>')
    .option('--allow-breach')
    .option('--compare');
  return refusing(command, REFUSED);
}

function checkFolder({ outFolder, format }: ReachOptions): void {
  if (outFolder !== undefined && format === undefined)
    throw new Refusal('bad-input', '--out-folder needs --format, such as plan, waypoints or kmz.');
  if (outFolder === undefined && format !== undefined)
    throw new Refusal('bad-input', '--format needs --out-folder, where the missions are written.');
  if (outFolder !== undefined && fs.existsSync(outFolder) && !isFolder(outFolder))
    throw new Refusal('unwritable', `Cannot write into ${outFolder}: it is not a folder.`);
}

function tableLines(sites: readonly SiteVerdict[], scenario: Scenario): string[] {
  const hasChance = sites.some(({ chance }) => chance !== null);
  const rows = sites.map((site) => [
    site.name,
    siteStanding(site, scenario).label,
    site.durationS === null ? '' : duration(site.durationS),
    ...(hasChance ? [site.chance === null ? '' : sureness(site.chance)] : []),
    site.neededTimeoutS === null ? '' : seconds(site.neededTimeoutS),
  ]);
  const reasons = sites.flatMap(({ name, reason }) => (reason ? `${name}: ${reason}` : []));
  return [
    `Served: ${sites.length - reasons.length} of ${counted(sites.length, 'site')}.`,
    '',
    ...table([['Site', 'Verdict', 'Time', ...(hasChance ? ['Chance'] : []), 'Timeout needed'], ...rows]),
    ...(reasons.length > 0 ? ['', ...reasons] : []),
  ];
}

export async function reachCommand(context: Context, files: string[], options: ReachOptions): Promise<Output> {
  const { sites: sitesFile, outFolder: folder, format } = options;
  checkFolder(options);
  const read = sitesFile === undefined ? null : readPlaces(sitesFile);
  const needsAltitude = usesHeights(options) || folder !== undefined;
  const inputs = await readPlanInputs(context, files, { ...options, to: ANY_GOAL }, needsAltitude);
  const scenario = { ...inputs.scenario, sites: read?.places ?? inputs.scenario.sites };
  if (scenario.sites.length === 0) throw new Refusal('bad-input', 'Give --sites for the file of places to serve.');
  const ending = `.${format}`;
  const out = folder === undefined ? [] : siteFilesIn(folder, scenario, ending);
  const { zones = [], keepIn = [], lost = [], legend = [], landingSites = [] } = options;
  refuseOverwriting(
    out,
    [files, sitesFile ?? [], zones, keepIn, lost, legend, landingSites, mapPathsOf(scenario)].flat(),
  );
  if (folder !== undefined) requireConfirmed(scenario);

  const request = { scenario, lengths: 'metres' } as const;
  const { sites, warnings } = await reach(context, { ...request, draw: false, file: out[0] });
  const routes = sites.map(({ route }) => route);
  const exported = folder === undefined ? null : await exportSites(context, { ...request, routes, folder, ending });
  const written = exported?.files.filter((file) => file !== null) ?? [];
  const unread = read?.unread ?? [];
  const notes = [
    ...unread,
    ...(read?.notes ?? []),
    ...inputs.warnings,
    ...idleOptionWarnings({ ...options, out: out.slice(0, 1) }, scenario),
    ...(options.fenceMargin !== undefined && folder === undefined ? [NO_FILE_TO_FENCE] : []),
    ...warnings,
    ...(exported ? [...exported.withheld, ...exported.cautions] : []),
  ];
  const closing = [
    ...warningLines(notes),
    ...(exported ? [`Wrote ${counted(written.length, 'mission')} to ${folder}`] : []),
  ];
  return {
    exitCode: 0,
    json: {
      sites: sites.map((site, index) => ({ ...site, route: undefined, file: exported?.files[index] ?? null })),
      unread,
      files: written,
      warnings: notes,
    },
    lines: [...tableLines(sites, scenario), ...(closing.length > 0 ? ['', ...closing] : [])],
  };
}
