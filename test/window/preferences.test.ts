import { expect, it } from 'vitest';
import { Settings } from '../../src-main/desktop/settings';
import { readField } from '../../src-main/model/fields';
import { scratchFolder } from '../support/files';

const file = scratchFolder();
/** Every field that the first release stored, none of them at its default. */
const FIRST_RELEASE = {
  version: 1,
  theme: 'dark',
  lengths: 'feet',
  background: 'custom',
  tileUrl: 'https://example.org/{z}/{x}/{y}.png',
  tileAttribution: 'Ours',
  offlineMap: '/maps/alps.pmtiles',
  lastFolder: '/maps',
  recentFiles: ['/maps/job.linkway'],
};

it('settings from before there was a unit of speed open whole, and keep one that is then chosen', () => {
  const path = file('first.json', JSON.stringify(FIRST_RELEASE));
  const settings = new Settings(path);
  expect(settings.values).toEqual(FIRST_RELEASE);
  settings.change({ speeds: 'kt' });
  expect(new Settings(path).values).toEqual({ ...FIRST_RELEASE, speeds: 'kt' });
});

it('an unknown unit of speed is dropped alone', () => {
  const path = file('later.json', JSON.stringify({ ...FIRST_RELEASE, speeds: 'mach' }));
  expect(new Settings(path).values).toEqual(FIRST_RELEASE);
});

it('a bare speed is read in the unit on show, and refused in that unit', () => {
  expect(readField('speedMps', '36', 'km/h')).toBeCloseTo(10, 9);
  // 0.1 m/s is 0.194 kt, and 100 m/s is 194.4 kt.
  expect(() => readField('speedMps', '195', 'kt')).toThrow('The speed must be from 0.2 to 194 kt, not "195".');
});
