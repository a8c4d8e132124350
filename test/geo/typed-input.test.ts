import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { searchCrs } from '../../src-main/geo/crs';
import { parsePosition } from '../../src-main/geo/typed-position';
import { readField } from '../../src-main/model/fields';

const read = (text: string) => Object.values(parsePosition(text, 'It')).map((angle) => Number(angle.toFixed(4)));

describe('typed positions', () => {
  it.each([
    '-33.5,18.25',
    '−33.5 18.25',
    '-33,5 18,25',
    '-33,5; 18,25',
    '-33,5, 18,25',
    '(-33.5, 18.25)',
    '33.5°S 18.25°E',
    'S33.5 E18.25',
    '18.25E, 33.5S',
    `33°30'00"S 18°15'00"E`,
    '33° 30′ S, 18° 15′ E',
    'S 33 30.0 E 18 15.0',
    '33:30:00S 18:15:00E',
    'lat: -33.5, lon: 18.25',
    'geo:-33.5,18.25',
    'https://www.google.com/maps/place/X/@-30.1,17.2,9z/data=!3d-33.5!4d18.25',
    'https://www.openstreetmap.org/#map=12/-33.5/18.25',
  ])('reads %s', (text) => expect(read(text)).toEqual([-33.5, 18.25]));

  it.each(['33T 500000 5316300', '33N 500000mE 5316300mN', '33 north 500000, 5316300'])('reads UTM %s', (text) =>
    expect(read(text)).toEqual([48, 15]),
  );
  it('reads MGRS', () => expect(read('33U WP 00000 16301')).toEqual([48, 15]));

  it.each([
    ['47,1,8', /more than one way/],
    ['33S 500000 4000000', /north or south/],
    ['33 500000 5316300', /north or south/],
    ['118.7,31.9', /swapped/],
    ['-33.5S 18E', /both a minus/],
    ['33N 18N', /not a position/],
    [`33°70'S 18°E`, /not a position/],
    ['https://maps.app.goo.gl/abc', /no position/],
    ['33C 500000 9316300', /latitude band/],
    ['33UWP0016', /digits/],
  ])('refuses %s', (text, cause) => expect(() => read(text)).toThrow(cause));

  it('reads back any position, with points or commas', () => {
    const angle = (most: number) => fc.integer({ min: -most * 1e4, max: most * 1e4 }).map((steps) => steps / 1e4);
    fc.assert(
      fc.property(
        angle(90),
        angle(180),
        fc.constantFrom('.', ','),
        fc.constantFrom(' ', ', ', ';', ','),
        (lat, lon, mark, gap) => {
          expect(read([lat, lon].map((value) => value.toFixed(4).replace('.', mark)).join(gap))).toEqual([lat, lon]);
        },
      ),
    );
  });
});

describe('typed numbers', () => {
  it('take units, decimal commas and a Unicode minus', () => {
    expect([
      readField('threshold', '−92,5 dBm'),
      readField('altitudeM', '100 ft'),
      readField('altitudeM', '100', 'ft'),
      readField('speedMps', '36 km/h'),
    ]).toEqual([-92.5, 30.48, 30.48, 10]);
  });

  it.each([
    ['1,200', /could mean 1200 or 1.200/],
    ['-5', /from 2 to 5000 m/],
    ['12 s', /unit/],
    ['', /not a number/],
    ['0x20', /not a number/],
  ])('refuse "%s"', (text, cause) => {
    expect(() => readField('altitudeM', text)).toThrow(cause);
  });
});

it('finds coordinate systems by name or code', () => {
  expect(['british national', 'EPSG:27700'].map((query) => searchCrs(query)[0].code)).toEqual([27700, 27700]);
});
