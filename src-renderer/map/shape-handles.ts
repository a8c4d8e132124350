import L from 'leaflet';
import type { Position } from '../../src-main/geo/position';
import type { Shape } from '../../src-main/geo/shape';
import { replaced, without } from '../lists';
import type { Handle } from './handle';
import { toPosition } from './places';
import { boundsOf, longitudeBeside, radiusTo } from './shapes';

type Reshape = (shape: Shape, gesture?: string) => void;

export function handlesOf(shape: Shape, reshape: Reshape): Handle[] {
  if (shape.kind === 'circle') {
    const edge = toPosition(L.latLng(shape.centre.lat, boundsOf(shape).getEast()));
    return [
      {
        kind: 'corner',
        name: 'Centre',
        position: shape.centre,
        move: (centre, gesture) => reshape({ ...shape, centre }, gesture),
      },
      {
        kind: 'corner',
        name: 'Edge',
        position: edge,
        move: (to, gesture) => reshape({ ...shape, radiusM: radiusTo(shape.centre, to) }, gesture),
      },
    ];
  }
  return shape.rings.flatMap((ring, ringIndex) => {
    const change = (corners: Position[], gesture?: string): void =>
      reshape({ ...shape, rings: replaced(shape.rings, ringIndex, corners) }, gesture);
    return ring.flatMap((position, index): Handle[] => {
      const name = `${ringIndex > 0 ? `Outline ${ringIndex + 1}, c` : 'C'}orner ${index + 1}`;
      // A corner stays on its own turn of the globe, so that its edges keep running the same way round.
      const beside = ({ lat, lon }: Position): Position => {
        const near = longitudeBeside(lon, position.lon);
        return { lat, lon: Math.abs(near) <= 360 ? near : lon };
      };
      const next = beside(ring[(index + 1) % ring.length]);
      const middle = toPosition(L.latLng((position.lat + next.lat) / 2, (position.lon + next.lon) / 2));
      return [
        {
          kind: 'corner',
          name,
          position,
          move: (to, gesture) => change(replaced(ring, index, beside(to)), gesture),
          remove: () => ring.length > 3 && change(without(ring, index)),
        },
        {
          kind: 'midpoint',
          name: `New corner after ${name.toLowerCase()}`,
          position: middle,
          move: (to, gesture) => change([...ring.slice(0, index + 1), beside(to), ...ring.slice(index + 1)], gesture),
        },
      ];
    });
  });
}
