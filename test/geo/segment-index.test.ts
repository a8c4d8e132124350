import fc from 'fast-check';
import { expect, it } from 'vitest';
import { distanceBetweenSegments } from '../../src-main/geo/plane';
import { SegmentIndex } from '../../src-main/geo/segment-index';

it('the index of segments finds the same distance as a look at every one', () => {
  const metres = fc.integer({ min: -600, max: 600 });
  const point = fc.record({ x: metres, y: metres });
  const segment = fc.record({ a: point, b: point });
  fc.assert(
    fc.property(fc.array(segment, { maxLength: 6 }), segment, fc.nat(300), (segments, line, reachM) => {
      const nearestM = Math.min(reachM, ...segments.map(({ a, b }) => distanceBetweenSegments(line.a, line.b, a, b)));
      expect(new SegmentIndex(segments).distanceWithin(line.a, line.b, reachM)).toBeCloseTo(nearestM, 9);
    }),
    { numRuns: 1000 },
  );
});
