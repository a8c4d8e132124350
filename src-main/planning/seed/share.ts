// The limit on the share without link is relaxed to a price on outage, as Lagrange would.
import { clamp, pairs } from '../../base/numbers';
import type { Node } from './label-search';
import type { Measured } from './straighten';

export interface Priced extends Measured {
  price: number;
  /** Its share without link, over the share that is wanted. */
  excess: number;
}

/** From the price that is enough, a search minimises outage, and time only among equals. */
export const PRICE = { least: 0.03, enough: 200, top: 3000, mostTries: 6 };
const USUAL_POWER = 2 / 3;
/** A path is near enough to its share between these parts of it. Straightening sheds a little outage. */
export const NEAR_SHARE = { low: 0.9, high: 1.08, hopeless: 1.5 };

/** Null when the paths that have been tried are as near to the share as prices will come. */
export function nextPrice(tried: readonly Priced[], tolerance: number): number | null {
  const last = tried[tried.length - 1];
  const over = tried.filter(({ excess }) => excess > NEAR_SHARE.high).sort((a, b) => b.price - a.price)[0];
  const under = tried.filter(({ excess }) => excess <= NEAR_SHARE.high).sort((a, b) => a.price - b.price)[0];
  if (!under) {
    if (over.price >= PRICE.enough) return null;
    // The outage falls as a power of the price, which the last two paths show.
    const before = tried.at(-2);
    const power = before?.price
      ? Math.log(before.excess / over.excess) / Math.log(over.price / before.price)
      : USUAL_POWER;
    const factor = clamp(over.excess ** (1 / clamp(power, 0.01, USUAL_POWER)), 2, tried.length > 1 ? 100 : 30);
    return Math.min(PRICE.top, Math.max(over.price, PRICE.least) * factor);
  }
  if (under.excess >= NEAR_SHARE.low || under.price === 0 || tried.length >= PRICE.mostTries) return null;
  // By duality, using the rest of the share would save no more than its price.
  if (under.price * under.outageS * (1 / under.excess - 1) < tolerance * under.seconds) return null;
  if (!over) {
    const price = under.price * clamp(under.excess ** 1.5, 1 / 8, 1 / 1.5);
    return price < PRICE.least ? 0 : price;
  }
  const isRepeat = tried.slice(0, -1).some(({ seconds }) => seconds === last.seconds) && last.price < PRICE.top;
  const price = (under.seconds - over.seconds) / (over.outageS - under.outageS);
  return isRepeat || !(price > over.price && price < under.price) ? null : price;
}

/** The indices, in each of two paths, of the nodes that both pass with their link up. The ends always count. */
function meetings(a: Measured, b: Measured): [number, number][] {
  const keysOf = ({ nodes }: Measured): string[] => {
    let section = 0;
    return nodes.map(({ point, layer, stop }) => [point.x, point.y, layer, (section = stop ?? section)].join());
  };
  const inB = new Map(keysOf(b).map((key, index) => [key, index]));
  const met: [number, number][] = [[0, 0]];
  keysOf(a).forEach((key, index) => {
    const other = inB.get(key) ?? 0;
    if (other > met[met.length - 1][1] && a.steps[index].runS + b.steps[other].runS === 0) met.push([index, other]);
  });
  return [...met.filter(([index]) => index < a.nodes.length - 1), [a.nodes.length - 1, b.nodes.length - 1]];
}

/**
 * No price gives the paths between one that keeps the share and a quicker one that does not. Where the two part and meet
 * again, this takes the quicker stretch, for as long as the share allows and the best bargains first.
 */
export function spliced(keeping: Measured, over: Measured, share: number): Node[] {
  const stretches = pairs(meetings(keeping, over)).map(([[from, overFrom], [to, overTo]]) => {
    const gainIn = (figure: 'seconds' | 'outageS'): number =>
      over.steps[overTo][figure] -
      over.steps[overFrom][figure] -
      (keeping.steps[to][figure] - keeping.steps[from][figure]);
    const first = from === 0 ? 0 : 1;
    return {
      nodes: keeping.nodes.slice(from + first, to + 1),
      quicker: over.nodes.slice(overFrom + first, overTo + 1),
      savedS: -gainIn('seconds'),
      usedS: Math.max(1e-6, gainIn('outageS') - share * gainIn('seconds')),
    };
  });
  let spareS = share * keeping.seconds - keeping.outageS;
  for (const stretch of stretches.toSorted((a, b) => b.savedS / b.usedS - a.savedS / a.usedS)) {
    if (stretch.savedS <= 0 || stretch.usedS > spareS) continue;
    spareS -= stretch.usedS;
    stretch.nodes = stretch.quicker;
  }
  return stretches.flatMap(({ nodes }) => nodes);
}
