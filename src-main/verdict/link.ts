import { largest } from '../base/numbers';
import type { Trajectory } from '../flight/trajectory';
import { partOf } from '../geo/geodesic';
import { findCrossings } from './crossings';
import { Exposures, isTooWide } from './exposure';
import type { GroundFigures } from './ground';
import type { Job } from './job';
import { OutageTally, type Tallied } from './outage-tally';
import { holds } from './spells';

export interface LinkFigures extends Tallied {
  maxOutageM: number;
  maxOutageS: number;
  hitsObstacle: boolean;
  /** Whether the aircraft waits for a command where it has no link to get one. */
  isStranded: boolean;
  keepsOutage: boolean;
  keepsShare: boolean;
}

/** The outages along a trajectory, against the scenario's limits. */
export function measureLink(job: Job, trajectory: Trajectory, ground: GroundFigures | null): LinkFigures {
  const { timeline, parts, outside } = new Exposures(job, trajectory, ground);
  const spells = [...outside];
  let hitsObstacle = false;
  for (const part of parts) {
    const { level, span, period, reachM } = part;
    const crossings = isTooWide(part)
      ? { holes: [{ fromM: 0, toM: span.toM - span.fromM }], hitsObstacle: true }
      : findCrossings(level.cells, partOf(trajectory.track, span), reachM, job.task);
    hitsObstacle ||= crossings.hitsObstacle;
    for (const { fromM, toM } of crossings.holes) {
      const spell = timeline.over({ fromM: span.fromM + fromM, toM: span.fromM + toM }, period);
      if (spell) spells.push(spell);
    }
  }
  const tally = new OutageTally(job, trajectory, timeline);
  for (const spell of spells.sort((a, b) => a.fromS - b.fromS)) tally.add(spell);
  const { outages, share, silenceS } = tally.finish();
  return {
    outages,
    share,
    silenceS,
    maxOutageM: largest(
      outages.map(({ lengthM }) => lengthM),
      0,
    ),
    maxOutageS: largest(
      outages.map(({ durationS }) => durationS),
      0,
    ),
    hitsObstacle,
    isStranded: outages.some((outage) => trajectory.waitsM.some((atM) => holds(outage, atM))),
    keepsOutage: outages.every(({ breaksLimit }) => !breaksLimit),
    keepsShare: share <= (job.scenario.sharePercent ?? 100) / 100,
  };
}
