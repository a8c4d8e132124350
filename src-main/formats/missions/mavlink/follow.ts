import type { Position } from '../../../geo/position';
import type { Autopilot } from '../../../model/vehicle';
import type { Flier } from '../mission-format';
import { doubtOfHome, type ReadMission, readPoint, TAKES_OFF_AT_FIRST } from '../read-mission';
import { airframeAmong, type Fits } from './airframes';
import { Follower } from './follower';
import { MOVES, type ReadItem } from './items';
import { WingFollower } from './wing-follower';

export interface Home extends Position {
  /** Null when the file does not give it. */
  aboveSeaM: number | null;
}

/** The mission that a list of items makes for one of the airframes that it fits. `home` is null when the file has none. */
export function fromItems(
  items: readonly ReadItem[],
  home: Home | null,
  fits: Fits,
  named: Autopilot | undefined,
  flier: Flier,
): ReadMission {
  const airframe = airframeAmong(fits, flier);
  const isPx4 = (airframe === 'multicopter' ? named : (flier.autopilot ?? named)) === 'px4';
  const follower = airframe === 'multicopter' ? new Follower(items, isPx4) : new WingFollower(items, isPx4, airframe);
  const { mission } = follower;
  const [lat, lon] =
    items.find(({ command, params }) => MOVES.includes(command) && (params[4] || params[5]))?.params.slice(4) ?? [];
  const doubt = home && lat !== undefined ? doubtOfHome(home, { lat, lon }) : null;
  if (home && !doubt) {
    mission.points.push(readPoint(home, 'Home', { isImplied: true }));
    mission.homeAboveSeaM = home.aboveSeaM;
  }
  if (!home) mission.notes.push(TAKES_OFF_AT_FIRST);
  const followed = follower.follow();
  return {
    ...followed,
    autopilot: named,
    fits,
    ...(followed.airframe && { readFor: isPx4 ? 'px4' : 'ardupilot' }),
    itemCount: items.length,
    unchecked: [...(doubt ? [doubt] : []), ...followed.unchecked],
  };
}
