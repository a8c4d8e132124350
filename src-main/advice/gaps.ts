import { sum } from '../base/numbers';
import { distanceBetween, partOf, type Span } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { RoutePoint } from '../model/mission';
import type { Stop } from '../model/route';
import { stopsInHoles } from '../planning';
import { type Drawing, drawingOf } from '../report/drawing';
import { type Job, missionFor } from '../verdict/job';
import { judgeAsMapped, type Verdict } from '../verdict/judge';

export interface Gap {
  from: Position;
  to: Position;
  lengthM: number;
}

/** A route that breaks the limits, and the outages by which it does. */
export interface InTheWay {
  verdict: Verdict;
  spans: Span[];
  /** The longest first. */
  gaps: Gap[];
  drawing: Drawing;
}

/** A corner is cut by less than this. */
const AT_A_STOP_M = 5;
const LARGE_PART = 0.2;

export function gapsOf({ trajectory: { track } }: Verdict, spans: readonly Span[]): Gap[] {
  return spans.map(({ fromM, toM }) => ({ from: track.at(fromM), to: track.at(toM), lengthM: toM - fromM }));
}

export function inTheWayOf(job: Job, route: readonly RoutePoint[]): InTheWay {
  const verdict = judgeAsMapped(job, missionFor(job, route));
  // Where only the share is too large, every outage has its part in that.
  const outages = verdict.link.outages.map((outage) => ({
    ...outage,
    breaksLimit: outage.breaksLimit || (verdict.link.keepsOutage && !verdict.link.keepsShare),
  }));
  const spans = outages.filter(({ breaksLimit }) => breaksLimit);
  const gaps = gapsOf(verdict, spans).sort((a, b) => b.lengthM - a.lengthM);
  return { verdict, spans, gaps, drawing: drawingOf(job, verdict.trajectory.track, outages) };
}

/** The stops in holes that the operator can move. An aircraft in the air is where it is, and home moves with the start. */
export function pinsInHoles(jobs: readonly Job[]): Stop[] {
  return stopsInHoles(jobs).filter(({ role }) => role !== 'home' && !(role === 'start' && jobs[0].scenario.inFlight));
}

/** Whether a stop lies in an outage that is too long, or in one that makes up much of a share that is too large. */
export function isInTheWay({ position }: Stop, { verdict: { link, trajectory }, spans }: InTheWay): boolean {
  const leastM = link.keepsOutage ? LARGE_PART * sum(spans.map(({ fromM, toM }) => toM - fromM)) : 0;
  return spans.some(
    (span) =>
      span.toM - span.fromM >= leastM &&
      partOf(trajectory.track, span).some((point) => distanceBetween(point, position) < AT_A_STOP_M),
  );
}
