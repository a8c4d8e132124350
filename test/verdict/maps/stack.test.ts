import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../../support/files';
import { mapOf, place } from '../../support/scene';

const file = scratchFolder();
/** The map for 60 m has a hole 90 m wide, and the one for 100 m a hole 150 m wide further on. */
const low = file(
  'low.tif',
  mapOf((x) => (x >= 30 && x < 33 ? -110 : -70)),
);
const high = file(
  'high.tif',
  mapOf((x) => (x >= 60 && x < 65 ? -110 : -70)),
);

function check(points: [x: number, heightM: number][], flags: string[] = []) {
  const rows = points.map(([x, heightM], index) =>
    [index, 0, 3, 16, 0, 0, 0, 0, ...place(x, 50).split(','), heightM, 1].join('\t'),
  );
  const landing = [rows.length, 0, 3, 21, 0, 0, 0, 0, 0, 0, 0, 1].join('\t');
  const mission = file('flight.waypoints', ['QGC WPL 120', ...rows, landing].join('\n'));
  return linkway(['check', mission, '--map', low, high, ...flags], '--map-height 60 --map-height 100 --threshold -90');
}
const outagesOf = async (...asked: Parameters<typeof check>) =>
  (await check(...asked)).route.outages.map(({ lengthM }) => Math.round(lengthM));

describe('a level flight through a stack', () => {
  it.each([
    [60, [90]],
    [100, [150]],
    [80, [90, 150]],
    [101, [2400]],
    [59, [2400]],
  ])('at %d m has the outages %j', async (heightM, outages) => {
    expect(
      await outagesOf([
        [10, heightM],
        [90, heightM],
      ]),
    ).toEqual(outages);
  });

  it('is not within limits far above the stack, even with no limit on outages', async () => {
    expect(
      (
        await check([
          [10, 130],
          [90, 130],
        ])
      ).route.checklist,
    ).toContainEqual(expect.objectContaining({ id: 'height', status: 'broken' }));
  });
});

describe('a change of height', () => {
  it('dodges both holes when it lies between them', async () => {
    expect(
      await outagesOf([
        [10, 100],
        [40, 100],
        [55, 60],
        [90, 60],
      ]),
    ).toEqual([]);
  });

  it('meets the holes of both maps on its way', async () => {
    expect(
      await outagesOf([
        [10, 100],
        [90, 60],
      ]),
    ).toEqual([90, 150]);
  });
});

describe('the climb of a take-off', () => {
  const fromHole: [number, number][] = [
    [31, 100],
    [50, 100],
  ];

  it('is without link until it is above the maps that have a hole there', async () => {
    // 4 s to spin up, 100 m at 2.5 m/s, and 3.5 s to gain and lose that speed.
    const { route } = await check(fromHole, ['--vehicle', 'ardupilot']);
    expect(route.maxOutageS).toBeCloseTo(47.5, 0);
  });

  it('is not judged on exact lines', async () => {
    expect(await outagesOf(fromHole)).toEqual([]);
  });
});
