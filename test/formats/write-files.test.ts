import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { isSameFile } from '../../src-main/formats/same-file';
import { writeAll, writeAtomically } from '../../src-main/formats/write-files';
import { scratchFolder } from '../support/files';

const file = scratchFolder();
const text = (name: string) => fs.readFileSync(file(name), 'utf8');
const failure = (code: string) => Object.assign(new Error(code), { code });
const isWindows = process.platform === 'win32';
const listenersAtStart = process.listenerCount('SIGINT');

// The library keeps the function that it finds at the first write, so the spy must be there before.
const rename = vi.spyOn(fs, 'renameSync');
afterEach(() => void rename.mockReset());

describe('a write', () => {
  it('replaces a file, and leaves nothing beside it', () => {
    writeAtomically(file('plain/a.plan', 'old'), 'new');
    expect(text('plain/a.plan')).toBe('new');
    expect(fs.readdirSync(file('plain'))).toEqual(['a.plan']);
  });

  it('leaves Ctrl-C able to stop a search that follows it', () => {
    writeAtomically(file('first.plan'), 'new');
    expect(process.listenerCount('SIGINT')).toBe(listenersAtStart);
  });

  it.skipIf(isWindows).each([0o600, 0o664, 0o755])('keeps the permissions %d', (mode) => {
    fs.chmodSync(file('mode.plan', 'old'), mode);
    writeAtomically(file('mode.plan'), 'new');
    expect(fs.statSync(file('mode.plan')).mode & 0o777).toBe(mode);
  });

  it('leaves a read-only file alone', () => {
    fs.chmodSync(file('approved.plan', 'old'), 0o444);
    expect(() => writeAtomically(file('approved.plan'), 'new')).toThrow(/approved\.plan: it is read-only\.$/);
    expect(text('approved.plan')).toBe('old');
  });

  it.each([
    ['exists', 'old'],
    ['is not there yet', undefined],
  ])('goes through a link to a file that %s', (name, content) => {
    file(`${name}/card/a.plan`, content);
    fs.symlinkSync(path.join('card', 'a.plan'), file(`${name}/link.plan`));
    writeAtomically(file(`${name}/link.plan`), 'new');
    expect(text(`${name}/card/a.plan`)).toBe('new');
    expect(fs.lstatSync(file(`${name}/link.plan`)).isSymbolicLink()).toBe(true);
  });

  it('refuses a link that leads to itself', () => {
    fs.symlinkSync('circle.plan', file('circle.plan'));
    expect(() => writeAtomically(file('circle.plan'), 'new')).toThrow('its links lead in a circle');
  });

  it('refuses a folder, and makes none', () => {
    file('folder.plan/inside', '');
    expect(() => writeAtomically(file('folder.plan'), 'new')).toThrow('it is a folder');
    expect(() => writeAtomically(path.join(file('missing'), 'a.plan'), 'new')).toThrow('there is no such folder');
    expect(fs.existsSync(file('missing'))).toBe(false);
  });

  it.skipIf(isWindows)('takes the longest name that a disk does, and never shortens one', () => {
    const longest = `long/${'a'.repeat(250)}.plan`;
    writeAtomically(file(longest), 'new');
    expect(() => writeAtomically(file(`${longest}x`), 'newer')).toThrow('its name is too long');
    expect(fs.readdirSync(file('long'))).toEqual([path.basename(longest)]);
  });

  it.each(['EPERM', 'EBUSY', 'EACCES'])('waits out a brief lock, which Windows reports as %s', (code) => {
    const locked = () => {
      throw failure(code);
    };
    rename.mockImplementationOnce(locked).mockImplementationOnce(locked);
    writeAtomically(file('locked.plan', 'old'), 'new');
    expect(text('locked.plan')).toBe('new');
    expect(rename).toHaveBeenCalledTimes(3);
  });

  it('gives up on a lock that stays, and keeps the old file', () => {
    rename.mockImplementation(() => {
      // An hour passes with each try.
      vi.setSystemTime(Date.now() + 3_600_000);
      throw failure('EBUSY');
    });
    expect(() => writeAtomically(file('held/a.plan', 'old'), 'new')).toThrow('another program is using it');
    vi.useRealTimers();
    expect(text('held/a.plan')).toBe('old');
    expect(fs.readdirSync(file('held'))).toEqual(['a.plan']);
  });
});

describe('of several files', () => {
  const three = (folder: string) => ['a', 'b', 'c'].map((name) => ({ file: file(`${folder}/${name}`), content: name }));

  it('none is written if the last is read-only', () => {
    fs.chmodSync(file('none/c', 'old'), 0o444);
    expect(() => writeAll(three('none'))).toThrow('it is read-only');
    expect(fs.readdirSync(file('none'))).toEqual(['c']);
  });

  it('those that were written are named when the disk fills up', () => {
    rename
      .mockImplementationOnce((draft, to) => fs.copyFileSync(draft, to))
      .mockImplementationOnce(() => {
        throw failure('ENOSPC');
      });
    expect(() => writeAll(three('some'))).toThrow(
      `Cannot write ${file('some/b')}: the disk is full. Only ${file('some/a')} was written.`,
    );
  });
});

describe('two names are one file', () => {
  const map = file('maps/a.tif', 'map');
  fs.symlinkSync(file('maps'), file('shortcut'), 'junction');

  it('through a linked folder, whether the file exists or not', () => {
    expect(isSameFile(map, file('shortcut/a.tif'))).toBe(true);
    expect(isSameFile(file('maps/new.tif'), file('shortcut/new.tif'))).toBe(true);
  });

  it('through a hard link', () => {
    fs.linkSync(map, file('hard.tif'));
    expect(isSameFile(map, file('hard.tif'))).toBe(true);
  });

  it('but not when one is a copy, or neither exists', () => {
    expect(isSameFile(map, file('copies/a.tif', 'map'))).toBe(false);
    expect(isSameFile(file('maps/x.tif'), file('maps/y.tif'))).toBe(false);
  });
});
