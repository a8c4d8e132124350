import { describe, expect, it } from 'vitest';
import { zonesOf } from '../../src-main/model/zone';
import { aboveGround, circle, keepIn, noFly, rectangle } from '../support/jobs';

describe("a mission's fence", () => {
  const shape = rectangle(0, 100, 0, 100);
  const zone = noFly(shape, { name: 'Farm', ceiling: aboveGround(30) });
  const withFence = (fence) => zonesOf({ zones: [zone], checked: { fences: [fence] } });

  it('does not double the zone that it repeats, but makes it hold at every height', () => {
    const reversed = { ...shape, rings: [[...shape.rings[0]].reverse()] };
    expect(withFence(noFly(reversed))).toEqual([{ ...zone, ceiling: null }]);
  });

  it.each([
    ['outline', noFly(rectangle(0, 101, 0, 100))],
    ['shape', noFly(circle(50, 50, 50))],
    ['rule', keepIn(shape)],
  ])('stands beside a zone of another %s', (_, fence) => {
    expect(withFence(fence)).toEqual([zone, fence]);
  });
});
