import { version } from '../../package.json';
import type { Fact } from '../formats/briefing/briefing';
import { describePosition, type Position } from '../geo/position';
import { AIRFRAME_NOUNS } from '../model/profile-change';
import { endOf } from '../model/route';
import type { Scenario } from '../model/scenario';
import { PROFILES } from '../model/vehicle';
import { airframeOf } from '../model/wing';
import { compass, distance, duration, speed, spellRange } from '../model/words';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { chanceSentences, likelyOutageSentence, mapErrorWords } from './chance-words';
import type { RouteReport } from './route-report';
import { airspeedsInWords } from './wing-words';

/** In this machine's time zone, which is named, since the crew may be in another. */
export function originAt(now: Date): string {
  const day = now.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' });
  const time = now.toLocaleTimeString('en-GB', { hour: '2-digit', minute: '2-digit', timeZoneName: 'short' });
  return `Prepared on ${day} at ${time} with Linkway ${version}.`;
}

/** The places that the map marks A and B. */
export function endsOf(scenario: Scenario, { waypoints }: RouteReport): { start: Position; goal: Position } {
  const last = waypoints[waypoints.length - 1];
  return { start: waypoints[0], goal: scenario.checked ? last : (endOf(scenario, 'goal') ?? last) };
}

function aircraftOf({ vehicle }: Scenario): string {
  if (!vehicle?.motion) return 'None was chosen';
  if (vehicle.autopilot === 'dji') return `DJI ${vehicle.djiModel}`;
  return `${PROFILES[vehicle.autopilot].name} ${AIRFRAME_NOUNS[airframeOf(vehicle)]}`;
}

function placeFacts({ scenario }: Job, { trajectory }: Verdict, report: RouteReport): Fact[] {
  const { start, goal } = endsOf(scenario, report);
  const { mission, track, home } = trajectory;
  const named = (place: Position): string => {
    const text = describePosition(place);
    if (text === describePosition(start)) return 'At the start';
    return text === describePosition(goal) ? 'At the goal' : text;
  };
  return [
    { label: 'Start (A)', text: `${describePosition(start)}${mission.startsInAir ? ', in the air' : ''}` },
    { label: 'Goal (B)', text: describePosition(goal) },
    { label: 'Take-off', text: named(home) },
    { label: 'Flight ends', text: named(track.at(track.lengthM)) },
  ];
}

function windOf({ scenario: { windMps, windFromDeg }, speeds }: Job): string {
  if (windMps === 0) return 'Planned for still air';
  return `${speed(windMps, speeds)} ${windFromDeg === null ? 'as a headwind on every leg' : `from ${windFromDeg}°`}`;
}

function speedOf({ scenario, speeds }: Job, { trajectory: { mission, topSpeedMps, wing } }: Verdict): string {
  if (wing) return `${airspeedsInWords(scenario, mission, speeds)} through the air`;
  const fastestMps = Math.min(topSpeedMps, scenario.vehicle?.motion?.topSpeedMps ?? Infinity);
  return `Up to ${speed(fastestMps, speeds)} over the ground`;
}

function headingFacts({ wing }: RouteReport): Fact[] {
  if (!wing) return [];
  const { takeOffDeg, approaches } = wing;
  const landings = approaches.map(({ bearingDeg }) => compass(bearingDeg)).join(', then ');
  return [
    { label: 'Nose at take-off', text: takeOffDeg === null ? 'Not known' : compass(takeOffDeg) },
    { label: 'Approach', text: landings ? `Heading ${landings}` : 'None on the wing' },
  ];
}

/** The flight at a glance. */
export function factsOf(job: Job, verdict: Verdict, report: RouteReport): Fact[] {
  const { scenario, lengths } = job;
  const { trajectory, ground } = verdict;
  const { moments, cruiseS } = trajectory;
  const wholeS = moments[moments.length - 1].timeS - moments[0].timeS;
  const withColumns =
    wholeS > cruiseS && report.airframe !== 'fixed-wing' ? `, or ${duration(wholeS)} with climb and descent` : '';
  const chance = [...chanceSentences(report, lengths, mapErrorWords(scenario)), likelyOutageSentence(report)]
    .filter(Boolean)
    .join(' ');
  return [
    { label: 'Aircraft', text: aircraftOf(scenario) },
    { label: 'Distance', text: distance(report.lengthM, lengths) },
    ...placeFacts(job, verdict, report),
    { label: 'Height', text: ground ? `${spellRange(ground.cruise, lengths)} above the ground` : 'Not known' },
    { label: 'Speed', text: speedOf(job, verdict) },
    { label: 'Time', text: `${duration(cruiseS)}${withColumns}` },
    { label: 'Wind', text: windOf(job) },
    ...headingFacts(report),
    ...report.links.map(({ name, summary }) => ({ label: name, text: summary, isWide: true })),
    {
      label: 'Chance',
      text:
        chance || 'It is not estimated, because the error of the maps is not known. The verdict takes them as exact.',
      isWide: true,
    },
  ];
}
