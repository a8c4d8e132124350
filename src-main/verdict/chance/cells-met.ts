import { between } from '../../base/numbers';
import type { Trajectory } from '../../flight/trajectory';
import { partOf } from '../../geo/geodesic';
import { Exposures, isTooWide } from '../exposure';
import type { GroundFigures } from '../ground';
import type { Job } from '../job';
import { NearCrossings } from '../near-crossings';
import type { Spell, Timeline } from '../spells';
import { straightPieces } from '../straight-pieces';
import type { Site } from './sites';

/** The spell in which the aircraft is within reach of one cell that may be a hole. */
export interface Meeting {
  spell: Spell;
  /** Which of the links the cell is of. */
  link: number;
  /** The index of the cell's site, or -1 where it is a hole for certain. */
  site: number;
  /** It is a hole when its error, in standard errors, is below this. */
  holeBelow: number;
}

export interface CellsMet {
  /** In the order in which they begin. */
  meetings: Meeting[];
  sites: Site[];
  timeline: Timeline;
}

/** An error beyond this many standard errors comes once in 150,000 draws, and is taken never to come. */
const SURE_SCORE = 4.5;
/** An exact line is given this much width, so that one way of tracing serves it too. */
const LEAST_REACH_M = 1e-7;

/**
 * Every cell in doubt that a flight comes within reach of, on each link. The first maps of all links share an error, and so
 * do the second, since maps of one place tend to be wrong together. That is the safe way for links that stand in for each other.
 */
export function cellsMet(links: readonly Job[], trajectory: Trajectory, ground: GroundFigures | null): CellsMet {
  const [{ levels, task }] = links;
  const { track } = trajectory;
  const exposures = links.map((job) => new Exposures(job, trajectory, ground));
  const [{ timeline }] = exposures;
  const meetings = exposures.flatMap(({ outside }, link) =>
    outside.map((spell): Meeting => ({ spell, link, site: -1, holeBelow: Infinity })),
  );
  const sites: Site[] = [];
  const known = new Map<string, number>();
  const crossings = new NearCrossings();

  for (const part of exposures.flatMap(({ parts }, link) => parts.map((each) => ({ ...each, link })))) {
    const { level, span, period, link } = part;
    const grid = level.cells.georeference;
    const meet = (fromM: number, toM: number, site: number, holeBelow: number): void => {
      const spell = timeline.over({ fromM: span.fromM + fromM, toM: span.fromM + toM }, period);
      if (spell) meetings.push({ spell, link, site, holeBelow });
    };
    const siteAt = (field: number, x: number, y: number): number => {
      const key = `${field} ${x} ${y}`;
      if (!known.has(key)) known.set(key, sites.push({ field, x: x * grid.cellWidthM, y: y * grid.cellHeightM }) - 1);
      return known.get(key) as number;
    };
    if (isTooWide(part)) {
      meet(0, span.toM - span.fromM, -1, Infinity);
      continue;
    }
    for (const { fromM, toM, cells } of straightPieces(
      grid,
      partOf(track, span),
      Math.max(part.reachM, LEAST_REACH_M),
      task,
    )) {
      if (!cells?.reach) {
        meet(fromM, toM, -1, Infinity);
        continue;
      }
      const { window, start, end, reach } = cells;
      for (const [map, field] of level.errors.entries()) {
        const error = map * levels.length + links[link].levels.indexOf(level);
        const scores = field.scores(window, task);
        crossings.eachCell(window.width, start, end, reach, (cell, enters, leaves) => {
          const score = scores[cell];
          if (score > SURE_SCORE) return;
          const x = window.left + (cell % window.width);
          const y = window.top + Math.floor(cell / window.width);
          const site = score < -SURE_SCORE ? -1 : siteAt(error, x, y);
          meet(between(fromM, toM, enters), between(fromM, toM, leaves), site, -score);
        });
      }
    }
  }
  return { meetings: meetings.sort((a, b) => a.spell.fromS - b.spell.fromS), sites, timeline };
}
