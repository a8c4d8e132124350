import { describe, expect, it } from 'vitest';
import { flown, missionOf, point } from '../support/jobs';

const cruiseOf = (...points) => flown({}, missionOf([point(0, 0, 30), ...points])).cruiseS;

describe('items at one place', () => {
  const there = (rest = {}, heightM: unknown = 30) => point(100, 0, heightM, rest);

  it('add their holds', () => {
    expect(cruiseOf(there({ holdS: 5 }), there({ holdS: 7 }))).toBeCloseTo(10 + 5 + 7, 1);
  });

  it('each fly their circles', () => {
    // At 20° a second a turn takes 18 s. Each circle adds 2 s for 10 m out and back, and 15 s for its stops.
    const circling = (turns) => there({ circles: { radiusM: 10, turns } });
    expect(cruiseOf(circling(5), circling(1))).toBeCloseTo(10 + 6 * 18 + 2 * 17, 1);
  });

  it('take off again between two landings', () => {
    // 30 m down at 1.5 m/s, and 100 m up at 2.5 m/s.
    const landing = there({ lands: true }, null);
    expect(cruiseOf(landing, there({ takesOff: true }, 100), landing)).toBeCloseTo(10 + 20 + 40, 1);
  });
});
