import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isZoneText, readZones } from '../../../src-main/formats/zones';
import { readOpenAir } from '../../../src-main/formats/zones/openair';
import { positionsIn } from '../../../src-main/formats/zones/openair-position';
import type { Rule } from '../../../src-main/formats/zones/zone-reader';
import { shapeContains } from '../../../src-main/geo/shape';
import { scratchFolder } from '../../support/files';
import { holds } from './fixtures';

const file = scratchFolder();
const ORIGIN = '00:00:00 N 010:00:00 E';
const HEAD = 'AC R\nAN Range\nAL GND\nAH 2000 ft AMSL\n';
const read = (lines: string, rule: Rule = 'no-fly') => readOpenAir(HEAD + lines, rule);

describe('OpenAir', () => {
  it.each([
    '46:30:36 S 007:15:00 W',
    '46:30.6S 7:15.0W',
    '46.51 s, 7.25 w',
    '463036.00S 0071500.00W',
    `46°30'36" S 7°15'00" W`,
    'S46:30:36 W007:15:00',
  ])('reads the position %s', (text) => {
    expect(positionsIn(text, 1)).toEqual([{ lat: expect.closeTo(-46.51, 9), lon: expect.closeTo(-7.25, 9) }]);
  });

  it.each(['46:70:00 N 007:15:00 E', '96:00:00 N 007:15:00 E', '46:30:36 N 007:15', '-46:30 N 7:15 E'])(
    'does not read %s',
    (text) => {
      expect(positionsIn(text, 1)).toBeNull();
    },
  );

  it.each([
    ['SFC', null],
    ['0', null],
    ['1000ft AGL', { metres: 304.8, above: 'ground' }],
    ['1000 GND', { metres: 304.8, above: 'ground' }],
    ['1000F MSL', { metres: 304.8, above: 'sea' }],
    ['1000', { metres: 304.8, above: 'sea' }],
    ['900m', { metres: 900, above: 'sea' }],
    ['FL100', { metres: 1918.4, above: 'sea' }],
    ['Ask the tower', null],
  ])('reads the floor %s', (text, floor) => {
    const { zones } = readOpenAir(`AC D\nAL ${text}\nAH UNL\nV X=${ORIGIN}\nDC 1`, 'no-fly');
    expect(zones).toMatchObject([
      { floor: floor && { ...floor, metres: expect.closeTo(floor.metres) }, ceiling: null },
    ]);
  });

  it('reads circles in nautical miles, round the last centre', () => {
    const { zones } = readZones(
      file('a.txt', `* Made up\n${HEAD}V X=${ORIGIN}\nDC 2 * wide\nSP 0,1,0,0,0\n${HEAD}DC 0,5`),
    );
    expect(zones.map(({ shape }) => shape)).toEqual(
      [3704, 926].map((radiusM) => ({ kind: 'circle', centre: { lat: 0, lon: 10 }, radiusM })),
    );
  });

  it('follows an arc between two points in the direction that is set', () => {
    const half = (direction: string) =>
      read(`V X=${ORIGIN}\nV D=${direction}\nDB 00:01:00 N 010:00:00 E, 00:01:00 S 010:00:00 E`).zones[0].shape;
    expect([1800, -1800].map((east) => holds(half('+'), east, 0))).toEqual([true, false]);
    expect([1800, -1800].map((east) => holds(half('-'), east, 0))).toEqual([false, true]);
  });

  it('errs on the safe side of both arcs of a ring sector, and by under 2 m', () => {
    const sector = fc.record({
      inner: fc.integer({ min: 1, max: 20 }),
      from: fc.nat(359),
      sweep: fc.integer({ min: 20, max: 340 }),
      share: fc.integer({ min: 5, max: 95 }),
      isReversed: fc.boolean(),
    });
    fc.assert(
      fc.property(sector, ({ inner, from, sweep, share, isReversed }) => {
        const radii = [inner / 10, inner / 10 + 1];
        const order = isReversed ? radii : [...radii].reverse();
        const to = (from + sweep) % 360;
        const lines = `V X=${ORIGIN}\nDA ${order[0]},${from},${to}\nV D=-\nDA ${order[1]},${to},${from}`;
        const bearing = ((from + (sweep * share) / 100) * Math.PI) / 180;
        const within = (rule: Rule, depthM: number) => {
          const { shape } = read(lines, rule).zones[0];
          return [radii[0] * 1852 + depthM, radii[1] * 1852 - depthM].map((metres) =>
            holds(shape, metres * Math.sin(bearing), metres * Math.cos(bearing)),
          );
        };
        expect([...within('no-fly', 0), ...within('keep-in', 2)]).toEqual([true, true, true, true]);
        expect([...within('keep-in', 0), ...within('no-fly', -2)]).toEqual([false, false, false, false]);
      }),
      { numRuns: 50 },
    );
  });

  it('covers both the parallel and the shortest line along a long edge', () => {
    // Midway along 2° at 60° N, the great circle is at atan(tan 60° / cos 1°) = 60.0038°. At 59° N it is at 59.0039°.
    const box = 'DP 60:00 N 10:00 E\nDP 60:00 N 12:00 E\nDP 59:00 N 12:00 E\nDP 59:00 N 10:00 E';
    const at = (rule: Rule) =>
      [60.003, 59.003].map((lat) => shapeContains(read(box, rule).zones[0].shape, { lat, lon: 11 }));
    expect([at('no-fly'), at('keep-in')]).toEqual([
      [true, true],
      [false, false],
    ]);
  });

  it('reads an airway of a stated width', () => {
    const airway = `DY ${ORIGIN}\nDY 00:00:00 N 010:05:00 E`;
    const { shape } = read(`V W=2\n${airway}`).zones[0];
    expect([holds(shape, 4000, 1852), holds(shape, 4000, 1855)]).toEqual([true, false]);
    expect(read(airway).unread).toMatchObject([{ reason: 'it is an airway with no stated width' }]);
  });

  it('lists a record that it cannot follow, with its line, and reads the next', () => {
    const { zones, unread } = read(`DP ${ORIGIN}\nDP along the river\n${HEAD}V X=${ORIGIN}\nDC 1`);
    expect(zones).toHaveLength(1);
    expect(unread).toMatchObject([
      { name: 'Range (line 6)', reason: 'it has a position that cannot be read', reach: { radiusM: 20_000 } },
    ]);
    expect(read('DC 5').unread).toMatchObject([{ reach: null }]);
  });

  it('leaves terrain drawings out', () => {
    expect(read(`V X=${ORIGIN}\nDC 1\nTO River\nDP ${ORIGIN}`)).toMatchObject({ zones: [{}], unread: [] });
  });

  it('is known by its records, or by an opening that is all comments', () => {
    const texts = [HEAD, '* Airspace\n* of nowhere\n', 'An ordinary note\nAl fresco'];
    expect(texts.map((text) => isZoneText(Buffer.from(text)))).toEqual([true, true, false]);
  });
});
