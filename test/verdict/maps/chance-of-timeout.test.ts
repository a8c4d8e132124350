import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../../support/files';
import { mapOf, place } from '../../support/scene';

const file = scratchFolder();
/** One column of 30 m cells is a standard error above the threshold. It takes 6 s to cross at 5 m/s. */
const map = file(
  'weak.tif',
  mapOf((x) => (x === 50 ? -88 : -60)),
);
const ACROSS = `--from ${place(10, 50)} --to ${place(90, 50)} --threshold -90 --map-error 2 --speed 5 --max-outage 60s`;
const chanceWith = async (flags: string) => (await linkway(['plan', map], ACROSS, flags)).route.chance;

describe('the chance, when the limit on outages is far looser than the link-loss timeout', () => {
  it.each(['--timeout 5', '--timeout 12 --reconnect 8'])(
    'is Φ(1) with %s, which the weak cell would trip',
    async (flags) => {
      // Three standard errors of 4000 draws.
      expect(Math.abs((await chanceWith(flags)) - 0.841)).toBeLessThan(0.024);
    },
  );

  it('is certain under a timeout that bears the weak cell', async () => {
    expect(await chanceWith('--timeout 12')).toBe(1);
  });
});

describe('the outage that nine flights in ten stay within', () => {
  const likelyWith = async (flags: string) =>
    (await linkway(['plan', map], ACROSS.replace(' --map-error 2', ''), flags)).route.likelyOutageS;

  it('takes in a cell that fails in 16% of flights', async () => {
    expect(await likelyWith('--map-error 2')).toBeCloseTo(6, 1);
  });

  it('leaves out one that fails in 2% of them', async () => {
    expect(await likelyWith('--map-error 1')).toBe(0);
  });

  it('is null when the error of the map is not known', async () => {
    expect(await likelyWith('--reconnect 0')).toBeNull();
  });
});
