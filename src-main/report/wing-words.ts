import { largest, smallest } from '../base/numbers';
import { mostStrayM, type Trajectory } from '../flight/trajectory';
import { hasUnsetSpeeds, type Mission, type Waypoint } from '../model/mission';
import { aircraftInWords } from '../model/profile-change';
import type { Scenario } from '../model/scenario';
import type { Vehicle } from '../model/vehicle';
import { HIGHEST_UNSTATED_M, USUAL_TURNING_PERCENT, type Wing } from '../model/wing';
import { compass, counted, distance, type Lengths, seconds, speed, type Speeds } from '../model/words';
import type { Job } from '../verdict/job';

/** Such as "25 m/s" or "20 m/s to 25 m/s". The last point has no leg after it. */
export function airspeedsInWords({ speedMps }: Scenario, { points }: Mission, speeds: Speeds): string {
  const all = points.slice(0, -1).map((point) => point.speedMps ?? speedMps);
  return [...new Set([smallest(all), largest(all)].map((each) => speed(each, speeds)))].join(' to ');
}

function airspeed({ scenario, speeds }: Job, { mission }: Trajectory): string {
  const { speedMps, checked, windMps, windFromDeg } = scenario;
  const unset = hasUnsetSpeeds(mission) ? `, and ${speed(speedMps, speeds)} on legs that have no speed` : '';
  const set = checked ? `as the mission sets it${unset}` : airspeedsInWords(scenario, mission, speeds);
  return windMps > 0
    ? `Airspeed is ${set}, in a steady wind of ${speed(windMps, speeds)} from ${windFromDeg}°. Another wind changes the track as well as the time, and gusts are not allowed for.`
    : `Airspeed is ${set}, in still air. A wind changes the track as well as the time.`;
}

function turning({ turningPercent }: Wing): string {
  const { low, high } = USUAL_TURNING_PERCENT;
  const share = turningPercent === null ? `${low} to ${high}%` : `${turningPercent}%`;
  const judged = turningPercent === null ? 'The verdict holds for all of that range.' : 'That figure is your own.';
  return `It keeps its speed in turns and leaves the line. It turns at ${share} of the rate that its bank would give in a balanced turn. ${judged}`;
}

function error({ lengths, terrain }: Job, { errorM, strays }: Trajectory): string {
  const widestM = errorM + mostStrayM(strays, 'strayM');
  const air = ` Thin air widens turns, so add terrain if it takes off over ${distance(HIGHEST_UNSTATED_M, lengths)} above the sea.`;
  return `It may be ${distance(errorM, lengths, 'up')} from the modelled track on a straight leg, and up to ${distance(widestM, lengths, 'up')} where it turns, takes off or lands. Each stretch is judged with its own width.${terrain ? '' : air}`;
}

function runway({ airframe }: Wing, { mission, wing }: Trajectory): string[] {
  if (airframe !== 'fixed-wing' || mission.startsInAir) return [];
  const takeOffDeg = wing?.takeOffDeg ?? null;
  return [
    takeOffDeg === null
      ? 'The direction of the runway is not given, so the take-off is judged in every direction.'
      : `It takes off towards ${compass(takeOffDeg)}.`,
  ];
}

/** What takes the place of a multicopter's motion and ground speed. */
export function wingAssumptions(job: Job, vehicle: Vehicle, wing: Wing, trajectory: Trajectory): string[] {
  const air = vehicle.autopilot === 'px4' ? ' in still air only' : '';
  return [
    `The aircraft is ${aircraftInWords(vehicle)}. Linkway's model of how it moves has been checked in that autopilot's simulator${air}, and not on a real aircraft.`,
    turning(wing),
    error(job, trajectory),
    airspeed(job, trajectory),
    ...runway(wing, trajectory),
  ];
}

function circling({ circles, holdS, hovers, lands }: Waypoint, lengths: Lengths): string[] {
  if (lands) return [];
  const radius = circles?.radiusM ? ` at a radius of ${distance(circles.radiusM, lengths)}` : '';
  return [
    ...(circles?.turns ? [`Flies ${counted(circles.turns, 'circle')}${radius}.`] : []),
    ...(circles?.untilHeight ? [`Circles${radius} until it is at this height.`] : []),
    ...(holdS > 0 ? [hovers ? `Hovers for ${seconds(holdS)}.` : `Circles${radius} for ${seconds(holdS)}.`] : []),
  ];
}

/** What wings do at one of the listed points, besides what they do at a stop. */
export function wingDoingsAt(
  { airframe }: Wing,
  { startsInAir, endsInAir, returnsToLaunch }: Mission,
  listed: readonly Waypoint[],
  index: number,
  lengths: Lengths,
): string[] {
  const point = listed[index];
  const next = listed.at(index + 1);
  const isVtol = airframe === 'vtol';
  const takesOff = index === 0 ? !startsInAir : !!next && (point.lands ?? point.takesOff);
  const isLast = !next && !endsInAir && !returnsToLaunch;
  const said = [
    takesOff && (isVtol ? 'Climbs on its rotors.' : 'Takes off along the runway, and climbs to this height.'),
    isVtol && next && !next.hovers && (takesOff || point.hovers) && 'Makes the transition to its wings.',
    point.hovers && !takesOff && !point.lands && 'Arrives on its rotors.',
    ...circling(point, lengths),
    next?.lands && !next.hovers && 'Begins its approach.',
    isLast && point.lands && (isVtol ? 'Lands on its rotors.' : 'Touches down.'),
    isLast && !point.lands && !point.hovers && 'Circles here until it is told what to do.',
  ];
  return said.filter((sentence) => typeof sentence === 'string');
}
