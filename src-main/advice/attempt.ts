import { Refusal } from '../base/refusal';
import { type Planned, planRoute, type Unplanned } from '../planning';
import type { Job } from '../verdict/job';

/** Plans a change as far as its first route. One that would be refused, such as two stops moved to one place, has none. */
export function attempt(jobs: readonly Job[]): Planned | Unplanned {
  try {
    return planRoute(jobs, { effort: 'first' });
  } catch (error) {
    const isOfTheChange = error instanceof Refusal && ['same-position', 'in-obstacle', 'off-map'].includes(error.code);
    if (isOfTheChange) return { kind: 'blocked', isProven: true };
    throw error;
  }
}
