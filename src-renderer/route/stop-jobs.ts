import { type Action, holdFor, secondsHeld } from '../../src-main/model/action';
import { deliveryOf, type StopSetting } from '../../src-main/model/route';
import type { Airframe } from '../../src-main/model/wing';

export type StopJob = 'pass' | 'hover' | 'land' | 'release';

/** What each airframe can do at a stop on its way. Wings spend a hold in a circle. */
export const JOBS_OF: Record<Airframe, StopJob[]> = {
  multicopter: ['pass', 'hover', 'land', 'release'],
  vtol: ['pass', 'hover', 'land', 'release'],
  'fixed-wing': ['pass', 'hover'],
};

/** The choices that can be flown. One that was made for another airframe stays, marked, until it is changed. */
export function offered<Choice extends string>(
  labels: Record<Choice, string>,
  possible: readonly Choice[],
  chosen: Choice,
): Partial<Record<Choice, string>> {
  return Object.fromEntries([
    ...possible.map((choice) => [choice, labels[choice]]),
    ...(possible.includes(chosen) ? [] : [[chosen, `${labels[chosen]} (not for this airframe)`]]),
  ]);
}

const USUAL = { hoverS: 30, landS: 60, releaseS: 10, releaseM: 15 };

export function jobAt(stop: Pick<StopSetting, 'actions'>): StopJob {
  return deliveryOf(stop)?.kind ?? (secondsHeld(stop.actions) > 0 ? 'hover' : 'pass');
}

/** A job that stays keeps its figures. A new one has no declaration, since the link differs with the height. */
export function actionsFor(job: StopJob, stop: Pick<StopSetting, 'actions'>): Action[] {
  if (job === jobAt(stop)) return stop.actions;
  if (job === 'land') return [{ kind: job, seconds: USUAL.landS, link: null }];
  if (job === 'release') return [{ kind: job, heightM: USUAL.releaseM, seconds: USUAL.releaseS, link: null }];
  return holdFor(job === 'hover' ? USUAL.hoverS : 0);
}
