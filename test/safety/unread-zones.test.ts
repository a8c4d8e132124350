import fs from 'node:fs';
import { expect, it } from 'vitest';
import { linkway } from '../support/files';
import { at } from '../support/scene';
import { ACROSS, statusOf, straightFlight } from './flights';

const { file, covered, check } = straightFlight();

/** Points with no size, on the route. */
const features = ['Mast', 'Crane'].map((name, index) => {
  const { lat, lon } = at(40 + index, 50);
  return { type: 'Feature', properties: { name }, geometry: { type: 'Point', coordinates: [lon, lat] } };
});
const zones = ['--zones', file('points.geojson', JSON.stringify({ type: 'FeatureCollection', features }))];

it.each([
  [[], 1, 'unchecked'],
  [['Mast'], 1, 'unchecked'],
  [['Mast', 'Crane'], 0, undefined],
  [['all'], 0, undefined],
])('with %j dismissed, a check exits with %d', async (names, exitCode, status) => {
  const result = await check(80, [...zones, ...names.flatMap((name) => ['--dismiss', name])]);
  expect([result.exitCode, statusOf(result, 'zones')]).toEqual([exitCode, status]);
});

it('a name that nothing has is refused', async () => {
  expect((await check(80, [...zones, '--dismiss', 'Must'])).error.message).toMatch(/nothing of that name/);
});

it('nothing is exported past what has not been dismissed', async () => {
  const out = file('out.plan');
  const { exitCode } = await linkway(['plan', covered, ...zones, '--out', out], ACROSS, '--altitude 80');
  expect([exitCode, fs.existsSync(out)]).toEqual([1, false]);
});
