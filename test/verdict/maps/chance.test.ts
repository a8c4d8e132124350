import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../../support/files';
import { mapOf, place, utmAffine } from '../../support/scene';
import { encodeTiff } from '../../support/tiff-writer';

const file = scratchFolder();
const ACROSS = `--from ${place(10, 50)} --to ${place(90, 50)} --threshold -90`;
/** Strong everywhere but in some columns of 30 m cells. */
const weakAt = (levels: Record<number, number>, name = 'weak.tif') =>
  file(
    name,
    mapOf((x) => levels[x] ?? -60),
  );
const routeOn = async (maps: string[], flags: string) => (await linkway(['plan', ...maps], ACROSS, flags)).route;
/** Three standard errors of 4000 draws. */
const expectChance = (route, chance: number) => expect(Math.abs(route.chance - chance)).toBeLessThan(0.024);

describe('one cell that is a standard error above the threshold', () => {
  const NO_OUTAGE = '--max-outage 0 --map-error 2';

  it('holds Φ(1) of the time, and is marked as the risk', async () => {
    const route = await routeOn([weakAt({ 50: -88 })], NO_OUTAGE);
    expectChance(route, 0.841);
    // Cell 50 spans 1185 m to 1215 m from the middle of cell 10.
    expect(route.risks).toMatchObject([{ fromM: expect.closeTo(1180, -2), toM: expect.closeTo(1220, -2) }]);
    expect([route.withinLimits, route.isFragile]).toEqual([true, true]);
  });

  it('has the same error on the way back', async () => {
    expectChance(await routeOn([weakAt({ 50: -88 })], `${NO_OUTAGE} --return`), 0.841);
  });

  it('holds half of the time when the signal margin takes that away', async () => {
    expectChance(await routeOn([weakAt({ 50: -88 })], `${NO_OUTAGE} --signal-margin 2`), 0.5);
  });

  // Two errors of their own must both hold: 0.841² = 0.708.
  it.each([
    ['any', 0.841],
    ['all', 0.708],
  ])('on two maps, of which %s must have signal', async (rule, chance) => {
    expectChance(
      await routeOn([weakAt({ 50: -88 }), weakAt({ 50: -88 }, 'twin.tif')], `${NO_OUTAGE} --combine ${rule}`),
      chance,
    );
  });

  it('takes its error from a band of the file', async () => {
    const signal = Float32Array.from({ length: 10_000 }, (_, cell) => (cell % 100 === 50 ? -86 : -60));
    const metadata =
      '<GDALMetadata><Item name="HEIGHT_M">70</Item><Item name="DESCRIPTION" sample="1" role="description">Standard error</Item></GDALMetadata>';
    const bands = [signal, new Float32Array(10_000).fill(4)];
    const map = encodeTiff({
      width: 100,
      height: 100,
      bands,
      epsg: 32633,
      affine: utmAffine(30),
      tags: { 42112: [2, metadata] },
    });
    const route = await routeOn([file('built.tif', map)], '--max-outage 0');
    expectChance(route, 0.841);
    expect(route.waypoints[0].heightM).toBe(70);
  });
});

describe('two cells at the threshold, when only both together break the limit', () => {
  // Both fail with the chance 1/4 + asin(ρ)/2π.
  it('fail together more often for being 30 m apart', async () => {
    // ρ = exp(-30/50) = 0.549, which gives 0.342.
    expectChance(await routeOn([weakAt({ 50: -90, 51: -90 })], '--max-outage 45m --map-error 2'), 0.658);
  });

  it('are one outage only when the modem cannot reconnect between them', async () => {
    // ρ = exp(-90/50) = 0.165, which gives 0.276. The 60 m between them take 6 s.
    const map = weakAt({ 50: -90, 53: -90 });
    expectChance(await routeOn([map], '--max-outage 45m --map-error 2 --reconnect 7'), 0.724);
    expect((await routeOn([map], '--max-outage 45m --map-error 2 --reconnect 5')).chance).toBe(1);
  });
});

it('has no chance for a map that says only yes or no, and says so', async () => {
  const map = file(
    'yes.tif',
    mapOf(() => 1, ''),
  );
  const ends = ACROSS.replace('-90', '0.5');
  const { route } = await linkway(['plan', map], ends, '--unit covered --map-error 3');
  expect([route.chance, route.assumptions.join()]).toEqual([null, expect.stringMatching(/gives no signal levels/)]);
  expect((await linkway(['plan', map], ends, '--unit covered --map-error 3 --confidence 90%')).exitCode).toBe(2);
});
