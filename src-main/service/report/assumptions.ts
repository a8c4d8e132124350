import { failsafeSettings } from '../../model/vehicle';
import { distance, listed, seconds, speed, UNIT_SYMBOLS } from '../../model/words';
import type { Setting } from '../setting';
import type { MeasuredFlight } from './measured-flight';

export const LEVEL_GROUND = 'There is no terrain, so heights are relative to take-off and assume level ground.';

function coverageRule({ signal, scenario }: Setting): string {
  const rules = signal.layers.map(({ reading: { unit, threshold } }) =>
    unit === 'covered'
      ? 'marked as covered'
      : `${`${threshold} ${UNIT_SYMBOLS[unit]}`.trim()} or ${unit === 'loss' ? 'less loss' : 'more'}`,
  );
  const where =
    signal.layers.length > 1
      ? ` in ${scenario.combination === 'any' ? 'any' : 'each'} of ${signal.layers.length} maps`
      : '';
  return `The link holds where the signal is ${[...new Set(rules)].join(', or ')}${where}.`;
}

function margins({ scenario, lengths }: Setting): string {
  const { lateralMarginM, signalMarginDb, reconnectS } = scenario;
  const drift = lateralMarginM > 0 ? `${distance(lateralMarginM, lengths)} of drift` : 'no drift or corner cutting';
  const reconnect = reconnectS > 0 ? `${seconds(reconnectS)} to reconnect` : 'one cell to reconnect';
  return `It allows for ${drift}, ${signalMarginDb > 0 ? `${signalMarginDb} dB of` : 'no'} map error, and ${reconnect}.`;
}

function heights({ scenario, terrain, lengths }: Setting, flight: MeasuredFlight): string[] {
  const flown =
    flight.heights && `${distance(flight.heights.low, lengths)} to ${distance(flight.heights.high, lengths)}`;
  const height = flight.isPlanned
    ? `${distance(scenario.altitudeM, lengths)} above the ground`
    : `the height of this mission${flown ? `, ${flown}` : ''}`;
  const following =
    terrain && flight.isPlanned
      ? [
          `The flight follows the terrain file within ${distance(terrain.toleranceM, lengths)}. Trees and buildings are not in it.`,
        ]
      : [];
  return [
    `The map must hold for ${height}. It does not cover the climb and descent.`,
    ...(terrain ? following : [LEVEL_GROUND]),
  ];
}

function speeds({ scenario, lengths }: Setting, { isPlanned, points }: MeasuredFlight): string {
  const set = speed(scenario.speedMps, lengths);
  const own = points.slice(0, -1).some(({ speedMps }) => speedMps === null)
    ? `the mission's own, or ${set} where it sets none`
    : "the mission's own";
  return `Ground speed is ${isPlanned ? set : own}. Slowing in a sharp turn or a headwind makes an outage there longer.`;
}

/** What must be true of the world for the figures to be. */
export function assumptionsOf(setting: Setting, flight: MeasuredFlight): string[] {
  const { passed } = flight.airspace;
  return [
    coverageRule(setting),
    ...heights(setting, flight),
    speeds(setting, flight),
    margins(setting),
    ...(passed.length > 0
      ? [`The flight may pass over or under ${listed(passed)}, which no exported geofence holds.`]
      : []),
  ];
}

export function failsafeOf({ scenario: { vehicle } }: Setting): string[] {
  return vehicle
    ? failsafeSettings(vehicle)
    : [
        "The autopilot's link-loss timeout is longer than the longest outage. Its own return to launch has not been checked.",
      ];
}
