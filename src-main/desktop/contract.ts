// The types that the window sees. They are derived from the handlers, so no handler may import this file.
import type { Outcome, Update } from '../service/worker-lane';
import type { AppEvent } from './events';
import type { Handlers, PartialResults } from './handlers';
import type { Request, RequestName } from './requests';

export type { AppEvent, Command } from './events';
export type { OpenDocument, Request, RequestName } from './requests';
export type Response<Name extends RequestName> = Awaited<ReturnType<Handlers[Name]>>;
export type PartialResult<Name extends RequestName> = Name extends keyof PartialResults ? PartialResults[Name] : never;

/** What the preload puts on `window.linkway`. */
export interface Bridge {
  call<Name extends RequestName>(
    id: number,
    name: Name,
    request: Request<Name>,
    onUpdate?: (update: Update<PartialResult<Name>>) => void,
  ): Promise<Outcome<Response<Name>>>;
  cancel(id: number): void;
  /** Returns the function that stops listening. */
  onEvent(listener: (event: AppEvent) => void): () => void;
  /** Only a file that the operator really dropped has a path. It comes back as an `open` event. */
  openDropped(files: File[]): void;
}
