import { clamp, pairs, roundTo } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { blankScenario } from './defaults';
import { FIELDS, isInRange } from './fields';
import type { LayerSettings, Scenario } from './scenario';
import type { Range } from './terrain';
import { WING_HEIGHT_STRAY_M } from './wing-legs';

/** Coverage changes with height as the aircraft passes through antennas' side lobes, so a map holds only near its own. */
const NEAR = { metres: 15, share: 0.2 };

/** The heights above the ground for which a map made for `heightM` is trusted. */
export function heightsServedBy(heightM: number): Range {
  const slackM = Math.max(NEAR.metres, NEAR.share * heightM);
  return { low: heightM - slackM, high: heightM + slackM };
}

/** The heights that the visible maps are said to be for, from the lowest. Two or more make a stack. */
export function mapHeightsOf({ layers }: { layers: readonly LayerSettings[] }): number[] {
  return [...new Set(layers.flatMap(({ visible, heightM }) => (visible ? (heightM ?? []) : [])))].sort((a, b) => a - b);
}

/**
 * The altitude takes the height of the map when that changes. One that the operator chose for the maps that were
 * there stays, and so does that of an aircraft in the air.
 */
export function withMapAltitude(before: Scenario, after: Scenario): Scenario {
  const old = mapHeightsOf(before);
  const now = mapHeightsOf(after);
  if (now.length !== 1 || String(old) === String(now) || !isInRange('altitudeM', now[0]) || after.inFlight)
    return after;
  const wasChosen = old.length > 1 ? before.keepsAltitude : before.altitudeM !== (old[0] ?? blankScenario().altitudeM);
  const isOwn = after.altitudeM !== before.altitudeM || (wasChosen && before.layers.some(({ visible }) => visible));
  return isOwn ? after : { ...after, altitudeM: now[0] };
}

/** The heights above the ground that the operator allows for the cruise. */
export function allowedHeightsOf({ floorM, ceilingM }: Scenario): Range {
  return { low: floorM ?? -Infinity, high: ceilingM ?? Infinity };
}

function isLevel(scenario: Scenario): boolean {
  return mapHeightsOf(scenario).length < 2 || scenario.inFlight !== null || scenario.keepsAltitude;
}

/** How far a planned flight may stray up and down before it meets the floor or the ceiling. */
export function roomToStray(scenario: Scenario): number {
  const { low, high } = allowedHeightsOf(scenario);
  return isLevel(scenario) ? Math.min(scenario.altitudeM - low, high - scenario.altitudeM) : (high - low) / 2;
}

/**
 * The heights for which a stack says anything. No flight holds its height over the ground exactly, so with terrain, or on wings, the
 * lowest and the highest map hold as far beyond their own as a single map does.
 */
export function heightsCoveredBy(mappedM: readonly number[], strays: boolean): Range {
  const low = mappedM[0];
  const high = mappedM[mappedM.length - 1];
  return strays ? { low: heightsServedBy(low).low, high: heightsServedBy(high).high } : { low, high };
}

/** The scenario with its terrain followed closely enough to stay between the floor and the ceiling. */
export function withRoomToFollow(scenario: Scenario): Scenario {
  const { terrain, checked } = scenario;
  const roomM = roomToStray(scenario);
  if (!terrain || checked || roomM >= terrain.toleranceM || roomM < FIELDS.toleranceM.low) return scenario;
  return { ...scenario, terrain: { ...terrain, toleranceM: roomM } };
}

/** A flight that strays about a mapped height needs the maps on both sides too. Between two maps it needs only those. */
function heightsBetween(mappedM: readonly number[], strayM: number, widestM: number): number[] {
  const { low, high } = heightsCoveredBy(mappedM, true);
  const lowestM = mappedM[0];
  const highestM = mappedM[mappedM.length - 1];
  return [
    ...(lowestM - low >= strayM + widestM ? [lowestM - strayM] : []),
    ...pairs(mappedM).map(([below, above]) => (below + above) / 2),
    ...(high - highestM >= strayM + widestM ? [highestM + strayM] : []),
  ];
}

/**
 * The altitudes at which a planned flight may cruise, when it strays from them by `strayM` as it follows the ground.
 * An aircraft in the air keeps the one that it has.
 */
export function flightHeightsOf(scenario: Scenario, strayM: number): number[] {
  const mapped = mapHeightsOf(scenario);
  const allowed = allowedHeightsOf(scenario);
  if (isLevel(scenario)) {
    if (scenario.altitudeM >= allowed.low && scenario.altitudeM <= allowed.high) return [scenario.altitudeM];
    throw new Refusal('bad-input', 'The altitude is not between the floor and the ceiling. Change one of them.');
  }
  const lowM = Math.max(allowed.low, mapped[0], FIELDS.altitudeM.low);
  const highM = Math.min(allowed.high, mapped[mapped.length - 1]);
  if (lowM > highM) {
    throw new Refusal(
      'bad-input',
      'From the lowest map to the highest, no height is between the floor and the ceiling. Change one of those.',
    );
  }
  if (strayM === 0) {
    const within = mapped.filter((heightM) => heightM >= lowM && heightM <= highM);
    return within.length > 0 ? within : [lowM];
  }
  const widestM = Math.max(strayM, scenario.vehicle?.wing ? WING_HEIGHT_STRAY_M.widest : 0);
  const room = { low: Math.max(allowed.low, FIELDS.altitudeM.low) + widestM, high: allowed.high - widestM };
  if (room.low >= room.high) return [(room.low + room.high) / 2];
  return [
    ...new Set(
      heightsBetween(mapped, strayM, widestM).map((heightM) => roundTo(clamp(heightM, room.low, room.high), 2)),
    ),
  ];
}

/** However low a map is for, it says nothing of an aircraft on the ground. */
const ON_THE_GROUND_M = 1;
/** Heights are written to the centimetre, so one that is meant to be a map's may be this far under it. */
const ROUNDING_M = 0.05;

/**
 * The height above the ground below which no map holds, at a stop that is reached at `cruiseM`. A map of no stated height
 * is taken to be for the cruise. It is always below the cruise, so that no word on a stop can stand in for the maps there.
 */
export function lowestMappedAt(scenario: Pick<Scenario, 'layers' | 'terrain'>, cruiseM: number): number {
  const mappedM = mapHeightsOf(scenario);
  const { low } =
    mappedM.length > 1 ? heightsCoveredBy(mappedM, scenario.terrain !== null) : heightsServedBy(mappedM[0] ?? cruiseM);
  return Math.min(Math.max(low, ON_THE_GROUND_M), cruiseM) - ROUNDING_M;
}
