// What unit tests get when they import "electron". It records what it is asked, and carries messages as copies.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

type Listener = (...words: never[]) => unknown;

export const folders: Record<string, string> = {};

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  getPath: (name: string) => folders[name],
  getAppPath: () => process.cwd(),
  getVersion: () => '1.2.3',
  whenReady: async () => undefined,
  requestSingleInstanceLock: () => true,
  addRecentDocument: vi.fn(),
  quit: vi.fn(),
});

/** What has been set up to answer a channel or a scheme. */
export const served = new Map<string, (...words: unknown[]) => Promise<unknown>>();
const handle = (name: string, listener: Listener) => void served.set(name, listener as never);

export const ipcMain = Object.assign(new EventEmitter(), { handle });
export const protocol = { handle, registerSchemesAsPrivileged: vi.fn() };

const fromWindow = () => ({ senderFrame: BrowserWindow.latest.webContents.mainFrame });

export const ipcRenderer = Object.assign(new EventEmitter(), {
  invoke: async (channel: string, ...words: unknown[]) =>
    structuredClone(await served.get(channel)!(fromWindow(), ...structuredClone(words))),
  send: (channel: string, ...words: unknown[]) => void ipcMain.emit(channel, fromWindow(), ...structuredClone(words)),
});

export class BrowserWindow extends EventEmitter {
  static latest: BrowserWindow;
  private isClosed = false;
  readonly webContents = Object.assign(new EventEmitter(), {
    mainFrame: { url: 'app://linkway/index.html' },
    send: (channel: string, ...words: unknown[]) => void ipcRenderer.emit(channel, {}, ...structuredClone(words)),
  });
  readonly loadURL = vi.fn();
  readonly setDocumentEdited = vi.fn();
  readonly isMinimized = vi.fn(() => false);
  readonly restore = vi.fn();
  readonly focus = vi.fn();

  constructor(readonly options: object) {
    super();
    BrowserWindow.latest = this;
  }

  isDestroyed() {
    return this.isClosed;
  }

  close() {
    if (isPrevented(this, 'close')) return;
    this.isClosed = true;
    this.emit('closed');
  }
}

/** Sends an event, and says whether a listener stopped it. */
export function isPrevented(emitter: EventEmitter, name: string, ...words: unknown[]) {
  const preventDefault = vi.fn();
  emitter.emit(name, { preventDefault }, ...words);
  return preventDefault.mock.calls.length > 0;
}

export const contextBridge = {
  exposeInMainWorld: (name: string, value: unknown) => void Object.assign(globalThis, { [name]: value }),
};
/** Electron gives no path for a file that a page made up. */
export const webUtils = { getPathForFile: (file: { path?: string }) => file.path ?? '' };

/** Unless a test says otherwise, the operator cancels. */
export const dialog = {
  showOpenDialog: vi.fn(async () => ({ filePaths: [] as string[] })),
  showSaveDialog: vi.fn(async () => ({ filePath: '' })),
};

export const Menu = { buildFromTemplate: (template: unknown) => template, setApplicationMenu: vi.fn() };
export const nativeTheme = { themeSource: 'system', shouldUseDarkColors: false };
export const screen = { getPrimaryDisplay: () => ({ workAreaSize: { width: 1366, height: 728 } }) };
export const shell = { openPath: vi.fn(), openExternal: vi.fn(async () => undefined) };

/** The session of the street map. Its requests go nowhere: a test supplies each answer. */
export const network = { fetch: vi.fn(), webRequest: { onBeforeRequest: vi.fn() } };
export const session = { fromPartition: () => network };
