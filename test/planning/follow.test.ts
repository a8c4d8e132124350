import { describe, expect, it } from 'vitest';
import { asWritten } from '../../src-main/geo/position';
import { straightLength } from '../../src-main/planning/area/search-area';
import { isFlyable } from '../../src-main/planning/quickest/fitting';
import { followAnchor } from '../../src-main/planning/quickest/follow';
import { spaceOf } from '../../src-main/planning/quickest/space';
import { jobOf, spot, vehicleOf, within } from '../support/jobs';

const place = (east: number, north = 0) => asWritten(spot(east, north));
/** Two holes across the way, one near each end. The anchor passes south of the first and north of the second, 20 m clear. */
const holes = [within(0, 300, -60, 50), within(900, 1000, -60, 50)];
const anchor = {
  stops: [place(-200), place(1200)],
  waypoints: [place(-200), place(0, -80), place(300, -80), place(600, 0), place(900, 70), place(1000, 70), place(1200)],
};
const spaceFor = (settings) =>
  spaceOf([
    jobOf({
      ...{ holes, start: place(-200), goal: place(1200), maxOutage: { unit: 's', value: 0.5 } },
      ...{ vehicle: vehicleOf('ardupilot'), ...settings },
    }),
  ]);

describe('a flight that follows a dragged stop', () => {
  it('keeps its far end as it was, and passes the near hole within the limits', () => {
    const space = spaceFor({ goal: place(1200, 30) });
    const route = followAnchor(space, anchor)!;
    expect(route.slice(0, 2)).toMatchObject(anchor.waypoints.slice(0, 2));
    expect(route.at(-1)).toMatchObject(place(1200, 30));
    expect(isFlyable(space.jobs, route)).toBe(true);
    // It is no longer than the anchor would be with only its last leg moved.
    const movedM = Math.hypot(200, 80) + 300 + Math.hypot(600, 150) + 100 + Math.hypot(200, 40);
    expect(straightLength(route)).toBeLessThan(movedM);
  });

  it('follows both ends at once', () => {
    const space = spaceFor({ start: place(-190, 10), goal: place(1210, -10) });
    const route = followAnchor(space, anchor)!;
    expect([route[0], route.at(-1)]).toMatchObject([place(-190, 10), place(1210, -10)]);
    expect(isFlyable(space.jobs, route)).toBe(true);
  });

  it('follows a via point', () => {
    const pinned = { ...anchor, stops: [place(-200), place(600, 0), place(1200)] };
    const space = spaceFor({ vias: [place(600, 30)] });
    const route = followAnchor(space, pinned)!;
    expect(route).toContainEqual({ ...place(600, 30), stopId: 'via-1' });
    expect(isFlyable(space.jobs, route)).toBe(true);
  });
});

it.each([
  ['a stop has moved by over a tenth of the way', { goal: place(1200, -200) }],
  ['a stop has been added', { vias: [place(600, 0)] }],
  ['the straight line now keeps the limits', { start: place(-200, 80), goal: place(1200, 80) }],
  ['the goal is now in a hole', { holes: [...holes, within(1150, 1250, 10, 110)], goal: place(1200, 60) }],
])('a whole plan is called for when %s', (_, settings) => {
  expect(followAnchor(spaceFor(settings), anchor)).toBeNull();
});
