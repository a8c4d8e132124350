import { largest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { type PlannedMission, speedsOf } from '../../model/mission';
import { speedInBoth } from '../../model/words';

export const DJI_LEGS = { shortestLegM: 0.5, longestLegM: 1990 };
export const MOST_IN_WPML = 65_535;
/** In the older missions that an aircraft stores on board, which Litchi uses. */
export const MOST_ON_BOARD = 99;
const DJI_TOP_SPEED = 15;

export function checkDjiSpeed(mission: PlannedMission, format: string): void {
  const speedMps = largest(speedsOf(mission));
  if (speedMps > DJI_TOP_SPEED) {
    throw new Refusal(
      'bad-input',
      `A ${format} mission flies at most ${speedInBoth(DJI_TOP_SPEED)}, and this plan assumes ${speedInBoth(speedMps, 'up')}. Lower the speed.`,
    );
  }
}

/** DJI gives no times for a waypoint's actions. These allow for half a turn at 30° a second, and a slow shutter. */
export const DJI_ACTION_S = { turn: 6, other: 3 };
