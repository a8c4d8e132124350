import { largest, smallest } from '../base/numbers';
import type { Link } from '../coverage/stack';
import type { Trajectory } from '../flight/trajectory';
import { partOf } from '../geo/geodesic';
import { controlLinks } from '../model/links';
import { Bonding } from './bonding';
import { findCrossings } from './crossings';
import { Exposures, isTooWide } from './exposure';
import type { GroundFigures } from './ground';
import { type Job, withChanges, withOnly } from './job';
import { OutageTally, type Tallied } from './outage-tally';
import { holds, type Spell, Timeline } from './spells';

export interface LinkFigures extends Tallied {
  maxOutageM: number;
  maxOutageS: number;
  hitsObstacle: boolean;
  /** Whether the aircraft waits for a command where it has no link to get one. */
  isStranded: boolean;
  keepsOutage: boolean;
  keepsShare: boolean;
}

interface Holes {
  /** In the order in which they begin. */
  spells: Spell[];
  hitsObstacle: boolean;
  timeline: Timeline;
}

function holesMet(job: Job, trajectory: Trajectory, ground: GroundFigures | null): Holes {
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
  return { spells: spells.sort((a, b) => a.fromS - b.fromS), hitsObstacle, timeline };
}

function bondedSpells(job: Job, links: readonly Link[], trajectory: Trajectory, ground: GroundFigures | null): Spell[] {
  const bonding = new Bonding(job, links, trajectory, new Timeline(trajectory));
  links.forEach((link, index) => {
    for (const spell of holesMet(withOnly(job, link), trajectory, ground).spells) bonding.add(index, spell);
  });
  return bonding.drain();
}

/** The outages along a trajectory, against the scenario's limits. */
export function measureLink(job: Job, trajectory: Trajectory, ground: GroundFigures | null): LinkFigures {
  const holes = holesMet(job, trajectory, ground);
  const links = controlLinks(job.links);
  // Modems that reconnect at once hand over at once, and the levels' own holes are then all that there is.
  const takesTime = links.length > 1 && links.some(({ reconnectS }) => reconnectS > 0);
  return figuresOf(
    job,
    trajectory,
    takesTime ? { ...holes, spells: bondedSpells(job, links, trajectory, ground) } : holes,
  );
}

/** The same for an aircraft that has only some of the links. */
export function measureLinks(
  job: Job,
  links: readonly Link[],
  trajectory: Trajectory,
  ground: GroundFigures | null,
): LinkFigures {
  if (links.length === 1) return measureLink(withOnly(job, links[0]), trajectory, ground);
  const [fewer] = withChanges([job], () => ({ reconnectS: smallest(links.map(({ reconnectS }) => reconnectS)) }));
  const spells = bondedSpells(fewer, links, trajectory, ground);
  return figuresOf(fewer, trajectory, { spells, hitsObstacle: false, timeline: new Timeline(trajectory) });
}

function figuresOf(job: Job, trajectory: Trajectory, { spells, hitsObstacle, timeline }: Holes): LinkFigures {
  const tally = new OutageTally(job, trajectory, timeline);
  for (const spell of spells) tally.add(spell);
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
