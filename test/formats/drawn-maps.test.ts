import path from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { filesToOpen } from '../../src-main/formats/dropped-files';
import { openFile } from '../../src-main/service/identify';
import { Workspace } from '../../src-main/service/workspace';
import { linkway, scratchFolder, typed } from '../support/files';
import { rgbaPng } from '../support/pictures';
import { onStrip, strip } from '../support/strips';

const file = scratchFolder();
const at = (cell: number) => typed(onStrip(cell));
async function values(map: string, cells: number[], ...flags: string[]) {
  const { samples, error } = await linkway(['inspect', map, ...flags], ...cells.map((cell) => `--at ${at(cell)}`));
  return samples?.map(({ value }) => value) ?? error.message;
}
const ring = (cell: number) =>
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([x, y]) => [10 + 0.001 * (cell + x), 50 + 0.001 * y]);
const polygons = (...properties: object[]) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: properties.map((each, cell) => ({
      type: 'Feature',
      properties: each,
      geometry: { type: 'Polygon', coordinates: [ring(cell)] },
    })),
  });
const plan = (map: string, ...flags: string[]) =>
  linkway(['plan', map, ...flags], `--from ${at(0)} --to ${at(1)} --max-outage 0m`);

describe('polygons', () => {
  it('are read by the one attribute that is named like a signal', async () => {
    expect(await values(file('a.geojson', polygons({ id: 1, RSRP: '-80' }, { id: 2, RSRP: null })), [0, 1, 2])).toEqual(
      [-80, null, null],
    );
  });

  it('wait for the operator to pick an attribute, and to say which words are covered', async () => {
    const map = file('b.geojson', polygons({ id: 1, grade: 'very good' }, { id: 2, grade: 'no service' }));
    expect((await plan(map, '--covered', '1,2')).error.message).toMatch(/--band: id, grade/);
    expect((await plan(map, '--band', 'grade', '--threshold', '1')).error.code).toBe('needs-legend');
    expect((await plan(map, '--band', 'grade', '--covered', 'very good')).exitCode).toBe(1);
    expect((await plan(map, '--band', 'grade', '--covered', 'very good,no service')).exitCode).toBe(0);
  });

  it('are read from KML, and refused if a corner cannot be', async () => {
    const kml = (corners: string) =>
      `<kml><Placemark><ExtendedData><Data name="dBm"><value>-85</value></Data></ExtendedData><Polygon><outerBoundaryIs><LinearRing><coordinates>${corners}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`;
    expect(await values(file('a.kml', kml(ring(0).join(' ').replaceAll(',', ', '))), [0])).toEqual([-85]);
    expect(await values(file('b.kml', kml(`${ring(0).join(' ')} 10,x`)), [0])).toMatch(/not a position/);
  });
});

describe('a CSV grid', () => {
  const grid = (...rows: string[]) => file('grid.csv', rows.join('\r\n'));

  it('is read in any order, with semicolons, decimal commas, a title and a missing point', async () => {
    const map = grid(
      'Export',
      'Lon;Lat;RSRP (dBm)',
      '10,0025;50,0005;-90,5',
      '10,0005;50,0005;-70',
      '10,0015;50,0015;-80',
    );
    expect(await values(map, [0, 1, 2])).toEqual([-70, null, -90.5]);
  });

  it('keeps its step when the coordinates are rounded', async () => {
    const rows = [0, 1].flatMap((y) =>
      Array.from({ length: 900 }, (_, x) => `${50 + y / 1000},${(10 + x / 3600).toFixed(5)},${-x}`),
    );
    const { width, samples } = await linkway(['inspect', grid('lat,lon,value', ...rows)], `--at 50,${10 + 700 / 3600}`);
    expect([width, samples[0].value]).toEqual([900, -700]);
  });

  it.each([
    [
      ['50.00013,10.00071,-70', '50.00192,10.00233,-71', '50.00201,10.00519,-75', '50.00777,10.00524,-75'],
      /regular grid/,
    ],
    [['50,10,-70', '51,11,-71', '50,10,-90'], /Line 4 gives a second value/],
    [['50,10,-70', '51,11,-71', '50,11,-9O'], /Line 4 has "-9O"/],
    [['50,10,(70)', '51,11,(71)'], /Line 2 has "\(70\)"/],
    [['50,10,-70', '51,11,-71,5'], /Line 3 has more fields/],
  ])('is refused for %j', async (rows, cause) => expect(await values(grid('lat,lon,dbm', ...rows), [])).toMatch(cause));
});

describe('a folder or an archive', () => {
  const contents = {
    'west.tif': strip([-70]),
    'east/bare.tif': strip([-80], { affine: undefined }),
    'east/bare.tfw': Buffer.from('0.001\n0\n0\n-0.001\n10.0015\n50.0005\n'),
    'preview.png': rgbaPng(1, [0]),
    'readme.txt': Buffer.from('Our coverage'),
    'key.dcf': Buffer.from('-60: 1, 2, 3'),
  };
  const [folder] = Object.entries(contents).map(([name, content]) => path.dirname(file(`folder/${name}`, content)));

  it('gives its maps with their sidecars, and nothing else', async () => {
    expect(await values(file('maps.zip', zipSync(contents)), [0, 1])).toEqual([-70, -80]);
    expect(await values(folder, [0, 1])).toEqual([-70, -80]);
    expect(filesToOpen([folder]).map((each) => path.basename(each))).toEqual(['bare.tif', 'west.tif', 'key.dcf']);
  });

  it('leaves out the dropped files that belong to another', () => {
    const dropped = [
      file('site.kml', '<kml/>'),
      file('site.ppm', 'P6'),
      file('a.tab', 'Type "RASTER"'),
      file('a.prj', ''),
    ];
    expect(filesToOpen(dropped)).toEqual([dropped[0]]);
  });

  it('never passes off a border as coverage', async () => {
    const zip = file(
      'with-border.zip',
      zipSync({ 'map.tif': strip([-70, -120]), 'border.geojson': Buffer.from(polygons({}, {})) }),
    );
    expect((await plan(zip, '--threshold', '-100')).error.message).toMatch(/attribute of border.geojson/);
  });

  it('says what it holds when that is no map', async () => {
    expect(await values(file('none.zip', zipSync({ 'notes.pdf': Buffer.from('%PDF') })), [])).toMatch(
      /no map, only notes.pdf/,
    );
  });
});

it.each([
  ['signal.geojson', polygons({}), 'maps'],
  ['areas.geojson', polygons({ min_dbm: -90 }), 'maps'],
  ['airport.geojson', polygons({ name: 'CTR' }), 'zones'],
  ['airport.zip', zipSync({ 'a.geojson': Buffer.from(polygons({ name: 'CTR' })) }), 'zones'],
  ['coverage.geojson', JSON.stringify({ type: 'LineString', coordinates: ring(0).slice(0, 2) }), 'mission'],
  ['points.csv', 'latitude,longitude,value\n50,10,1\n51,11,1', 'maps'],
  ['route.csv', 'latitude,longitude,altitude(m)\n50,10,60\n50.01,10,60', 'mission'],
  ['key.csv', 'colour,dBm\n#ff0000,-60', 'legend'],
])('a dropped %s is opened as what it is', async (name, content, kind) => {
  const request = { file: file(`dropped/${name}`, content), as: null, bundleFolder: '' };
  expect((await openFile({ workspace: new Workspace(), task: UNWATCHED }, request)).kind).toBe(kind);
});
