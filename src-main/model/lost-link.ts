import type { Position } from '../geo/position';
import type { Scenario } from './scenario';
import type { Vehicle } from './vehicle';

export const LOST_LINK_ACTIONS = ['continue', 'home', 'retrace', 'site'] as const;
export type LostLinkAction = (typeof LOST_LINK_ACTIONS)[number];

export const LOST_LINK_NAMES: Record<LostLinkAction, string> = {
  continue: 'Fly on',
  home: 'Go home',
  retrace: 'Retrace the route',
  site: 'Go to the nearest landing site',
};

/** A landing site as an autopilot holds it. Its height is above the take-off point. */
export interface RallyPoint extends Position {
  heightM: number;
}

/** How many rally points each autopilot stores on a usual board. */
const MOST_RALLY_POINTS = { arducopter: 46, arduplane: 50, px4: 32 };
/** SRTL_POINTS can be no higher. With more of a path than that, ArduCopter flies straight home. */
export const MOST_RETRACED_POINTS = 500;

type Flown = Pick<Scenario, 'vehicle' | 'inFlight'>;

/** Why an aircraft cannot do this on a lost link. Null when it can. */
export function whyNotOnLostLink(action: LostLinkAction, { vehicle, inFlight }: Flown): string | null {
  if (action === 'site' && vehicle?.autopilot === 'dji')
    return 'DJI and Litchi missions hold no landing sites. On a lost link, go home or fly on.';
  if (action !== 'retrace') return null;
  if (vehicle?.autopilot === 'px4')
    return 'PX4 retraces only a mission that has no landing. On a lost link, go home, go to a landing site or fly on.';
  if (vehicle && (vehicle.autopilot !== 'ardupilot' || vehicle.wing))
    return 'Only an ArduPilot multicopter can retrace its route. Choose something else to do on a lost link.';
  return inFlight
    ? 'The way that the aircraft has flown so far is not known, so its retracing cannot be judged. Choose something else to do on a lost link.'
    : null;
}

/** What the operator has chosen, or else what that autopilot's missions usually do. */
export function chosenOnLostLink({ onLostLink, vehicle }: Pick<Scenario, 'onLostLink' | 'vehicle'>): LostLinkAction {
  return onLostLink ?? (vehicle?.autopilot === 'dji' ? 'continue' : 'home');
}

/** DJI's failsafe has no timeout to set, so one that goes home does so at any outage. */
export function leavesAtOnce({ onLostLink, vehicle }: Pick<Scenario, 'onLostLink' | 'vehicle'>): boolean {
  return onLostLink === 'home' && vehicle?.autopilot === 'dji';
}

/** The link-loss timeout that an outage can trip. An aircraft that flies on has none. */
export function timeoutOf({ onLostLink, vehicle }: Pick<Scenario, 'onLostLink' | 'vehicle'>): number | null {
  return onLostLink === 'continue' ? null : (vehicle?.timeoutS ?? null);
}

export function rallyRoomOf(vehicle: Vehicle | null): number {
  if (vehicle?.autopilot !== 'ardupilot') return MOST_RALLY_POINTS.px4;
  return MOST_RALLY_POINTS[vehicle.wing ? 'arduplane' : 'arducopter'];
}

/** To PX4 a rally point's height is that of its ground. ArduPilot flies there at it, and keeps it in whole metres. */
export function rallyHeightOf(groundM: number, returnHeightM: number, isPx4: boolean): number {
  return Math.ceil(isPx4 ? groundM : groundM + returnHeightM);
}

/** The least height of the flight to a rally point. ArduPlane also comes down to it. */
export function levelTo({ heightM }: RallyPoint, returnHeightM: number, vehicle: Vehicle | null): number {
  if (vehicle?.autopilot === 'px4') return heightM + returnHeightM;
  return vehicle?.wing ? heightM : Math.max(heightM, returnHeightM);
}
