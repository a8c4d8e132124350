import { between, pairs } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { mostStrayM, straysAt, type Trajectory } from '../flight/trajectory';
import { partOf, type Span } from '../geo/geodesic';
import type { Range } from '../model/terrain';
import type { UnreadZone } from '../model/unread-zone';
import { type Fence, GEOID_M, type HeightLimit, upright, type Zone, zonesOf } from '../model/zone';
import { merged } from './crossings';
import { brokenFences } from './fence-check';
import type { GroundFigures, Sounding } from './ground';
import { type Job, zoneDistanceOf } from './job';

export interface ZoneFigures {
  violated: Zone[];
  /** The zones that the flight passes over or under. */
  passed: Zone[];
  /** What was not understood, and lies near enough to matter. */
  unread: UnreadZone[];
}

/** The least and the most by which a sounding can lie above a height limit. */
function heightOver({ metres, above }: HeightLimit, { flightM, groundM }: Sounding, hasTerrain: boolean): Range {
  // Nothing flies under the ground: a flight below a hilltop take-off is still above the ground where it is.
  const aboveGroundM = flightM - groundM;
  if (above === 'ground')
    return aboveGroundM < 0
      ? { low: -metres, high: Infinity }
      : { low: aboveGroundM - metres, high: aboveGroundM - metres };
  if (!hasTerrain) return { low: -Infinity, high: Infinity };
  const doubtM = above === 'ellipsoid' ? GEOID_M : 0;
  return { low: flightM - metres - doubtM, high: flightM - metres + doubtM };
}

/** The shares of a step over which a quantity that changes evenly is not below zero. */
function sharesNotBelowZero(from: number, to: number): Range | null {
  if (from < 0 && to < 0) return null;
  const crossing = from / (from - to);
  if ((from >= 0 && to >= 0) || Number.isNaN(crossing) || !Number.isFinite(to)) return { low: 0, high: 1 };
  return from < 0 ? { low: crossing, high: 1 } : { low: 0, high: crossing };
}

/** The stretches of the track over which the aircraft may be between a zone's floor and its ceiling. */
function spansAtHeight(
  { floor, ceiling }: Zone,
  soundings: readonly Sounding[],
  hasTerrain: boolean,
  errorM: number,
): Span[] {
  const overFloor = (sounding: Sounding): number => (floor ? heightOver(floor, sounding, hasTerrain).high + errorM : 0);
  const underCeiling = (sounding: Sounding): number =>
    ceiling ? errorM - heightOver(ceiling, sounding, hasTerrain).low : 0;
  const spans = pairs(soundings).flatMap(([from, to]) => {
    const over = sharesNotBelowZero(overFloor(from), overFloor(to));
    const under = sharesNotBelowZero(underCeiling(from), underCeiling(to));
    if (!over || !under) return [];
    const low = Math.max(over.low, under.low);
    const high = Math.min(over.high, under.high);
    return low <= high
      ? { fromM: between(from.alongM, to.alongM, low), toM: between(from.alongM, to.alongM, high) }
      : [];
  });
  return merged(spans);
}

export function keepInRefusal({ name, floor, ceiling }: Zone, hasTerrain: boolean): Refusal {
  const needsTerrain = !hasTerrain && [floor, ceiling].some((limit) => limit && limit.above !== 'ground');
  const remedy = needsTerrain
    ? 'They do not count from the ground, so add terrain.'
    : "Change the altitude, or the area's heights.";
  return new Refusal(
    'in-obstacle',
    `The flight is not surely between the floor and ceiling of the keep-in area "${name}". ${remedy}`,
  );
}

/** Every flight starts on the ground, so a keep-in area's heights are asked only of the cruise. */
function checkKeepInHeights(
  zone: Zone,
  { strays }: Trajectory,
  ground: GroundFigures | null,
  hasTerrain: boolean,
): void {
  const { floor, ceiling } = zone;
  const slackM = ({ alongM }: Sounding): number => mostStrayM(straysAt(strays, alongM), 'heightStrayM');
  const isWithin = (sounding: Sounding): boolean =>
    !sounding.isCruise ||
    ((!floor || heightOver(floor, sounding, hasTerrain).low >= slackM(sounding)) &&
      (!ceiling || heightOver(ceiling, sounding, hasTerrain).high <= -slackM(sounding)));
  if ((floor || ceiling) && !ground?.soundings.every(isWithin)) throw keepInRefusal(zone, hasTerrain);
}

/** The zones that some part of `within` comes too near, wherever along it the aircraft strays. */
function nearedOver<Kind extends Fence>(
  zones: readonly Kind[],
  { track, strays }: Trajectory,
  within: Span,
  distanceM: number,
): Kind[] {
  const neared = [{ ...within, strayM: 0 }, ...strays].flatMap(({ fromM, toM, strayM }) => {
    const span = { fromM: Math.max(fromM, within.fromM), toM: Math.min(toM, within.toM) };
    return span.fromM <= span.toM ? brokenFences(zones, partOf(track, span), distanceM + strayM) : [];
  });
  return [...new Set(neared)];
}

function unreadNear(unread: readonly UnreadZone[], trajectory: Trajectory, distanceM: number): UnreadZone[] {
  const reaches = unread.flatMap((of) =>
    of.reach ? { name: of.name, rule: 'no-fly' as const, shape: of.reach, of } : [],
  );
  const near = new Set(
    nearedOver(reaches, trajectory, { fromM: 0, toM: trajectory.track.lengthM }, distanceM).map(({ of }) => of),
  );
  return unread.filter((each) => !each.reach || near.has(each));
}

/** Judges the zones in three dimensions, from take-off to touchdown. */
export function measureZones(
  { scenario, terrain, task }: Job,
  trajectory: Trajectory,
  ground: GroundFigures | null,
): ZoneFigures {
  const { track, errorM } = trajectory;
  const zones = zonesOf(scenario);
  const distanceM = zoneDistanceOf(scenario, errorM);
  for (const zone of zones) if (zone.rule === 'keep-in') checkKeepInHeights(zone, trajectory, ground, terrain !== null);
  const figures: ZoneFigures = {
    violated: [],
    passed: [],
    unread: unreadNear(scenario.unreadZones, trajectory, distanceM),
  };
  for (const zone of nearedOver(zones, trajectory, { fromM: 0, toM: track.lengthM }, distanceM)) {
    task.checkpoint();
    const curves = trajectory.strays.filter(
      (stray) =>
        stray.heightStrayM > 0 && brokenFences([zone], partOf(track, stray), distanceM + stray.strayM).length > 0,
    );
    const limits = upright(zone, () => terrain?.rangeUnder(zone.shape, distanceM, task) ?? null);
    const isViolated =
      !ground ||
      zone.rule === 'keep-in' ||
      spansAtHeight(limits, ground.soundings, terrain !== null, errorM + mostStrayM(curves, 'heightStrayM')).some(
        (span) => nearedOver([zone], trajectory, span, distanceM).length > 0,
      );
    figures[isViolated ? 'violated' : 'passed'].push(zone);
  }
  return figures;
}
