import { between } from '../../base/numbers';
import type { Position } from '../../geo/position';
import { flatRing, FULL_TURN, shifted, shiftTowards } from '../../geo/ring';
import type { Shape } from '../../geo/shape';
import { settledRings, theLongWay, wayRound } from '../../geo/wide-rings';
import type { Finding } from './zone-reader';

/** Within about 1000 km of a zone on the antimeridian, nobody doubts that the zone is meant to lie there. */
const NEIGHBOURHOOD_DEGREES = 9;
const SHARES = [0, 0.25, 0.5, 0.75, 1];

/** The rest of the way round the globe, between the latitudes of a ring that was taken to cross the antimeridian. */
function farSideOf(ring: Position[]): Position[] {
  const { south, north, west, east } = flatRing(ring).bounds;
  const from = east + NEIGHBOURHOOD_DEGREES;
  const to = west + FULL_TURN - NEIGHBOURHOOD_DEGREES;
  if (from >= to) return theLongWay(ring);
  const side = (lat: number): Position[] => SHARES.map((share) => ({ lat, lon: between(from, to, share) }));
  return shifted([...side(south), ...side(north).reverse()], shiftTowards((from + to) / 2, 0));
}

/** A drawn area, with each edge running the way round the globe that is likelier meant. The other way is listed. */
export function settledArea(shape: Shape, finding: Finding): Shape {
  if (shape.kind === 'circle') return shape;
  shape.rings.forEach((ring, index) => {
    const { isAsWritten, surely } = wayRound(ring, index === 0 ? shape.rings.slice(1) : []);
    if (surely) return;
    const way = isAsWritten ? 'the long way round the globe, as it is written' : 'across the antimeridian';
    if (finding.rule === 'keep-in') finding.note(`has an edge of over 180° of longitude. It is taken to run ${way}.`);
    else if (index === 0 || isAsWritten) {
      const doubted = index > 0 ? theLongWay(ring) : isAsWritten ? ring : farSideOf(ring);
      const reason = `it has an edge that is taken to run ${way}, and may run the other way`;
      finding.unread(reason, { kind: 'polygon', rings: [doubted] });
    }
  });
  return { kind: 'polygon', rings: settledRings(shape.rings, ({ isAsWritten }) => isAsWritten) };
}
