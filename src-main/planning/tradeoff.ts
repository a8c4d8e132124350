import { roundUp } from '../base/numbers';
import type { Task } from '../base/task';
import type { LinkLimits } from './problem';

export type TradeoffAxis = keyof LinkLimits;

export interface TradeoffPoint<Route> {
  /** The limit that varies. The other stays as the operator set it. */
  axis: TradeoffAxis;
  limits: LinkLimits;
  route: Route | null;
}

export interface Tradeoff<Route> {
  limits: LinkLimits;
  /** The limits that the straight line keeps. */
  loosest: LinkLimits;
  find(limits: LinkLimits): Route | null;
}

/** Shares of the loosest useful limit. Length changes fastest near zero, so they crowd there. */
const STEPS = [0, 0.03, 0.07, 0.13, 0.22, 0.35, 0.55, 1];
const AXES: TradeoffAxis[] = ['maxOutageM', 'maxShare'];

/** Length against each limit, as in the paper's last figure, from zero to where the straight line keeps it. */
export function* tradeoffPoints<Route extends { durationS: number }>(
  { limits: given, loosest, find }: Tradeoff<Route>,
  task: Task,
): Generator<TradeoffPoint<Route>> {
  const quickest: Partial<Record<TradeoffAxis, Route | null>> = {};
  const seen = new Set<string>();
  for (const [index, step] of STEPS.entries()) {
    for (const axis of AXES) {
      task.report({ stage: 'Working out the trade-off', fraction: (index + AXES.indexOf(axis) / 2) / STEPS.length });
      const value = Math.min(roundUp(step * loosest[axis], 2), axis === 'maxShare' ? 1 : Infinity);
      if (seen.size === seen.add(axis + value).size) continue;
      const limits = { ...given, [axis]: value };
      const route = find(limits);
      const tighter = quickest[axis];
      // A route within a tighter limit is within this one too, so a looser limit never takes longer.
      quickest[axis] = tighter && (!route || tighter.durationS < route.durationS) ? tighter : route;
      yield { axis, limits, route: quickest[axis] };
    }
  }
}
