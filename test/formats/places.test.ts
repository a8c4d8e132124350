import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { fileNamesFor } from '../../src-main/formats/file-names';
import { readPlaces } from '../../src-main/formats/places';
import { openFile } from '../../src-main/service/identify';
import { Workspace } from '../../src-main/service/workspace';
import { scratchFolder } from '../support/files';

const file = scratchFolder();
const read = (name: string, content: string | Uint8Array) => readPlaces(file(name, content));
const ZURICH = { name: 'Zürich', lat: 47.375, lon: -8.5 };
const pin = (name: string, at = '-8.5,47.375,0') =>
  `<Placemark><name>${name}</name><Point><coordinates>${at}</coordinates></Point></Placemark>`;
const LINE = '<Placemark><name>Road</name><LineString><coordinates>8,47 8.1,47</coordinates></LineString></Placemark>';
const kml = (inside: string) => `<kml><Document><name>All</name>${inside}</Document></kml>`;
const feature = (properties: object, geometry: object | null = { type: 'Point', coordinates: [-8.5, 47.375] }) => ({
  type: 'Feature',
  properties,
  geometry,
});
const geoJson = (...features: object[]) => JSON.stringify({ type: 'FeatureCollection', features });
const WAYPOINT = '<wpt lat="47.375" lon="-8.5"><name>Zürich</name></wpt>';

describe('places', () => {
  it.each([
    ['a.csv', 'name,lat,lon\nZürich,47.375,-8.5'],
    ['a.csv', 'Our sites\r\n\r\nLängengrad;Breitengrad;Bezeichnung\r\n-8,5;47,375;Zürich\r\n;;\r\n'],
    ['a.csv', Buffer.from('Site Name|Latitude (deg)|Longitude (deg)\nZürich|47.375|-8.5', 'latin1')],
    ['a.txt', Buffer.from('\ufeffid\tfacility_name\tGPS_Lat\tGPS_Long\n7\tZürich\t47.375\t-8.5', 'utf16le')],
    ['a.csv', `name,lat,lng\nZürich,47°22.5'N,"8°30'00""W"`],
    ['a.csv', 'name,lat,lon\nZürich,"47,375","-8,5"'],
    ['a.csv', 'X,Y,Name\n-8.5,47.375,Zürich'],
    ['a.csv', 'WKT,name\n"POINT Z (-8.5 47.375 410)",Zürich'],
    ['a.csv', 'Location,Coordinates\nZürich,"47.375, -8.5"'],
    ['a.csv', 'Gemeinde,lat,lon\nZürich,47.375,-8.5'],
    ['a.kml', kml(`<Folder><name>North</name><Folder>${pin('<![CDATA[Zürich]]>')}</Folder></Folder>`)],
    ['a.kmz', zipSync({ 'doc.kml': strToU8(kml(pin('Zürich'))) })],
    ['a.geojson', geoJson(feature({ id: 3, NAME: 'Zürich' }))],
    ['a.json', JSON.stringify(feature({ title: 'Zürich' }))],
    ['a.gpx', `<gpx>${WAYPOINT}</gpx>`],
  ])('are read from %s, case %#', (name, content) => {
    expect(read(name, content)).toEqual({ places: [ZURICH], unread: [], notes: [] });
  });

  it('get names that differ', () => {
    const rows = ['Clinic', '', 'clinic', 'Clinic (2)'].map((name) => `${name},1,2`);
    const { places, notes } = read('a.csv', ['name,lat,lon', ...rows].join('\n'));
    expect(places.map(({ name }) => name)).toEqual(['Clinic', 'Site 2', 'clinic (3)', 'Clinic (2)']);
    expect(notes).toHaveLength(1);
  });

  it('name each row or feature that is left out', () => {
    const table = read('a.csv', 'name,lat,lon\nA,1,2\nB,,2\nC,47,3,8,5\nD,147,8\nE,5300000,500000\nF,soon,8');
    expect(table.places).toHaveLength(1);
    expect(table.unread).toEqual([
      expect.stringMatching(/^Row 3 \(B\).*no latitude/),
      expect.stringMatching(/^Row 4 \(C\).*more fields/),
      expect.stringMatching(/^Row 5 \(D\).*swapped/),
      expect.stringMatching(/^Row 6 \(E\).*not in degrees/),
      expect.stringMatching(/^Row 7 \(F\).*not a position/),
    ]);
    expect(read('a.kml', kml(pin('A') + LINE + pin('B', 'x,y'))).unread).toHaveLength(2);
    expect(read('a.geojson', geoJson(feature({}), feature({ name: 'B' }, null))).unread).toEqual([
      'Feature 2 (B) was left out. It is not a point.',
    ]);
  });

  it.each([
    ['a.csv', 'A,47.1,8.2', /no header/],
    ['a.csv', 'lat,lon,name\n1,2,"A\n3,4,B', /Row 2 has a quotation mark/],
    ['a.csv', `name,lat,lon\n${'A,1,2\n'.repeat(1001)}`, /over 1,000/],
    ['a.kml', kml(pin('A').repeat(1001)), /over 1,000/],
    ['a.gpx', `<gpx>${WAYPOINT.repeat(1001)}`, /over 1,000/],
    ['a.geojson', geoJson(...Array(1001).fill(feature({}))), /over 1,000/],
    ['a.kml', kml(LINE), /holds no places/],
  ])('are refused in %s, case %#', (name, content, message) => {
    expect(() => read(name, content)).toThrow(message);
  });

  it('may be 1,000', () => {
    expect(read('a.csv', `name,lat,lon\n${'A,1,2\n'.repeat(1000)}`).places.at(-1)?.name).toBe('A (1000)');
  });
});

describe('a dropped file', () => {
  const cells = [0, 1, 2].flatMap((x) => [0, 1, 2].map((y) => `${47 + y / 1000},${8 + x / 1000},${x + y}`));
  it.each([
    ['places', 'a.csv', 'name,lat,lon\nA,47,8\nB,47.01,8'],
    [
      'places',
      'b.csv',
      'name,lat,lon,beds\nA,47,8,3\nB,47.01342,8.02177,40\nC,47.01719,8.00373,9\nD,47.00291,8.03011,2\nE,47.04007,8.01159,7',
    ],
    ['places', 'a.geojson', geoJson(feature({ name: 'A' }))],
    ['places', 'a.gpx', `<gpx>${WAYPOINT}</gpx>`],
    ['places or mission', 'a.kml', kml(pin('A') + pin('B', '-8.5,47.38'))],
    ['places or mission', 'c.csv', 'name,latitude,longitude,altitude(m)\nA,47,8,50\nB,47.01,8,50'],
    ['mission or places', 'd.csv', 'latitude,longitude\n47,8\n47.01,8'],
    ['places or maps', 'e.csv', ['name,lat,lon,value', ...cells.map((cell) => `A,${cell}`)].join('\n')],
    ['maps', 'f.csv', ['lat,lon,rsrp', ...cells].join('\n')],
    ['mission', 'b.kml', kml(pin('A') + LINE)],
    ['zones', 'b.geojson', geoJson(feature({ name: 'Mast', radius: 50 }))],
    ['logs', 'g.csv', 'time,name,lat,lon,rsrp\n12:00:00,A,47,8,-90\n12:00:01,A,47.001,8,-91'],
  ])('is %s: %s', async (expected, name, content) => {
    const request = { file: file(name, content), as: null, bundleFolder: '' };
    const opened = await openFile({ workspace: new Workspace(), task: UNWATCHED }, request);
    expect(opened.kind === 'unclear' ? opened.kinds.join(' or ') : opened.kind).toBe(expected);
  });
});

describe('file names', () => {
  it('keep what is safe of a name', () => {
    expect(fileNamesFor(['../St. Mary’s', 'CON', '???', 'a/b', 'A:B', 'Zürich'], '.plan')).toEqual(
      ['St Marys', 'Site CON', 'Site', 'a b', 'A B (2)', 'Zürich'].map((name) => `${name}.plan`),
    );
  });

  it('are safe and distinct whatever the names', () => {
    const random = seededRandom(1);
    const letters = [...'aA/\\.: (2)\0é𠀀-'];
    const nameOf = (length: number) =>
      Array.from({ length }, () => letters[Math.floor(random() * letters.length)]).join('');
    const names = fileNamesFor(
      Array.from({ length: 1000 }, (_, index) => nameOf(index % 50 === 0 ? 300 : index % 6)),
      '.kmz',
    );
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(1000);
    for (const name of names) expect(name).toMatch(/^[^ ./\\:\0-][^./\\:\0]{0,62}\.kmz$/u);
  });
});
