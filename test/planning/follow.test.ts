import { describe, expect, it } from 'vitest';
import { asWritten } from '../../src-main/geo/position';
import { isFlyable, planRoute, straightLength } from '../../src-main/planning';
import { jobOf, spot, vehicleOf, within } from '../support/jobs';

const place = (east: number, north = 0, stopId?: string) => ({
  ...asWritten(spot(east, north)),
  ...(stopId && { stopId }),
});
/** Two holes across the way, one near each end. The route passes south of the first and north of the second, 20 m clear. */
const holes = [within(0, 300, -60, 50), within(900, 1000, -60, 50)];
const BEFORE = [
  place(-200, 0, 'start'),
  place(0, -80),
  place(300, -80),
  place(600),
  place(900, 70),
  place(1000, 70),
  place(1200, 0, 'goal'),
];

function dragged(settings, previous = BEFORE) {
  const limits = { maxOutage: { unit: 's', value: 0.5 }, vehicle: vehicleOf('ardupilot') };
  const jobs = [jobOf({ holes, start: place(-200), goal: place(1200), ...limits, ...settings })];
  const found = planRoute(jobs, { previous, effort: 'first' });
  expect(found.kind !== 'route' || isFlyable(jobs, found.waypoints)).toBe(true);
  return found;
}

describe('a flight that follows a dragged stop', () => {
  it('keeps its far end as it was, and passes the near hole within the limits', () => {
    const { waypoints, isFollowed } = dragged({ goal: place(1200, 30) });
    expect([isFollowed, waypoints[0], waypoints[1], waypoints.at(-1)]).toEqual([
      true,
      BEFORE[0],
      BEFORE[1],
      place(1200, 30, 'goal'),
    ]);
    // It is no longer than it would be with only its last leg moved.
    const movedM = Math.hypot(200, 80) + 300 + Math.hypot(600, 150) + 100 + Math.hypot(200, 40);
    expect(straightLength(waypoints)).toBeLessThan(movedM);
  });

  it('follows both ends at once', () => {
    const { waypoints, isFollowed } = dragged({ start: place(-190, 10), goal: place(1210, -10) });
    expect([isFollowed, waypoints[0], waypoints.at(-1)]).toEqual([
      true,
      place(-190, 10, 'start'),
      place(1210, -10, 'goal'),
    ]);
  });

  it('follows a via point', () => {
    const { waypoints, isFollowed } = dragged({ vias: [place(600, 30)] }, BEFORE.with(3, place(600, 0, 'via-1')));
    expect(isFollowed).toBe(true);
    expect(waypoints).toContainEqual(place(600, 30, 'via-1'));
  });
});

it.each([
  ['a stop has moved by over a tenth of the way', { goal: place(1200, -200) }],
  ['a stop has been added', { vias: [place(600, 0)] }],
  ['the straight line now keeps the limits', { start: place(-200, 80), goal: place(1200, 80) }],
  ['the goal is now in a hole', { holes: [...holes, within(1150, 1250, 10, 110)], goal: place(1200, 60) }],
])('a whole plan is made when %s', (_, settings) => {
  expect(dragged(settings).isFollowed).toBeFalsy();
});
