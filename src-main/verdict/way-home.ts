import { between, clamp, largest, pairs } from '../base/numbers';
import { returnLevel } from '../flight/itinerary';
import { arrivalAt, type Trajectory } from '../flight/trajectory';
import { legBetween, onPlaneAbout, type Span } from '../geo/geodesic';
import { distanceBetweenSegments, distanceToSegment, isInTriangle, type Point } from '../geo/plane';
import type { Bounds, Position } from '../geo/position';
import { boundsAround, boundsOf, OUTLINE_ERROR_M, outlineOf, overlap, type Shape, shapeContains } from '../geo/shape';
import { passage, type Zone, zonesOf } from '../model/zone';
import { type Job, reachOf } from './job';

/** A stretch of the route from which a failsafe's straight line home is not clear. */
export interface BlockedReturn extends Span {
  /** The names of the zones that the line meets. */
  zones: string[];
  meetsGround: boolean;
}

/** One of the lines home. Places are in metres on a plane about home, where lines to it are straight. */
interface LineHome {
  alongM: number;
  from: Position;
  point: Point;
  /** Above the take-off point. */
  startM: number;
  levelM: number;
}

const STEP = { leastM: 20, most: 400 };
const HOME = { x: 0, y: 0 };
const SOUNDINGS_A_CELL = 2;
/** Over this length a geodesic is straight on a grid of terrain to well within a cell. */
const STRAIGHT_M = 2000;

function linesHome({ scenario }: Job, { track, moments, home, mission, descents }: Trajectory): LineHome[] {
  const steps = Math.min(STEP.most, Math.ceil(track.lengthM / STEP.leastM)) || 1;
  const airborne = moments.filter(({ isOnGround }) => !isOnGround);
  const even = Array.from({ length: steps + 1 }, (_, step) => (track.lengthM * step) / steps);
  const starts = [
    ...even.map((alongM) => ({ alongM, startM: arrivalAt(airborne, alongM).heightM })),
    // The link is likeliest to be lost at the bottom of a stop, and the way home from there is the lowest.
    ...descents.map(({ alongM, lowestM }) => ({ alongM, startM: lowestM })),
  ];
  return starts
    .sort((a, b) => a.alongM - b.alongM)
    .map(({ alongM, startM }) => {
      const from = track.at(alongM);
      return { alongM, from, point: onPlaneAbout(home, from), startM, levelM: returnLevel(startM, mission, scenario) };
    });
}

/** Ground that the terrain does not hold may be as high as any. */
function meetsGround(
  { terrain, task }: Job,
  { home, homeAboveSeaM, errorM, wing }: Trajectory,
  { from, startM, levelM }: LineHome,
): boolean {
  if (!terrain) return false;
  // A wing sets off at once, and climbs on the way.
  const lowestM = wing ? Math.min(startM, levelM) : levelM;
  const leg = legBetween(from, home);
  const pieces = Math.ceil(leg.lengthM / STRAIGHT_M) || 1;
  const ends = Array.from({ length: pieces + 1 }, (_, piece) =>
    terrain.grid.toGrid(leg.at((leg.lengthM * piece) / pieces)),
  );
  return pairs(ends).some(([a, b]) => {
    const steps = Math.ceil(SOUNDINGS_A_CELL * Math.hypot(b.x - a.x, b.y - a.y)) || 1;
    for (let step = 0; step <= steps; step++) {
      const groundM = terrain.heightOnGrid(between(a.x, b.x, step / steps), between(a.y, b.y, step / steps), task);
      if (!(groundM + errorM < homeAboveSeaM + lowestM)) return true;
    }
    return false;
  });
}

/** A box round all of a shape that lies within `bounds`. The corners of a whole mask have no place on a local terrain. */
function boxOfPart(shape: Shape, bounds: Bounds): Shape {
  const own = boundsOf(shape);
  const { west, east } = own.east - own.west < bounds.east - bounds.west ? own : bounds;
  const [south, north] = [own.south, own.north].map((lat) => clamp(lat, bounds.south, bounds.north));
  return {
    kind: 'polygon',
    rings: [
      [
        { lat: south, lon: west },
        { lat: north, lon: west },
        { lat: north, lon: east },
        { lat: south, lon: east },
      ],
    ],
  };
}

/** Tells whether a zone meets the wedge that the line home sweeps between two places on the route. */
function wedgeTest(
  job: Job,
  trajectory: Trajectory,
  zone: Zone,
  bounds: Bounds,
): (a: LineHome, b: LineHome) => boolean {
  const { scenario, terrain, task } = job;
  const { home, homeAboveSeaM, hasHeights, errorM } = trajectory;
  const distanceM = reachOf(scenario, errorM);
  const edges = outlineOf(zone.shape, bounds).map((ends) => ends.map((end) => onPlaneAbout(home, end)));
  const isHomeOnWrongSide = shapeContains(zone.shape, home) !== (zone.rule === 'keep-in');
  const ground =
    (zone.floor || zone.ceiling) && terrain ? terrain.rangeUnder(boxOfPart(zone.shape, bounds), distanceM, task) : null;
  const under = terrain
    ? ground && { low: ground.low - homeAboveSeaM, high: ground.high - homeAboveSeaM }
    : { low: 0, high: 0 };
  const [[corner] = [HOME]] = edges;
  const widthM = largest(
    edges.flat().map(({ x, y }) => Math.hypot(x - corner.x, y - corner.y)),
    0,
  );
  const isBeside = zone.rule === 'no-fly' && !isHomeOnWrongSide;
  return (a, b) => {
    // Most zones are far from any one wedge, all of which lies within its own width of its first line.
    const wedgeM = Math.abs(b.point.x - a.point.x) + Math.abs(b.point.y - a.point.y);
    if (isBeside && distanceToSegment(corner, HOME, a.point) > widthM + wedgeM + distanceM + OUTLINE_ERROR_M)
      return false;
    const heights =
      hasHeights && under
        ? {
            low: Math.min(a.startM, b.startM, a.levelM) - under.high,
            high: Math.max(a.levelM, b.levelM, a.startM, b.startM) - under.low,
          }
        : { low: -Infinity, high: Infinity };
    const where = passage(zone, heights, () => ground);
    if (zone.rule === 'keep-in' ? where === 'over' : where === 'under') return zone.rule === 'keep-in';
    // The return ends in a descent, so a zone over home is met even by a line that passes above it.
    if (isHomeOnWrongSide) return true;
    if (zone.rule === 'no-fly' && where === 'over') return false;
    return edges.some(
      ([from, to]) =>
        distanceBetweenSegments(HOME, a.point, from, to) < distanceM + OUTLINE_ERROR_M ||
        distanceBetweenSegments(HOME, b.point, from, to) < distanceM + OUTLINE_ERROR_M ||
        isInTriangle(from, HOME, a.point, b.point),
    );
  };
}

/** The parts of a route from which a failsafe, which flies straight home, would meet a zone or the ground. */
export function blockedReturns(job: Job, trajectory: Trajectory): BlockedReturn[] {
  const { scenario, terrain, task } = job;
  const { track, home, errorM, hasHeights } = trajectory;
  const bounds = boundsAround([home, ...track.points], reachOf(scenario, errorM) + 1);
  const zones = zonesOf(scenario).filter(({ rule, shape }) => rule === 'keep-in' || overlap(boundsOf(shape), bounds));
  if (zones.length === 0 && !terrain) return [];
  const tests = zones.map((zone) => wedgeTest(job, trajectory, zone, bounds));
  const lines = linesHome(job, trajectory);
  const grounded = lines.map((line) => hasHeights && meetsGround(job, trajectory, line));
  const blocked: BlockedReturn[] = [];
  pairs(lines).forEach(([a, b], index) => {
    task.checkpoint();
    const names = zones.filter((_, zone) => tests[zone](a, b)).map(({ name }) => name);
    const isGrounded = grounded[index] || grounded[index + 1];
    if (names.length === 0 && !isGrounded) return;
    const last = blocked.at(-1)?.toM === a.alongM ? blocked.pop() : undefined;
    blocked.push({
      fromM: last?.fromM ?? a.alongM,
      toM: b.alongM,
      zones: [...new Set([...(last?.zones ?? []), ...names])],
      meetsGround: isGrounded || !!last?.meetsGround,
    });
  });
  return blocked;
}
