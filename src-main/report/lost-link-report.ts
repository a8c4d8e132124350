import { largest, smallest } from '../base/numbers';
import type { Span } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { LostLinkAction } from '../model/lost-link';
import type { Place } from '../model/place';
import type { Range } from '../model/terrain';
import { farthestFrom } from '../verdict/failsafe/distances';
import type { Flight } from '../verdict/failsafe/failsafes';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import type { Sample } from './failsafe-samples';

/** The place on the route at which the failsafe would have to act. */
type Spot = Position & { alongM: number };

/** A part of the route from which the failsafe goes to one place. Times after it count from when it turns. */
export interface LostLinkStretch extends Span {
  fromS: number;
  toS: number;
  to: Place;
  /** Above the take-off point, on the way there. */
  heightsM: Range;
  /** When the maps give it a link again, at the latest. Null if they may not before the flight ends. */
  heardAfterS: number | null;
  maxOutageS: number;
  /** When it has landed, or for a fixed wing has circled once. */
  endsAfterS: Range;
  lands: boolean;
  isClear: boolean;
}

/** What happens on a lost link. The command line prints it, so fields are added but never changed. */
export interface LostLinkReport {
  action: LostLinkAction;
  /** The longest outage on any failsafe's flight, counted from where it turns. */
  maxOutageS: number;
  /** The farthest that its landing place is from the route. */
  farthestM: number;
  /** The longest that it takes, from where it turns. */
  longestS: number;
  /** Null without terrain, and where the terrain does not hold all of the ground under it. */
  leastClearanceM: number | null;
  /** The least of a full battery that is left as it ends. Null without an endurance. */
  batteryPercent: number | null;
  /** Where it turns, for each of those. */
  worst: Record<'outage' | 'farthest' | 'longest' | 'clearance' | 'battery', Spot | null>;
  isClear: boolean;
  /** The landing sites that the aircraft holds, with the heights of their rally points. */
  sites: (Place & { heightM: number })[];
  /** There are none for an aircraft that flies on. Where they leave a gap, it lands as planned. */
  stretches: LostLinkStretch[];
}

/** A stretch takes at most this share of the flight, so that its figures say something. */
const LONGEST_STRETCH = 1 / 6;

export const endOf = ({ marks }: Flight): number => marks[marks.length - 1].timeS;

export function isClearAt({ lostLink }: Verdict, timeS: number): boolean {
  return !lostLink.blockedParts.some(({ fromS, toS }) => timeS >= fromS && timeS <= toS);
}

/** The heights on the way, after any climb on the spot. */
export function heightsOn({ marks }: Flight, homeM: number): Range {
  const onTheWay = marks.slice(marks.findLastIndex((mark, index) => mark.isColumn && index < marks.length - 1) + 1);
  const heightsM = onTheWay.filter(({ isColumn }) => !isColumn).map(({ low, high }) => (low + high) / 2 - homeM);
  return { low: smallest(heightsM), high: largest(heightsM) };
}

function stretchesOf(verdict: Verdict, samples: readonly Sample[]): LostLinkStretch[] {
  const { failsafes, refuges } = verdict.lostLink;
  const periodOf = ({ timeS }: Sample): number => failsafes.periods.findIndex(({ toS }) => timeS <= toS);
  const groups: Sample[][] = [];
  for (const sample of samples) {
    const group = groups.at(-1);
    const [first] = group ?? [];
    const isSame = group && periodOf(first) === periodOf(sample) && first.flight.refuge === sample.flight.refuge;
    if (!isSame) groups.push([sample]);
    else if (group.length < 2 || sample.timeS - first.timeS <= LONGEST_STRETCH * verdict.trajectory.cruiseS)
      group.push(sample);
    else groups.push([group[group.length - 1], sample]);
  }
  return groups.map((group) => {
    const [{ timeS: fromS, alongM: fromM, flight }] = group;
    const { timeS: toS, alongM: toM } = group[group.length - 1];
    const { name, lat, lon } = flight.refuge;
    const heights = group.map((sample) => heightsOn(sample.flight, refuges.home.groundM));
    const endsS = group.map((sample) => endOf(sample.flight));
    const heardS = largest(group.map(({ heardAfterS }) => heardAfterS ?? Infinity));
    return {
      ...{ fromM, toM, fromS, toS, to: { name, lat, lon }, lands: flight.lands },
      heightsM: { low: smallest(heights.map(({ low }) => low)), high: largest(heights.map(({ high }) => high)) },
      heardAfterS: heardS < Infinity ? heardS : null,
      maxOutageS: largest(group.map(({ link }) => link.maxOutageS)),
      endsAfterS: { low: smallest(endsS), high: largest(endsS) },
      isClear: !verdict.lostLink.blockedParts.some((part) => part.fromS <= toS && part.toS >= fromS),
    };
  });
}

/** The sample with the most of some figure, and that figure. */
function worstOf(
  samples: readonly Sample[],
  figureOf: (sample: Sample) => number,
): { figure: number; at: Spot | null } {
  let worst: { figure: number; at: Spot | null } = { figure: -Infinity, at: null };
  for (const sample of samples) {
    const figure = figureOf(sample);
    if (figure > worst.figure) worst = { figure, at: { lat: sample.lat, lon: sample.lon, alongM: sample.alongM } };
  }
  return worst;
}

export function lostLinkReportOf(job: Job, verdict: Verdict, samples: readonly Sample[]): LostLinkReport {
  const { trajectory, link, lostLink } = verdict;
  const { track, moments } = trajectory;
  const { action, home, sites } = lostLink.refuges;
  const { failsafes } = lostLink;
  const spotAt = (alongM: number): Spot => ({ ...track.at(alongM), alongM });
  const fullS = 60 * (job.scenario.vehicle?.enduranceMin ?? Infinity);
  const percentAfter = (usedS: number): number | null =>
    fullS < Infinity ? Math.max(0, (100 * (failsafes.capacityS - usedS)) / fullS) : null;
  const farthest =
    action === 'site'
      ? lostLink.remoteness
      : farthestFrom(trajectory, [action === 'continue' ? track.at(track.lengthM) : home]);
  const common = {
    action,
    farthestM: farthest.metres,
    isClear: lostLink.blockedParts.length === 0,
    sites: action === 'site' ? sites.map(({ name, rally }) => ({ name, ...rally })) : [],
    stretches: stretchesOf(verdict, samples),
  };
  if (action === 'continue') {
    const outage = link.outages.find(({ durationS }) => durationS === link.maxOutageS);
    return {
      ...common,
      maxOutageS: link.maxOutageS,
      longestS: moments[moments.length - 1].timeS,
      leastClearanceM: job.terrain ? (verdict.ground?.leastClearanceM ?? null) : null,
      batteryPercent: percentAfter(trajectory.batteryS),
      worst: {
        outage: outage ? spotAt(outage.fromM) : null,
        farthest: spotAt(farthest.alongM),
        longest: spotAt(0),
        clearance: null,
        battery: null,
      },
    };
  }
  const flightsOf = ({ flight, rivals }: Sample): Flight[] => [flight, ...rivals];
  const outage = worstOf(samples, (sample) => sample.link.maxOutageS);
  const longest = worstOf(samples, (sample) => largest(flightsOf(sample).map(endOf)));
  const battery = worstOf(
    samples,
    (sample) => failsafes.usedByS(sample.timeS) + largest(flightsOf(sample).map(({ batteryS }) => batteryS)),
  );
  let leastM = Infinity;
  const clearance = worstOf(job.terrain && trajectory.hasHeights ? samples : [], (sample) => {
    for (const { refuge, marks } of flightsOf(sample)) leastM = failsafes.mapAbout(refuge).clearanceM(marks, leastM);
    return -leastM;
  });
  return {
    ...common,
    maxOutageS: outage.figure,
    longestS: longest.figure,
    leastClearanceM: Number.isFinite(leastM) ? leastM : null,
    batteryPercent: percentAfter(battery.figure),
    worst: {
      outage: outage.figure > 0 ? outage.at : null,
      farthest: spotAt(farthest.alongM),
      longest: longest.at,
      clearance: clearance.at,
      battery: fullS < Infinity ? battery.at : null,
    },
  };
}
