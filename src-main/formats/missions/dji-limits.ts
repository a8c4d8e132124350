import { Refusal } from '../../base/refusal';
import type { Mission } from '../../model/mission';

export const DJI_LEGS = { shortestM: 0.5, longestM: 1990 };
const DJI_TOP_SPEED = 15;

export function checkDjiSpeed({ speedMps }: Mission, format: string): void {
  if (speedMps > DJI_TOP_SPEED) {
    throw new Refusal(
      'bad-input',
      `A ${format} mission flies at most ${DJI_TOP_SPEED} m/s, and this plan assumes ${speedMps} m/s. Lower the speed.`,
    );
  }
}
