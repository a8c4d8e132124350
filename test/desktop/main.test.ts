import { expect, it, vi } from 'vitest';
import { app, BrowserWindow, isPrevented } from './fake-electron';
import { ask, events, file, prepareShell } from './shell';

prepareShell();

it('one window opens the files of its own start, of a second start and of the system, and ends the app', async () => {
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['electron', '.', file('first.linkway')]);
  await import('../../src-main/desktop/main');
  await new Promise(setImmediate);
  const window = BrowserWindow.latest;
  expect((await ask('startUp', null)).filesToOpen).toEqual([file('first.linkway')]);

  window.isMinimized.mockReturnValueOnce(true);
  app.emit('second-instance', {}, [], '', [file('second.linkway')]);
  expect(isPrevented(app, 'open-file', file('third.linkway'))).toBe(true);
  await new Promise(setImmediate);
  expect(events).toEqual([{ open: [file('second.linkway')] }, { open: [file('third.linkway')] }]);
  expect(window.restore).toHaveBeenCalledOnce();

  expect(app.quit).not.toHaveBeenCalled();
  window.close();
  expect(app.quit).toHaveBeenCalledOnce();
});
