import { type BrowserWindow, ipcMain, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import * as z from 'zod';
import { Refusal, toFailure } from '../base/refusal';
import { firstProblem } from '../formats/json';
import type { Outcome, Watcher } from '../service/worker-lane';
import { APP_ORIGIN, CHANNELS, NO_MORE_UPDATES } from './channels';
import type { Handlers } from './handlers';
import { type RequestName, REQUESTS } from './requests';

type Handler = (request: unknown, watcher: Watcher<unknown>) => unknown;

/** The one gate between the window and the main process. */
export function serveIpc(window: BrowserWindow, handlers: Handlers, onDropped: (files: string[]) => void): void {
  const { webContents } = window;
  const running = new Map<unknown, AbortController>();
  const isTrusted = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    !window.isDestroyed() && senderFrame === webContents.mainFrame && senderFrame.url.startsWith(`${APP_ORIGIN}/`);

  ipcMain.handle(
    CHANNELS.call,
    async (event, id: unknown, name: unknown, request: unknown): Promise<Outcome<unknown>> => {
      if (!isTrusted(event))
        return { failure: { code: 'bad-input', message: 'The request did not come from the Linkway window.' } };
      const controller = new AbortController();
      running.set(id, controller);
      try {
        if (typeof name !== 'string' || !Object.hasOwn(REQUESTS, name))
          throw new Refusal('bad-input', 'There is no such request.');
        const parsed = REQUESTS[name as RequestName].safeParse(request);
        if (!parsed.success) throw new Refusal('bad-input', `That cannot be used (${firstProblem(parsed.error)}).`);
        const onUpdate = (update: unknown): void =>
          void (window.isDestroyed() || webContents.send(CHANNELS.update, id, update));
        const handler = handlers[name as RequestName] as Handler;
        const value = await handler(parsed.data, { signal: controller.signal, onUpdate });
        onUpdate(NO_MORE_UPDATES);
        return { value };
      } catch (error) {
        return { failure: toFailure(error) };
      } finally {
        if (running.get(id) === controller) running.delete(id);
      }
    },
  );
  ipcMain.on(CHANNELS.cancel, (event, id: unknown) => void (isTrusted(event) && running.get(id)?.abort()));
  ipcMain.on(CHANNELS.dropped, (event, files: unknown) => {
    if (isTrusted(event)) onDropped(z.array(z.string()).catch([]).parse(files));
  });
  webContents.on('render-process-gone', () => running.forEach((controller) => controller.abort()));
}
