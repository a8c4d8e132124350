import type { Task } from '../base/task';

/** What each kind of work counts for. One unit takes about a microsecond, but only the counts ever decide anything. */
const WORK = { cell: 0.04, patch: 0.8, label: 1, line: 1.5, move: 20, judgedCell: 25, weighedCell: 150 };

/** All the effort of one plan. It is counted in work and not in seconds, so the same request always gives the same route. */
export class Budget {
  spent = 0;

  constructor(readonly task: Task) {}

  spend(kind: keyof typeof WORK, count: number): void {
    this.spent += WORK[kind] * count;
    this.task.checkpoint();
  }

  /** How much of some work fits before `most` has been spent. */
  room(kind: keyof typeof WORK, most: number): number {
    return Math.max(0, most - this.spent) / WORK[kind];
  }
}
