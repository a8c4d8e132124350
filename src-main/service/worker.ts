import { parentPort } from 'node:worker_threads';
import { Refusal, toFailure } from '../base/refusal';
import type { Task } from '../base/task';
import { OPERATIONS } from './operations';
import type { FromWorker, ToWorker } from './worker-lane';
import { type EmittingContext, Workspace } from './workspace';

const PROGRESS_INTERVAL_MS = 100;

const workspace = new Workspace();
const send = (message: FromWorker): void => parentPort?.postMessage(message);

async function run({ id, name, request, cancelled }: ToWorker): Promise<void> {
  let reportedAt = 0;
  let reportedStage = '';
  const task: Task = {
    // The work never returns to the event loop, so it is told to stop through shared memory.
    checkpoint(): void {
      if (Atomics.load(cancelled, 0) !== 0) throw new Refusal('cancelled', 'Cancelled.');
    },
    report(progress): void {
      if (progress.stage === reportedStage && performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      [reportedAt, reportedStage] = [performance.now(), progress.stage];
      send({ id, update: { progress } });
    },
  };
  try {
    task.checkpoint();
    const operation = OPERATIONS[name] as (context: EmittingContext<unknown>, request: unknown) => unknown;
    send({
      id,
      outcome: {
        value: await operation({ workspace, task, emit: (partial) => send({ id, update: { partial } }) }, request),
      },
    });
  } catch (error) {
    send({ id, outcome: { failure: toFailure(error) } });
  }
}

// One request at a time, in order, so that two never open the same large file at once.
let queue = Promise.resolve();
parentPort?.on('message', (message: ToWorker) => {
  queue = queue.then(() => run(message));
});
