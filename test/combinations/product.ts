// All that this test knows of the product: its command line, the files that it reads, and `fly`.
import { UNWATCHED } from '../../src-main/base/task';
import { fly } from '../../src-main/flight/fly';
import { blankScenario } from '../../src-main/model/defaults';
import { PROFILES } from '../../src-main/model/vehicle';
import { linkway, typed } from '../support/files';
import { encodeTiff } from '../support/tiff-writer';
import {
  affineOf,
  apart,
  type Case,
  EPSG,
  type Grid,
  groundAt,
  type HeightLimit,
  positionOf,
  type Spot,
  spotOf,
  THRESHOLD_DBM,
  type Zone,
} from './case';
import type { Flight } from './oracle';

/** Gives the path of a file, and writes it if given content. */
export type Folder = (name: string, content?: string | Uint8Array) => string;

/** It is always given, as the usual one depends on the vehicle. */
const RETURN_HEIGHT_M = 45;

const returnHeightOf = ({ lostLink, mission }: Case) =>
  lostLink?.returnHeightM ?? (mission?.returnsToLaunch ? RETURN_HEIGHT_M : null);

const sitesText = (sites: Spot[]) =>
  ['name,lat,lon', ...sites.map((site, index) => `Site ${index},${typed(positionOf(site))}`)].join('\n');

const tiffOf = (grid: Grid, unit: string) =>
  encodeTiff({
    width: grid.columns,
    height: grid.rows,
    bands: [grid.values],
    epsg: EPSG,
    affine: affineOf(grid),
    unit,
  });

/** Every map, with its height and its link. */
function mapFiles({ maps, links }: Case, file: Folder) {
  return maps.flatMap(({ heightM, signal }, level) => {
    const grids = links ? [signal, links.quality[level], links.other[level]] : [signal];
    return grids.map((grid, index) => ({
      path: file(`signal-${'abc'[level]}${'xyz'[index]}.tif`, tiffOf(grid, 'dBm')),
      heightM,
      link: links && 'AAB'[index],
    }));
  });
}

function zonesText(zones: Zone[]): string {
  const lonLat = (spot: Spot) => [positionOf(spot).lon, positionOf(spot).lat];
  const spelt = ({ metres, above }: HeightLimit) => `${metres} m ${above === 'sea' ? 'AMSL' : 'AGL'}`;
  const features = zones.map(({ rule, shape, floor, ceiling }, index) => ({
    type: 'Feature',
    properties: {
      name: `${rule} ${index + 1}`,
      lower: floor ? spelt(floor) : 'SFC',
      ...(ceiling && { upper: spelt(ceiling) }),
      ...('centre' in shape && { radius: `${shape.radiusM} m` }),
    },
    geometry:
      'centre' in shape
        ? { type: 'Point', coordinates: lonLat(shape.centre) }
        : { type: 'Polygon', coordinates: [[...shape.corners, shape.corners[0]].map(lonLat)] },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}

/** The mission's points, with their heights as its file states them. */
function missionPoints(drawn: Case) {
  const { points, frame } = drawn.mission;
  const baseM = frame === 'sea' ? groundAt(drawn, drawn.start) : 0;
  return points.map(({ aboveTakeOffM, holdS, ...spot }) => ({
    ...positionOf(spot),
    height: { metres: baseM + aboveTakeOffM, above: frame },
    speedMps: drawn.speedMps,
    holdS,
  }));
}

function missionFile(drawn: Case, file: Folder): string {
  const points = missionPoints(drawn);
  if (drawn.vehicle === 'dji') {
    const rows = points.map(({ lat, lon, height, speedMps, holdS }) => [
      lat,
      lon,
      height.metres,
      speedMps,
      holdS > 0 ? 0 : -1,
      1000 * holdS,
    ]);
    return file(
      'mission.csv',
      ['latitude,longitude,altitude(m),speed(m/s),actiontype1,actionparam1', ...rows].join('\n'),
    );
  }
  const frame = drawn.mission.frame === 'sea' ? 0 : 3;
  const [first, ...later] = points;
  // Home, a speed, the take-off, the waypoints, and a return or a landing.
  const rows = [
    [0, 16, 0, 0, 0, 0, first.lat, first.lon, groundAt(drawn, drawn.start)],
    [3, 178, 1, drawn.speedMps, -1, 0, 0, 0, 0],
    [frame, 22, 0, 0, 0, 0, first.lat, first.lon, first.height.metres],
    ...later.map(({ lat, lon, height, holdS }) => [frame, 16, holdS, 0, 0, 0, lat, lon, height.metres]),
    [3, drawn.mission.returnsToLaunch ? 20 : 21, 0, 0, 0, 0, 0, 0, 0],
  ];
  return file(
    'mission.waypoints',
    ['QGC WPL 110', ...rows.map((row, index) => [index, 0, ...row, 1].join('\t'))].join('\n'),
  );
}

/** The maps, the route and the heights, in version 2 of the format, which every release opens. Options give the rest. */
function projectText(drawn: Case, file: Folder): string {
  const { wayBack, edited, mission, inAir, altitudeM, floorM, ceilingM } = drawn;
  const reading = { legend: null, unit: 'dBm', threshold: THRESHOLD_DBM, noData: 'hole' };
  const scenario = {
    layers: mapFiles(drawn, file).map(({ path, heightM, link }) => ({
      ...{ path, part: 0, band: null, crs: null, visible: true, reading },
      heightM: heightM ?? undefined,
      link: link ? { name: link } : undefined,
    })),
    start: positionOf(drawn.start),
    vias: drawn.vias.map(positionOf),
    goal: positionOf(drawn.goal),
    ending: wayBack ? 'return' : 'land',
    returnVias: wayBack?.map(positionOf) ?? [],
    edited: edited?.map((point) => ({ ...positionOf(point), altitudeM: point.altitudeM })) ?? null,
    checked: mission && {
      ...{ name: 'mission', fences: [], unchecked: [], extras: [], notes: [] },
      points: missionPoints(drawn),
      returnsToLaunch: mission.returnsToLaunch,
    },
    ...{ altitudeM: altitudeM ?? 100, floorM, ceilingM, combination: 'any', method: 'best', diagonalCost: null },
    ...{ speedMps: 10, lateralMarginM: 0, zoneMarginM: 0, signalMarginDb: 0, reconnectS: 0, windMps: 0 },
    ...{ maxOutage: null, sharePercent: null, vehicle: null, windFromDeg: null, terrain: null },
    // An edited way back ends where the aircraft took off, so its project must say where that was.
    inFlight: edited && inAir ? { tookOffAt: positionOf(inAir.tookOffAt), outageS: 0, batteryPercent: null } : null,
    ...{ zones: [], lostAreas: [] },
  };
  return JSON.stringify({ format: 'linkway', version: 2, scenario, route: null, checksums: {} });
}

/** A list repeats its option, and an option with no value is left out. */
function options(values: Record<string, unknown>): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    [value ?? []].flat().flatMap((each) => (each === true ? [`--${name}`] : [`--${name}`, String(each)])),
  );
}

function limitOptions(drawn: Case, file: Folder): string[] {
  const { terrain, maxOutage, sharePercent, battery, wind, lostLink } = drawn;
  const zonesFile = (rule: Zone['rule']) => {
    const zones = drawn.zones.filter((zone) => zone.rule === rule);
    return zones.length > 0 ? file(`${rule}.geojson`, zonesText(zones)) : null;
  };
  return options({
    terrain: terrain && file('ground.tif', tiffOf(terrain.ground, 'm')),
    'terrain-tolerance': terrain?.toleranceM,
    zones: zonesFile('no-fly'),
    'keep-in': zonesFile('keep-in'),
    vehicle: drawn.vehicle,
    airframe: drawn.airframe,
    runway: drawn.runwayDeg,
    speed: drawn.speedMps,
    wind: wind?.speedMps,
    'wind-from': wind?.fromDeg,
    margin: drawn.driftM,
    'zone-margin': drawn.zoneDistanceM,
    reconnect: [drawn.reconnectS, ...(drawn.links ? [`B=${drawn.links.otherReconnectS}`] : [])],
    'max-outage': maxOutage && `${maxOutage.value}${maxOutage.unit}`,
    'max-outage-ratio': sharePercent && `${sharePercent}%`,
    timeout: drawn.timeoutS,
    'stop-link': drawn.job?.link,
    'return-height': returnHeightOf(drawn),
    'on-lost-link': lostLink?.action,
    'clear-failsafe': lostLink && true,
    'landing-sites': lostLink?.sites.length ? file('sites.csv', sitesText(lostLink.sites)) : null,
    'fence-margin': lostLink && drawn.vehicle && drawn.formats.includes('.plan') ? 20 : null,
    'site-within': lostLink?.siteWithinM,
    endurance: battery?.enduranceMin,
    reserve: battery?.reservePercent,
  });
}

function mapOptions(drawn: Case, file: Folder): string[] {
  const maps = mapFiles(drawn, file);
  const heights = {
    'map-height': maps.flatMap(({ heightM }) => heightM ?? []),
    link: maps.flatMap(({ link }) => link ?? []),
  };
  return [
    ...maps.map(({ path }) => path),
    ...options({ threshold: THRESHOLD_DBM, ...heights, floor: drawn.floorM, ceiling: drawn.ceilingM }),
  ];
}

async function run(words: string[]) {
  return { command: ['linkway', ...words].join(' '), ...(await linkway(words)) };
}

export const checkFile = (drawn: Case, mission: string, file: Folder) =>
  run(['check', mission, '--map', ...mapOptions(drawn, file), ...limitOptions(drawn, file)]);

/** Plans the case and writes its files, or judges the mission or the edited route that it holds. */
export function ask(drawn: Case, file: Folder) {
  const { door, mission, inAir, job } = drawn;
  if (mission && door === 'options') return checkFile(drawn, missionFile(drawn, file), file);
  const place = (spot: Spot) => typed(positionOf(spot));
  const route = {
    from: place(drawn.start),
    via: drawn.vias.map(place),
    to: place(drawn.goal),
    return: drawn.wayBack && true,
  };
  // In version 2 a level flight through a stack is a floor and a ceiling at one height, and its altitude says nothing.
  const isLevel = drawn.altitudeM !== null || drawn.floorM === drawn.ceilingM;
  const heightsOnStack =
    drawn.maps.length > 1 && isLevel ? { altitude: drawn.altitudeM, floor: drawn.floorM, ceiling: drawn.ceilingM } : {};
  return run([
    'plan',
    ...(door === 'project'
      ? [file('job.linkway', projectText(drawn, file)), ...options(heightsOnStack)]
      : [...mapOptions(drawn, file), ...options({ ...route, altitude: drawn.altitudeM })]),
    ...limitOptions(drawn, file),
    ...options({
      at: job && `${job.stop}=${job.kind}${job.kind === 'release' ? `:${job.heightM}m` : ''}:${job.seconds}s`,
      'took-off-at': inAir && place(inAir.tookOffAt),
      'in-outage': inAir?.outageS,
      battery: inAir?.batteryPercent,
      out: drawn.formats.map((ending) => file(`route${ending}`)),
    }),
  ]);
}

/** The drawn job, if a waypoint is its stop. */
function ordersAt(drawn: Case, { heightM, ...position }) {
  const { job, inAir, start } = drawn;
  if (!job || apart(spotOf(position), job.place) > 0.05) return {};
  if (job.kind === 'hover') return { holdS: job.seconds };
  return {
    delivery: job,
    altitudeM: heightM + groundAt(drawn, inAir?.tookOffAt ?? start) - groundAt(drawn, job.place),
  };
}

/** A file lists the way down and up again as waypoints of their own. */
const isElsewhere = ({ lat, lon }, index, all) => lat !== all[index - 1]?.lat || lon !== all[index - 1]?.lon;

/** How the aircraft flies the drawn mission, or else the waypoints that were reported, over the drawn ground. */
export function flightOf(drawn: Case, { waypoints, vehicle: reported }): Flight {
  const { mission, inAir, speedMps, wind } = drawn;
  const points = mission
    ? missionPoints(drawn)
    : waypoints.filter(isElsewhere).map(({ lat, lon, heightM }) => ({
        lat,
        lon,
        height: { metres: heightM, above: 'take-off' },
        speedMps,
        holdS: 0,
        ...ordersAt(drawn, { lat, lon, heightM }),
      }));
  // With no vehicle, the file may decide.
  const autopilot = drawn.vehicle ?? reported;
  const { track, moments, cruiseS, errorM } = fly(
    {
      points,
      home: positionOf(inAir?.tookOffAt ?? drawn.start),
      startsInAir: !!inAir,
      returnsToLaunch: mission?.returnsToLaunch,
      returnHeightM: returnHeightOf(drawn) ?? undefined,
      unchecked: [],
    },
    {
      ...blankScenario(),
      vehicle: autopilot && PROFILES[autopilot].vehicle,
      speedMps,
      windMps: wind?.speedMps ?? 0,
      windFromDeg: wind?.fromDeg ?? null,
    },
    drawn.terrain && { heightAt: (position) => groundAt(drawn, spotOf(position)) },
    UNWATCHED,
  );
  return {
    moments: moments.map(({ timeS, alongM, heightM }) => ({
      ...spotOf(track.at(alongM)),
      timeS,
      aboveTakeOffM: heightM,
    })),
    cruiseS,
    errorM,
  };
}
