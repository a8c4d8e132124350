import { Refusal } from '../../base/refusal';

export type Topic = 'columns' | 'track' | 'height' | 'datum' | 'ground' | 'clock' | 'carrier';

/** What only the operator can say. The window asks it, and the command line names the option that answers it. */
export class Question extends Refusal {
  constructor(
    readonly topic: Topic,
    message: string,
  ) {
    super('bad-input', message);
  }
}
