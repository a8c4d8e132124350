import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../../support/files';
import { mapOf, place } from '../../support/scene';

const file = scratchFolder();
/** A wall of holes 90 m thick, with a door from one row of 30 m cells to another. */
const wall = (column: number, firstRow: number, lastRow: number) =>
  mapOf((x, y) => (x >= column && x < column + 3 && (y < firstRow || y > lastRow) ? -110 : -70));
const STACK = [file('low.tif', wall(30, 40, 44)), file('high.tif', wall(60, 56, 60))];
const ACROSS = `--map-height 60 --map-height 100 --threshold -90 --from ${place(10, 50)} --to ${place(90, 50)}`;

describe('a flight between the heights of two maps, whose holes lie in different places', () => {
  it('is planned through the door of each', async () => {
    const { exitCode, route } = await linkway(['plan', ...STACK], ACROSS, '--altitude 80 --max-outage 0');
    expect([exitCode, route?.outages]).toEqual([0, []]);
    // Taut over the doors' corners, in cells: √(19.5² + 5.5²) + 3 + √(27² + 11²) + 3 + √(27.5² + 5.5²) = 83.46.
    expect(route.lengthM).toBeGreaterThan(83.4 * 30);
    expect(route.lengthM).toBeLessThan(85 * 30);
  });

  it.each([
    ['lower', 0],
    ['upper', 1],
  ])('has no route when only the %s map is cut in two, and is told the width of the cut', async (_, cut) => {
    const maps = [0, 1].map((index) =>
      file(
        `cut-${cut}-${index}.tif`,
        mapOf((x) => (index === cut && x >= 30 && x < 33 ? -110 : -70)),
      ),
    );
    const { error } = await linkway(['plan', ...maps], ACROSS, '--altitude 80 --max-outage 30m');
    expect(error).toMatchObject({ code: 'no-route', gaps: [{ lengthM: expect.closeTo(90, -0.5) }] });
  });
});
