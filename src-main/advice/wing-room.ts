import { describePosition } from '../geo/position';
import { lineAhead } from '../model/line';
import type { Scenario } from '../model/scenario';
import { distance } from '../model/words';
import { wingTopOf } from '../planning';
import { corridorChecks } from '../verdict/corridor-checks';
import { type Job, withChanges } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { type Fix, works } from './fixes';

/** Why the route that came nearest is no route for a wing. */
export interface Cause {
  message: string;
  fix: Fix | null;
}

/** The widths that are proposed for a corridor. */
const WIDTHS_M = [5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 125, 150, 200, 250, 300, 400, 500, 750, 1000];
/** A wider corridor is planned afresh, and may not give the same route, so this many widths are tried. */
const WIDTHS_TRIED = 3;

/** Every corridor that is narrower takes this width. */
function widenedTo(scenario: Scenario, widthM: number): Partial<Scenario> {
  const line = lineAhead(scenario);
  const isNarrow = ({ onward }: Scenario['stops'][number]): boolean => (onward.corridorM ?? Infinity) < widthM;
  const stops = scenario.stops.map((stop) =>
    isNarrow(stop) ? { ...stop, onward: { ...stop.onward, corridorM: widthM } } : stop,
  );
  return {
    ...(line && line.corridorM < widthM && { corridorM: widthM }),
    ...(scenario.stops.some(isNarrow) && { stops }),
  };
}

export function steepGround([job]: readonly Job[], { checklist, ground, trajectory }: Verdict): Cause | null {
  const topM = wingTopOf(job);
  if (topM === Infinity || !ground || !checklist.some(({ id, status }) => id === 'height' && status === 'broken'))
    return null;
  const highest = ground.soundings.reduce((a, b) => (b.flightM - b.groundM > a.flightM - a.groundM ? b : a));
  const isCeiling = topM === job.scenario.ceilingM;
  const sentences = [
    `No route was found that keeps a wing under ${distance(topM, job.lengths)} above the ground, which is ${isCeiling ? 'the ceiling' : 'as high as the maps hold'}.`,
    'It cannot follow steep ground, and strays some metres from its height.',
    `The nearest route is ${distance(highest.flightM - highest.groundM, job.lengths, 'up')} up at ${describePosition(trajectory.track.at(highest.alongM))}.`,
    `${isCeiling ? 'Raise the ceiling, fly lower' : 'Add a map for a greater height,'} or move a point.`,
  ];
  return { message: sentences.join(' '), fix: null };
}

export function narrowCorridor(jobs: readonly Job[], nearest: Verdict): Cause | null {
  const [{ scenario, lengths }] = jobs;
  const holds = (job: Job): boolean => corridorChecks(job, nearest).every(({ status }) => status === 'kept');
  if (holds(jobs[0])) return null;
  const least = WIDTHS_M.findIndex((widthM) => holds(withChanges(jobs, (each) => widenedTo(each, widthM))[0]));
  const cause =
    'No route was found: the corridor is narrower than a wing can hold, since it swings wide as it takes off, turns and lands.';
  if (least < 0) return { message: cause, fix: null };
  const widthM = WIDTHS_M.slice(least, least + WIDTHS_TRIED).find((each) => works(jobs, widenedTo(scenario, each)));
  const width = distance(widthM ?? WIDTHS_M[least], lengths, 'up');
  if (!widthM)
    return {
      message: `${cause} It needs about ${width}, but no route within the other limits was found with that.`,
      fix: null,
    };
  return {
    message: `${cause} A route was found with a corridor of ${width}.`,
    fix: { kind: 'corridor', label: `Widen the corridor to ${width}`, changes: widenedTo(scenario, widthM) },
  };
}
