import { clamp, pairs } from '../../base/numbers';
import { tubeAround } from '../lattice/corridors';
import { type LatticeRoute, ROUGH } from '../lattice/label-search';
import type { LinkLimits } from '../problem';
import type { AreaSearch } from './area-search';
import { keepsShare } from './hull-walk';

/** High enough to keep most share limits at the first try, since a draft need not be short. */
const DRAFT_PRICE = 6;

/** A route to show while the real search runs, from a narrow strip about the straight line. It may find none. */
export function draftRoute(search: AreaSearch, limits: LinkLimits): LatticeRoute | undefined {
  const { area, fine } = search;
  const within = pairs(area.stops).map(([from, to]) =>
    tubeAround(area, [from, to], clamp(Math.hypot(to.x - from.x, to.y - from.y) / 16, 12, 40)),
  );
  return search
    .run({ lattice: fine, price: DRAFT_PRICE, maxOutageM: limits.maxOutageM }, { within, breadth: ROUGH })
    .routes.find((route) => keepsShare(route, limits));
}
