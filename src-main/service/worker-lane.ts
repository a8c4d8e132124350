import { Worker } from 'node:worker_threads';
import { type Failure, messageOf, Refusal } from '../base/refusal';
import type { Progress } from '../base/task';
import type { OperationName, PartialOf, RequestOf, ResultOf } from './operations';

/** Errors travel as values, because an Error loses its code between threads and processes. */
export type Outcome<Value> = { value: Value } | { failure: Failure };
export type Update<Partial> = { progress: Progress } | { partial: Partial };

export interface ToWorker {
  id: number;
  name: OperationName;
  request: unknown;
  cancelled: Int32Array;
}

export type FromWorker = { id: number } & ({ outcome: Outcome<unknown> } | { update: Update<unknown> });

export interface Watcher<Partial> {
  signal?: AbortSignal;
  onUpdate?(update: Update<Partial>): void;
}

/** A worker thread that runs operations in turn. If it dies, its calls fail and the next call starts a new one. */
export class WorkerLane {
  private worker: Worker | null = null;
  private readonly calls = new Map<number, (message: FromWorker) => void>();
  private lastId = 0;

  constructor(private readonly script: string) {}

  call<Name extends OperationName>(
    name: Name,
    request: RequestOf<Name>,
    watcher: Watcher<PartialOf<Name>> = {},
  ): Promise<ResultOf<Name>> {
    const id = ++this.lastId;
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const cancel = (): void => void Atomics.store(cancelled, 0, 1);
    if (watcher.signal?.aborted) cancel();
    watcher.signal?.addEventListener('abort', cancel, { once: true });
    return new Promise((resolve, reject) => {
      this.calls.set(id, (message) => {
        if ('update' in message) return watcher.onUpdate?.(message.update as Update<PartialOf<Name>>);
        this.calls.delete(id);
        if ('value' in message.outcome) resolve(message.outcome.value as ResultOf<Name>);
        else reject(new Refusal(message.outcome.failure.code, message.outcome.failure.message));
      });
      this.start().postMessage({ id, name, request, cancelled } satisfies ToWorker);
    });
  }

  /** Starting early saves the first call the wait. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(this.script);
    let cause = 'it was stopped';
    worker.on('message', (message: FromWorker) => this.calls.get(message.id)?.(message));
    worker.on('error', (error) => (cause = messageOf(error)));
    worker.on('exit', () => {
      this.worker = null;
      const failure: Failure = {
        code: 'internal',
        message: `The calculation stopped unexpectedly (${cause}). Your work is safe. Try again.`,
      };
      for (const [id, hear] of [...this.calls]) hear({ id, outcome: { failure } });
    });
    return (this.worker = worker);
  }

  async stop(): Promise<void> {
    await this.worker?.terminate();
  }
}
