import { EventEmitter } from 'node:events';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { serveApp } from '../../src-main/desktop/app-protocol';
import { lockDown } from '../../src-main/desktop/security';
import { scratchFolder } from '../support/files';
import { app, isPrevented, served, shell } from './fake-electron';

const file = scratchFolder();
lockDown();
beforeEach(() => void vi.resetAllMocks());

describe('a page', () => {
  function newPage() {
    const page = Object.assign(new EventEmitter(), { setWindowOpenHandler: vi.fn() });
    app.emit('web-contents-created', {}, page);
    return page;
  }

  it.each(['will-navigate', 'will-frame-navigate', 'will-attach-webview'])('is stopped at %s', (event) => {
    expect(isPrevented(newPage(), event)).toBe(true);
  });

  it("opens no window, and only OpenStreetMap's copyright page in the browser", () => {
    const [open] = newPage().setWindowOpenHandler.mock.lastCall!;
    const copyright = 'https://www.openstreetmap.org/copyright';
    for (const url of [copyright, `${copyright}?more`, 'https://other.invalid/', 'file:///program'])
      expect(open({ url })).toEqual({ action: 'deny' });
    expect(shell.openExternal.mock.calls).toEqual([[copyright]]);
  });
});

describe('a session', () => {
  function newSession() {
    const session = Object.assign(new EventEmitter(), {
      setPermissionRequestHandler: vi.fn(),
      setPermissionCheckHandler: vi.fn(),
      setDevicePermissionHandler: vi.fn(),
      setSpellCheckerLanguages: vi.fn(),
      setSpellCheckerEnabled: vi.fn(),
      webRequest: { onBeforeRequest: vi.fn() },
    });
    app.emit('session-created', session);
    return session;
  }

  it('grants no permission and downloads nothing', () => {
    const session = newSession();
    const decide = vi.fn();
    session.setPermissionRequestHandler.mock.lastCall![0]({}, 'geolocation', decide);
    expect(decide).toHaveBeenCalledWith(false);
    expect(session.setPermissionCheckHandler.mock.lastCall![0]()).toBe(false);
    expect(session.setDevicePermissionHandler.mock.lastCall![0]()).toBe(false);
    expect(isPrevented(session, 'will-download')).toBe(true);
  });

  it.each([
    ['app://linkway/index.html', false],
    ['data:image/png;base64,', false],
    ['https://tiles.invalid/app:', true],
    ['file:///maps/a.tif', true],
  ])('asked for %s, cancels: %s', (url, cancel) => {
    const decide = vi.fn();
    newSession().webRequest.onBeforeRequest.mock.lastCall![0]({ url }, decide);
    expect(decide).toHaveBeenCalledWith({ cancel });
  });
});

describe('app://', () => {
  file('renderer/index.html', '<p>Linkway</p>');
  file('renderer/notes.txt', 'notes');
  file('renderer-other/outside.json', '{}');
  serveApp(file('renderer'), {
    street: async (tile) => Response.json(tile),
    offline: () => Promise.reject(new Error('The file has gone.')),
  });
  const get = (url: string) => served.get('app')!({ url }) as Promise<Response>;

  it("serves the window's files under a policy that allows only them", async () => {
    const response = await get('app://linkway/index.html');
    expect(await response.text()).toBe('<p>Linkway</p>');
    expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  });

  it('reads the address of a tile as zoom, x and y', async () => {
    expect(await (await get('app://linkway/street/3/4/5')).json()).toEqual({ zoom: 3, x: 4, y: 5 });
  });

  it.each([
    'app://linkway/..%2Frenderer-other/outside.json',
    'app://linkway/notes.txt',
    'app://linkway/missing.js',
    'app://linkway/%E0.js',
    'app://other/index.html',
    'app://linkway/offline/3/4/5',
  ])('has nothing at %s', async (url) => {
    expect((await get(url)).status).toBe(404);
  });
});
