// @vitest-environment happy-dom
import { expect, it, vi } from 'vitest';
import { handlesOf } from '../../src-renderer/map/shape-handles';
import { boundsOf } from '../../src-renderer/map/shapes';

vi.mock('../../src-renderer/state/layers', () => ({ useLayers: () => ({ shown: [], infoOf: () => null }) }));

const band = (lons, south = -80, north = 80) => [
  ...lons.map((lon) => ({ lat: south, lon })),
  ...[...lons].reverse().map((lon) => ({ lat: north, lon })),
];
const polygon = (...rings) => ({ kind: 'polygon', rings }) as const;

it.each([
  ['a mask of the world', polygon(band([-180, 0, 180])), 360],
  ['a zone across the antimeridian', polygon(band([179, -179])), 2],
  ['two parts', polygon(band([1, 2]), band([5, 6])), 5],
])('%s is drawn as wide as it is judged', (_, shape, degrees) => {
  expect(boundsOf(shape).getEast() - boundsOf(shape).getWest()).toBe(degrees);
});

it('an edge across the antimeridian has its dot there', () => {
  const [, dot] = handlesOf(polygon(band([179, -179])), () => undefined);
  expect(Math.abs(dot.position.lon)).toBe(180);
});
