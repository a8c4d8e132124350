import { expect, it } from 'vitest';
import { geoJsonRoute } from '../../../src-main/formats/missions/geojson-route';
import { readAs } from '../../support/missions';

const geometry = {
  type: 'LineString',
  coordinates: [
    [15, 47],
    [15.01, 47],
  ],
};
const firstPointWith = (properties) =>
  readAs(geoJsonRoute, JSON.stringify({ type: 'Feature', geometry, properties })).points[0];

it('an empty speed does not cost a route its heights', () => {
  expect(firstPointWith({ speedMps: null, heightsAboveTakeOffM: [30, 40] }).height.metres).toBe(30);
});

it('empty heights do not cost a route its speed', () => {
  expect(firstPointWith({ speedMps: 3, heightsAboveTakeOffM: null }).speedMps).toBe(3);
});
