import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import expected from '../fixtures/maps/expected.json';
import { linkway, scratchFolder } from '../support/files';
import { kmz, rgbaPng } from '../support/pictures';
import { utmAffine } from '../support/scene';
import { encodeTiff } from '../support/tiff-writer';

const file = scratchFolder();
const fixture = (name: string) => `test/fixtures/maps/${name}`;
async function values(map: string, places: unknown[][], ...flags: string[]) {
  const { samples, error } = await linkway(
    ['inspect', map, ...flags],
    ...places.map(([lat, lon]) => `--at ${lat},${lon}`),
  );
  return samples?.map(({ value }) => value) ?? error.code;
}
const tiff = (options) =>
  encodeTiff({
    width: 2,
    height: 1,
    bands: [Uint8Array.of(1, 2)],
    epsg: 4326,
    affine: [10, 1, 0, 51, 0, -1],
    ...options,
  });
const TWO = [
  [50.5, 10.5],
  [50.5, 11.5],
];
const RED = 0xff0000;
const BLUE = 0x0000ff;
const legend = file('key.csv', 'colour,dBm\n#ff0000,-60\n#0000ff,-100\n');

describe('GeoTIFFs and grids', () => {
  it.each(Object.entries(expected))('%s reads as it does in GDAL', async (name, { band, probes }) => {
    expect(await values(fixture(name), probes, '--band', String(band))).toEqual(
      probes.map(([, , value]) => (value === null ? null : expect.closeTo(value, 3))),
    );
  });

  it('asks for a missing coordinate system, and takes one by code or name', async () => {
    const map = file('bare.tif', tiff({ epsg: undefined }));
    expect([
      await values(map, TWO),
      await values(map, TWO, '--crs', 'EPSG:4326'),
      await values(map, TWO, '--crs', 'WGS 84'),
    ]).toEqual(['no-crs', [1, 2], [1, 2]]);
  });

  it('warns when the datum shift is uncertain by more than a cell', async () => {
    const warnings = async (cell: number) =>
      (await linkway(['inspect', file('os.tif', tiff({ epsg: 27700, affine: [4e5, cell, 0, 3e5, 0, -cell] }))]))
        .warnings;
    expect([await warnings(1), await warnings(50)]).toEqual([
      [expect.stringContaining('agrees no better with GPS')],
      [],
    ]);
  });

  it.each([
    ['not-tiff', 'picture.tif', rgbaPng(1, [RED])],
    ['not-tiff', 'empty.tif', ''],
    ['no-georeferencing', 'nowhere.tif', tiff({ affine: undefined })],
    ['no-crs', 'metres-as-degrees.tif', tiff({ affine: utmAffine() })],
    ['truncated', 'cut.tif', fs.readFileSync(fixture('lzw.tif')).subarray(0, -20)],
    ['too-large', 'huge.tif', tiff({ tags: { 256: [4, [30_000]], 257: [4, [30_000]] } })],
    ['unsupported', 'lzma.tif', tiff({ tags: { 259: [3, [34925]] } })],
  ])('refuses with %s: %s', async (code, name, content) => expect(await values(file(name, content), TWO)).toBe(code));

  it('reads an ASCII grid with a byte-order mark, CRLF and decimal commas', async () => {
    const map = file(
      'grid.asc',
      '\ufeffNCOLS 2\r\nNROWS 1\r\nXLLCENTER 10,5\r\nYLLCENTER 50,5\r\nCELLSIZE 1\r\n-71,5\t-9999\r\n\r\n',
    );
    expect(await values(map, TWO, '--crs', '4326')).toEqual([-71.5, null]);
  });
});

describe('pictures', () => {
  const colourMap = [0, 65535, 0, 0, ...Array(252).fill(0), ...Array(256).fill(0), 0, 0, 65535, ...Array(253).fill(0)];
  const palette = file('palette.tif', tiff({ tags: { 262: [3, [3]], 320: [3, colourMap] } }));

  it('never reads a palette index or a class as a level', async () => {
    const plan = async (map: string, flags = '') =>
      (await linkway(['plan', map], `--from 50.5,10.2 --to 50.5,10.8 --threshold 1${flags}`)).error?.code;
    const classes = file('classes.tif', tiff({}));
    expect([
      await plan(palette),
      await plan(palette, ' --band 1'),
      await plan(classes),
      await plan(classes, ' --covered 1'),
    ]).toEqual([...Array(3).fill('needs-legend'), undefined]);
    expect(await values(palette, TWO, '--legend', legend)).toEqual([-60, -100]);
  });

  it('reads RGBA and CloudRF grey GeoTIFFs', async () => {
    const bands = [
      [255, 0],
      [0, 0],
      [0, 255],
      [255, 0],
    ].map((band) => Uint8Array.from(band));
    expect(
      await values(file('rgba.tif', tiff({ bands, tags: { 262: [3, [2]], 338: [3, [2]] } })), TWO, '--legend', legend),
    ).toEqual([-60, null]);
    expect(
      await values(file('grey.tif', tiff({ bands: [Uint8Array.of(85, 0)] })), TWO, '--legend', 'minus-red'),
    ).toEqual([-85, null]);
  });

  it.each([false, true])('reads every pixel of a PNG with a world file (interlaced: %s)', async (interlaced) => {
    const random = seededRandom(5);
    const colours = Array.from({ length: 110 }, () => [RED, BLUE, null][Math.floor(3 * random())]);
    file(`${interlaced}.pgw`, '1\n0\n0\n-1\n0\n0\n');
    const places = colours.map((_, pixel) => [-Math.floor(pixel / 11) + 0.3, (pixel % 11) + 0.3]);
    const read = await values(
      file(`${interlaced}.png`, rgbaPng(11, colours, interlaced)),
      places,
      '--crs',
      '4326',
      '--legend',
      legend,
    );
    expect(read).toEqual(colours.map((colour) => colour && (colour === RED ? -60 : -100)));
  });

  it('reads each overlay of a KMZ, and turns one anticlockwise on the ground', async () => {
    const png = rgbaPng(2, [RED, BLUE]);
    const map = file(
      'two.kmz',
      kmz([
        { png, box: [50, 10, 51, 12] },
        { png, box: [59.9, 19.6, 60.1, 20.4, 90] },
      ]),
    );
    expect(await values(map, [...TWO, [59.82, 20], [60.18, 20], [60.22, 20]], '--legend', legend)).toEqual([
      -60,
      -100,
      -60,
      -100,
      null,
    ]);
  });
});

it('a damaged file is read or refused by cause, and never hangs or crashes', async () => {
  const random = seededRandom(6);
  const names = [
    'lzw',
    'zstd',
    'lerc',
    'lerc_deflate',
    'packbits',
    'predictor-3',
    'bigtiff',
    'mask',
    'overviews',
    'user-defined-feet',
  ];
  const originals = [
    ...names.map((name) => ['tif', fs.readFileSync(fixture(`${name}.tif`))]),
    ['kmz', kmz([{ png: rgbaPng(2, [RED, BLUE]), box: [50, 10, 51, 12] }])],
  ];
  for (let trial = 0; trial < 1100; trial++) {
    const [ending, original] = originals[trial % originals.length];
    const anywhere = () => Math.floor(random() * original.length);
    const bytes = Uint8Array.from(trial % 4 === 0 ? original.slice(0, anywhere()) : original);
    for (let change = 0; change < trial % 4; change++) bytes[anywhere()] = 256 * random();
    const { exitCode, error } = await linkway(['inspect', file(`damaged.${ending}`, bytes)], '--legend painted');
    expect(exitCode === 0 || (exitCode === 2 && error.code !== 'internal'), `trial ${trial}: ${error?.message}`).toBe(
      true,
    );
  }
});
