import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tallyOf } from '../../src-main/planning/quickest/breach';
import { entrantsOf } from '../../src-main/planning/quickest/contest';
import { Sketch } from '../../src-main/planning/quickest/sketch';
import { spaceOf } from '../../src-main/planning/quickest/space';
import { Surroundings } from '../../src-main/planning/quickest/surroundings';
import { missionFor } from '../../src-main/verdict/job';
import { judge } from '../../src-main/verdict/judge';
import { jobOf, spot, vehicleOf, within } from '../support/jobs';

const east = fc.noBias(fc.integer({ min: 0, max: 300 }));
const north = fc.noBias(fc.integer({ min: -80, max: 80 }));
const holes = fc.array(fc.tuple(east, north), { minLength: 6, maxLength: 12 });
const turns = fc.array(fc.tuple(east, north), { minLength: 1, maxLength: 4 });

it.each(['ardupilot', 'px4', 'dji'])("the planner's sketch times a flight by %s as the verdict does", (autopilot) => {
  const property = fc.property(holes, turns, (holes, turns) => {
    const job = jobOf({
      holes: holes.map(([x, y]) => within(x, x + 40, y, y + 40)),
      vehicle: vehicleOf(autopilot, { longestLegM: null }),
      lateralMarginM: 2.3,
      start: spot(10.5),
      goal: spot(290.5),
      // With no outage allowed, the sketch's breach is the sum of its outages.
      maxOutage: { unit: 's', value: 0 },
    });
    const route = [spot(10.5), ...turns.map(([x, y], index) => spot(x + index / 5, y)), spot(290.5)];
    const space = spaceOf([job]);
    const around = new Surroundings(space, [route]);
    const [{ flyer, rules }] = entrantsOf(space, around, 1);
    const sketch = Sketch.of(
      flyer,
      route.map((each) => around.pinOf({ ...each, altitudeM: 100 }, each)),
    );
    const { trajectory, link } = judge(job, missionFor(job, route));
    const judgedS = link.outages.reduce((total, { durationS }) => total + durationS, 0);
    const outageS = tallyOf(sketch, rules).excessS;
    expect(sketch.seconds).toBeCloseTo(trajectory.cruiseS, 1);
    // The sketch keeps a centimetre or two further from holes, so it errs long.
    expect(outageS).toBeGreaterThan(judgedS - 0.01);
    expect(outageS).toBeLessThan(judgedS + 0.5);
  });
  fc.assert(property, { numRuns: 20 });
});
