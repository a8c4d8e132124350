import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { mapOf, place } from '../support/scene';

const file = scratchFolder();
const map = file(
  'covered.tif',
  mapOf(() => -70),
);
/** Cells are 30 m wide. The via point is 1500 m from home and from the goal, and those two are 2400 m apart. */
const TRIP = `--threshold -90 --altitude 50 --via ${place(50, 20)} --to ${place(90, 50)}`;
const IN_AIR = `--from ${place(10 + 340 / 30, 50)} --took-off-at ${place(10, 50)}`;
const planned = (...flags) => linkway(['plan', map], TRIP, ...flags);
const lengthOf = ({ route }) => Math.round(route.lengthM);
const ASSUMED = expect.stringMatching(/taken to be on its way to via point 1\..*--next-stop/);

describe('an aircraft 340 m from home', () => {
  // The via point is 860 m east and 900 m north of it.
  it.each([
    ['home', 340],
    ['goal', 2060 + 2400],
    ['1', 1245 + 1500 + 2400],
  ])('flies on from --next-stop %s', async (stop, lengthM) => {
    const result = await planned(IN_AIR, '--return --next-stop', stop);
    expect(lengthOf(result)).toBe(lengthM);
    expect(result.warnings).not.toContainEqual(ASSUMED);
  });

  it('has every stop ahead unless told otherwise, and is warned of that', async () => {
    const result = await planned(IN_AIR, '--return');
    expect(lengthOf(result)).toBe(1245 + 1500 + 2400);
    expect(result.warnings).toContainEqual(ASSUMED);
  });

  it('stays on its way home in a project, until it is given a goal', async () => {
    const project = file('back.linkway');
    await planned(IN_AIR, '--return --next-stop home', ['--out', project]);
    expect(lengthOf(await linkway(['plan', project]))).toBe(340);
    expect(lengthOf(await linkway(['plan', project, '--to', place(30, 50)]))).toBe(260 + 600);
  });
});

it.each([
  [`--from ${place(10, 50)} --next-stop goal`, /^--next-stop needs --took-off-at/],
  [`${IN_AIR} --next-stop home`, /^--next-stop home needs --return/],
  [`${IN_AIR} --next-stop 2`, /^--next-stop 2 is not a stop of this flight. Give 1 for its via point, or "goal"\.$/],
  [`${IN_AIR} --next-stop start`, /is not a stop of this flight/],
])('%s is refused', async (flags, message) => {
  expect(await planned(flags)).toMatchObject({ exitCode: 2, error: { message: expect.stringMatching(message) } });
});
