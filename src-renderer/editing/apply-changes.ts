import { pairs } from '../../src-main/base/numbers';
import { USUAL_CEILING_M } from '../../src-main/model/defaults';
import { timeoutOf } from '../../src-main/model/lost-link';
import { mapHeightsOf, withMapAltitude } from '../../src-main/model/map-height';
import type { RoutePoint } from '../../src-main/model/mission';
import { withOutageFollowing } from '../../src-main/model/outage-limit';
import { joinsStops, type Stop, stopsAhead } from '../../src-main/model/route';
import type { Scenario } from '../../src-main/model/scenario';
import { withPossibleAction } from '../lost-link/choice';
import { freed } from './turns';

/**
 * A route through the stops as they now are. Its bends belong to the way between two stops: they stay while those two
 * follow each other, in either order, and would only tangle the route anywhere else.
 */
function throughStops(route: readonly RoutePoint[], stops: readonly Stop[], isInAir: boolean): RoutePoint[] {
  const indexes = new Map(route.map(({ stopId }, index) => [stopId, index]));
  const ids = new Set<string | undefined>(stops.map(({ id }) => id));
  const pointOf = ({ id, position }: Stop): RoutePoint => ({ ...route[indexes.get(id) ?? 0], ...position, stopId: id });
  const bendsBetween = (from: Stop, to: Stop): RoutePoint[] => {
    const fromAt = indexes.get(from.id);
    const toAt = indexes.get(to.id);
    // A flight that now returns comes back the way it went. One that is already in the air heads straight for home.
    if (to.role === 'home' && toAt === undefined) return isInAir ? [] : route.slice(1, -1).reverse().map(freed);
    if (fromAt === undefined || toAt === undefined) return [];
    const passed = fromAt < toAt ? route.slice(fromAt + 1, toAt) : route.slice(toAt + 1, fromAt).reverse();
    return passed.some(({ stopId }) => ids.has(stopId)) ? [] : passed.filter(({ stopId }) => stopId === undefined);
  };
  return [pointOf(stops[0]), ...pairs(stops).flatMap(([from, to]) => [...bendsBetween(from, to), pointOf(to)])];
}

/** Once the maps form a stack the planner chooses the height, and should not go higher than most countries allow. */
function withUsualCeiling(before: Scenario, after: Scenario): Scenario {
  const formsStack = mapHeightsOf(before).length < 2 && mapHeightsOf(after).length > 1;
  return formsStack && after.ceilingM === null ? { ...after, ceilingM: USUAL_CEILING_M } : after;
}

/** A new longest outage is the operator's own, whether typed or taken from advice, unless the timeout gives the same. */
function withOutage(before: Scenario, after: Scenario, changes: Partial<Scenario>): Scenario {
  const followed = withOutageFollowing(after);
  const isSame = ({ maxOutage }: Scenario): boolean =>
    maxOutage?.unit === after.maxOutage?.unit && maxOutage?.value === after.maxOutage?.value;
  const isOwn = !('outageFollowsTimeout' in changes) && !isSame(before) && !(timeoutOf(after) && isSame(followed));
  return isOwn ? { ...after, outageFollowsTimeout: false } : followed;
}

/**
 * A scenario with some changes. A route that was edited by hand follows its stops, and outlasts every other setting.
 * It ends only when the start or the goal is cleared, or when the change asks the planner for a route: a method, or news
 * of how far an aircraft has come.
 */
export function applyChanges(before: Scenario, changes: Partial<Scenario>): Scenario {
  const heighted = withMapAltitude(
    before,
    withUsualCeiling(before, withPossibleAction(before, { ...before, ...changes })),
  );
  const after = withOutage(before, heighted, changes);
  if (!before.edited || 'edited' in changes) return after;
  if ('method' in changes || ('inFlight' in changes && 'stops' in changes)) return { ...after, edited: null };
  if (after.stops === before.stops && after.inFlight === before.inFlight) return after;
  const stops = stopsAhead(after);
  // A passed stop that is ahead again has no place in the route, and nothing says how to get there.
  const isKnown = stops.every(({ id, role }) => role === 'home' || before.edited?.some(({ stopId }) => stopId === id));
  const canFollow = stops.length > 0 && isKnown && joinsStops(before.edited, stopsAhead(before));
  return { ...after, edited: canFollow ? throughStops(before.edited, stops, after.inFlight !== null) : null };
}
