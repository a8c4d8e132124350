// Simulated flights in which the log shows a dead zone in every way but by saying so.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { at, place } from '../support/scene';

const file = scratchFolder();
const NOON_S = Date.UTC(2026, 4, 4, 12) / 1000;
const stamp = (second: number) => new Date(1000 * (NOON_S + second)).toISOString();
const seconds = (from: number, to: number, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);
const survey = (logs: string[], options = '') => linkway(['survey', ...logs], `--log-heights ground ${options}`.trim());

/** Eastwards at 10 m a second, which is a third of a cell of the test scene. */
const where = (second: number, y = 50) => `${place(20 + second / 3, y)},80`;
const HEADER = 'time,lat,lon,height,rsrp';
const table = (name: string, header: string, rows: string[]) => file(name, [header, ...rows].join('\n'));
const served = (times: number[], tail = '', y = 50) =>
  times.map((each) => `${stamp(each)},${where(each, y)},-80${tail}`);
const lostIn = async (logs: string[], options = '') => (await survey(logs, options)).readings.counts.lost;

const PHONE = 'deviceTime,latitude,longitude,altitude,rsrp,servingCell,recordNumber';
const phone = (name: string, times: number[], y = 50) => table(name, PHONE, served(times, ',true,1', y));

/** Each gives the lines of a log for one scan, with service or without. */
const STYLES: Record<string, [header: string, lines: (second: number, isDead: boolean) => string[]]> = {
  blanks: [HEADER, (second, isDead) => [`${stamp(second)},${where(second)},${isDead ? '' : -80}`]],
  blanksWithNoClock: ['lat,lon,height,rsrp', (second, isDead) => [`${where(second)},${isDead ? 2147483647 : -80}`]],
  blanksWithNoPlace: [HEADER, (second, isDead) => (isDead ? [`${stamp(second)},,,,`] : served([second]))],
  staleSinr: [`${HEADER},sinr`, (second, isDead) => [`${stamp(second)},${where(second)},${isDead ? '' : -80},9`]],
  unknownWords: [
    `${HEADER},operator`,
    (second, isDead) => [`${stamp(second)},${where(second)},${isDead ? '-200,Brak sieci' : '-80,Alpha'}`],
  ],
  silence: [HEADER, (second, isDead) => (isDead ? [] : served([second]))],
  silentPhone: [PHONE, (second, isDead) => (isDead ? [] : served([second], ',true,1'))],
  onlyNeighbours: [
    `${HEADER},registered`,
    (second, isDead) => [...served([second], ',false'), ...(isDead ? [] : served([second], ',true'))],
  ],
  cellMapper: ['', (second, isDead) => (isDead ? [] : [`${where(second)},232,1,31,2011,-80,LTE,LTE,1300,41`])],
};

test.each(Object.keys(STYLES))('a dead zone that shows as %s is never mapped as covered', async (style) => {
  const [header, linesAt] = STYLES[style];
  const flights = fc.record({
    stepS: fc.constantFrom(1, 2, 5),
    fromS: fc.integer({ min: 20, max: 40 }),
    lengthS: fc.integer({ min: 12, max: 30 }),
  });
  await fc.assert(
    fc.asyncProperty(flights, async ({ stepS, fromS, lengthS }) => {
      const lines = seconds(0, 90, stepS).flatMap((each) => linesAt(each, each >= fromS && each <= fromS + lengthS));
      const map = file('gap.tif');
      await survey([table('gap.csv', header, lines)], `--measure rsrp --map-height 80 --out ${map}`);
      const probes = [5, ...seconds(fromS, fromS + lengthS, 2)].map((each) => `--at=${place(20 + each / 3, 50)}`);
      const [outside, ...inside] = (await linkway(['inspect', map, ...probes])).samples;
      expect(outside.value).toBeCloseTo(-80);
      for (const { value } of inside) expect([null, -150]).toContain(value);
    }),
    { seed: 20, numRuns: 3 },
  );
});

test('a run of blanks is lost row for row, and a stray blank or a slow level is not', async () => {
  const blankAt = (isBlank: (second: number) => boolean) => [
    table(
      'blank.csv',
      HEADER,
      seconds(0, 60).flatMap((second) => STYLES.blanks[1](second, isBlank(second))),
    ),
  ];
  const run = await survey(blankAt((second) => second === 5 || (second >= 20 && second < 30) || second > 55));
  expect(run.readings.counts).toMatchObject({ rsrp: 45, lost: 15 });
  expect(run.logs[0].skipped).toEqual([{ reason: 'no reading', rows: 1, firstRow: 7 }]);
  expect(run.warnings[1]).toMatch(/no level or no serving cell: 15 of its rows, from row 22/);
  expect(await lostIn(blankAt((second) => second % 5 !== 0))).toBe(0);
});

test('one scan with no serving cell is a loss, wherever the serving cell stands in the others', async () => {
  const rows = seconds(0, 20).flatMap((second) => STYLES.onlyNeighbours[1](second, second === 7));
  expect(await lostIn([table('scan.csv', STYLES.onlyNeighbours[0], rows)])).toBe(1);
});

test("a silence is judged by the log's own rhythm", async () => {
  expect(await lostIn([phone('slow.csv', [0, 10, 20, 33, 43, 53])])).toBe(0);
  // A loss is put every 20 m or less, so 130 m take six.
  expect(await lostIn([phone('quick.csv', [...seconds(0, 20), ...seconds(33, 53)])])).toBe(6);
});

test("one phone's files cover for each other, and another phone's do not", async () => {
  const lte = phone('lte.csv', [...seconds(0, 20), ...seconds(33, 53)]);
  expect(await lostIn([lte, phone('nr.csv', seconds(21, 32))])).toBe(0);
  expect(await lostIn([lte, phone('far.csv', seconds(0, 53), 60)])).toBe(6);
  expect(await lostIn([phone('after.csv', seconds(33, 53)), phone('before.csv', seconds(0, 20))])).toBe(6);
  const heard = table('heard.csv', PHONE, served(seconds(0, 20), ',false,1'));
  expect(await lostIn([lte, heard])).toBe(6);
});

test('a logger that says when it has no service was paused in a silence, unless the operator knows better', async () => {
  const rows = [`${stamp(0)},${where(0)},no service`, ...served([...seconds(1, 20), ...seconds(33, 53)])];
  const paused = await survey([table('paused.csv', HEADER, rows)]);
  expect(paused).toMatchObject({ readings: { counts: { lost: 1 } }, logs: [{ silences: { lost: 0, paused: 1 } }] });
  expect(paused.warnings).toEqual([expect.stringMatching(/after row 22.*paused/), expect.stringMatching(/--silence/)]);
  expect(await lostIn([file('paused.csv')], '--silence lost')).toBe(7);
  expect(await lostIn([table('plain.csv', HEADER, rows.slice(1))], '--silence paused')).toBe(0);
});

test('a break between flights is no loss', async () => {
  const later = (afterS: number, tail = '') =>
    seconds(0, 20).map((second) => `${stamp(afterS + second)},${where(second, 53)},-80${tail}`);
  expect(await lostIn([table('two.csv', HEADER, [...served(seconds(0, 20)), ...later(300)])])).toBe(0);
  expect(await lostIn([phone('one.csv', seconds(0, 20)), table('next.csv', PHONE, later(3600, ',true,1'))])).toBe(0);
});

test('where a modem roamed, its first carrier counts as lost', async () => {
  const rows = seconds(0, 53).flatMap((second) => served([second], second > 20 && second < 33 ? ',Beta' : ',Alpha'));
  const log = table('roam.csv', `${HEADER},operator`, rows);
  expect(await lostIn([log], '--carrier Alpha')).toBe(6);
  expect(await lostIn([log], '--carrier Alpha --carrier Beta')).toBe(0);
});

test('a carrier is one under any spelling, and by its name or its code', async () => {
  const named = seconds(0, 9).flatMap((second) => served([second], second % 2 ? ',SWISSCOM' : ',Swisscom'));
  const logs = [table('named.csv', `${HEADER},operator`, named)];
  expect((await survey(logs)).carriers).toEqual([{ id: 'Swisscom', name: 'Swisscom', readings: 10 }]);
  logs.push(table('coded.csv', `${HEADER},mcc,mnc,provider`, served(seconds(10, 14), ',228,1,swisscom')));
  expect((await survey(logs)).carriers).toMatchObject([{ id: '22801', readings: 15 }]);
});

const gpx = (
  name: string,
  timeOf: (second: number) => string,
  placeAt = (second: number) => at(20 + second / 3, 50),
) => {
  const points = seconds(0, 120).map((second) => {
    const { lat, lon } = placeAt(second);
    return `<trkpt lat="${lat}" lon="${lon}"><ele>80</ele><time>${timeOf(second)}</time></trkpt>`;
  });
  return file(name, `<gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`);
};

test('a track with no date is joined across midnight, unless another is elsewhere at that time', async () => {
  const late = (second: number) => stamp(43_170 + second);
  const track = gpx('nemo.gpx', (second) => late(second).slice(10));
  const log = (firstS: number, timeOf: (second: number) => string) =>
    table(
      'nemo.csv',
      'Time,RSRP (LTE pcell)',
      seconds(firstS, 120).map((second) => `${timeOf(second)},-80`),
    );
  const countOf = async (...logs: string[]) => (await survey(logs, '--clock-offset 0h')).readings.counts.rsrp;
  for (const timeOf of [late, (second: number) => late(second).slice(11, 23)]) {
    expect(await countOf(log(0, timeOf), track)).toBe(121);
    expect(await countOf(log(40, timeOf), track)).toBe(81);
  }
  const other = gpx(
    'other.gpx',
    (second) => late(second).slice(10),
    () => at(80, 80),
  );
  expect((await survey([log(0, late), track, other])).error.message).toMatch(/Two tracks are in different places/);
});

test('a silence is lost along the track that was flown in it, out and back', async () => {
  const track = gpx('turn.gpx', stamp, (second) => at(40 - Math.abs(60 - second) / 3, 50));
  const rows = [...seconds(0, 30), ...seconds(90, 120)].map((second) => `${stamp(second)},-80`);
  await survey([table('turn.csv', 'time,rsrp', rows), track], `--map-height 80 --out ${file('turn.tif')}`);
  const { samples } = await linkway(['inspect', file('turn.tif'), `--at=${place(39, 50)}`, `--at=${place(24, 50)}`]);
  expect(samples).toMatchObject([{ value: -150 }, { value: -80 }]);
});
