import fc from 'fast-check';
import { expect, it } from 'vitest';
import { filledAlong } from '../../src-main/coverage/colour-ramp';
import { levelsAlong, withoutEvenSteps } from '../../src-renderer/coverage/ramp-levels';
import { linkway, scratchFolder, typed } from '../support/files';
import { KEY_COLOURS, keyedKmz } from '../support/pictures';
import { onStrip, strip } from '../support/strips';

const file = scratchFolder();
const hex = (colour: number) => `#${colour.toString(16).padStart(6, '0')}`;
const listed = async (map: string) => (await linkway(['inspect', map, '--classes'])).classes.map(({ key }) => key);

it("takes the order from the key, and counts the key's unused colours as steps", async () => {
  const used = [4, 0, 3, 1].map((place) => KEY_COLOURS[place]);
  const map = file('keyed.kmz', keyedKmz(4, used, [50, 10, 50.001, 10.004]));
  expect(await listed(map)).toEqual([0, 1, 3, 4].map((place) => hex(KEY_COLOURS[place])));
  const ends = file('ends.csv', `colour,dBm\n${hex(KEY_COLOURS[0])},-60\n${hex(KEY_COLOURS[4])},-100\n`);
  const { samples } = await linkway(
    ['inspect', map, '--legend', ends, '--blend'],
    ...[0, 1, 2, 3].map((cell) => `--at ${typed(onStrip(cell))}`),
  );
  expect(samples.map(({ value }) => value)).toEqual([-100, -60, -90, -70]);
});

it.each([
  ['rises', [0, 1, 5, 20, 30, 20, 5, 1, 0], [30, 20, 5, 1]],
  ['falls', [0, 30, 20, 5, 1, 5, 20, 30, 0], [1, 5, 20, 30]],
])('puts the strong end of a palette first when the signal %s with the index', async (name, indices, order) => {
  const reds = Array.from({ length: 256 }, (_, index) => 257 * index);
  const tags = { 262: [3, [3]], 320: [3, [...reds, ...Array(256).fill(0), ...Array(256).fill(65535)]] };
  const map = file(`${name}.tif`, strip(indices, { bands: [Uint8Array.from(indices)], noData: '0', tags }));
  expect(await listed(map)).toEqual(order.map((red) => hex((red << 16) | 255)));
});

it('spaces levels evenly between typed ones, and gives none beyond them', () => {
  const given = new Map([
    [2, -60],
    [4, -70],
    [7, -100],
  ]);
  const levels = levelsAlong([1, 2, 3, 4, 5, 6, 7, 8], given);
  expect([1, 2, 3, 4, 5, 6, 7, 8].map((colour) => levels.get(colour))).toEqual([
    undefined,
    -60,
    -65,
    -70,
    -80,
    -90,
    -100,
    undefined,
  ]);
  expect(withoutEvenSteps([1, 2, 3, 4, 5, 6, 7, 8], levels)).toEqual(given);
});

it('fills a ramp alike in the window and on the command line', () => {
  const ramp = Array.from({ length: 20 }, (_, place) => 7 * place);
  const stops = fc.array(fc.tuple(fc.constantFrom(...ramp), fc.integer({ min: -140, max: -40 })), { maxLength: 5 });
  fc.assert(
    fc.property(stops, (pairs) => {
      const given = new Map(pairs);
      const filled = filledAlong(
        ramp,
        [...given].map(([key, value]) => ({ key, value })),
      );
      expect(new Map(filled.map(({ key, value }) => [key, value]))).toEqual(levelsAlong(ramp, given));
    }),
  );
});
