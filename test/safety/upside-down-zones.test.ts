import fc from 'fast-check';
import { expect, it } from 'vitest';
import { zoneSchema } from '../../src-main/model/zone-schema';
import { flyIn } from '../../src-main/verdict/job';
import { zonesAtHeight } from '../../src-main/verdict/zones-at-height';
import { isUpsideDown } from '../../src-renderer/zones/areas';
import { AREA, readOne } from '../formats/zones/fixtures';
import { aboveGround, aboveSea, circle, eastward, jobOf, judged, keepIn, lineOf, noFly } from '../support/jobs';
import { blockedReturns } from '../support/lost-link';

const ON_THE_WAY = circle(500, 0, 50);
const ground = () => 500;

/** Whether the verdict, the geofence and the way home each hold a flight at 40 m to a stored zone. */
function heldTo(limits) {
  const settings = { zones: [zoneSchema.parse(noFly(ON_THE_WAY, limits))], ground, altitudeM: 40 };
  const job = jobOf(settings);
  return [
    lineOf(judged(settings), 'zones').status === 'broken',
    zonesAtHeight(job, [40]).length > 0,
    blockedReturns(job, flyIn(job, eastward())).length > 0,
  ];
}

it('a no-fly zone whose floor is not below its ceiling holds at every height', () => {
  const limit = fc.constantFrom(aboveGround, (metres) => aboveSea(500 + metres));
  fc.assert(
    fc.property(fc.nat(200), fc.nat(200), limit, (ceilingM, moreM, above) => {
      const limits = { floor: above(ceilingM + moreM), ceiling: above(ceilingM) };
      expect(heldTo(limits)).toEqual([true, true, true]);
      expect(isUpsideDown(limits)).toBe(true);
    }),
    { seed: 5, numRuns: 20 },
  );
});

it.each([
  [{ ceiling: aboveGround(0) }, true],
  [{ floor: aboveGround(100), ceiling: aboveGround(150) }, false],
  // The ground is at 500 m.
  [{ floor: aboveGround(100), ceiling: aboveSea(650) }, false],
  [{ floor: aboveGround(100), ceiling: aboveSea(550) }, true],
  [{ floor: aboveSea(700), ceiling: aboveGround(120) }, true],
])('%j holds at 40 m: %j', (limits, holds) => {
  expect(heldTo(limits)).toEqual([holds, holds, holds]);
});

it('such a keep-in area is refused by name', () => {
  const zones = [keepIn(circle(500, 0, 900), { floor: aboveGround(100), ceiling: aboveGround(20) })];
  expect(() => judged({ zones })).toThrow('"Field"');
});

it.each([
  ['200 AGL', '100 AGL'],
  ['FL100', 'FL90'],
  ['120 m AGL', 'GND'],
  ['UNL', '30 m AGL'],
])('a file with a floor of %s and a ceiling of %s gives a zone at every height', (lower, upper) => {
  const { zones, notes } = readOne(AREA, { lower, upper });
  expect(zones).toMatchObject([{ floor: null, ceiling: null }]);
  expect(notes.join()).toContain('not above its floor');
});
