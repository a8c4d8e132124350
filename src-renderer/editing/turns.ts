// Hand edits, as pure functions from one route and its stops to another.
import { between, roundTo } from '../../src-main/base/numbers';
import { distanceBetween } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import { HEIGHT_DECIMALS } from '../../src-main/model/build-mission';
import type { RoutePoint } from '../../src-main/model/mission';
import { type Role, type StopSetting, withStopsMoved } from '../../src-main/model/route';
import { freshId, withoutVia, withViaBefore } from '../../src-main/model/stop-edits';
import { replaced, without } from '../lists';

/** What a scenario holds of an edited route. Its pinned points are the via points among the stops. */
export interface HandEdit {
  stops: StopSetting[];
  /** The turning points, before any waypoints are added for terrain or long legs. */
  edited: RoutePoint[];
}

/** A turning point with no role is free: it is the planner's to choose. */
export function roleAt({ stops, edited }: HandEdit, index: number): Role | 'free' {
  const { stopId } = edited[index];
  return (stopId !== undefined && stops.find(({ id }) => id === stopId)?.role) || 'free';
}

/** The id of the stop that the leg which leaves `index` leads on to. */
export function stopAfter(route: readonly RoutePoint[], index: number): string {
  return route.find(({ stopId }, at) => at > index && stopId !== undefined)?.stopId as string;
}

/** The same place and height, as a point that is no stop. */
export function freed({ lat, lon, altitudeM }: RoutePoint): RoutePoint {
  return { lat, lon, ...(altitudeM !== undefined && { altitudeM }) };
}

/** A point on the way between two others. Where the leg climbs, it shares the climb by distance. */
export function pointOnLeg(from: RoutePoint, to: RoutePoint, { lat, lon }: Position): RoutePoint {
  if (from.altitudeM === undefined || to.altitudeM === undefined) return { lat, lon };
  const beforeM = distanceBetween(from, { lat, lon });
  const share = beforeM / (beforeM + distanceBetween({ lat, lon }, to)) || 0;
  return { lat, lon, altitudeM: roundTo(between(from.altitudeM, to.altitudeM, share), HEIGHT_DECIMALS) };
}

/** The ends of a route are neither pinned nor unpinned. */
export function withPin(edit: HandEdit, index: number, isPinned: boolean): HandEdit {
  const { stops, edited } = edit;
  const point = edited[index];
  if (roleAt(edit, index) !== (isPinned ? 'free' : 'via')) return edit;
  if (point.stopId !== undefined)
    return { stops: withoutVia(stops, point.stopId), edited: replaced(edited, index, freed(point)) };
  const stopId = freshId(stops);
  return {
    stops: withViaBefore(stops, stopAfter(edited, index), point, stopId),
    edited: replaced(edited, index, { ...point, stopId }),
  };
}

/** A point keeps its height above the ground when it moves, and is pinned where the operator puts it. */
export function withMoved(edit: HandEdit, index: number, { lat, lon }: Position): HandEdit {
  const pinned = withPin(edit, index, true);
  const point = { ...pinned.edited[index], lat, lon };
  return {
    ...withStopsMoved(pinned, new Map([[point.stopId as string, point]])),
    edited: replaced(pinned.edited, index, point),
  };
}

/** Adds a pinned point to the leg that leaves `index`. */
export function withAdded({ stops, edited }: HandEdit, index: number, position: Position): HandEdit {
  const point = pointOnLeg(edited[index], edited[index + 1], position);
  return withPin(
    { stops, edited: [...edited.slice(0, index + 1), point, ...edited.slice(index + 1)] },
    index + 1,
    true,
  );
}

/** The ends of a route stay. */
export function withDeleted(edit: HandEdit, index: number): HandEdit {
  const { stops, edited } = withPin(edit, index, false);
  return edited[index].stopId === undefined ? { stops, edited: without(edited, index) } : edit;
}

/** A stop that has a height of its own takes the new one, or its own would overrule the edit. */
export function withHeight({ stops, edited }: HandEdit, index: number, altitudeM: number): HandEdit {
  const point = edited[index];
  return {
    stops: stops.map((stop) => (stop.id === point.stopId && stop.altitudeM !== null ? { ...stop, altitudeM } : stop)),
    edited: replaced(edited, index, { ...point, altitudeM }),
  };
}
