import { expect, it } from 'vitest';
import { readoutWords } from '../../src-renderer/map/readout-words';
import { withName } from '../../src-renderer/zones/areas';
import { at } from '../support/scene';

// Cells are 30 m wide, so the area reaches from 48 to 52.
const LOST = [{ kind: 'circle', centre: at(50, 50), radiusM: 60 }];

it.each([
  ['covered', -70, 51, '−70 dBm, marked as lost'],
  ['covered', null, 51, 'Marked as lost'],
  ['obstacle', null, 51, 'Obstacle'],
  ['covered', -70, 53, '−70 dBm, covered'],
  ['covered', -89, 53, '−89 dBm, within the margin'],
])('the readout of %s at %s dBm in column %d is "%s"', (state, value, x, words) => {
  expect(readoutWords({ state, value, position: at(x, 50) }, { unit: 'dBm' }, -87, LOST)).toBe(words);
});

it('a zone can be renamed, but not to nothing', () => {
  const scenario = { zones: [{ name: 'Zone 1' }] };
  expect(withName(scenario, 0, ' School ')).toEqual({ zones: [{ name: 'School' }] });
  for (const name of ['', ' \t']) expect(() => withName(scenario, 0, name)).toThrow('A zone needs a name.');
});
