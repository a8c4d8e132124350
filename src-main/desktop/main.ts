import path from 'node:path';
import { app } from 'electron';
import { declareAppScheme, serveApp } from './app-protocol';
import { AppState, userFile } from './app-state';
import { filesIn } from './arguments';
import { createHandlers } from './handlers';
import { serveIpc } from './ipc';
import { lockDown } from './security';
import { Settings } from './settings';
import { StreetTiles } from './street-tiles';
import { createWindow, runWindow } from './window';

async function start(): Promise<AppState> {
  await app.whenReady();
  const state = new AppState(createWindow(), new Settings(userFile('settings.json')));
  const streetTiles = new StreetTiles((streetMapProblem) => state.send({ streetMapProblem }));
  serveApp(path.join(__dirname, 'renderer'), {
    street: (tile) => streetTiles.fetch(state.settings.values, tile),
    async offline(tile) {
      const map = await state.offlineMap;
      const data = await map?.tile(tile);
      return map && data ? new Response(new Uint8Array(data), { headers: { 'content-type': map.contentType } }) : null;
    },
  });
  serveIpc(state.window, createHandlers(state), (files) => state.open(files));
  state.window.on('closed', () => app.quit());
  runWindow(state);
  return state;
}

const ownFiles = filesIn(process.argv, process.cwd(), app.isPackaged);
if (app.requestSingleInstanceLock(ownFiles)) {
  declareAppScheme();
  lockDown();
  const started = start();
  const open = async (files: string[]): Promise<void> => {
    const state = await started;
    if (state.window.isMinimized()) state.window.restore();
    state.window.focus();
    if (files.length > 0) state.open(files);
  };
  void open(ownFiles);
  app.on(
    'second-instance',
    (_event, _argv, _folder, files) => void open(Array.isArray(files) ? files.map(String) : []),
  );
  app.on('open-file', (event, file) => {
    event.preventDefault();
    void open([file]);
  });
} else {
  app.quit();
}
