// The real main process behind the real preload. Only Electron is faked, and operations run on the test's own thread.
import '../../src-main/desktop/preload';
import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, vi } from 'vitest';
import { Refusal } from '../../src-main/base/refusal';
import { AppState, userFile } from '../../src-main/desktop/app-state';
import { CHANNELS } from '../../src-main/desktop/channels';
import type { AppEvent, Bridge, Request, RequestName, Response } from '../../src-main/desktop/contract';
import { createHandlers } from '../../src-main/desktop/handlers';
import { serveIpc } from '../../src-main/desktop/ipc';
import { Settings } from '../../src-main/desktop/settings';
import { createWindow, runWindow } from '../../src-main/desktop/window';
import { blankLayer, blankScenario } from '../../src-main/model/defaults';
import type { Scenario } from '../../src-main/model/scenario';
import { OPERATIONS } from '../../src-main/service/operations';
import { WorkerLane } from '../../src-main/service/worker-lane';
import { Workspace } from '../../src-main/service/workspace';
import { scratchFolder } from '../support/files';
import { stopsThrough } from '../support/jobs';
import { at } from '../support/scene';
import { BrowserWindow, dialog, folders, ipcMain, ipcRenderer } from './fake-electron';

export const bridge = (globalThis as unknown as { linkway: Bridge }).linkway;

/** What the main process has told the window unasked, since the last launch. */
export const events: AppEvent[] = [];
ipcRenderer.on(CHANNELS.event, (_, event) => events.push(event));

let scratch: ReturnType<typeof scratchFolder>;
let testCount = 0;
let lastId = 0;

/** A path in a folder that is new for each test. The file is written if it is given content. */
export const file = (name: string, content?: string | Uint8Array) => scratch(`${testCount}/${name}`, content);

/** Gives each test of the calling file its own folders and workspace. */
export function prepareShell() {
  scratch = scratchFolder();
  beforeEach(resetShell);
}

function resetShell() {
  vi.resetAllMocks();
  testCount++;
  for (const name of ['userData', 'documents']) folders[name] = path.dirname(file(`${name}/any`));
  const workspace = new Workspace();
  vi.spyOn(WorkerLane.prototype, 'start').mockReturnValue(null as never);
  vi.spyOn(WorkerLane.prototype, 'call').mockImplementation(async (name, request, { signal, onUpdate } = {}) => {
    await new Promise(setImmediate);
    if (signal?.aborted) throw new Refusal('cancelled', 'Cancelled.');
    const task = { checkpoint: () => undefined, report: (progress: never) => onUpdate?.({ progress }) };
    const emit = (partial: never) => onUpdate?.({ partial });
    return OPERATIONS[name]({ workspace, task, emit } as never, request as never) as never;
  });
}

/** Starts the app. A second launch in one test finds the settings and the autosave of the first. */
export function launch() {
  ipcMain.removeAllListeners();
  events.length = 0;
  const state = new AppState(createWindow(), new Settings(userFile('settings.json')));
  serveIpc(state.window, createHandlers(state), (files) => state.open(files));
  runWindow(state);
  return { state, window: BrowserWindow.latest };
}

/** Asks as the window does. A failure is thrown, with its code. */
export async function ask<Name extends RequestName>(name: Name, request: Request<Name>): Promise<Response<Name>> {
  const outcome = await bridge.call(++lastId, name, request);
  if ('failure' in outcome) throw Object.assign(new Error(outcome.failure.message), outcome.failure);
  return outcome.value;
}

export const willPick = (...filePaths: string[]) => dialog.showOpenDialog.mockResolvedValueOnce({ filePaths });
export const willSaveAs = (filePath: string) => dialog.showSaveDialog.mockResolvedValueOnce({ filePath });
export const drop = (...files: string[]) => bridge.openDropped(files.map((each) => ({ path: each })) as never);
export const jsonIn = (name: string) => JSON.parse(fs.readFileSync(name, 'utf8'));

/** 2,400 m due east over a map of `mapOf`, at 10 m/s, with no vehicle and no limits. */
export function flightOver(map: string): Scenario {
  const reading = { legend: null, unit: 'dBm', threshold: -90, noData: 'hole' } as const;
  return {
    ...blankScenario(),
    layers: [{ ...blankLayer(map), reading }],
    stops: stopsThrough([at(10, 50), at(90, 50)]),
  };
}
