import { between, largest, pairs, smallest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { RADIANS } from '../../base/units';
import { mostStrayM, type Trajectory } from '../../flight/trajectory';
import { fromPlaneAbout, onPlaneAbout, partOf } from '../../geo/geodesic';
import type { Point } from '../../geo/plane';
import { areaOf, convexHull, cornersAround, grown, unionOfRings } from '../../geo/plane-areas';
import { longitudeNear, type Position } from '../../geo/position';
import { middleLongitude } from '../../geo/ring';
import { boundsAround } from '../../geo/shape';
import { simplified } from '../../geo/simplify';
import type { Place } from '../../model/place';
import type { LostLink } from '../failsafe/lost-link';
import { type Job, reachOf } from '../job';
import { rallyPointsOf } from '../rally-points';
import { type Sheet, SweptGround } from './swept-ground';

/** Everything within a margin of a route and of all its failsafe's flights. */
export interface Corridor {
  marginM: number;
  areaM2: number;
  /** Its edge, anticlockwise, and then its holes. They are straight in latitude and longitude, and do not jump at the antimeridian. */
  rings: Position[][];
  /** The highest that any of those flights goes, above the take-off point. */
  highestM: number;
  /** The rally points on board to which no failsafe goes. */
  unused: Place[];
  /** The edge that another margin would give, with a way out to each of those. */
  widenedTo(marginM: number): Position[];
}

const EARTH_RADIUS_M = 6_371_000;
/** The ground that is taken in beyond the margin is kept to about the largest of these. */
const TOLERANCE = { metres: 1, ofMargin: 1 / 20, ofRoute: 1 / 5000 };
/** How far a line in latitude and longitude may leave the straight one. */
const BOW_M = 0.1;
/** Of the tolerance. It makes neighbouring pieces overlap, and a line too wide to be lost when its edge is thinned. */
const LEAST_REACH = 1 / 6;
const HIGHEST_LATITUDE = 85;
const SITE_STEPS = 500;

/** Neither a hole nor a sliver that rounding has left. */
const isOuter = (ring: Point[]): boolean => areaOf([ring]) > 1;

function hullOf(points: readonly Point[], strayM: number, { reachM, toleranceM }: Sheet): Point[] {
  return convexHull(points.flatMap(({ x, y }) => cornersAround({ x, y, radiusM: strayM + reachM }, toleranceM / 4)));
}

function alongLine(line: readonly Position[], strayM: number, sheet: Sheet): Point[][] {
  return simplified(line, sheet.toleranceM / 4).map(({ from, to, strayM: asideM }) =>
    hullOf([onPlaneAbout(sheet.origin, from), onPlaneAbout(sheet.origin, to)], strayM + asideM, sheet),
  );
}

/** Autopilots hold home and every waypoint to a fence, even one whose corner is cut. So the legs count as well as the track. */
function underRoute({ track, strays, mission, home }: Trajectory, sheet: Sheet): Point[][] {
  return [
    ...alongLine([home, ...mission.points], 0, sheet),
    ...alongLine(track.points, 0, sheet),
    ...strays.flatMap((stray) => alongLine(partOf(track, stray), stray.strayM, sheet)),
  ];
}

/** A limit on the way to a landing site counts on the nearest, which would be of no use behind a fence. */
function towardsSites({ track }: Trajectory, { refuges }: LostLink, sheet: Sheet): Point[][] {
  const placeOf = (position: Position): Point => onPlaneAbout(sheet.origin, position);
  const places = [refuges.home, ...refuges.sites].map(placeOf);
  const stepM = track.lengthM / SITE_STEPS;
  const steps = Array.from({ length: SITE_STEPS + 1 }, (_, step) => step * stepM);
  return pairs(steps).flatMap(([fromM, toM]) => {
    const middle = placeOf(track.at(between(fromM, toM, 0.5)));
    const awayM = places.map(({ x, y }) => Math.hypot(x - middle.x, y - middle.y));
    const mostM = smallest(awayM) + stepM;
    const part = partOf(track, { fromM, toM }).map(placeOf);
    return places.filter((_, index) => awayM[index] <= mostM).map((place) => hullOf([...part, place], 0, sheet));
  });
}

function wayOutTo(site: Position, ground: readonly Point[][], sheet: Sheet): Point[] {
  const place = onPlaneAbout(sheet.origin, site);
  const awayM = ({ x, y }: Point): number => Math.hypot(x - place.x, y - place.y);
  const nearest = ground.flat().reduce((best, corner) => (awayM(corner) < awayM(best) ? corner : best));
  return hullOf([nearest, place], 0, sheet);
}

function onEarth(origin: Position, ring: readonly Point[]): Position[] {
  const placed = (point: Point): Position => {
    const { lat, lon } = fromPlaneAbout(origin, point);
    if (Math.abs(lat) > HIGHEST_LATITUDE)
      throw new Refusal(
        'unsupported',
        'A corridor and its fence cannot be drawn so near to a pole. Set no room to the fence.',
      );
    return { lat, lon: longitudeNear(lon, origin.lon) };
  };
  return pairs([...ring, ring[0]]).flatMap(([from, to]) => {
    const start = placed(from);
    const curvature = (2 * Math.max(1, Math.tan(Math.abs(start.lat) * RADIANS))) / EARTH_RADIUS_M;
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / Math.sqrt((8 * BOW_M) / curvature));
    return Array.from({ length: steps }, (_, step) =>
      step === 0 ? start : placed({ x: between(from.x, to.x, step / steps), y: between(from.y, to.y, step / steps) }),
    );
  });
}

export function corridorOf(job: Job, trajectory: Trajectory, lostLink: LostLink, marginM: number): Corridor {
  const { scenario } = job;
  const { track, moments, strays, errorM, home } = trajectory;
  const bounds = boundsAround([home, ...track.points]);
  const origin = { lat: (bounds.south + bounds.north) / 2, lon: longitudeNear(middleLongitude(bounds), 0) };
  const toleranceM = Math.max(TOLERANCE.metres, TOLERANCE.ofMargin * marginM, TOLERANCE.ofRoute * track.lengthM);
  const sheet = { origin, toleranceM, reachM: Math.max(LEAST_REACH * toleranceM, reachOf(scenario, errorM)) };
  const swept = new SweptGround(job, trajectory, lostLink.failsafes, sheet);
  const flown = unionOfRings([
    ...underRoute(trajectory, sheet),
    ...swept.pieces,
    ...(scenario.siteWithinM === null ? [] : towardsSites(trajectory, lostLink, sheet)),
  ]);
  const radiusM = largest(flown.flat().map(({ x, y }) => Math.hypot(x, y)));
  // A geodesic that misses the middle of the sheet is bent on it, by no more than this.
  const bentM = (radiusM + marginM) ** 3 / (3 * EARTH_RADIUS_M ** 2);
  const within = (ground: Point[][], metres: number): Point[][] =>
    grown(ground, metres + bentM + 2 * BOW_M, toleranceM / 4);
  const area = within(flown, marginM);
  const { refuges } = lostLink;
  const unused = rallyPointsOf(refuges).length > 0 ? refuges.sites.filter((site) => !swept.arrivals.has(site)) : [];
  const rings = area.map((ring) => onEarth(origin, ring));
  const routeM = largest(moments.map(({ heightM }) => heightM)) + mostStrayM(strays, 'heightStrayM');
  return {
    marginM,
    areaM2: areaOf(area),
    rings,
    highestM: Math.max(routeM, swept.highestM - refuges.home.groundM),
    unused,
    widenedTo(metres): Position[] {
      if (metres === marginM && unused.length === 0) return rings[0];
      const ways = unused.map((site) => wayOutTo(site, flown, sheet));
      const [wider] = within(unionOfRings([...ways, ...flown.filter(isOuter)]), metres);
      // The two are thinned differently, so the wider does not hold every corner of the other.
      return onEarth(origin, unionOfRings([wider, area[0]]).find(isOuter) as Point[]);
    },
  };
}
