import type { ReadMission, ReadPoint } from '../../formats/missions/read-mission';
import type { Mission } from '../../model/mission';

/** Anything that is flown: a planned mission, a file read back, or a mission made elsewhere. */
export interface Flight {
  points: ReadPoint[];
  /** Null when the aircraft takes off at the first point, whatever its height. */
  homeAboveSeaM: number | null;
  isPlanned: boolean;
  unchecked: string[];
}

export function flightOf({ points, speedMps, homeAboveSeaM }: Mission): Flight {
  return {
    points: points.map(({ lat, lon, heightM }) => ({
      lat,
      lon,
      speedMps,
      holdS: 0,
      height: { metres: heightM, above: 'take-off' },
    })),
    homeAboveSeaM,
    isPlanned: true,
    unchecked: [],
  };
}

export function foreignFlight({ points, unchecked }: ReadMission): Flight {
  return { points, unchecked, homeAboveSeaM: null, isPlanned: false };
}
