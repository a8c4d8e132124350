import { describe, expect, it } from 'vitest';
import { distance, duration, ofAllowed, percent, seconds } from '../../src-main/model/words';

it('a figure is rounded the way that is asked', () => {
  expect([seconds(6.117, 'up'), seconds(3.89, 'down'), seconds(3.89)]).toEqual(['6.2 s', '3.8 s', '3.9 s']);
  expect([percent(0.000001, 'up'), percent(0.0999, 'down')]).toEqual(['0.01%', '9.9%']);
  expect([duration(601, 'up'), duration(659, 'down')]).toEqual(['11 min', '10 min']);
  // 30.49 m is 100.03 ft.
  expect([distance(30.49, 'feet', 'up'), distance(1999, 'metres', 'down')]).toEqual(['101 ft', '1.99 km']);
});

it('a round figure stays so, whatever arithmetic did to it', () => {
  expect([seconds(0.1 + 0.2, 'up'), seconds(0.3 - 0.1, 'down'), seconds(0, 'up')]).toEqual(['0.3 s', '0.2 s', '0 s']);
});

describe('a figure against its limit', () => {
  it.each([
    [2.81, 5, true, '2.9 s of 5 s allowed'],
    [4.001, 4, false, '4.1 s of 4 s allowed'],
    [3.98, 4, true, 'just within the 4 s allowed'],
    // Rounded apart, these would read as 4 s of 3.9 s.
    [3.95, 3.97, true, 'just within the 3.9 s allowed'],
    [4 + 1e-12, 4, false, 'just over the 4 s allowed'],
    [0, 0, true, '0 s, where none is allowed'],
  ])('of %d s, with %d s allowed, reads as the verdict is', (actualS, allowedS, isKept, wanted) => {
    expect(ofAllowed(actualS, allowedS, isKept, seconds)).toBe(wanted);
  });
});
