import { expect, it } from 'vitest';
import { remedyFor } from '../../src-main/advice/eased-limits';
import { seededRandom } from '../../src-main/base/random';
import { planRoute } from '../../src-main/planning';
import { unpaddedRoutes } from '../support/exhaustive';
import { figuresOn, noisyRows, randomRows, sketch } from '../support/grids';
import { jobOf, spot, vehicleOf, within } from '../support/jobs';
import { utmAffine } from '../support/scene';

it('a proven gap is never wider than the longest outage of a route', () => {
  let proofs = 0;
  for (let seed = 0; seed < 18; seed++) {
    const random = seededRandom(seed);
    const rows = noisyRows(72, seed, 0.5 * random());
    const ends = [2, 69].map((x) => [x, 2 + Math.floor(68 * random())]);
    const grid = sketch(rows, ...[[], [utmAffine(10, 17)], [[9, 0.001, 0, 70, 0, -0.0004], 4326]][seed % 3]);
    const job = grid.job(ends, 1);
    const failure = planRoute([job], { effort: 'first' });
    if (failure.kind !== 'gap') continue;
    proofs++;
    const { waypoints } = remedyFor([job], failure);
    expect(figuresOn(job, waypoints).maxOutageM, `seed ${seed}`).toBeGreaterThanOrEqual(failure.gap.leastM);
  }
  expect(proofs).toBeGreaterThan(12);
});

it('nothing is proven where an exhaustive search has a route', () => {
  const random = seededRandom(11);
  const ends = [
    [0, 1],
    [6, 3],
  ];
  for (let trial = 0; trial < 150; trial++) {
    const rows = randomRows(random, 7, 5, 0.65);
    const limitM = [6.3, 12.1, 23.3][trial % 3];
    if (unpaddedRoutes(rows, [10, 10], ends[0], ends[1], limitM).length === 0) continue;
    expect(planRoute([sketch(rows).job(ends, limitM)], { effort: 'first' }).kind, `trial ${trial}`).toBe('route');
  }
});

it.each([
  // The goal is 40 m inside a hole, which takes at least 4 s. The landing from 100 m takes over 80 s more.
  [60, 'stops'],
  [87, 'gap'],
  [100, 'route'],
])('with %d s allowed, a landing in a hole gives: %s', (value, kind) => {
  const settings = { holes: [within(960, 1300)], vehicle: vehicleOf('ardupilot', { timeoutS: null }) };
  const job = jobOf({ ...settings, start: spot(0), goal: spot(1000), maxOutage: { unit: 's', value } });
  expect(planRoute([job], { effort: 'first' }).kind).toBe(kind);
});
