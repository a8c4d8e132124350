import { describe, expect, it, vi } from 'vitest';
import { Refusal } from '../../src-main/base/refusal';
import { CHANNELS } from '../../src-main/desktop/channels';
import { serveIpc } from '../../src-main/desktop/ipc';
import type { Watcher } from '../../src-main/service/worker-lane';
import { BrowserWindow, ipcMain, served } from './fake-electron';
import { bridge, prepareShell } from './shell';

prepareShell();

/** The gate, in front of one handler. */
function gateTo(searchCrs: (request: string, watcher: Required<Watcher<unknown>>) => unknown) {
  const window = new BrowserWindow({});
  const onDropped = vi.fn();
  ipcMain.removeAllListeners();
  serveIpc(window as never, { searchCrs } as never, onDropped);
  return { window, onDropped };
}

/** The gate, in front of work that never ends. */
function busyGate() {
  const signals: AbortSignal[] = [];
  const gate = gateTo((_, { signal }) => new Promise(() => signals.push(signal)));
  for (const id of [1, 2]) void bridge.call(id, 'searchCrs', '');
  return { ...gate, aborted: () => signals.map(({ aborted }) => aborted) };
}

const REFUSED = { failure: { code: 'bad-input' } };

it('hands a request to its handler, and brings back the answer', async () => {
  gateTo((text) => text.toUpperCase());
  expect(await bridge.call(1, 'searchCrs', 'utm')).toEqual({ value: 'UTM' });
});

it('keeps the code of a refusal, and calls any other error internal', async () => {
  gateTo((text) => Promise.reject(text === 'refuse' ? new Refusal('damaged', 'Cut short.') : new TypeError('Oops')));
  expect(await bridge.call(1, 'searchCrs', 'refuse')).toEqual({ failure: { code: 'damaged', message: 'Cut short.' } });
  expect(await bridge.call(2, 'searchCrs', 'crash')).toMatchObject({ failure: { code: 'internal' } });
});

it('gives each update to the call that it belongs to, until that call ends', async () => {
  const senders: ((update: never) => void)[] = [];
  gateTo((text, { onUpdate }) => {
    senders.push(onUpdate);
    onUpdate({ partial: text });
  });
  const heard: unknown[][] = [[], []];
  await Promise.all(['a', 'b'].map((text, id) => bridge.call(id, 'searchCrs', text, (each) => heard[id].push(each))));
  senders[0]({ partial: 'late' } as never);
  expect(heard).toEqual([[{ partial: 'a' }], [{ partial: 'b' }]]);
});

it('gives the answer only after its updates, though Electron delivers them late', async () => {
  const { webContents } = gateTo((text, { onUpdate }) => onUpdate({ partial: text })).window;
  const { send } = webContents;
  webContents.send = (...words) => void setTimeout(() => send(...words));
  const heard: unknown[] = [];
  await bridge.call(1, 'searchCrs', 'a', (each) => heard.push(each));
  expect(heard).toEqual([{ partial: 'a' }]);
});

describe('no handler hears', () => {
  it.each([
    ['a name that is not a request', 'eraseDisk', ''],
    ['a name that every object has', 'constructor', ''],
    ['a value of the wrong type', 'searchCrs', 7],
    ['text that is too long', 'searchCrs', 'x'.repeat(2001)],
  ])('%s', async (_, name, request) => {
    const handler = vi.fn();
    gateTo(handler);
    expect(await bridge.call(1, name as never, request as never)).toMatchObject(REFUSED);
    expect(handler).not.toHaveBeenCalled();
  });

  it.each([{ url: 'app://linkway/index.html' }, null])('the frame %o, which is not the main one', async (frame) => {
    const handler = vi.fn();
    gateTo(handler);
    expect(await served.get(CHANNELS.call)!({ senderFrame: frame }, 1, 'searchCrs', '')).toMatchObject(REFUSED);
    expect(handler).not.toHaveBeenCalled();
  });

  it.each(['file:///index.html', 'app://linkway.invalid/index.html'])('the window once it shows %s', async (url) => {
    const handler = vi.fn();
    const { window, onDropped } = gateTo(handler);
    window.webContents.mainFrame.url = url;
    bridge.openDropped([{ path: '/maps/a.tif' }] as never);
    expect(await bridge.call(1, 'searchCrs', '')).toMatchObject(REFUSED);
    expect(handler).not.toHaveBeenCalled();
    expect(onDropped).not.toHaveBeenCalled();
  });
});

describe('work is stopped', () => {
  it('by the number of its call', () => {
    const { aborted } = busyGate();
    bridge.cancel(2);
    expect(aborted()).toEqual([false, true]);
  });

  it('when the page crashes', () => {
    const { window, aborted } = busyGate();
    window.webContents.emit('render-process-gone');
    expect(aborted()).toEqual([true, true]);
  });

  it('by no other frame', () => {
    const { aborted } = busyGate();
    ipcMain.emit(CHANNELS.cancel, { senderFrame: { url: 'app://linkway/index.html' } }, 1);
    expect(aborted()).toEqual([false, false]);
  });
});

it('a drop names only the files that came from the disk', () => {
  const { onDropped } = gateTo(vi.fn());
  bridge.openDropped([{ name: 'made-up.tif' }, { path: '/maps/a.tif' }] as never);
  expect(onDropped.mock.calls).toEqual([[['/maps/a.tif']]]);
});

it('a listener hears events until it stops listening', () => {
  const { window } = gateTo(vi.fn());
  const listener = vi.fn();
  const stop = bridge.onEvent(listener);
  window.webContents.send(CHANNELS.event, { command: 'undo' });
  stop();
  window.webContents.send(CHANNELS.event, { command: 'redo' });
  expect(listener.mock.calls).toEqual([[{ command: 'undo' }]]);
});
