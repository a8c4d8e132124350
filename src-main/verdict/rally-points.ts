import type { RallyPoint } from '../model/lost-link';
import type { Refuges } from './failsafe/refuges';

/** What the aircraft must hold. A mission made elsewhere keeps its own, whatever its failsafe does. */
export function rallyPointsOf({ action, sites, areFilesOwn }: Refuges): RallyPoint[] {
  return action === 'site' || areFilesOwn ? sites.map(({ rally }) => rally) : [];
}
