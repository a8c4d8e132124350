// The logs here are simulated, in the layouts of the programs that they are named after.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNWATCHED } from '../../../src-main/base/task';
import { readLevel } from '../../../src-main/formats/logs/levels';
import { readSignalLog } from '../../../src-main/formats/logs/signal-log';
import { readTime } from '../../../src-main/formats/logs/times';
import { scratchFolder } from '../../support/files';

const file = scratchFolder();
const MAY_4_S = Date.UTC(2026, 4, 4) / 1000;
const read = (lines: string[] | Uint8Array, columns = {}) =>
  readSignalLog(file('log.csv', Array.isArray(lines) ? lines.join('\r\n') : lines), columns, MAY_4_S, UNWATCHED);

test('Nemo: the serving cell is read, and a blank is no outage', () => {
  const log = read([
    'Time,Latitude,Longitude,RSRP (LTE detected) - 1,RSRP (LTE pcell),RSRP (NR SpCell),RS SNR',
    ' 23:59:59.500,47.1,8.2,-70.0, -83.0,,',
    '00:00:00.500,47.1,8.2,,n/a,,-6.5',
    '',
    'Exported Measurements',
    'C:\\Users\\someone\\flight.nmf',
  ]);
  expect(log).toMatchObject({ format: 'Nemo', clock: 'time-of-day', skipped: [{ rows: 2, firstRow: 5 }] });
  expect(log.rows).toMatchObject([
    { timeS: 86_399.5, rsrp: -83, sinr: NaN, isLost: false },
    { timeS: 86_400.5, rsrp: NaN, sinr: -6.5, isLost: false },
  ]);
});

test('Nemo on 5G: columns that were never filled are passed over', () => {
  const log = read(['Time,RSRP (LTE pcell),RSRP (NR SpCell),SINR (NR SpCell)', '10:00:00,,-91,4']);
  expect(log.rows).toMatchObject([{ rsrp: -91, sinr: 4 }]);
});

test('G-NetTrack: -200 and a fall back to 3G are lost service, and identifiers are not kept', () => {
  const rows = [
    'Timestamp,Longitude,Latitude,Operatorname,Operator,NetworkTech,Level,SNR,Altitude,IMEI,IMSI',
    '2026.05.04_10.00.00,8.2,47.1,Alpha,22801,4G,-92,-,510,356000000000001,228010000000002,',
    '2026.05.04_10.00.01,8.2,47.1,NO_COVERAGE,,--,-200,-,510,356000000000001,228010000000002,',
    '2026.05.04_10.00.02,8.2,47.1,,22801,3G,-61,-,510,356000000000001,228010000000002,',
  ].map((row) => row.replaceAll(',', '\t'));
  const log = read(rows);
  expect(log).toMatchObject({ format: 'G-NetTrack', datum: null, carrierNames: new Map([['22801', 'Alpha']]) });
  expect(log.rows).toMatchObject([
    { timeS: MAY_4_S + 36_000, lat: 47.1, lon: 8.2, heightM: 510, rsrp: -92, carrier: '22801' },
    { isLost: true, carrier: '' },
    { isLost: true, rsrp: NaN },
  ]);
  expect(JSON.stringify(log)).not.toMatch(/IMEI|IMSI|356000|2280100/);
  expect(() => read(rows, { carrier: 'IMSI' })).toThrow(/identifies a device or a SIM/);
});

test('Network Survey: comments and neighbours are left out, and heights are above the ellipsoid', () => {
  const log = read([
    '# Created by Network Survey version=1.0, simulated',
    'deviceTime,latitude,longitude,altitude,recordNumber,mcc,mnc,ssRsrp,ssSinr,csiRsrp,servingCell,provider,deviceSerialNumber',
    '2026-05-04T12:00:00.250+02:00,47.1,8.2,560.5,1,228,1,-95,7,-60,true,Alpha,abc',
    '2026-05-04T12:00:00.250+02:00,47.1,8.2,560.5,2,,,-70,,,false,,abc',
  ]);
  expect(log).toMatchObject({ format: 'Network Survey', datum: 'ellipsoid', silence: 'lost' });
  expect(log.rows).toMatchObject([{ timeS: MAY_4_S + 36_000.25, rsrp: -95, sinr: 7, carrier: '22801' }]);
  expect(log.skipped).toMatchObject([{ reason: 'a neighbouring cell', rows: 1, firstRow: 4 }]);
});

test('Tower Collector: LTE and 5G rows have columns of their own', () => {
  const log = read([
    'mcc,mnc,dbm,lat,lon,altitude,measured_at,net_type,neighboring,device,rsrp,rssnr,ss_rsrp,ss_sinr',
    '228,1,-99,47.1,8.2,560,"2026-05-04T10:00:00.000Z",LTE,false,"A phone",-99,3,,',
    '228,1,-88,47.1,8.2,560,"2026-05-04T10:00:01.000Z",NR,false,"A phone",,,-88,12',
    '228,1,-70,47.1,8.2,560,"2026-05-04T10:00:01.000Z",LTE,true,"A phone",-70,,,',
  ]);
  expect(log.format).toBe('Tower Collector');
  expect(log.rows.map(({ rsrp, sinr }) => [rsrp, sinr])).toEqual([
    [-99, 3],
    [-88, 12],
  ]);
});

test('a plain table reads the same however a spreadsheet saves it', () => {
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    title: fc.constantFrom('', 'Flight 3, north field\n\n', 'sep=;\n'),
    encoding: fc.constantFrom<BufferEncoding>('utf8', 'utf16le'),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    hasDecimalCommas: fc.boolean(),
    isUpper: fc.boolean(),
  });
  fc.assert(
    fc.property(style, ({ delimiter, title, encoding, end, hasDecimalCommas, isUpper }) => {
      const header = ['Lat', 'Long', 'Height AGL (ft)', 'RSRP (dBm)'].join(delimiter);
      const fields = ['47.5', '-8.25', '100', '-91.5'].map((field) =>
        hasDecimalCommas ? `"${field.replace('.', ',')}"` : field,
      );
      const text = `\ufeff${title}${isUpper ? header.toUpperCase() : header}\n\n${fields.join(delimiter)}\n`;
      const log = read(Buffer.from(text.replaceAll('\n', end), encoding));
      expect(log.datum).toBe('ground');
      expect(log.rows).toMatchObject([{ lat: 47.5, lon: -8.25, heightM: expect.closeTo(30.48), rsrp: -91.5 }]);
    }),
    { seed: 7, numRuns: 40 },
  );
});

test('unknown columns are chosen by name, and those of two modems are not guessed between', () => {
  const lines = ['north,east,up,rsrp_sim1,rsrp_sim2', '47.1,8.2,80,-90,-100'];
  expect(read(lines).columns).toMatchObject({ lat: '', rsrp: '' });
  const chosen = { lat: 'north', lon: 'EAST', height: 'up', rsrp: 'rsrp_sim2' };
  expect(read(lines, chosen).rows).toMatchObject([{ lat: 47.1, lon: 8.2, heightM: 80, rsrp: -100 }]);
  expect(() => read(lines, { lat: 'y' })).toThrow('It has no column "y". Its columns are: north, east, up');
});

test('a stray word counts as lost service, and a column of them is refused with its row', () => {
  const good = Array<string>(20).fill('47.1,8.2,-90');
  const log = read(['lat,lon,rsrp', ...good, '47.1,8.2,brak sieci']);
  expect(log).toMatchObject({ fault: null, takenAsLost: [{ rows: 1, firstRow: 22 }] });
  expect(log.rows.at(-1)?.isLost).toBe(true);
  expect(read(['lat,lon,rsrp', '47.1,8.2,-90', '47.1,8.2,45']).fault).toMatch(/^Row 3: "45" is not RSRP in dBm/);
  expect(read(['lat,lon,rsrp', '5217000,439000,-90']).fault).toMatch(/^Row 2: "5217000, 439000" is not a latitude/);
  expect(() => read(['lat,lon,rsrp', good[0], '47.1,"8.2,-90', ...good])).toThrow(/^Row 3 opens a quotation/);
});

test('a file with too many rows, none, or no header is refused', () => {
  expect(() => read(Buffer.from(`lat,rsrp${'\n1,2'.repeat(1_000_002)}`))).toThrow(/over 1,000,000 rows/);
  expect(() => read(['lat,lon,rsrp'])).toThrow(/no rows/);
  expect(() => read(['47.1,8.2,-90'])).toThrow(/names its columns/);
});

test.each([
  ['−91,5 dBm', -91.5],
  ['-140', -140],
  ...['', '-', 'n/a', 'NaN', '0', '2147483647'].map((text) => [text, 'blank']),
  ...['-200', '-inf', 'No Service', 'SEARCH'].map((text) => [text, 'lost']),
])('the RSRP "%s" is %s', (text, level) => expect(readLevel(text as string, 'rsrp')).toBe(level));

test.each([
  ['2026-05-04T15:30:00+05:30', 'utc'],
  ['1777888800', 'utc'],
  ['1777888800000000', 'utc'],
  ['04/05/2026 10:00:00', 'local'],
  ['5/4/26 10:00:00 AM', 'local'],
  ['4 May 2026 10:00:00', 'local'],
  ['20260504100000', 'local'],
])('"%s" is ten in the morning on 4 May', (text, clock) => {
  expect(readTime(text, MAY_4_S)).toEqual({ seconds: MAY_4_S + 36_000, clock });
});
