// One case: a small world, a flight in it, and the limits on that flight. It holds none of the product's types.
import proj4 from 'proj4';

/** Metres east and north of the south-west corner of the maps. */
export interface Spot {
  east: number;
  north: number;
}

/** Square cells in rows from the north, as a GeoTIFF has them. */
export interface Grid {
  corner: Spot;
  cellM: number;
  columns: number;
  rows: number;
  values: Float32Array;
}

export interface HeightLimit {
  metres: number;
  above: 'ground' | 'sea';
}

export interface Zone {
  rule: 'no-fly' | 'keep-in';
  shape: { corners: Spot[] } | { centre: Spot; radiusM: number };
  floor: HeightLimit | null;
  ceiling: HeightLimit | null;
}

export type Autopilot = 'ardupilot' | 'px4' | 'dji';

/** A mission made elsewhere. It takes off at its first point. */
export interface Mission {
  points: (Spot & { aboveTakeOffM: number; holdS: number })[];
  /** How the file states those heights. */
  frame: 'take-off' | 'sea';
  returnsToLaunch: boolean;
}

/** Something that a planned flight does at one of its stops. */
export interface Job {
  /** As `--at` names it. */
  stop: string;
  place: Spot;
  kind: 'hover' | 'land' | 'release';
  seconds: number;
  /** Above the ground, for a release. */
  heightM: number;
  link: 'covered' | 'outage';
}

export interface Case {
  /** From the lowest. A single map need not say what height it is for. */
  maps: { heightM: number | null; signal: Grid }[];
  /** With this, the maps above are one SIM's level. These are its quality and another SIM's level, for the same heights. */
  links: { quality: Grid[]; other: Grid[]; otherReconnectS: number } | null;
  terrain: { ground: Grid; toleranceM: number } | null;
  zones: Zone[];

  start: Spot;
  vias: Spot[];
  goal: Spot;
  /** The via points on the way back. Null for a flight that lands at its goal. */
  wayBack: Spot[] | null;
  job: Job | null;
  inAir: { tookOffAt: Spot; outageS: number; batteryPercent: number } | null;
  /** A route through the stops, edited by hand. */
  edited: (Spot & { altitudeM?: number })[] | null;
  /** While there is one, it is checked and nothing is planned. */
  mission: Mission | null;

  vehicle: Autopilot | null;
  airframe?: 'vtol' | 'fixed-wing';
  runwayDeg?: number;
  speedMps: number;
  wind: { speedMps: number; fromDeg: number | null } | null;
  /** Null where the planner chooses the heights, or the route has its own. */
  altitudeM: number | null;
  floorM: number | null;
  ceilingM: number | null;
  driftM: number;
  zoneDistanceM: number;
  reconnectS: number;
  maxOutage: { value: number; unit: 's' | 'm' } | null;
  sharePercent: number | null;
  timeoutS: number | null;
  battery: { enduranceMin: number; reservePercent: number } | null;

  /** With this, the failsafe's flight must be clear. */
  lostLink?: {
    action: 'continue' | 'home' | 'retrace' | 'site';
    sites: Spot[];
    siteWithinM: number | null;
    returnHeightM: number;
  };
  /** A project can hold what no option gives, and what the options refuse. */
  door: 'options' | 'project';
  /** The endings of the files that a plan is written to. */
  formats: string[];
}

export const THRESHOLD_DBM = -90;

/** The places that a flight must visit, in order. */
export function stopsOf({ start, vias, goal, wayBack, inAir }: Case): Spot[] {
  return [start, ...vias, goal, ...(wayBack ? [...wayBack, inAir?.tookOffAt ?? start] : [])];
}

export function gridOf(
  corner: Spot,
  cellM: number,
  columns: number,
  rows: number,
  valueAt: (spot: Spot) => number,
): Grid {
  const values = Float32Array.from({ length: columns * rows }, (_, cell) =>
    valueAt({
      east: corner.east + ((cell % columns) + 0.5) * cellM,
      north: corner.north - (Math.floor(cell / columns) + 0.5) * cellM,
    }),
  );
  return { corner, cellM, columns, rows, values };
}

export const apart = (a: Spot, b: Spot) => Math.hypot(a.east - b.east, a.north - b.north);

export const EPSG = 32633;
const UTM = proj4(`EPSG:${EPSG}`, 'WGS84');
/** The world lies on the central meridian, where UTM is this share of the ground. */
const SCALE = 0.9996;
const ORIGIN = { x: 500_000, y: 5_300_000 };

export function positionOf({ east, north }: Spot) {
  const [lon, lat] = UTM.forward([ORIGIN.x + SCALE * east, ORIGIN.y + SCALE * north]);
  return { lat: Number(lat.toFixed(8)), lon: Number(lon.toFixed(8)) };
}

export function spotOf({ lat, lon }: { lat: number; lon: number }): Spot {
  const [x, y] = UTM.inverse([lon, lat]);
  return { east: (x - ORIGIN.x) / SCALE, north: (y - ORIGIN.y) / SCALE };
}

export function affineOf({ corner, cellM }: Grid) {
  return [ORIGIN.x + SCALE * corner.east, SCALE * cellM, 0, ORIGIN.y + SCALE * corner.north, 0, -SCALE * cellM];
}

/** Above sea level, between the four nearest cell centres. Without terrain the ground is level, at zero. */
export function groundAt({ terrain }: Pick<Case, 'terrain'>, { east, north }: Spot): number {
  if (!terrain) return 0;
  const { corner, cellM, columns, values } = terrain.ground;
  const x = (east - corner.east) / cellM - 0.5;
  const y = (corner.north - north) / cellM - 0.5;
  const inRow = (row: number) => {
    const cell = row * columns + Math.floor(x);
    return values[cell] + (x % 1) * (values[cell + 1] - values[cell]);
  };
  return (1 - (y % 1)) * inRow(Math.floor(y)) + (y % 1) * inRow(Math.floor(y) + 1);
}
