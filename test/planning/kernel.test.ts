// The small parts that the searches run through millions of times, each held against a slow and plain one.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { distanceBetweenSegments } from '../../src-main/geo/plane';
import { SegmentIndex } from '../../src-main/geo/segment-index';
import { BucketQueue } from '../../src-main/planning/lattice/bucket-queue';
import { contestFor, entrantsOf, pinsOf } from '../../src-main/planning/quickest/contest';
import { randomMove } from '../../src-main/planning/quickest/moves';
import { spaceOf } from '../../src-main/planning/quickest/space';
import { moved, standingOf } from '../../src-main/planning/quickest/standing';
import { Surroundings } from '../../src-main/planning/quickest/surroundings';
import { jobOf, spot, vehicleOf, within } from '../support/jobs';

it('the bucket queue gives back every item, the lowest key first, also from beyond its ring', () => {
  const rise = fc.oneof(fc.nat(3), fc.nat(40_000));
  fc.assert(
    fc.property(fc.array(fc.array(rise, { maxLength: 40 }), { maxLength: 30 }), (rounds) => {
      const queue = new BucketQueue();
      const waiting = new Map<number, number>();
      let items = 0;
      let floor = 0;
      const take = () => {
        const item = queue.pop();
        floor = Math.min(...waiting.values());
        expect(waiting.get(item)).toBe(floor);
        waiting.delete(item);
      };
      for (const rises of rounds) {
        for (const by of rises) {
          waiting.set(items, floor + by);
          queue.push(items++, floor + by);
        }
        if (waiting.size > 0) take();
      }
      while (waiting.size > 0) take();
      expect(queue.pop()).toBe(-1);
    }),
  );
});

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

it.each(['ardupilot', 'px4', 'dji'])(
  'for %s, a flight that is changed an excerpt at a time adds up as the whole does',
  (autopilot) => {
    const holes = [100, 230, 260, 420, 500, 700, 730, 960].map((east, index) =>
      within(east, east + 20 + 10 * (index % 3), -60),
    );
    const limits = { maxOutage: { unit: 's', value: 3 }, sharePercent: 10, reconnectS: 3 };
    const space = spaceOf([
      jobOf({ holes, ...limits, start: spot(0), goal: spot(1000), vehicle: vehicleOf(autopilot) }),
    ]);
    const [start, goal] = space.problems[0].stops;
    const route = [start, ...Array.from({ length: 15 }, (_, turn) => spot(60 * (turn + 1), 30 * (turn % 2))), goal];
    const around = new Surroundings(space, [route]);
    const pins = pinsOf(space, around, route);
    const contest = contestFor(space, around, entrantsOf(space, around, 1), pins, 0, 1.1);
    const random = seededRandom(7);
    let standing = standingOf(contest, pins);
    let made = 0;
    for (let tries = 0; tries < 600; tries++) {
      if (standing.pins.length < 8) standing = standingOf(contest, pins);
      const move = randomMove(standing.pins, null, { low: 1, high: 40 }, space.heightsM, random);
      const next = move && moved(contest, standing, move, { outage: 1, share: 1 }, Infinity);
      if (!next) continue;
      standing = next;
      made++;
      const whole = standingOf(contest, next.pins);
      expect(next.plainS).toBeCloseTo(whole.plainS, 6);
      for (const figure of Object.keys(whole.breach)) expect(next.breach[figure]).toBeCloseTo(whole.breach[figure], 6);
    }
    expect(made).toBeGreaterThan(300);
  },
);
