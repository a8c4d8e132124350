import type { Link } from '../coverage/stack';
import type { Period, Trajectory } from '../flight/trajectory';
import { type Job, withOnly } from './job';
import { OutageTally } from './outage-tally';
import type { Spell, Timeline } from './spells';

/** A wait for a modem counts as an outage at least this long, so that the timeout is held against it. */
const BRIEFEST_S = 0.1;

/** The periods that lie in both lists. Each list is in order, and its periods are apart. */
function common(some: readonly Period[], others: readonly Period[]): Period[] {
  const shared: Period[] = [];
  for (let one = 0, other = 0; one < some.length && other < others.length;) {
    const fromS = Math.max(some[one].fromS, others[other].fromS);
    const toS = Math.min(some[one].toS, others[other].toS);
    if (fromS <= toS) shared.push({ fromS, toS });
    if (some[one].toS < others[other].toS) one++;
    else other++;
  }
  return shared;
}

/**
 * The outages of an aircraft with several links. A link is down from when it loses its signal until it has reconnected,
 * so one whose coverage has only just begun cannot take over. As with one link, the last of that wait is left to the
 * timeout: an outage ends the job's own reconnect time before the link is back.
 */
export class Bonding {
  private readonly tallies: OutageTally[];

  constructor(
    private readonly job: Job,
    private readonly links: readonly Link[],
    trajectory: Trajectory,
    private readonly timeline: Timeline,
  ) {
    this.tallies = links.map((link) => new OutageTally(withOnly(job, link), trajectory, timeline));
  }

  /** Each link's spells must come in the order in which they begin. */
  add(link: number, spell: Spell): void {
    this.tallies[link].add(spell);
  }

  /** The spells in which all the links are down, in order. It is then empty again. */
  drain(): Spell[] {
    const { links, timeline, job } = this;
    const downs = this.tallies.map((tally, link) =>
      tally.drain().map(({ fromS, toS }) => ({ fromS, toS: toS + links[link].reconnectS })),
    );
    return downs
      .reduce(common)
      .filter(({ fromS }) => fromS <= timeline.whole.toS)
      .map(({ fromS, toS }) => {
        const endS = Math.max(toS - job.scenario.reconnectS, Math.min(toS, fromS + BRIEFEST_S));
        const spell = timeline.during({ fromS, toS: Math.min(endS, timeline.whole.toS) });
        // Unlike a hole that a line clips by rounding, a wait counts however little ground it spans.
        return { ...spell, hasPause: spell.hasPause || endS > toS - job.scenario.reconnectS };
      });
  }
}
