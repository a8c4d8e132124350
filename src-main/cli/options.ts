import { type Command, Option } from 'commander';
import { UNITS } from '../coverage/layer';
import { HEIGHT_UNITS, type HeightUnit } from '../geo/vertical';
import { STOP_LINKS, type StopLink } from '../model/action';
import { PUBLISHED_METHODS } from '../model/method';
import type { Method } from '../model/scenario';
import { type Autopilot, AUTOPILOTS, DJI_MODELS, type DjiModel, PX4_RELEASES, type Px4Release } from '../model/vehicle';
import { type Airframe, AIRFRAMES } from '../model/wing';
import { addLostLinkOptions, type LostLinkOptions } from './lost-link-options';
import { addWingOptions, type WingOptions } from './wing-options';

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

export interface Options extends MapOptions, WingOptions, LostLinkOptions {
  json?: true;
  mapHeight?: string[];
  combine?: 'any' | 'all';
  link?: string[];
  reportOnly?: string[];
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
  reconnect?: string[];
  zones?: string[];
  keepIn?: string[];
  lost?: string[];
  dismiss?: string[];
  terrain?: string[];
  terrainCrs?: string;
  terrainUnit?: HeightUnit;
  terrainTolerance?: string;
  vehicle?: Autopilot;
  airframe?: Airframe;
  px4Release?: Px4Release;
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
  moveVia?: string[];
  at?: string[];
  stopLink?: StopLink;
  return?: true;
  tookOffAt?: string;
  nextStop?: string;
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
    .optionsGroup('Reading the maps (give an option once for all maps, or once for each):')
    .option('--band <n-or-name>', 'the band of a map, or the attribute of polygons, that holds the signal', repeated)
    .option(
      '--legend <legend>',
      'what the colours mean: a .csv, .dcf, .lcf or .scf file, "painted" if every colour means coverage, or "minus-red" if a red of 90 is -90 dBm',
      repeated,
    )
    .option('--blend', "read a colour between two of the legend's as a value between theirs")
    .option('--covered <list>', 'the colours (#rrggbb) or classes that count as covered', repeated)
    .option('--crs <code>', 'the coordinate system, by name or EPSG code, if the map does not say', repeated);
}

export function addTerrainOptions(command: Command, purpose: string): Command {
  return command
    .option('--terrain <file>', `${purpose}: once for each tile, or a folder of tiles`, repeated)
    .option('--terrain-crs <code>', 'its coordinate system, if the terrain does not say')
    .addOption(
      new Option('--terrain-unit <unit>', 'its unit of height, if the terrain does not say').choices(HEIGHT_UNITS),
    );
}

export function addLimitOptions(command: Command): Command {
  addMapOptions(command)
    .option('--threshold <value>', 'the weakest signal that holds a link, such as -95', repeated)
    .option('--unit <unit>', `what the numbers are: ${UNITS.join(', ')}, or linear mW, W or ratio`, repeated)
    .option('--map-height <metres>', 'the height above the ground that the map is for', repeated)
    .option(
      '--map-error <dB>',
      'how far the maps are typically out (their standard error), to estimate the chance that the link limits hold',
    )
    .option(
      '--nodata <meaning>',
      'what a place with no data is: "hole" has no link (the default), and "obstacle" is never flown over',
      repeated,
    )
    .addOption(
      new Option(
        '--combine <rule>',
        'whether the link needs signal in any of the maps, which is the default, or in all',
      ).choices(['any', 'all']),
    )
    .option(
      '--link <name>',
      'the SIM or radio that the map is for. A link needs all of its maps, and the aircraft any one link',
      repeated,
    )
    .option('--report-only <name>', 'a link that the aircraft does not fly by, such as one for video', repeated)
    .optionsGroup('Limits (one that is left out does not apply):')
    .option('--max-outage <30m|3s>', 'the longest outage allowed, in metres or seconds')
    .option('--max-outage-ratio <10%>', 'the most of the route that may be without link')
    .option('--confidence <90%>', 'how sure it must be that both hold, allowing for errors in the maps')
    .option('--margin <metres>', 'how far the aircraft may drift sideways (default: 2 with a vehicle)')
    .option('--zone-margin <metres>', 'the distance to keep from zones (default: 10 with a vehicle)')
    .option('--signal-margin <dB>', 'allow for a signal this much weaker than the maps say')
    .option(
      '--reconnect <seconds>',
      'how long the modem takes to reconnect once it has signal. For one link, write NAME=SECONDS',
      repeated,
    )
    .addOption(
      new Option(
        '--stop-link <link>',
        'what you know of the link near the ground, where the aircraft lands on the way or lowers a payload: it is covered, or an outage is permitted',
      ).choices(STOP_LINKS),
    )
    .option(
      '--zones <file>',
      'no-fly zones: GeoJSON, KML, Shapefile, GeoPackage, ED-269, ED-318, OpenAir or a fence',
      repeated,
    )
    .option('--keep-in <file>', 'areas to stay inside, in the same formats', repeated)
    .option('--lost <file>', 'areas that have lost coverage, in the same formats', repeated)
    .option(
      '--dismiss <name>',
      'confirm that something unreadable in those files is not a zone, by its name or with "all"',
      repeated,
    )
    .optionsGroup('Flight and vehicle:')
    .option('--altitude <metres>', 'the height to fly at, above the ground')
    .option('--floor <metres>', 'the lowest height above the ground to cruise at, with maps for several heights')
    .option('--ceiling <metres>', 'the greatest height above the ground, with such maps')
    .option(
      '--speed <m/s>',
      "the speed over the ground, or on wings the airspeed, such as 12, 25kt, 45km/h or 28mph (default: 10, or the vehicle's)",
    );
  addTerrainOptions(command, 'ground heights to follow')
    .option('--terrain-tolerance <metres>', 'how far the flight may stray from its altitude (default: 10)')
    .addOption(
      new Option(
        '--vehicle <profile>',
        'the autopilot, which sets how the aircraft flies and its usual limits',
      ).choices(AUTOPILOTS),
    )
    .addOption(
      new Option(
        '--airframe <kind>',
        "the kind of aircraft (default: the mission's or the project's, or a multicopter)",
      ).choices(AIRFRAMES),
    )
    .addOption(
      new Option('--dji-model <model>', 'the aircraft to name in a DJI file, M3E unless given').choices(
        Object.keys(DJI_MODELS),
      ),
    )
    .addOption(
      new Option(
        '--px4-release <release>',
        'give 1.16 for that release or a later one, which does not stop where the height changes',
      ).choices(PX4_RELEASES),
    )
    .option('--endurance <minutes>', 'the flight time of a full battery')
    .option('--reserve <percent>', 'how much of the battery must be left on landing')
    .option('--timeout <seconds>', 'how long the link may be down before the failsafe acts')
    .option('--max-waypoints <n>', 'the most waypoints that the autopilot takes')
    .option('--shortest-leg <metres>', 'the shortest leg allowed')
    .option('--longest-leg <metres>', 'the longest leg allowed')
    .option('--return-height <metres>', 'the least height at which the autopilot returns home')
    .optionsGroup('How it flies (these need --vehicle, which sets a default for each):')
    .option('--acceleration <m/s2>', 'the acceleration along a leg')
    .option('--jerk <m/s3>', 'how quickly that acceleration changes')
    .option('--corner-radius <metres>', 'how far from a waypoint the aircraft may turn for the next')
    .option('--climb-rate <m/s>', "the fastest climb on rotors: a multicopter's, or a VTOL's in a hover")
    .option('--descent-rate <m/s>', 'the fastest descent on rotors')
    .option('--top-speed <m/s>', 'the fastest that the autopilot flies a mission')
    .option('--top-airspeed <m/s>', 'the fastest that the aircraft can fly through the air')
    .option('--wind <m/s>', 'the speed of a steady wind, such as 5 or 10kt')
    .option('--wind-from <degrees>', 'where it blows from (default: against every leg, but wings need it)');
  return addWingOptions(addLostLinkOptions(command));
}

export function addRouteOptions(command: Command): Command {
  command
    .optionsGroup('Route:')
    .option('--from <position>', 'the start, such as 47.3769,8.5417')
    .option('--to <position>', 'the goal')
    .option('--via <position>', 'a point to pass on the way', repeated)
    .option('--move-via <n=position>', 'put via point n elsewhere, and keep all else of it', repeated)
    .option(
      '--at <stop=job>',
      'what to do at "goal", "home" or via point n: hover:30s, land:60s, release:15m:10s or nothing. End a landing or a release with :covered or :outage to declare its link',
      repeated,
    )
    .option('--return', 'plan the way back too, and land at the take-off point')
    .option('--took-off-at <position>', 'the aircraft is in the air at --from, and took off here')
    .option('--next-stop <stop>', 'it is on its way to this stop: the number of a via point, "goal" or "home"')
    .option('--in-outage <seconds>', 'it has already been without link this long')
    .option('--battery <percent>', 'it has this much of its battery left');
  return addLimitOptions(command)
    .optionsGroup('Comparing with the published methods (not needed to plan a flight):')
    .addOption(
      new Option('--method <method>', 'plan with one of them, in place of Linkway\'s own "best"').choices([
        'best',
        ...PUBLISHED_METHODS,
      ]),
    )
    .option('--diagonal-cost <cells>', 'the length that they give a diagonal step, which is 1.4 in the paper');
}
