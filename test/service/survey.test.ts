import fs from 'node:fs';
import { fromFile } from 'geotiff';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { at, mapOf, place } from '../support/scene';

const file = scratchFolder();
const START_S = Date.UTC(2026, 4, 4, 10) / 1000;

/** A simulated flight of three lines across cells 40 to 60 of the test scene, 90 m apart, at 15 m a second. */
const FLIGHT = Array.from({ length: 123 }, (_, second) => {
  const line = Math.floor(second / 41);
  const x = line % 2 === 0 ? 40 + (second % 41) / 2 : 60 - (second % 41) / 2;
  const y = 47 + 3 * line;
  return { x, y, second, ...at(x, y) };
});
type Point = (typeof FLIGHT)[number];

const logOf = (name: string, header: string, rowOf: (point: Point) => unknown[]) =>
  file(name, [header, ...FLIGHT.map((point) => rowOf(point).join())].join('\n'));
const stamp = (timeS: number) => new Date(1000 * timeS).toISOString();
const survey = (logs: string[], options = '') => linkway(['survey', ...logs], options ? options.split(' ') : []);

/** Reads a map with geotiff.js and proj4 alone. */
async function open(path: string) {
  const image = await (await fromFile(path)).getImage();
  const bands = await image.readRasters();
  const [left, top] = image.getOrigin();
  const [cellM] = image.getResolution();
  const cellAt = (x: number, y: number) => {
    const [east, north] = proj4('WGS84', `EPSG:${image.getGeoKeys()!.ProjectedCSTypeGeoKey}`, [
      at(x, y).lon,
      at(x, y).lat,
    ]);
    const cell = Math.floor((top - north) / cellM) * image.getWidth() + Math.floor((east - left) / cellM);
    return [bands[0][cell], bands[1][cell]];
  };
  return { image, bands, cellAt };
}

test('a log with both measures becomes two GeoTIFFs that say what they hold, and name no device', async () => {
  const log = logOf('both.csv', 'lat,lon,height_agl,rsrp,sinr,carrier,imei', ({ lat, lon, x, y }) => [
    ...[lat, lon, 80, x > 55 && y === 50 ? 'no service' : -85, -4, 'A&B <net>', '356000000000001'],
  ]);
  const run = await survey([log], `--map-height 80 --out ${file('both.tif')}`);
  expect(run.readings.counts).toEqual({ all: 123, rsrp: 113, sinr: 113, lost: 10 });
  expect(run.warnings[0]).toMatch(/^100% of the SINR readings are below 0 dB/);
  const { image, bands, cellAt } = await open(file('both.tif'));
  expect(await image.getGDALMetadata()).toMatchObject({ HEIGHT_M: '80' });
  expect(await image.getGDALMetadata(0)).toEqual({ DESCRIPTION: 'RSRP', UNITTYPE: 'dBm' });
  expect(await image.getGDALMetadata(1)).toEqual({ DESCRIPTION: 'Standard error', UNITTYPE: 'dB' });
  expect([cellAt(45, 48.5)[0], cellAt(58, 50)[0], bands[0][0]]).toEqual([-85, -150, image.getGDALNoData()]);
  expect(cellAt(45, 48.5)[1]).toBeGreaterThan(2);

  const sinr = await open(file('both-sinr.tif'));
  expect(await sinr.image.getGDALMetadata(0)).toEqual({ DESCRIPTION: 'SINR', UNITTYPE: 'dB' });
  expect([sinr.cellAt(45, 48.5)[0], sinr.cellAt(58, 50)[0]]).toEqual([-4, -150]);
  expect(fs.readFileSync(file('both.tif'), 'latin1') + JSON.stringify(run)).not.toMatch(/356000000000001|imei/i);
  expect(fs.readFileSync(file('both.tif'), 'latin1')).not.toContain('<net>');

  const route = `--from ${place(42, 48)} --to ${place(50, 48)} --max-outage 10m --map-height 80 --combine all`;
  const planOn = (maps: string[], thresholds: string) =>
    linkway(['plan', ...maps.map((name) => file(name))], route, thresholds);
  expect((await planOn(['both.tif'], '--threshold -100')).exitCode).toBe(0);
  expect((await planOn(['both.tif', 'both-sinr.tif'], '--threshold -100 --threshold 0')).exitCode).toBe(1);
});

test('a height far above the flight is refused, and no map is written', async () => {
  const log = logOf('low.csv', 'lat,lon,height_agl,rsrp', ({ lat, lon }) => [lat, lon, 40, -85]);
  const { error } = await survey(
    [log],
    `--map-height 40 --out ${file('40.tif')} --map-height 120 --out ${file('120.tif')}`,
  );
  expect(error.message).toMatch(/^Nothing is known of RSRP at 120 m/);
  expect(fs.existsSync(file('40.tif'))).toBe(false);
});

test('what heights are measured from is asked, and each answer is applied', async () => {
  const log = logOf('alt.csv', 'lat,lon,altitude,rsrp', ({ lat, lon }) => [lat, lon, 600, -85]);
  // The ground rises a metre a cell: from 440 m at the take-off to 460 m.
  const terrain = file(
    'ground.tif',
    mapOf((x) => 400 + x, 'm'),
  );
  const heightsWith = async (options: string) => (await survey([log], `--log-heights ${options}`)).readings.heights;
  const range = (low: number, high: number, digits = 1) => ({
    low: expect.closeTo(low, digits),
    high: expect.closeTo(high, digits),
  });
  expect((await survey([log])).error.message).toMatch(/^alt.csv: .* Give --log-heights/);
  expect((await survey([log], '--log-heights sea')).error.message).toMatch(/--terrain FILE/);
  expect(await heightsWith('sea --ground-height 450')).toEqual(range(150, 150));
  expect(await heightsWith(`sea --terrain ${terrain}`)).toEqual(range(140, 160));
  expect(await heightsWith(`take-off --terrain ${terrain}`)).toEqual(range(580, 600));
  // By PROJ's EGM96, sea level here is 46.7 m above the ellipsoid.
  expect(await heightsWith(`ellipsoid --terrain ${terrain}`)).toEqual(range(140 - 46.7, 160 - 46.7, 0));
});

test('carriers are kept apart, and a loss that names none counts against each', async () => {
  const log = logOf('two.csv', 'lat,lon,height_agl,rsrp,carrier', ({ lat, lon, second }) =>
    second === 0 ? [lat, lon, 80, 'no service', ''] : [lat, lon, 80, ...(second % 2 ? [-80, 'Alpha'] : [-110, 'Beta'])],
  );
  expect((await survey([log])).error.message).toMatch(/"Alpha", "Beta".* --carrier/);
  const run = await survey([log], `--carrier beta --map-height 80 --out ${file('beta.tif')}`);
  expect(run.readings.counts).toMatchObject({ rsrp: 61, lost: 1 });
  expect((await open(file('beta.tif'))).cellAt(50, 50)[0]).toBe(-110);
});

test('a log of times is joined to its track, with the offset shown and a gap in the track kept as a hole', async () => {
  const isCut = ({ x, y }: Point) => y === 50 && x > 44 && x < 52;
  const points = FLIGHT.filter((point) => !isCut(point)).map(
    ({ lat, lon, second }) =>
      `<trkpt lat="${lat}" lon="${lon}"><ele>80</ele><time>${stamp(START_S + second)}</time></trkpt>`,
  );
  const track = file('track.gpx', `<gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`);
  const timed = (name: string, aheadS: number) =>
    logOf(name, 'time,rsrp', (point) => [
      stamp(START_S + point.second + aheadS).slice(0, 19),
      isCut(point) ? 'SEARCH' : -85,
    ]);
  const log = timed('summer.csv', 7200);
  expect((await survey([log])).error.message).toMatch(/add the flight's .tlog/);
  expect((await survey([track], '--log-heights ground')).error.message).toMatch(/no signal readings/);

  const run = await survey([log, track], `--log-heights ground --map-height 80 --out ${file('joined.tif')}`);
  expect(run.logs[0].clockOffsetS).toBe(7200);
  expect(run.warnings[0]).toMatch(/2 h ahead of UTC/);
  const { cellAt } = await open(file('joined.tif'));
  expect([cellAt(48, 50)[0], cellAt(58, 50)[0]]).toEqual([-150, -85]);

  const wrong = [timed('wrong.csv', 1802), track];
  expect((await survey(wrong, '--log-heights ground')).error.message).toMatch(/They do not meet.*--clock-offset/);
  expect((await survey(wrong, '--log-heights ground --clock-offset 1802')).readings.counts.all).toBe(123);
});

test('skipped rows are counted by cause, and a SINR stuck at zero is left out', async () => {
  const log = logOf('gaps.csv', 'lat,lon,height_agl,rsrp,snr', ({ lat, lon, second }) =>
    second === 9 ? [0, 0, 80, -85, 0] : [lat, lon, second < 3 ? 0 : 80, second === 5 ? '' : -85, '0.0'],
  );
  const { logs, readings } = await survey([log]);
  expect(logs[0].skipped).toEqual([
    { reason: 'less than 5 m above the ground', rows: 3, firstRow: 2 },
    { reason: 'no reading', rows: 1, firstRow: 7 },
    { reason: 'no position', rows: 1, firstRow: 11 },
  ]);
  expect(readings.counts).toEqual({ all: 118, rsrp: 118, sinr: 0, lost: 0 });
});

test('a predicted map in dBW is corrected by readings near its height alone', async () => {
  const predicted = file(
    'predicted.tif',
    mapOf((x) => -110 - x / 10, 'dBW'),
  );
  const log = logOf('over.csv', 'lat,lon,height_agl,rsrp', ({ lat, lon, x, y }) =>
    y === 53 ? [lat, lon, 30, -60] : [lat, lon, 80, -86 - x / 10],
  );
  const { maps } = await survey([log], `--correct ${predicted} --map-height 80 --out ${file('corrected.tif')}`);
  expect(maps[0].comparison).toMatchObject({ readings: 82, agreement: { biasDb: expect.closeTo(-6, 1) } });
  const { cellAt } = await open(file('corrected.tif'));
  expect([cellAt(50, 48)[0], cellAt(90, 10)[0]]).toEqual([expect.closeTo(-91, 0), expect.closeTo(-95, 0)]);
});

test.each([
  ['--map-height 80', /one --map-height and one --out/],
  ['--map-height 80 --out a.png', /must end in .tif/],
  ['--map-height 80 --out a.tif --map-height 90 --out a.tif', /Two maps/],
  ['--measure rssi --map-height 80 --out a.tif', /one of rsrp, sinr/],
  ['--measure sinr --map-height 80 --out a.tif', /no readings of SINR/],
  ['--column north', /as in lat=NAME/],
])('%s is refused', async (options, cause) => {
  const log = logOf('plain.csv', 'lat,lon,height_agl,rsrp', ({ lat, lon }) => [lat, lon, 80, -85]);
  expect(await survey([log], options)).toMatchObject({ exitCode: 2, error: { message: expect.stringMatching(cause) } });
});

test('a stray position far from the site is refused and named', async () => {
  const log = logOf('stray.csv', 'lat,lon,height_agl,rsrp', ({ lat, lon, second }) => [
    second === 7 ? 12 : lat,
    lon,
    80,
    -85,
  ]);
  const { error } = await survey([log], `--map-height 80 --out ${file('stray.tif')}`);
  expect(error).toMatchObject({ code: 'too-large', message: expect.stringMatching(/to 12.00000, /) });
});
