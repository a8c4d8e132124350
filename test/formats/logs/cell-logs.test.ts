// The logs here are simulated, in the layouts of the programs and modems that they are named after.
import { describe, expect, test } from 'vitest';
import { UNWATCHED } from '../../../src-main/base/task';
import { looksLikeLog } from '../../../src-main/formats/logs/recognise';
import { readSignalLog } from '../../../src-main/formats/logs/signal-log';
import { scratchFolder } from '../../support/files';

const file = scratchFolder();
const read = (lines: string[], columns = {}) =>
  readSignalLog(file('log.txt', lines.join('\r\n')), columns, 0, UNWATCHED);
const levels = (lines: string[]) => read(lines).rows.map(({ rsrp, isLost }) => (isLost ? 'lost' : rsrp));

test.each([
  ...['Searching for Service', 'Searching…', 'No service.', 'STATE_OUT_OF_SERVICE', 'Emergency calls only', 'SOS only'],
  ...['not-registered-searching', 'Registration denied', 'NOSERVICE', 'POWER_OFF', 'Kein Netz', 'Aucun réseau'],
])('"%s" is lost service, as the operator or as the state', (words) => {
  expect(levels(['time,operator,rsrp', `10:00:00,${words},NaN`])).toEqual(['lost']);
  expect(levels(['time,state,service_state,rsrp', `10:00:00,D,${words},-80`])).toEqual(['lost']);
});

test.each(['NOCONN', 'IN_SERVICE', 'registered', 'idle', 'Nova', 'NOS', 'Total', 'Research Net', 'Vodafone Limited'])(
  '"%s" is not',
  (words) => expect(levels(['operator,time,status,rsrp', `${words},10:00:00,${words},-80`])).toEqual([-80]),
);

test.each([
  ['primary/other', 'primary', 'other'],
  ['CellType', 'Serving', 'Neighbor'],
  ['kind', 'SERVING_CELL', 'intra_neighbour'],
  ['role', 'PCell', 'SCell'],
  ['cell_role', 'S', 'N'],
  ['status', 'serving', 'non-serving'],
  ['isRegistered', 'Y', 'N'],
  ['is_primary', '1', '0'],
  ['serving', 'x', ''],
  ['neighbour', '', 'true'],
  ['cellConnectionStatus', '1', '0'],
])('the column "%s" tells the serving cell, "%s", from another, "%s"', (name, serving, other) => {
  const rows = [`10:00:00,-80,${serving}`, `10:00:00,-60,${other}`, `10:00:01,-61,${other}`, `10:00:01,-62,${other}`];
  expect(read([`time,rsrp,${name}`, ...rows]).rows).toMatchObject([
    { rsrp: -80, isLost: false },
    { rsrp: NaN, timeS: 36_001, hasNoServingCell: true },
  ]);
});

test("the serving cell's column is told from those of other cells", () => {
  const header = 'time,lte_other1_rsrp_dbm,lte_primary_rsrp_dbm,nr_first_ss_rsrp_dbm';
  expect(levels([header, '10:00:00,-60,-80,-70'])).toEqual([-80]);
  expect(read(['time,neighbor1_rsrp', '10:00:00,-60']).columns.rsrp).toBe('');
});

test('several cells at each moment, with none marked as serving, are refused', () => {
  const rows = ['00,41,-80', '00,42,-99', '01,41,-80', '01,42,-99'].map((row) => `10:00:${row}`);
  expect(read(['time,pci,rsrp', ...rows]).fault).toMatch(/row 3, and does not say which is the serving one/);
});

test.each(['Total,,,-170', 'Average,47.1,8.2,-85', ',,Grand total:,-170'])('the row "%s" is no reading', (row) => {
  const log = read(['time,lat,lon,rsrp', '10:00:00,47.1,8.2,-80', '10:00:01,47.1,8.2,-90', row]);
  expect(log).toMatchObject({ fault: null, rows: [{ rsrp: -80 }, { rsrp: -90 }], skipped: [{ rows: 1, firstRow: 4 }] });
});

test('CellMapper: its columns are known without a header, and 3G is lost service', () => {
  const lines = ['47.1,-8.2,510,232,1,31,2011,-89,LTE,LTE-A,1300,41', '47.2,-8.2,511,232.0,1.0,31,7,-60,UMTS,HSPA+'];
  expect(read(lines)).toMatchObject({
    format: 'CellMapper',
    rows: [
      { line: 1, lat: 47.1, lon: -8.2, heightM: 510, rsrp: -89, carrier: '23201' },
      { line: 2, isLost: true, carrier: '23201' },
    ],
  });
  expect(looksLikeLog(file('signal.csv', lines.join('\n')))).toBe('yes');
});

describe('a Quectel transcript', () => {
  const lte = (rsrp: number) => `"LTE","FDD",232,01,1A2B301,41,1300,3,5,5,C1C,${rsrp},-11,-58,15,30`;
  const answer = (rsrp: number, state = 'NOCONN') => `+QENG: "servingcell","${state}",${lte(rsrp)}`;
  const gga = (second: number, fix = 1) =>
    `$GNGGA,09300${second}.00,473${second}.0,S,01415.0,W,${fix},12,0.7,510.0,M,47,M,,`;
  const STANDALONE = '+QENG: "servingcell","CONNECT","NR5G-SA","TDD",232,01,1A2B301,41,C1C,640000,78,12,-95,-11,7,1,-';

  test('gives one reading an answer, whatever the technology', () => {
    expect(
      levels([
        ...['AT+QENG="servingcell"', answer(-81), 'OK', STANDALONE],
        ...['+QENG: "servingcell","NOCONN"', `+QENG: ${lte(-82)}`, '+QENG: "NR5G-NSA",232,01,41,-70,14,-10,640000,78'],
        '+QENG: "neighbourcell intra","LTE",1300,42,-9,-66,-50,18,37,7,16,6,44',
        answer(-83).replace('+QENG: ', ''),
        ...['+QENG: "servingcell","SEARCH"', answer(-70, 'LIMSRV')],
        '+QENG: "servingcell","NOCONN","WCDMA",232,01,C1C,2B301,10737,41,1,-70,-5,-,-,-,-,-',
        '+QENG: "servingcell","NOCONN","LTE","FDD",65535,65535,FFFFFFFF,0,-1,0,0,0,FFFF,0,0,0,0,-',
        answer(-105).slice(0, -14),
      ]),
    ).toEqual([-81, -95, -82, -83, 'lost', 'lost', 'lost', NaN, NaN]);
  });

  test('places each answer by its own position, and never by an old, a guessed or a damaged one', () => {
    const log = read([
      ...['+CME ERROR: 516', answer(-79), gga(0), answer(-80), answer(-81)],
      ...[gga(1, 6), answer(-82), `${gga(2)}*00`, answer(-83)],
      ...['+QGPSLOC: 093003.0,4745.0000N,01430.0000E,0.7,520.0,3,0,0,0,060525,09', answer(-84)],
      ...['+QGPSLOC: 093004.0,47.25,-14.5,0.7,530.0,3,0,0,0,060525,09', answer(-85)],
    ]);
    expect(log).toMatchObject({ format: 'Quectel transcript', datum: 'sea' });
    expect(log.rows).toMatchObject([
      { lat: NaN },
      { rsrp: -80, lat: -47.5, lon: -14.25, heightM: 510, timeS: 34_200, carrier: '23201', line: 4 },
      ...[{ lat: NaN }, { lat: NaN }, { lat: NaN }],
      { rsrp: -84, lat: 47.75, lon: 14.5, heightM: 520 },
      { rsrp: -85, lat: 47.25, lon: -14.5, heightM: 530 },
    ]);
  });

  test('that asks for the cell first is placed by the position after it', () => {
    expect(read([answer(-80), gga(0), answer(-81), gga(6)]).rows).toMatchObject([{ lat: -47.5 }, { lat: -47.6 }]);
  });

  test("takes a terminal's time stamps, by which it can be joined to a track", () => {
    const log = read([`[2026-05-04_10:00:00:250]${answer(-80)}`, '2026-05-04 10:00:01', answer(-81)]);
    const tenS = Date.UTC(2026, 4, 4, 10) / 1000;
    expect(log).toMatchObject({ clock: 'local', rows: [{ timeS: tenS + 0.25 }, { timeS: tenS + 1 }] });
  });

  test('has SINR only on the scale that the operator chooses', () => {
    const sinrs = (sinr?: string) => read([answer(-80), STANDALONE], { sinr }).rows.map((row) => row.sinr);
    expect([undefined, 'sinr-plain', 'sinr-doubled', 'sinr-fifths'].map(sinrs)).toEqual([
      [NaN, NaN],
      [15, 7],
      [10, 7],
      [-17, 7],
    ]);
    expect(read([answer(-80)]).notes).toEqual([expect.stringMatching(/SINR is left out/)]);
  });

  test.each(['modem.txt', 'putty.log'])('is known when %s is dropped', (name) => {
    expect(looksLikeLog(file(name, [gga(0), answer(-80)].join('\n')))).toBe('yes');
  });
});
