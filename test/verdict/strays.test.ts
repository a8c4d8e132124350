import { describe, expect, it } from 'vitest';
import { judged, missionOf, point, within } from '../support/jobs';

const hill = (box, heightM) => (east, north) => 500 + (box(east, north) ? heightM : 0);

describe('the ground under a circle', () => {
  const circling = (radiusM) => ({ circles: { radiusM, turns: 1 } });

  it('is held against its height, when it is flown straight below the waypoint before', () => {
    // A hill of 25 m under a circle at 20 m.
    const ground = hill(within(80, 120, 30, 60), 25);
    const stacked = [point(100, 0, 80), point(100, 0, 20, circling(40)), point(100, 0, 80)];
    const mission = missionOf([point(0, 0, 80), ...stacked, point(200, 0, 80)]);
    expect(judged({ ground }, mission).ground.leastClearanceM).toBeCloseTo(-5, 2);
  });

  it('is searched all round', () => {
    // The hill stands 80 m off at a bearing of 22°, which is midway between north and north-east.
    const ground = hill(within(20, 40, 60, 90), 25);
    const mission = missionOf([point(0, 0, 40, circling(80)), point(0, 0, 50)]);
    expect(judged({ ground }, mission).ground.leastClearanceM).toBeCloseTo(15, 2);
  });
});
