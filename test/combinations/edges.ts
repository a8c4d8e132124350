// Limits drawn at random seldom lie where a small mistake would show. These put one at the edge of a given flight.
import type { Case, HeightLimit, Zone } from './case';
import type { Figures } from './oracle';

/** `spare` is about 1 for a limit that the flight only just keeps, and about -1 for one that it only just breaks. */
type Edge = (drawn: Case, figures: Figures, spare: number) => Partial<Case> | false;

const rounded = (value: number) => Number(value.toFixed(2));
const scaled = (value: number, spare: number) => rounded(value * (1 + 0.02 * spare));
const raised = (metres: number, spare: number) => rounded(metres + 0.3 * spare);

const EVERYWHERE = { centre: { east: 360, north: 220 }, radiusM: 450 };

function withZone({ zones }: Case, rule: Zone['rule'], side: 'floor' | 'ceiling', limit: HeightLimit) {
  return { zones: [...zones, { rule, shape: EVERYWHERE, floor: null, ceiling: null, [side]: limit }] };
}

export const EDGES: Record<string, Edge> = {
  'outage in seconds': (_, { outageS }, spare) =>
    outageS > 1 && { maxOutage: { value: scaled(outageS, spare), unit: 's' } },
  'outage in metres': (_, { outageM }, spare) =>
    outageM > 1 && { maxOutage: { value: scaled(outageM, spare), unit: 'm' } },
  share: (_, { sharePercent }, spare) =>
    sharePercent > 1 && { sharePercent: Math.min(100, scaled(sharePercent, spare)) },
  // The least timeout that bears a whole number of seconds is a second and a half longer.
  timeout: ({ reconnectS }, { outageS }, spare) =>
    outageS > 1 && { timeoutS: rounded(Math.ceil(outageS + reconnectS) + 1.5 + 0.3 * spare) },
  endurance: ({ battery }, { flightS }, spare) =>
    !!battery && {
      battery: { ...battery, enduranceMin: scaled(flightS / 0.6 / (100 - battery.reservePercent), spare) },
    },
  floor: (_, { lowestM }, spare) => lowestM > 5 && { floorM: raised(lowestM, -spare), ceilingM: null, door: 'project' },
  ceiling: (_, { highestM }, spare) => ({ floorM: null, ceilingM: raised(highestM, spare), door: 'project' }),
  'distance from zones': (_, { zoneRoomM }, spare) =>
    zoneRoomM > 1 && zoneRoomM < 200 && { zoneDistanceM: raised(zoneRoomM, -spare) },
  'airspace above the ground': (drawn, { highestM }, spare) =>
    withZone(drawn, 'no-fly', 'floor', { metres: raised(highestM, spare), above: 'ground' }),
  'airspace above the sea': (drawn, { highestAboveSeaM }, spare) =>
    !!drawn.terrain && withZone(drawn, 'no-fly', 'floor', { metres: raised(highestAboveSeaM, spare), above: 'sea' }),
  'ceiling of a keep-in area': (drawn, { highestM }, spare) =>
    withZone(drawn, 'keep-in', 'ceiling', { metres: raised(highestM, spare), above: 'ground' }),
  'floor of a keep-in area': (drawn, { lowestAboveSeaM }, spare) =>
    !!drawn.terrain && withZone(drawn, 'keep-in', 'floor', { metres: raised(lowestAboveSeaM, -spare), above: 'sea' }),
  // Only where the flight is highest above the true ground does it meet the map that has no signal anywhere.
  'dead map overhead': ({ altitudeM, maps: [{ signal }], terrain }, { lowestM, highestM }, spare) => {
    const topM = raised(highestM - (spare < 0 ? (terrain?.toleranceM ?? 0) : 0), spare);
    const evenMap = (heightM: number, dBm: number) => ({
      heightM,
      signal: { ...signal, values: signal.values.map(() => dBm) },
    });
    const maps = [evenMap(rounded(Math.min(lowestM, topM) - 5), -70), evenMap(topM, -70), evenMap(topM + 60, -110)];
    return altitudeM === null && lowestM > 20 && { maps, links: null, maxOutage: { value: 0, unit: 's' } };
  },
  // The mission sinks, and whatever else would object to that is taken away.
  ground: ({ mission, maps }, { lowestM }, spare) =>
    !!mission && {
      mission: {
        ...mission,
        points: mission.points.map((point) => ({
          ...point,
          aboveTakeOffM: raised(point.aboveTakeOffM - lowestM, spare),
        })),
      },
      maps: [{ ...maps[0], heightM: null }],
      zones: [],
      floorM: null,
    },
  'top of the maps': ({ mission, maps }, { highestM }, spare) => {
    const topM = maps[maps.length - 1].heightM;
    if (!mission || topM === null) return false;
    const riseM = Math.max(topM + 15, 1.2 * topM) - highestM;
    const points = mission.points.map((point) => ({
      ...point,
      aboveTakeOffM: raised(point.aboveTakeOffM + riseM, -spare),
    }));
    return { mission: { ...mission, points }, zones: [], ceilingM: null };
  },
};
