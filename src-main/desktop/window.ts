import path from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import type { AppState } from './app-state';
import { APP_ORIGIN } from './channels';

/** A window that crashes again this soon is not reloaded, or it could loop for ever. */
const CRASH_LOOP_MS = 3000;

export function createWindow(): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return new BrowserWindow({
    width: Math.min(width, 1600),
    height: Math.min(height, 1000),
    minWidth: 960,
    minHeight: 600,
    icon: path.join(app.getAppPath(), 'assets', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12171e' : '#ffffff',
    webPreferences: {
      preload: path.join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
}

/** Loads the page, asks before unsaved work is closed, and brings the page back from the autosave if it crashes. */
export function runWindow(state: AppState): void {
  const { window, recovery } = state;
  const load = (): void => void window.loadURL(`${APP_ORIGIN}/index.html`);
  let canAsk = true;
  let crashedAt = -Infinity;
  window.on('unresponsive', () => (canAsk = false));
  window.on('responsive', () => (canAsk = true));
  window.on('close', (event) => {
    // A page that cannot answer is closed anyway. Its autosave stays, and opens at the next start.
    if (!recovery.hasUnsavedWork || !canAsk) return;
    event.preventDefault();
    state.send({ command: 'close' });
  });
  window.webContents.on('render-process-gone', () => {
    state.holdFiles();
    canAsk = performance.now() - crashedAt > CRASH_LOOP_MS;
    crashedAt = performance.now();
    if (canAsk) setImmediate(() => void (window.isDestroyed() || load()));
  });
  load();
}
