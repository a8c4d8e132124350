import type { AirReading } from './readings';

const STEP_M = 5;
const LEAST_APART_M = 15;
/** A height counts as flown when it has this share of the readings that the busiest has. A climb has far fewer. */
const LEAST_SHARE = 0.25;
const MOST_PROPOSED = 8;

/** The heights at which a survey spent its time, from the lowest up. */
export function flownHeights(readings: readonly Pick<AirReading, 'heightM'>[]): number[] {
  const counts = new Map<number, number>();
  for (const { heightM } of readings) {
    const level = STEP_M * Math.round(heightM / STEP_M);
    counts.set(level, (counts.get(level) ?? 0) + 1);
  }
  const busiest = [...counts].sort(([, a], [, b]) => b - a);
  const chosen: number[] = [];
  for (const [level, count] of busiest) {
    const isApart = chosen.every((other) => Math.abs(other - level) >= LEAST_APART_M);
    if (isApart && count >= LEAST_SHARE * busiest[0][1]) chosen.push(level);
  }
  return chosen.slice(0, MOST_PROPOSED).sort((a, b) => a - b);
}
