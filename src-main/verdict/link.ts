import { largest, pairs, sum } from '../base/numbers';
import { arrivalAt, departureFrom, type Moment, type Trajectory } from '../flight/trajectory';
import { partOf, type Span } from '../geo/geodesic';
import {
  type Crossings,
  findCrossings,
  joinHoles,
  merged,
  reconnectDistance,
  ROUNDING,
  WIDEST_REACH_CELLS,
} from './crossings';
import { type Job, reachOf } from './job';

export interface Outage extends Span {
  /** With what is flown straight up or down, and the outage that the aircraft was already in at the start. */
  lengthM: number;
  /** From the start of the cruise. */
  startS: number;
  durationS: number;
  breaksLimit: boolean;
}

export interface LinkFigures {
  outages: Outage[];
  maxOutageM: number;
  maxOutageS: number;
  /** The larger of the shares by distance and by time. */
  share: number;
  hitsObstacle: boolean;
  /** Whether the aircraft waits for a command where it has no link to get one. */
  isStranded: boolean;
  keepsOutage: boolean;
  keepsShare: boolean;
}

/** Times are sums of quotients, so an outage exactly at its limit can come out over it by this share. */
const ARITHMETIC = 1e-9;
const SAME_PLACE_M = 1e-3;

function holds({ fromM, toM }: Span, alongM: number): boolean {
  return alongM >= fromM - SAME_PLACE_M && alongM <= toM + SAME_PLACE_M;
}

/** Where the aircraft may be over a hole. A stray too wide to trace is taken as a hole throughout. */
function crossingsOf({ scenario, cells, task }: Job, { track, strays, errorM }: Trajectory): Crossings {
  const reachM = reachOf(scenario, errorM);
  const widestM = WIDEST_REACH_CELLS * cells.georeference.shorterSideM;
  const parts = strays.map((stray): Crossings => {
    if (reachM + stray.strayM > widestM) return { holes: [stray], hitsObstacle: true };
    const { holes, hitsObstacle } = findCrossings(cells, partOf(track, stray), reachM + stray.strayM, task);
    return {
      holes: holes.map(({ fromM, toM }) => ({ fromM: stray.fromM + fromM, toM: stray.fromM + toM })),
      hitsObstacle,
    };
  });
  parts.push(findCrossings(cells, track.points, reachM, task));
  return {
    holes: merged(parts.flatMap(({ holes }) => holes)),
    hitsObstacle: parts.some(({ hitsObstacle }) => hitsObstacle),
  };
}

/** Each spell in which the aircraft holds, climbs or descends on the spot. */
function spellsOnTheSpot(moments: readonly Moment[]): { alongM: number; riseM: number }[] {
  return pairs(moments)
    .filter(([from, to]) => to.alongM - from.alongM < SAME_PLACE_M && to.timeS > from.timeS)
    .map(([from, to]) => ({ alongM: from.alongM, riseM: Math.abs(to.heightM - from.heightM) }));
}

/** The outages along a trajectory, against the scenario's limits. */
export function measureLink(job: Job, trajectory: Trajectory): LinkFigures {
  const { scenario, cells } = job;
  const { track, cruiseS, errorM, waitsM, mission } = trajectory;
  // Exact lines model no real aircraft, so they have no take-off or landing to count.
  const moments = trajectory.moments.filter(({ timeS }) => errorM > 0 || (timeS >= 0 && timeS <= cruiseS));
  const spells = spellsOnTheSpot(moments);
  const { holes, hitsObstacle } = crossingsOf(job, trajectory);
  // An exact line may clip the corner of a hole through rounding alone, unless the aircraft pauses there.
  const sliverM = reachOf(scenario, errorM) === 0 ? ROUNDING * cells.georeference.shorterSideM : 0;
  const pausesM = [...waitsM, ...spells.map(({ alongM }) => alongM)];
  const counted = holes.filter((hole) => hole.toM - hole.fromM >= sliverM || pausesM.some((atM) => holds(hole, atM)));
  const priorS = mission.startsInAir ? (scenario.inFlight?.outageS ?? 0) : 0;
  // At the top speed a reconnect time spans the most ground, which is the safe way to err.
  const reconnectM = reconnectDistance({ cells, reconnectM: scenario.reconnectS * trajectory.topSpeedMps });

  const { maxOutage, sharePercent } = scenario;
  let withoutLinkS = 0;
  let beyondCruiseS = 0;
  const outages = joinHoles(counted, reconnectM, priorS > 0).map((span, index): Outage => {
    const fromS = arrivalAt(moments, span.fromM).timeS;
    const toS = departureFrom(moments, span.toM).timeS;
    withoutLinkS += toS - fromS;
    beyondCruiseS += Math.max(0, -fromS) + Math.max(0, toS - cruiseS);
    const earlierS = index === 0 ? priorS : 0;
    const riseM = sum(spells.filter(({ alongM }) => holds(span, alongM)).map((spell) => spell.riseM));
    const lengthM = span.toM - span.fromM + riseM + earlierS * scenario.speedMps;
    const durationS = toS - fromS + earlierS;
    const isOver = !!maxOutage && (maxOutage.unit === 's' ? durationS * (1 - ARITHMETIC) : lengthM) > maxOutage.value;
    const breaksLimit = isOver || waitsM.some((atM) => holds(span, atM));
    return { ...span, lengthM, startS: Math.max(0, fromS), durationS, breaksLimit };
  });
  const byDistance = sum(outages.map(({ fromM, toM }) => toM - fromM)) / (track.lengthM || 1);
  const byTime = (withoutLinkS / (cruiseS + beyondCruiseS || 1)) * (1 - ARITHMETIC);
  const share = Math.min(1, Math.max(byDistance, byTime));
  return {
    outages,
    maxOutageM: largest(
      outages.map(({ lengthM }) => lengthM),
      0,
    ),
    maxOutageS: largest(
      outages.map(({ durationS }) => durationS),
      0,
    ),
    share,
    hitsObstacle,
    isStranded: outages.some((outage) => waitsM.some((atM) => holds(outage, atM))),
    keepsOutage: outages.every(({ breaksLimit }) => !breaksLimit),
    keepsShare: share <= (sharePercent ?? 100) / 100,
  };
}
