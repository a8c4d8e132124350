import path from 'node:path';
import { app, type BrowserWindow, nativeTheme, shell } from 'electron';
import { filesToOpen } from '../formats/dropped-files';
import { type OfflineMap, openOfflineMap } from '../formats/offline-map';
import { isSameFile } from '../formats/same-file';
import { WorkerLane } from '../service/worker-lane';
import { CHANNELS } from './channels';
import { Dialogs } from './dialogs';
import type { AppEvent } from './events';
import { Grants } from './grants';
import { setMenu } from './menu';
import { Recovery } from './recovery';
import type { Settings } from './settings';

const MOST_RECENT_FILES = 10;

export const userFile = (name: string): string => path.join(app.getPath('userData'), name);

/** What the main process holds for its one window. */
export class AppState {
  readonly readable = new Grants();
  readonly writable = new Grants();
  /** The maps, terrain, logs and zones that have been opened. Nothing is ever saved over one of them. */
  readonly sources = new Set<string>();
  readonly recovery = new Recovery(userFile('recovery.json'));
  readonly dialogs: Dialogs;
  /** Two threads, so that tiles and read-outs keep coming while a route is planned. */
  readonly viewer = new WorkerLane(path.join(__dirname, 'worker.cjs'));
  readonly planner = new WorkerLane(path.join(__dirname, 'worker.cjs'));
  /** A third starts when there are sites, so that no route ever waits for them. */
  readonly sitePlanner = new WorkerLane(path.join(__dirname, 'worker.cjs'));
  offlineMap: Promise<OfflineMap | null>;
  /** Files to open once the window listens. Null while it does. */
  private waiting: string[] | null = [];

  constructor(
    readonly window: BrowserWindow,
    readonly settings: Settings,
  ) {
    this.dialogs = new Dialogs(window, settings);
    const { offlineMap } = settings.values;
    this.offlineMap = offlineMap === null ? Promise.resolve(null) : openOfflineMap(offlineMap).catch(() => null);
    this.applySettings();
    this.viewer.start();
    this.planner.start();
  }

  send(event: AppEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(CHANNELS.event, event);
  }

  /** Grants the files that the operator picked. Sidecars are left out, unless there is nothing else. */
  choose(files: readonly string[]): string[] {
    return this.readable.add(filesToOpen(files));
  }

  /** Grants the maps and terrain that a project names. */
  admitMaps(files: readonly string[]): void {
    for (const file of this.readable.add(files)) this.sources.add(file);
  }

  open(files: readonly string[]): void {
    if (this.waiting) this.waiting.push(...this.choose(files));
    else this.send({ open: this.choose(files) });
  }

  /** A page that has crashed hears nothing, so files wait for the next one. */
  holdFiles(): void {
    this.waiting ??= [];
  }

  takeWaitingFiles(): string[] {
    const files = this.waiting ?? [];
    this.waiting = null;
    return files;
  }

  remember(file: string): void {
    const others = this.settings.values.recentFiles.filter((other) => !isSameFile(other, file));
    this.settings.change({ recentFiles: [file, ...others].slice(0, MOST_RECENT_FILES) });
    app.addRecentDocument(file);
    this.applySettings();
  }

  applySettings(): void {
    const { theme, recentFiles } = this.settings.values;
    nativeTheme.themeSource = theme;
    const licences = path.join(app.isPackaged ? process.resourcesPath : __dirname, 'third-party-licences.txt');
    setMenu(recentFiles, {
      run: (command) => this.send({ command }),
      open: (file) => this.open([file]),
      showLicences: () => void shell.openPath(licences),
    });
  }
}
