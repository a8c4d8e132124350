import { smallest } from '../base/numbers';
import { isInDecibels } from '../coverage/layer';
import { isStack, type Level } from '../coverage/stack';
import type { Trajectory } from '../flight/trajectory';
import { controlLinks } from '../model/links';
import { heightsCoveredBy, mapHeightsOf } from '../model/map-height';
import { hasUnsetSpeeds } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { PROFILES } from '../model/vehicle';
import { distance, joined, listed, seconds, speed, spellRange, UNIT_SYMBOLS } from '../model/words';
import { zonesOf } from '../model/zone';
import { CORRELATION_M } from '../verdict/chance/error-draws';
import { isErrorKnown, type Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { lostLinkAssumptions } from './lost-link-words';
import { stopAssumptions } from './stop-words';
import { wingAssumptions } from './wing-words';

export const LEVEL_GROUND = 'There is no terrain, so heights are relative to take-off and assume level ground.';

function stackRule({ scenario, terrain, lengths }: Job): string {
  const covered = spellRange(heightsCoveredBy(mapHeightsOf(scenario), terrain !== null), lengths);
  return `Between two mapped heights there is a link only where both maps show one. Outside ${covered} there is none.`;
}

function rulesOf(levels: readonly Level[]): string[] {
  const rules = levels
    .flatMap((level) => level.signal.layers)
    .map(({ reading: { unit, threshold } }) =>
      unit === 'covered'
        ? 'marked as covered'
        : `${`${threshold} ${UNIT_SYMBOLS[unit]}`.trim()} or ${unit === 'loss' ? 'less loss' : 'more'}`,
    );
  return [...new Set(rules)];
}

function coverageRules({ signal, levels, links, scenario }: Job): string[] {
  if (links.length === 0) {
    const where =
      signal.layers.length > 1
        ? ` in ${scenario.combination === 'any' ? 'any' : 'each'} of ${signal.layers.length} maps`
        : '';
    return [`The link holds where the signal is ${rulesOf(levels).join(', or ')}${where}.`];
  }
  const names = controlLinks(links).map(({ name }) => name);
  return [
    ...links.map(
      (link) => `${link.name} holds where each of its maps has signal: ${rulesOf(link.levels).join(', and ')}.`,
    ),
    ...(names.length > 1
      ? [`The aircraft keeps ${joined(names)} connected at the same time, and needs any one of them.`]
      : []),
  ];
}

function margins({ scenario, lengths }: Job): string {
  const { lateralMarginM, zoneMarginM, signalMarginDb } = scenario;
  const drift = lateralMarginM > 0 ? `drifts at most ${distance(lateralMarginM, lengths, 'down')}` : 'does not drift';
  const zones =
    zoneMarginM > lateralMarginM && zonesOf(scenario).length > 0
      ? ` The route stays ${distance(zoneMarginM, lengths, 'down')} from zones.`
      : '';
  const signal = signalMarginDb > 0 ? `at most ${signalMarginDb} dB weaker` : 'no weaker';
  return `The aircraft ${drift} from its path, and the signal is ${signal} than mapped.${zones}`;
}

function reconnection({ scenario: { reconnectS }, links, cells, lengths }: Job): string {
  const control = controlLinks(links);
  if (control.length > 1 && control.some((link) => link.reconnectS > 0)) {
    const times = joined(control.map((link) => `${seconds(link.reconnectS)} on ${link.name}`));
    return `Reconnecting takes ${times}. A link cannot take over until it has had signal for that long.`;
  }
  if (reconnectS > 0)
    return `The modem takes ${seconds(reconnectS)} to reconnect, so briefer coverage does not end an outage.`;
  const patch = distance(cells.georeference.shorterSideM, lengths);
  return `The modem reconnects at once, but a patch of coverage under ${patch} long does not end an outage.`;
}

function following(toleranceM: number, { scenario, lengths }: Job): string {
  return scenario.vehicle?.wing
    ? 'The flight climbs in time for the terrain ahead, and so passes high over valleys. '
    : `The flight follows the terrain file within ${distance(toleranceM, lengths)}. `;
}

function heights(job: Job, { ground, trajectory }: Verdict): string[] {
  const { scenario, levels, terrain, lengths } = job;
  const flown = ground ? `, ${spellRange(ground.cruise, lengths)}` : '';
  const height = scenario.checked
    ? `the height of this mission${flown}`
    : `${trajectory.wing && ground ? spellRange(ground.cruise, lengths) : distance(scenario.altitudeM, lengths)} above the ground`;
  const columns = trajectory.isAircraft
    ? 'It is used for the climb and the descent too.'
    : 'The climb and the descent are not judged.';
  return [
    isStack(levels)
      ? `${stackRule(job)} ${trajectory.isAircraft ? 'The lowest map is used for the climb and the descent.' : 'The climb and the descent are not judged.'}`
      : `The map must hold for ${height}. ${columns}`,
    terrain
      ? `${scenario.checked ? '' : following(terrain.toleranceM, job)}Trees and buildings are not in the terrain.`
      : LEVEL_GROUND,
  ];
}

function groundSpeed({ scenario, speeds }: Job, { mission, topSpeedMps }: Trajectory): string {
  const { speedMps, checked, windMps, windFromDeg } = scenario;
  const set = speed(checked ? speedMps : topSpeedMps, speeds);
  const slowestMps = smallest(mission.points.map((point) => point.speedMps ?? speedMps));
  const planned = slowestMps < topSpeedMps ? `${speed(slowestMps, speeds)} to ${set}, as each leg sets it` : set;
  const own = `as the mission sets it${hasUnsetSpeeds(mission) ? `, and ${set} on legs that have no speed` : ''}`;
  const from = windFromDeg === null ? 'that is taken as a headwind on every leg' : `from ${windFromDeg}°`;
  return `Ground speed is ${checked ? own : planned}, ${windMps > 0 ? `in a steady wind of ${speed(windMps, speeds)} ${from}` : 'in still air'}.`;
}

function motion({ vehicle }: Scenario): string[] {
  if (!vehicle?.motion) return [];
  const { name, isSimulated } = PROFILES[vehicle.autopilot];
  const stops = {
    dji: ', which is taken to stop at every waypoint',
    px4:
      vehicle.px4Release === '1.16' ? ' 1.16 or newer' : ', which up to release 1.15 stops wherever the height changes',
    ardupilot: '',
  }[vehicle.autopilot];
  const tested = isSimulated
    ? "has been checked in that autopilot's simulator, in level flight and still air"
    : 'has not been checked in a simulator';
  return [`The aircraft is a multicopter flown by ${name}${stops}. Linkway's model of how it moves ${tested}.`];
}

function mapError(job: Job): string[] {
  const { mapErrorDb, layers } = job.scenario;
  const shown = layers.filter(({ visible }) => visible);
  const hasBands = shown.some(({ errorBand }) => errorBand !== undefined);
  if (!isErrorKnown(job)) {
    const hasLevels = shown.some(({ reading }) => reading && isInDecibels(reading.unit));
    const why = hasLevels ? 'It is not known how far out some of the maps are' : 'The map gives no signal levels';
    return mapErrorDb !== null || hasBands ? [`${why}, so the chance that the limits hold cannot be estimated.`] : [];
  }
  const figure = shown.every(({ errorBand }) => errorBand !== undefined) ? '' : `${mapErrorDb} dB`;
  const error = [figure, hasBands && 'the error that a map gives for itself'].filter(Boolean).join(', or ');
  return [
    `The chance is an estimate. It takes the map to be typically out by ${error}, in patches about ${distance(CORRELATION_M, job.lengths)} across.`,
  ];
}

function ownReturn({ scenario: { vehicle }, lengths }: Job, trajectory: Trajectory): string[] {
  if (!trajectory.ownReturn) return [];
  const height = distance(trajectory.ownReturn.heightM, lengths);
  return [
    trajectory.wing && !(vehicle?.autopilot === 'px4' && vehicle.wing?.airframe === 'vtol')
      ? `The return to launch turns for home, and circles there at ${height} above take-off. Its landing is not judged.`
      : `The return to launch flies straight home at ${height} above take-off, and lands there.`,
  ];
}

function freeCurves({ mission }: Trajectory): string[] {
  if (!mission.points.some(({ curvesFreely }) => curvesFreely)) return [];
  return [
    'DJI does not publish the shape of its curves. They are taken to be Catmull-Rom curves or their like, which head between the two legs at each waypoint, and each leg is widened by as far as any of those can stray.',
  ];
}

/** What must be true of the world for the figures to be. */
export function assumptionsOf(job: Job, verdict: Verdict): string[] {
  const { trajectory, zones } = verdict;
  const { vehicle } = job.scenario;
  const passed = zones.passed.map(({ name }) => name);
  return [
    ...coverageRules(job),
    ...heights(job, verdict),
    ...(vehicle?.wing
      ? wingAssumptions(job, vehicle, vehicle.wing, trajectory)
      : [...motion(job.scenario), groundSpeed(job, trajectory)]),
    ...stopAssumptions(job, trajectory),
    ...freeCurves(trajectory),
    ...ownReturn(job, trajectory),
    ...lostLinkAssumptions(job, verdict),
    margins(job),
    reconnection(job),
    ...mapError(job),
    ...(passed.length > 0
      ? [`The flight passes over or under ${listed(passed)}, which no exported geofence holds.`]
      : []),
  ];
}
