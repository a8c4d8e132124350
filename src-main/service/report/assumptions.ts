import { pairs } from '../../base/numbers';
import { isInDecibels } from '../../coverage/layer';
import { isStack } from '../../coverage/stack';
import type { Trajectory } from '../../flight/trajectory';
import { distanceBetween } from '../../geo/geodesic';
import type { Scenario } from '../../model/scenario';
import { PROFILES } from '../../model/vehicle';
import { distance, listed, seconds, speed, spellRange, UNIT_SYMBOLS } from '../../model/words';
import { zonesOf } from '../../model/zone';
import { CORRELATION_M } from '../../verdict/chance/error-draws';
import { isErrorKnown, type Job } from '../../verdict/job';
import type { Verdict } from '../../verdict/judge';

export const LEVEL_GROUND = 'There is no terrain, so heights are relative to take-off and assume level ground.';

const STACK_RULE =
  'Between two mapped heights the link holds only where both maps have it, and outside the maps it never does.';

function coverageRule({ signal, levels, scenario }: Job): string {
  const rules = levels
    .flatMap((level) => level.signal.layers)
    .map(({ reading: { unit, threshold } }) =>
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

function margins({ scenario, lengths }: Job): string {
  const { lateralMarginM, zoneMarginM, signalMarginDb, reconnectS } = scenario;
  const allowed = [
    lateralMarginM > 0 ? `${distance(lateralMarginM, lengths)} of drift` : 'no drift',
    ...(zoneMarginM > lateralMarginM && zonesOf(scenario).length > 0
      ? [`${distance(zoneMarginM, lengths)} from zones`]
      : []),
    signalMarginDb > 0 ? `a signal ${signalMarginDb} dB weaker than mapped` : 'no weaker signal than mapped',
  ];
  const reconnect = reconnectS > 0 ? `${seconds(reconnectS)} of coverage` : 'a whole cell of coverage';
  return `It allows for ${allowed.slice(0, -1).join(', ')} and ${allowed.at(-1)}. An outage ends only after ${reconnect}.`;
}

function heights({ scenario, levels, terrain, lengths }: Job, { ground, trajectory }: Verdict): string[] {
  const flown = ground ? `, ${spellRange(ground.cruise, lengths)}` : '';
  const height = scenario.checked
    ? `the height of this mission${flown}`
    : `${distance(scenario.altitudeM, lengths)} above the ground`;
  const columns =
    trajectory.errorM > 0
      ? 'It is taken to hold for the climb and descent too.'
      : 'It does not cover the climb and descent.';
  const following =
    terrain && !scenario.checked
      ? `The flight follows the terrain file within ${distance(terrain.toleranceM, lengths)}. `
      : '';
  return [
    isStack(levels)
      ? `${STACK_RULE} ${trajectory.errorM > 0 ? 'Below the lowest, the climb and descent are judged on that one.' : 'The climb and descent are not judged.'}`
      : `The map must hold for ${height}. ${columns}`,
    terrain ? `${following}Trees and buildings are not in the terrain.` : LEVEL_GROUND,
  ];
}

function speeds({ scenario, lengths }: Job, { mission }: Trajectory): string {
  const { speedMps, checked, windMps, windFromDeg } = scenario;
  const set = speed(speedMps, lengths);
  const setsNone = pairs(mission.points).some(([from, to]) => from.speedMps === null && distanceBetween(from, to) > 0);
  const own = setsNone ? `the mission's own, or ${set} where it sets none` : "the mission's own";
  const from = windFromDeg === null ? 'against every leg' : `from ${windFromDeg}°`;
  return `Ground speed is ${checked ? own : set}, ${windMps > 0 ? `in a steady wind of ${speed(windMps, lengths)} ${from}` : 'in still air'}.`;
}

function motion({ vehicle }: Scenario): string[] {
  if (!vehicle?.motion) return [];
  const { name, isSimulated } = PROFILES[vehicle.autopilot];
  const stops = vehicle.autopilot === 'dji' ? ', which is taken to stop at every waypoint' : '';
  const held = isSimulated
    ? "has been held against that autopilot's simulator"
    : 'has not been held against a simulator';
  return [`The aircraft moves as a multicopter under ${name}${stops}. This model ${held}.`];
}

function mapError(job: Job): string[] {
  const { mapErrorDb, layers } = job.scenario;
  const shown = layers.filter(({ visible }) => visible);
  const hasBands = shown.some(({ errorBand }) => errorBand !== undefined);
  if (!isErrorKnown(job)) {
    const hasLevels = shown.some(({ reading }) => reading && isInDecibels(reading.unit));
    const why = hasLevels
      ? 'The error of some of the maps is not known'
      : 'A map that says only yes or no has no error to draw from';
    return mapErrorDb !== null || hasBands ? [`${why}, so there is no estimate of the chance.`] : [];
  }
  const figure = shown.every(({ errorBand }) => errorBand !== undefined) ? '' : `${mapErrorDb} dB`;
  const error = [figure, hasBands && "what a map's own error band gives"].filter(Boolean).join(', or ');
  return [
    `The chance is an estimate. It takes the signal to be out by a standard error of ${error}, alike over about ${distance(CORRELATION_M, job.lengths)}.`,
  ];
}

function ownReturn({ lengths }: Job, trajectory: Trajectory): string[] {
  if (!trajectory.ownReturn) return [];
  return [
    `The return to launch flies straight home at ${distance(trajectory.ownReturn.heightM, lengths)} above take-off, and lands there.`,
  ];
}

/** What must be true of the world for the figures to be. */
export function assumptionsOf(job: Job, verdict: Verdict): string[] {
  const { trajectory, zones } = verdict;
  const passed = zones.passed.map(({ name }) => name);
  return [
    coverageRule(job),
    ...heights(job, verdict),
    ...motion(job.scenario),
    speeds(job, trajectory),
    ...ownReturn(job, trajectory),
    margins(job),
    ...mapError(job),
    ...(passed.length > 0
      ? [`The flight passes over or under ${listed(passed)}, which no exported geofence holds.`]
      : []),
  ];
}
