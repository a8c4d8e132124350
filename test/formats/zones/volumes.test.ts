import { expect, it } from 'vitest';
import { AREA, readOne } from './fixtures';

const limits = { lowerLimit: 100, lowerVerticalReference: 'AGL', upperLimit: 1000, upperVerticalReference: 'AMSL' };
const VOLUME = { ...limits, uomDimensions: 'FT' };
const HEIGHTS = {
  floor: { metres: expect.closeTo(30.48), above: 'ground' },
  ceiling: { metres: expect.closeTo(304.8), above: 'sea' },
};

it.each([
  ['a list', { geometry: [VOLUME] }],
  ['an object', { airspaceVolume: VOLUME }],
  ['a zone', { UASZone: { name: 'A', geometry: [{ ...VOLUME, horizontalProjection: AREA }] } }],
  ['text', { geometry: JSON.stringify([VOLUME]) }],
  ['flattened keys', Object.fromEntries(Object.entries(VOLUME).map(([key, value]) => [`geometry.0.${key}`, value]))],
  ['an object, with the unit beside it', { uomDimensions: 'FT', limits }],
  ['a list, and repeated beside it', { ...VOLUME, geometry: [VOLUME] }],
])('ED-269 heights nested in %s are read', (_, properties) => {
  expect(readOne(AREA, properties).zones).toMatchObject([HEIGHTS]);
  expect(readOne(AREA, properties, 'keep-in').zones).toMatchObject([HEIGHTS]);
});

it('each of several volumes holds, and one without limits holds at every height', () => {
  const { zones } = readOne(AREA, { geometry: [VOLUME, { horizontalProjection: AREA }] });
  expect(zones).toMatchObject([HEIGHTS, { floor: null, ceiling: null }]);
});

it("other nested heights are not the zone's", () => {
  const { zones } = readOne(AREA, { permit: { upperLimit: '30 m AGL' } });
  expect(zones).toMatchObject([{ floor: null, ceiling: null }]);
});
