import fs from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { openZones } from '../../src-main/service/identify';
import { linkway, scratchFolder, typed } from '../support/files';
import { onStrip, strip } from '../support/strips';

const file = scratchFolder();
const fixture = (name: string) => `test/fixtures/field/${name}`;
const bytes = (name: string) => fs.readFileSync(fixture(name));
async function values(map: string, places: string[], ...flags: string[]) {
  const { samples, error } = await linkway(['inspect', map, ...flags], ...places.map((place) => `--at ${place}`));
  return samples?.map(({ value }) => value) ?? error.message;
}
const SHAPEFILE = Object.fromEntries(
  ['shp', 'shx', 'dbf', 'prj'].map((ending) => [`areas.${ending}`, bytes(`areas.${ending}`)]),
);
const PLACES = ['46.61375,14.31525', '46.61875,14.33325', '46.60125,14.31125'];
const LEVELS = [-65, null, -105];

// The values are those that the desktop GDAL reads.
it.each([
  ['N46E014.hgt.zip', ['46.028958333,14.228958333', '46.612708333,14.058125'], [561, 450]],
  ['tile.dt0', ['46.397916667,14.139583333', '46.114583333,14.952083333'], [502, 770]],
  ['grid.bil', ['46.601625,14.314125', '46.619875,14.332625'], [-95.4, -115.4]],
  ['mapper.grd', ['46.6187229,14.312672', '46.6066019,14.3173956'], [-75.1, -84.5]],
  ['oldprj.asc', ['46.603781052,14.315962091', '46.620345697,14.339916881'], [-95.4, -115.4]],
])('%s has its values in their places', async (name, places, wanted) => {
  expect(await values(fixture(name), places)).toEqual(wanted.map((value) => expect.closeTo(value, 1)));
});

it.each(['cover.ppm', 'cover.gif', 'cover.bmp', 'ov.tif'])('a KMZ may hold %s', async (name) => {
  const box = '<north>46.62</north><south>46.6</south><east>14.334</east><west>14.31</west>';
  const kml = `<kml><GroundOverlay><Icon><href>${name}</href></Icon><LatLonBox>${box}</LatLonBox></GroundOverlay></kml>`;
  const map = file(`${name}.kmz`, zipSync({ 'doc.kml': Buffer.from(kml), [name]: bytes(name) }));
  expect(await values(map, PLACES, '--legend', fixture('levels.dcf'))).toEqual(LEVELS);
});

it('a JPEG opens with a warning', async () => {
  const { width, warnings } = await linkway(['inspect', fixture('cover.jpg')], '--crs 4326 --classes');
  expect([width, warnings]).toEqual([48, [expect.stringContaining('lossy')]]);
});

describe('shapes', () => {
  it('are coverage in a GeoPackage, and in a zipped Shapefile', async () => {
    expect(await values(fixture('areas.gpkg'), PLACES)).toEqual(LEVELS);
    expect(await values(file('areas.zip', zipSync(SHAPEFILE)), PLACES)).toEqual(LEVELS);
  });

  it('are zones too, in degrees and under their own names', async () => {
    // A square of 1 km on the central meridian of UTM 33N, with its name in windows-1251 and no .cpg.
    const { zones } = await openZones(fixture('zone.shp'));
    expect(zones.map(({ name }) => name)).toEqual(['Запретная зона аэропорта']);
    expect(zones[0].shape).toMatchObject({
      rings: [expect.arrayContaining([{ lat: expect.closeTo(47.8533419, 6), lon: expect.closeTo(15, 6) }])],
    });
  });

  it('are refused when a companion is missing, or a shape is cut off', async () => {
    expect(await values(file('alone/areas.shp', bytes('areas.shp')), [])).toMatch(/\.shx and \.dbf are missing/);
    const cut = zipSync({ ...SHAPEFILE, 'areas.shp': bytes('areas.shp').subarray(0, -200) });
    expect(await values(file('cut.zip', cut), [])).toMatch(/damaged/);
  });
});

describe('a VRT', () => {
  const source = (name: string) =>
    `<SimpleSource><SourceFilename relativeToVRT="1">${name}</SourceFilename><SrcRect xOff="0" yOff="0" xSize="1" ySize="1"/><DstRect xOff="0" yOff="0" xSize="1" ySize="1"/></SimpleSource>`;
  const vrt = (name: string) =>
    file(
      'mosaic/all.vrt',
      `<VRTDataset rasterXSize="2" rasterYSize="1"><SRS>EPSG:4326</SRS><GeoTransform>10,0.001,0,50.001,0,-0.001</GeoTransform><VRTRasterBand dataType="Float32" band="1">${source(name)}</VRTRasterBand></VRTDataset>`,
    );
  const places = [0, 1].map((cell) => typed(onStrip(cell)));

  it('has no data between its tiles, and not zeros', async () => {
    file('mosaic/tiles/a.tif', strip([250]));
    expect(await values(vrt('tiles/a.tif'), places)).toEqual([250, null]);
  });

  it('reaches no file outside its folder', async () => {
    const outside = file('outside.tif', strip([250]));
    for (const name of [outside, '../outside.tif'])
      expect(await values(vrt(name), places)).toMatch(/not in its folder/);
  });
});

it('a raster past the limit is refused by its header', async () => {
  expect(await values(file('huge.ppm', `P6 30000 30000 255\n${' '.repeat(999)}`), [])).toMatch(/limit is 100 million/);
});

it('a damaged file is read or refused by cause, and never crashes', async () => {
  const random = seededRandom(8);
  for (const name of ['cover.jpg', 'cover.gif', 'tile.dt0', 'mapper.grd', 'areas.gpkg']) {
    file('hurt.wld', bytes('cover.jgw'));
    for (const isCut of [true, false]) {
      const hurt = Buffer.from(bytes(name).subarray(0, isCut ? Math.floor(0.6 * bytes(name).length) : undefined));
      for (let change = 0; !isCut && change < 8; change++) hurt[Math.floor(random() * hurt.length)] = 256 * random();
      const { exitCode, error } = await linkway(
        ['inspect', file(`hurt${name.slice(name.indexOf('.'))}`, hurt)],
        '--crs 4326 --classes',
      );
      expect(error?.code, error?.message).not.toBe('internal');
      if (isCut) expect(exitCode, name).toBe(2);
    }
  }
});
