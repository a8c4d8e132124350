import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { mapOf, place } from '../support/scene';

const file = scratchFolder();

it('has a DJI aircraft return at the height of its highest waypoint, which is neither the first nor the last', async () => {
  const covered = mapOf(() => -70);
  // A ridge that rises evenly to 100 m above both ends.
  const ridge = mapOf((x) => 500 + Math.max(0, 100 - 5 * Math.abs(x - 50)), 'm');
  const mission = file('route.kmz');
  await linkway(
    ['plan', file('covered.tif', covered), '--terrain', file('ridge.tif', ridge), '--out', mission],
    `--from ${place(10, 50)} --to ${place(90, 50)} --threshold -90 --vehicle dji --altitude 50 --terrain-tolerance 2`,
  );
  const { 'wpmz/template.kml': template, 'wpmz/waylines.wpml': waylines } = unzipSync(fs.readFileSync(mission));
  const numbersIn = (document: Uint8Array, tag: string) =>
    [...strFromU8(document).matchAll(new RegExp(`<wpml:${tag}>([^<]+)`, 'g'))].map(([, text]) => Number(text));

  // 50 m above the crest, give or take the tolerance.
  const highestM = Math.max(...numbersIn(waylines, 'executeHeight'));
  expect(Math.abs(highestM - 150)).toBeLessThanOrEqual(2);
  for (const document of [template, waylines]) {
    const [returnM] = numbersIn(document, 'globalRTHHeight');
    expect(returnM).toBeGreaterThanOrEqual(highestM);
    expect(returnM).toBeLessThan(highestM + 1);
  }
});
