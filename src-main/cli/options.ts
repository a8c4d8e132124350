import { type Command, Option } from 'commander';
import { UNITS } from '../coverage/layer';
import { HEIGHT_UNITS, type HeightUnit } from '../geo/vertical';
import { PUBLISHED_METHODS } from '../model/method';
import type { Method } from '../model/scenario';
import { type Autopilot, AUTOPILOTS, DJI_MODELS, type DjiModel } from '../model/vehicle';

/** Options that say how to read a map. Each is given once for all maps, or once for each. */
export interface MapOptions {
  threshold?: string[];
  unit?: string[];
  band?: string[];
  legend?: string[];
  covered?: string[];
  crs?: string[];
  nodata?: string[];
  blend?: true;
}

export interface Options extends MapOptions {
  json?: true;
  mapHeight?: string[];
  combine?: 'any' | 'all';
  maxOutage?: string;
  maxOutageRatio?: string;
  confidence?: string;
  mapError?: string;
  floor?: string;
  ceiling?: string;
  speed?: string;
  margin?: string;
  zoneMargin?: string;
  signalMargin?: string;
  reconnect?: string;
  zones?: string[];
  keepIn?: string[];
  lost?: string[];
  dismiss?: string[];
  terrain?: string[];
  terrainCrs?: string;
  terrainUnit?: HeightUnit;
  terrainTolerance?: string;
  vehicle?: Autopilot;
  djiModel?: DjiModel;
  endurance?: string;
  reserve?: string;
  timeout?: string;
  maxWaypoints?: string;
  shortestLeg?: string;
  longestLeg?: string;
  returnHeight?: string;
  acceleration?: string;
  jerk?: string;
  cornerRadius?: string;
  climbRate?: string;
  descentRate?: string;
  topSpeed?: string;
  topAirspeed?: string;
  wind?: string;
  windFrom?: string;
  altitude?: string;
  from?: string;
  to?: string;
  via?: string[];
  return?: true;
  tookOffAt?: string;
  inOutage?: string;
  battery?: string;
  method?: Method;
  diagonalCost?: string;
  out?: string[];
  allowBreach?: true;
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addMapOptions(command: Command): Command {
  return command
    .optionsGroup('Reading the maps (once for all, or once for each):')
    .option('--band <n-or-name>', 'read the numbers of this band, or this attribute of polygons', repeated)
    .option('--legend <legend>', '"painted", "minus-red", or a .csv, .dcf, .lcf or .scf file', repeated)
    .option('--blend', "give colours between the legend's own a value between theirs")
    .option('--covered <list>', 'the colours (#rrggbb) or classes that count as covered', repeated)
    .option('--crs <code>', 'the EPSG code or name of a map that names no coordinate system', repeated);
}

export function addTerrainOptions(command: Command, purpose: string): Command {
  return command
    .option('--terrain <file>', `${purpose}: once for each tile, or a folder of tiles`, repeated)
    .option('--terrain-crs <code>', 'the coordinate system of terrain that names none')
    .addOption(new Option('--terrain-unit <unit>', 'the unit of heights that name none').choices(HEIGHT_UNITS));
}

export function addLimitOptions(command: Command): Command {
  addMapOptions(command)
    .option('--threshold <value>', 'the weakest value that counts as covered', repeated)
    .option('--unit <unit>', `what the numbers are: ${UNITS.join(', ')}, or linear mW, W or ratio`, repeated)
    .option('--map-height <metres>', 'the height above the ground for which the map holds', repeated)
    .option('--map-error <dB>', 'the standard error of the maps, for the chance that the limits hold')
    .option('--nodata <meaning>', 'what a cell with no data is: hole (the default) or obstacle', repeated)
    .addOption(
      new Option('--combine <rule>', 'which of several maps must have signal (default: any)').choices(['any', 'all']),
    )
    .optionsGroup('Limits (one that is left out does not apply):')
    .option('--max-outage <30m|3s>', 'the longest single outage')
    .option('--max-outage-ratio <10%>', 'the share of the route without link')
    .option('--confidence <90%>', 'the least chance that those two hold, given the error of the maps')
    .option('--margin <metres>', 'how far the aircraft may drift sideways (default: 2 with a vehicle)')
    .option('--zone-margin <metres>', 'the distance to keep from zones (default: 10 with a vehicle)')
    .option('--signal-margin <dB>', 'how much worse than mapped the signal may be')
    .option('--reconnect <seconds>', 'how long coverage must last to end an outage')
    .option(
      '--zones <file>',
      'no-fly zones: GeoJSON, KML, Shapefile, GeoPackage, ED-269, ED-318, OpenAir or a fence',
      repeated,
    )
    .option('--keep-in <file>', 'areas to stay inside, in the same formats', repeated)
    .option('--lost <file>', 'areas that have lost coverage, in the same formats', repeated)
    .option('--dismiss <name>', 'something in those files that was not understood is no zone, or "all"', repeated)
    .optionsGroup('Flight and vehicle:')
    .option('--altitude <metres>', 'the height above the ground, for which the map must hold')
    .option('--floor <metres>', 'the lowest height to plan at, through maps for several heights')
    .option('--ceiling <metres>', 'the highest')
    .option('--speed <m/s>', "the ground speed (default: 10, or the vehicle's)");
  return addTerrainOptions(command, 'ground heights to follow')
    .option('--terrain-tolerance <metres>', 'how far the flight may stray from its altitude (default: 10)')
    .addOption(
      new Option('--vehicle <profile>', 'judge the flight as this multicopter flies it, with its usual limits').choices(
        AUTOPILOTS,
      ),
    )
    .addOption(
      new Option('--dji-model <model>', 'the aircraft named in a DJI file (default: M3E)').choices(
        Object.keys(DJI_MODELS),
      ),
    )
    .option('--endurance <minutes>', 'the flight time of a full battery')
    .option('--reserve <percent>', 'the share of it to keep')
    .option('--timeout <seconds>', 'the link-loss timeout')
    .option('--max-waypoints <n>', 'the most waypoints')
    .option('--shortest-leg <metres>', 'the shortest leg')
    .option('--longest-leg <metres>', 'the longest leg')
    .option('--return-height <metres>', 'the least height at which the autopilot returns home')
    .optionsGroup('Motion (these need a vehicle, whose profile has a default for each):')
    .option('--acceleration <m/s2>', 'the acceleration along a leg')
    .option('--jerk <m/s3>', 'how quickly that acceleration changes')
    .option('--corner-radius <metres>', 'how far from a waypoint the aircraft may turn for the next')
    .option('--climb-rate <m/s>', 'the fastest climb')
    .option('--descent-rate <m/s>', 'the fastest descent')
    .option('--top-speed <m/s>', 'the speed at which the autopilot caps a mission')
    .option('--top-airspeed <m/s>', 'the most that the airframe makes through the air')
    .option('--wind <m/s>', 'a steady wind')
    .option('--wind-from <degrees>', 'where it blows from (default: against every leg)');
}

export function addRouteOptions(command: Command): Command {
  command
    .optionsGroup('Route:')
    .option('--from <position>', 'the start, such as 47.3769,8.5417')
    .option('--to <position>', 'the goal')
    .option('--via <position>', 'a point to pass on the way', repeated)
    .option('--return', 'fly back on a planned route, and land at the take-off point')
    .option('--took-off-at <position>', 'the aircraft is in the air at --from, and took off here')
    .option('--in-outage <seconds>', 'it has already been without link this long')
    .option('--battery <percent>', 'it has this much of its battery left')
    .addOption(new Option('--method <method>', 'the planner (default: best)').choices(['best', ...PUBLISHED_METHODS]))
    .option('--diagonal-cost <cells>', 'a diagonal step of the published methods; the paper has 1.4');
  return addLimitOptions(command);
}
