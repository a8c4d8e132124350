// For a longer or another run: LINKWAY_CASES=500 LINKWAY_SEED=7 npx vitest run test/combinations
// LINKWAY_FIRST_CASE begins at the case that a failure names.
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/files';
import { FEATURES } from './draw';
import { RULES } from './oracle';
import { type Trial, tryCase } from './trial';

// Not every seed has every feature among so few cases. This one has.
const SEED = Number(process.env.LINKWAY_SEED ?? 6);
const CASES = Number(process.env.LINKWAY_CASES ?? 30);
const FIRST_CASE = Number(process.env.LINKWAY_FIRST_CASE ?? 0);
const NO_TIME_LIMIT = 0;

const file = scratchFolder();
const trials: Trial[] = [];

beforeAll(async () => {
  for (let index = FIRST_CASE; index < FIRST_CASE + CASES; index++) trials.push(...(await tryCase(SEED, index, file)));
}, NO_TIME_LIMIT);

const green = (step?: Trial['step']) => trials.filter((trial) => trial.isGreen && (!step || trial.step === step));
const described = ({ name, said, broken, figures, command }: Trial) => ({ name, said, broken, figures, command });

describe('features drawn together', () => {
  it('are never within limits where the oracle finds a rule broken', () => {
    expect(
      green()
        .filter(({ broken }) => broken.length > 0)
        .map(described),
    ).toEqual([]);
  });

  it('report the duration of the flight that the oracle was given', () => {
    expect(trials.filter(({ apartS }) => apartS > 0.05).map(described)).toEqual([]);
  });

  it('give files that are within limits when they are checked as the same aircraft', () => {
    expect(trials.filter(({ isSameAircraft, isGreen }) => isSameAircraft && !isGreen).map(described)).toEqual([]);
  });

  it('never end in an internal error, or in a green plan that the export refuses', () => {
    expect(trials.filter(({ errorCode }) => ['internal', 'breaks-limits'].includes(errorCode)).map(described)).toEqual(
      [],
    );
  });
});

describe('the cases', () => {
  it('are green at least a third of the time', () => {
    expect(green('drawn').length).toBeGreaterThanOrEqual(CASES / 3);
  });

  it('have every feature among the green ones', () => {
    const isMissing = (feature: string) => !green('drawn').some(({ drawn }) => FEATURES[feature](drawn));
    expect(Object.keys(FEATURES).filter(isMissing)).toEqual([]);
  });

  it('have a green file of every flyable format', () => {
    expect(new Set(green('exported').map(({ format }) => format))).toEqual(
      new Set(['.plan', '.waypoints', '.kmz', '.csv']),
    );
  });

  it('are green under each action on a lost link, and have some that the oracle rejects there', () => {
    expect(new Set(green('lost link').map(({ drawn }) => drawn.lostLink.action))).toEqual(
      new Set(['continue', 'home', 'retrace', 'site']),
    );
    expect(trials.flatMap(({ broken }) => broken)).toContain('failsafe by a zone');
  });

  it('lie on both sides of the edges', () => {
    expect(new Set(trials.filter(({ step }) => step === 'edge').map(({ isGreen }) => isGreen))).toEqual(
      new Set([true, false]),
    );
  });

  // The product has no cause to offer a route that leaves its altitude or its stops, so oracle.test.ts shows those.
  it.each(Object.keys(RULES).filter((rule) => !['altitude', 'stops'].includes(rule)))(
    'include one that the oracle rejects for its %s',
    (rule) => expect(trials.flatMap(({ broken }) => broken)).toContain(rule),
  );
});
