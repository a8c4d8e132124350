import { WingModel } from '../flight/wing/wing-model';
import { deliveryOf, type Stop } from '../model/route';
import { distance } from '../model/words';
import type { Job } from '../verdict/job';
import type { Problem } from './problem';

/** How much further than on a leg a wing may be from a stop, whatever the route, and what it is doing there. */
export interface Swing {
  place: 'take-off' | 'approach' | 'in the air';
  strayM: number;
}

/** Null where the aircraft only passes, and for one without wings. */
export function swingAt({ models, jobs, stops, takesOff, lands }: Problem, stop: Stop): Swing | null {
  const [{ scenario }] = jobs;
  const isFirst = stop.id === stops[0].id;
  const isLast = stop.id === stops[stops.length - 1].id;
  const stopsOver = !isLast && deliveryOf(stop) !== undefined;
  const places: Swing['place'][] = [
    ...(isFirst && scenario.inFlight ? (['in the air'] as const) : []),
    ...((isFirst && takesOff) || stopsOver ? (['take-off'] as const) : []),
    ...((isLast && lands) || stopsOver ? (['approach'] as const) : []),
  ];
  const speedMps = stop.onward.speedMps ?? scenario.speedMps;
  const swings = models.flatMap((model) =>
    model instanceof WingModel ? places.map((place) => ({ place, strayM: model.leastStrayM(place, speedMps) })) : [],
  );
  return swings.filter(({ strayM }) => strayM > 0).sort((a, b) => b.strayM - a.strayM)[0] ?? null;
}

export function describeSwing({ scenario, lengths }: Job, { place, strayM }: Swing): string {
  const far = distance(strayM, lengths, 'up');
  if (place === 'in the air')
    return `Its heading is not known, so it may swing ${far} wide as it turns onto the route.`;
  const doing = place === 'take-off' ? 'takes off' : 'brakes to land';
  return `${scenario.windMps > 0 ? 'In this wind a' : 'A'} VTOL may drift ${far} as it ${doing}.`;
}
