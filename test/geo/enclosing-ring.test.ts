import { describe, expect, it } from 'vitest';
import { pairs } from '../../src-main/base/numbers';
import { seededRandom } from '../../src-main/base/random';
import { enclosingRing, furthestFrom } from '../../src-main/geo/enclosing-ring';
import { distanceBetweenSegments } from '../../src-main/geo/plane';
import { areaOf, unionOfRings } from '../../src-main/geo/plane-areas';

const ringOf = (...corners) => corners.map(([x, y]) => ({ x, y }));
const starOf = (count, radiusAt) =>
  Array.from({ length: count }, (_, corner) => {
    const radius = radiusAt(corner);
    const angle = (2 * Math.PI * corner) / count;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });

describe('a ring with fewer corners round another', () => {
  it('bridges a notch and squares a cut corner', () => {
    const given = ringOf([0, 0], [50, 8], [100, 0], [100, 90], [90, 100], [0, 100]);
    const ring = enclosingRing(given, 4);
    expect(ring).toEqual(ringOf([0, 0], [100, 0], [100, 100], [0, 100]));
    // The middle of the bridge is 7.9 m from the sides of the notch, and the new corner 7.07 m from the old edge.
    expect(furthestFrom(ring, given)).toBeCloseTo(7.9 + 0.25, 1);
  });

  it('is nearly the regular polygon round a circle', () => {
    const circle = starOf(720, () => 1000);
    const regularM = 1000 / Math.cos(Math.PI / 64) - 1000;
    expect(furthestFrom(enclosingRing(circle, 64), circle)).toBeLessThan(2.5 * regularM);
  });

  it.each([4, 5, 9, 16, 30, 69])('of %i corners holds a jagged ring, and never crosses itself', (most) => {
    const random = seededRandom(most);
    const given = starOf(200, () => 100 + 900 * random());
    const ring = enclosingRing(given, most);
    expect(ring).toHaveLength(most);
    expect(areaOf(unionOfRings([ring, given])) / areaOf([ring])).toBeCloseTo(1, 4);
    const edges = pairs([...ring, ring[0]]);
    const crosses = (edge, index) =>
      edges
        .slice(index + 2, index === 0 ? -1 : undefined)
        .some((other) => distanceBetweenSegments(...edge, ...other) === 0);
    expect(edges.filter(crosses)).toEqual([]);
  });
});
