import type { Trajectory } from '../flight/trajectory';
import type { Span } from '../geo/geodesic';
import { secondsToBeHeard } from '../model/vehicle';
import { reconnectDistance, ROUNDING } from './crossings';
import { type Job, reachOf } from './job';
import { holds, type Spell, type Timeline } from './spells';

export interface Outage extends Span {
  /** With what is flown straight up or down, and the outage that the aircraft was already in at the start. */
  lengthM: number;
  /** From the start of the cruise. */
  startS: number;
  endS: number;
  durationS: number;
  breaksLimit: boolean;
}

export interface Tallied {
  outages: Outage[];
  /** The larger of the shares by distance and by time. */
  share: number;
  /** The longest time in which no heartbeat need get through. Outages too near each other for one make one silence. */
  silenceS: number;
}

/** Times are sums of quotients, so an outage exactly at its limit can come out over it by this share. */
const ARITHMETIC = 1e-9;
const TOUCHING_M = 1e-6;
const TOUCHING_S = 1e-6;

function extend(spell: Spell, by: Spell): void {
  spell.toS = Math.max(spell.toS, by.toS);
  spell.toM = Math.max(spell.toM, by.toM);
  spell.toFlownM = Math.max(spell.toFlownM, by.toFlownM);
  spell.hasPause ||= by.hasPause;
}

/** The one rule by which spells over holes become outages, on the map as it is and in each draw of its error. */
export class OutageTally {
  private readonly sliverM: number;
  private readonly reconnectM: number;
  private readonly priorS: number;
  private joined: Spell[] = [];
  /** The latest spells that touch each other, as one. */
  private run: Spell | null = null;

  constructor(
    private readonly job: Job,
    private readonly trajectory: Trajectory,
    private readonly timeline: Timeline,
  ) {
    const { scenario, cells } = job;
    // An exact line may clip the corner of a hole through rounding alone, unless the aircraft pauses there.
    this.sliverM = reachOf(scenario, trajectory.errorM) === 0 ? ROUNDING * cells.georeference.shorterSideM : 0;
    // At the top speed a reconnect time spans the most ground, which is the safe way to err.
    this.reconnectM = reconnectDistance({ cells, reconnectM: scenario.reconnectS * trajectory.topSpeedMps });
    this.priorS =
      trajectory.mission.priorOutageS ?? (trajectory.mission.startsInAir ? (scenario.inFlight?.outageS ?? 0) : 0);
    this.begin();
  }

  /** Spells must come in the order in which they begin. They may overlap. */
  add(spell: Spell): void {
    const { run } = this;
    if (run && spell.fromFlownM - run.toFlownM < TOUCHING_M) return extend(run, spell);
    this.closeRun();
    this.run = { ...spell };
  }

  /** The outages of all the spells so far. The tally is then empty again. */
  finish(): Tallied {
    this.closeRun();
    const { maxOutage, speedMps } = this.job.scenario;
    const { track, cruiseS, waitsM } = this.trajectory;
    const total = { seconds: 0, lengthM: 0, beyondCruiseS: 0 };
    const { timeline } = this;
    const outages: Outage[] = [];
    this.joined.forEach((spell, index) => {
      const { fromS, toS, fromM, toM } = spell;
      const countedS = this.countedBetween(fromS, toS);
      total.seconds += countedS;
      if (countedS > 0) total.lengthM += toM - fromM;
      total.beyondCruiseS +=
        Math.max(0, Math.min(0, toS) - fromS) + timeline.countedBetween(Math.max(cruiseS, fromS), toS);
      const earlierS = index === 0 ? this.priorS : 0;
      const lengthM = spell.toFlownM - spell.fromFlownM + earlierS * speedMps;
      const durationS = countedS + earlierS;
      const isOver = !!maxOutage && (maxOutage.unit === 's' ? durationS * (1 - ARITHMETIC) : lengthM) > maxOutage.value;
      const waits = waitsM.some((atM) => holds(spell, atM));
      const isAllPermitted = durationS === 0 && toS > fromS;
      if (waits || !isAllPermitted)
        outages.push({
          fromM,
          toM,
          lengthM,
          startS: Math.max(0, fromS),
          endS: Math.max(0, toS),
          durationS,
          breaksLimit: isOver || waits,
        });
    });
    const byTime =
      (total.seconds / (timeline.countedBetween(0, cruiseS) + total.beyondCruiseS || 1)) * (1 - ARITHMETIC);
    const silenceS = this.longestSilence();
    this.begin();
    return { outages, silenceS, share: Math.min(1, Math.max(total.lengthM / (track.lengthM || 1), byTime)) };
  }

  /** The same, as spells and not yet held against any limit. */
  drain(): Spell[] {
    this.closeRun();
    const { joined } = this;
    this.begin();
    return joined;
  }

  /** What arithmetic leaves of a permitted outage is no outage. */
  private countedBetween(fromS: number, toS: number): number {
    const seconds = this.timeline.countedBetween(fromS, toS);
    return seconds < TOUCHING_S && seconds < toS - fromS ? 0 : seconds;
  }

  private longestSilence(): number {
    const heardS = secondsToBeHeard(this.job.scenario.reconnectS);
    let longestS = 0;
    let sinceS = NaN;
    this.joined.forEach(({ fromS, toS }, index) => {
      if (index === 0) sinceS = fromS - this.priorS;
      else if (fromS - this.joined[index - 1].toS >= heardS) sinceS = fromS;
      longestS = Math.max(longestS, this.countedBetween(sinceS, toS));
    });
    return longestS;
  }

  private begin(): void {
    const { fromS } = this.timeline.whole;
    this.joined = this.priorS > 0 ? [this.timeline.during({ fromS, toS: fromS })] : [];
    this.run = null;
  }

  private closeRun(): void {
    const { run, joined } = this;
    if (!run || (run.toFlownM - run.fromFlownM < this.sliverM && !run.hasPause)) return;
    const last = joined.at(-1);
    if (last && run.fromFlownM - last.toFlownM < this.reconnectM) extend(last, run);
    else joined.push(run);
  }
}
