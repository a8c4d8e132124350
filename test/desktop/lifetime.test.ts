// From one start of the app to the next: files that wait, settings, the menu, the autosave, closing and crashing.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MenuItemConstructorOptions as Item } from 'electron';
import { describe, expect, it, vi } from 'vitest';
import { filesIn } from '../../src-main/desktop/arguments';
import { bandedMap } from '../support/scene';
import { Menu, nativeTheme } from './fake-electron';
import { ask, drop, events, file, flightOver, launch, prepareShell } from './shell';

prepareShell();

function menuItem(id: string, items: Item[] = Menu.setApplicationMenu.mock.lastCall![0]): Item | undefined {
  return items.map((item) => (item.id === id ? item : menuItem(id, (item.submenu as Item[]) ?? []))).find(Boolean);
}

async function withUnsavedWork() {
  const started = launch();
  const map = file('banded.tif', bandedMap());
  const document = { scenario: flightOver(map), route: null, file: null };
  drop(map);
  await ask('keepUnsaved', document);
  return { ...started, document };
}

describe('the files that a start names', () => {
  const here = path.resolve('/jobs');
  const spaced = path.resolve('/maps/north field.tif');

  it.each([
    ['are found from the folder it began in', ['linkway-app', 'a.tif'], true, [path.join(here, 'a.tif')]],
    ['leave out switches', ['linkway-app', '--no-sandbox', '--lang=de', spaced], true, [spaced]],
    ["leave out the app's own folder", ['electron', '--no-sandbox', '.', spaced], false, [spaced]],
    ['may be file:// addresses', ['linkway-app', pathToFileURL(spaced).href], true, [spaced]],
  ])('%s', (_, argv, isPackaged, files) => {
    expect(filesIn(argv, here, isPackaged)).toEqual(files);
  });

  it('wait until the window listens, and are handed over once', async () => {
    const { state } = launch();
    state.open([file('a.tif')]);
    expect((await ask('startUp', null)).filesToOpen).toEqual([file('a.tif')]);
    state.open([file('b.tif')]);
    expect(events).toEqual([{ open: [file('b.tif')] }]);
    expect((await ask('startUp', null)).filesToOpen).toEqual([]);
  });

  it('wait again while a page that crashed is loaded anew', async () => {
    const { state, window } = launch();
    await ask('startUp', null);
    window.webContents.emit('render-process-gone');
    state.open([file('a.tif')]);
    expect((await ask('startUp', null)).filesToOpen).toEqual([file('a.tif')]);
  });
});

describe('settings', () => {
  it('begin offline, and outlast the app', async () => {
    launch();
    const { preferences } = await ask('startUp', null);
    expect(preferences.background).toBe('built-in');
    await ask('setPreferences', { ...preferences, theme: 'dark', lengths: 'feet' });
    expect(nativeTheme.themeSource).toBe('dark');
    launch();
    expect((await ask('startUp', null)).preferences).toMatchObject({ theme: 'dark', lengths: 'feet' });
  });

  it('that are damaged or point at a lost file fall back alone', async () => {
    file(
      'userData/settings.json',
      JSON.stringify({ theme: 'pink', lengths: 'feet', offlineMap: file('lost.pmtiles') }),
    );
    launch();
    const started = await ask('startUp', null);
    expect(started).toMatchObject({ preferences: { theme: 'system', lengths: 'feet' }, offlineMap: null });
  });

  it('take no tile server that is not secure', async () => {
    launch();
    const { preferences } = await ask('startUp', null);
    const tileUrl = 'http://tiles.invalid/{z}/{x}/{y}.png';
    await expect(ask('setPreferences', { ...preferences, tileUrl })).rejects.toMatchObject({ code: 'bad-input' });
  });
});

describe('the menu', () => {
  it('lists the last ten files, each once, the newest first', () => {
    const { state } = launch();
    for (const name of [...'abcdefghijk', 'e']) state.remember(file(name, ''));
    expect((menuItem('recent')!.submenu as Item[]).map(({ label }) => label).join('')).toBe('ekjihgfdcb');
  });

  it('shows an ampersand in a name, and opens that file', async () => {
    launch().state.remember(file('R&D.linkway'));
    launch();
    await ask('startUp', null);
    const [recent] = menuItem('recent')!.submenu as Item[];
    (recent.click as () => void)();
    expect(recent.label).toBe('R&&D.linkway');
    expect(events).toEqual([{ open: [file('R&D.linkway')] }]);
  });

  it('sends its commands to the window', () => {
    launch();
    for (const id of ['save-as', 'undo']) (menuItem(id)!.click as () => void)();
    expect(events).toEqual([{ command: 'save-as' }, { command: 'undo' }]);
  });
});

describe('unsaved work', () => {
  it('comes back after a crash, with leave to read its maps', async () => {
    const { document } = await withUnsavedWork();
    launch();
    expect((await ask('startUp', null)).recovered).toEqual(document);
    expect(await ask('describeLayer', document.scenario.layers[0])).toMatchObject({ width: 100 });
  });

  it.each(['{"version":2,"scenario":{"lay', '{"version":1}', 'null'])('that reads %s stops no start', async (text) => {
    file('userData/recovery.json', text);
    launch();
    expect((await ask('startUp', null)).recovered).toBeNull();
  });

  it('holds the window open until the operator has answered, and is then forgotten', async () => {
    const { window } = await withUnsavedWork();
    window.close();
    expect(window.isDestroyed()).toBe(false);
    expect(events).toEqual([{ command: 'close' }]);
    await ask('close', null);
    expect(window.isDestroyed()).toBe(true);
    expect(fs.existsSync(file('userData/recovery.json'))).toBe(false);
  });

  it('is asked about even when the autosave cannot be written', async () => {
    fs.mkdirSync(file('userData/recovery.json'));
    const { window } = launch();
    const { blank } = await ask('startUp', null);
    const kept = ask('keepUnsaved', { scenario: blank, route: null, file: null });
    await expect(kept).rejects.toMatchObject({ code: 'unwritable' });
    window.close();
    expect(window.isDestroyed()).toBe(false);
  });

  it('lets the window close when the autosave cannot be removed', async () => {
    fs.mkdirSync(file('userData/recovery.json'));
    const { window } = launch();
    await ask('close', null);
    expect(window.isDestroyed()).toBe(true);
  });

  it('stays for the next start when a page that hangs is closed', async () => {
    const { window, document } = await withUnsavedWork();
    window.emit('unresponsive');
    window.close();
    expect(window.isDestroyed()).toBe(true);
    launch();
    expect((await ask('startUp', null)).recovered).toEqual(document);
  });
});

it('a page that crashes is loaded again, unless it has only just crashed', async () => {
  const { window } = launch();
  const loadsAfterCrashAt = async (nowMs: number) => {
    const clock = vi.spyOn(performance, 'now').mockReturnValue(nowMs);
    window.webContents.emit('render-process-gone');
    clock.mockRestore();
    await new Promise(setImmediate);
    return window.loadURL.mock.calls.length;
  };
  expect(await loadsAfterCrashAt(0)).toBe(2);
  expect(await loadsAfterCrashAt(60_000)).toBe(3);
  expect(await loadsAfterCrashAt(61_000)).toBe(3);
});

it('the window is sandboxed, and no larger than a small screen', () => {
  expect(launch().window.options).toMatchObject({
    width: 1366,
    height: 728,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
  });
});
