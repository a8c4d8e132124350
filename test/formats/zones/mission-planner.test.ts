import { describe, expect, it } from 'vitest';
import { isZoneText, readZones } from '../../../src-main/formats/zones';
import { scratchFolder } from '../../support/files';

const file = scratchFolder();
const TRIANGLE = {
  kind: 'polygon',
  rings: [
    [
      { lat: 47.5, lon: 8.5 },
      { lat: 47.6, lon: 8.5 },
      { lat: 47.6, lon: -8.6 },
    ],
  ],
};
const CLOSED = '47.6 -8.6\n47.5 8.5\n47.6 8.5\n47.6 -8.6\n';

describe('a list of corners', () => {
  it.each([
    ['as saved', `#saved by Mission Planner 1.3\n${CLOSED}`],
    ['with decimal commas', CLOSED.replaceAll('.', ',')],
    ['with commas between', CLOSED.replaceAll(' ', ',')],
    ['with heights', CLOSED.replaceAll('\n', ' 100\r\n')],
    ['in UTF-16', Buffer.from(`\ufeff${CLOSED}`, 'utf16le')],
  ])('is read %s', (_, content) => {
    expect(readZones(file('Farm.poly', content)).zones).toEqual([
      { name: 'Farm', rule: 'no-fly', shape: TRIANGLE, floor: null, ceiling: null },
    ]);
  });

  it('names the line that is no position', () => {
    expect(() => readZones(file('bad.poly', `#\n\n${CLOSED}147.5 8.5`))).toThrow(/bad.poly: Line 7 holds "147.5 8.5"/);
  });

  it.each([`47.58 8.4\n${CLOSED}`, CLOSED])(
    'in a .fen keeps the route in, and the return point is no corner',
    (content) => {
      expect(readZones(file('field.fen', content)).zones).toMatchObject([{ rule: 'keep-in', shape: TRIANGLE }]);
    },
  );
});

describe('a fence list', () => {
  const list = (...rows: number[][]) =>
    [
      'QGC WPL 110',
      ...[[16, 0, 47, 8], ...rows].map(([command, size, lat, lon], index) =>
        [index, 0, 0, command, size, 0, 0, 0, lat, lon, 0, 1].join('\t'),
      ),
    ].join('\n');
  const triangle = (command: number) => TRIANGLE.rings[0].map(({ lat, lon }) => [command, 3, lat, lon]);

  it('gives each fence its own rule, whatever the file is opened for', () => {
    const content = list(
      [5000, 0, 47, 8],
      ...triangle(5001),
      ...triangle(5002),
      ...triangle(5002),
      [5003, 900, 47, 8],
      [5004, 20, 47, 8],
    );
    expect(readZones(file('fence.waypoints', content), 'keep-in').zones).toMatchObject([
      { rule: 'keep-in', shape: TRIANGLE },
      { rule: 'no-fly', shape: TRIANGLE },
      { rule: 'no-fly', shape: TRIANGLE },
      { rule: 'keep-in', shape: { centre: { lat: 47, lon: 8 }, radiusM: 900 } },
      { rule: 'no-fly', shape: { radiusM: 20 } },
    ]);
  });

  it('is refused when corners are missing', () => {
    expect(() => readZones(file('cut.txt', list(...triangle(5002).slice(1))))).toThrow(
      /line 3 promises 3 corners, but there are 2/,
    );
  });

  it('lists a fence of an unknown kind', () => {
    expect(readZones(file('new.txt', list([5005, 300, 0, 0]))).unread).toMatchObject([{ reach: null }]);
  });

  it('is told from a mission', () => {
    const texts = [
      list(...triangle(5001)),
      list([16, 0, 47, 8]),
      list([16, 0, 47, 8], ...triangle(5001)),
      'ncols 4\nnrows 4',
    ];
    expect(texts.map((text) => isZoneText(Buffer.from(text)))).toEqual([true, false, false, false]);
  });
});
