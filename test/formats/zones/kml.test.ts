import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { isZoneDrawing, readZones } from '../../../src-main/formats/zones';
import { scratchFolder } from '../../support/files';
import { feature, holds, SQUARE, tuple } from './fixtures';

const file = scratchFolder();
const shape = (name: string, tuples: number[][], more = '') =>
  `<${name}>${more}<coordinates>${tuples.join(' ')}</coordinates></${name}>`;
const polygon = (tuples: number[][]) =>
  `<Polygon><outerBoundaryIs>${shape('LinearRing', tuples)}</outerBoundaryIs></Polygon>`;
const placemark = (...parts: string[]) => `<Placemark><name>Site</name>${parts.join('')}</Placemark>`;
const kml = (content: string) => `<kml><Document>${content}</Document></kml>`;
const read = (content: string) => readZones(file('zones.kml', kml(content)));

describe('KML', () => {
  it.each([
    ['LineString', SQUARE],
    ['LinearRing', SQUARE.slice(0, 4)],
  ])('reads a %s as an area', (name, tuples) => {
    const { zones, unread } = read(placemark(shape(name, tuples)));
    expect([zones.length, holds(zones[0].shape, 500, 500), unread]).toEqual([1, true, []]);
  });

  it('reads a lid, a base, a wall and a label as one zone', () => {
    const at = (height: number) => SQUARE.map((corner) => [...corner, height]);
    const wall = [at(0)[0], at(0)[1], at(90)[1], at(90)[0], at(0)[0]];
    const parts = [polygon(at(0)), polygon(at(90)), polygon(wall), shape('Point', [tuple(500, 500)])];
    expect(read(placemark(`<MultiGeometry>${parts.join('')}</MultiGeometry>`))).toMatchObject({
      zones: [{ ceiling: null }],
      unread: [],
    });
    expect(read(placemark(polygon(wall))).unread).toMatchObject([{ reason: 'it has a polygon that covers no ground' }]);
  });

  it.each([
    '<ExtendedData><Data name="upper"><value>100 ft AGL</value></Data></ExtendedData>',
    '<ExtendedData><SchemaData><SimpleData name="UPPER">100 ft AGL</SimpleData></SchemaData></ExtendedData>',
    '<description><![CDATA[<table><tr><td>Upper</td><td>100 ft AGL</td></tr></table>]]></description>',
    '<description><![CDATA[A field<br/>Upper limit: 100 FT SFC<br/>Lower limit: SFC]]></description>',
  ])('takes heights from %s', (data) => {
    expect(read(placemark(data, polygon(SQUARE))).zones).toMatchObject([
      { floor: null, ceiling: { metres: expect.closeTo(30.48), above: 'ground' } },
    ]);
  });

  it('believes neither of two limits that disagree', () => {
    const description = '<description>Upper limit: 30 m AGL\nUpper limit: 90 m AGL</description>';
    expect(read(placemark(description, polygon(SQUARE))).zones).toMatchObject([{ ceiling: null }]);
  });

  it('lists pictures with their place, and links with none', () => {
    const box = '<LatLonBox><north>0.01</north><south>0</south><east>10.01</east><west>10</west></LatLonBox>';
    const { unread } = read(
      `<GroundOverlay>${box}</GroundOverlay><NetworkLink><Link><href>more.kml</href></Link></NetworkLink>`,
    );
    expect([holds(unread[0].reach, -990, 0), holds(unread[0].reach, -1020, 0), unread[1].reach]).toEqual([
      true,
      false,
      null,
    ]);
  });

  it('does not list a link to a document of the same archive', () => {
    const archive = zipSync({
      'doc.kml': strToU8(kml('<NetworkLink><Link><href>files/a.kml</href></Link></NetworkLink>')),
      'files/a.kml': strToU8(kml(placemark(polygon(SQUARE)))),
    });
    expect(readZones(file('zones.kmz', archive))).toMatchObject({ zones: [{ name: 'Site' }], unread: [] });
  });

  it('refuses too many placemarks before it parses them', () => {
    expect(() => read('<Placemark>'.repeat(20_001))).toThrow(/over 20,000 zones/);
  });
});

it('tells an outline from a route that returns to its start', () => {
  const flown = '<altitudeMode>absolute</altitudeMode>';
  const json = (coordinates: number[][], properties = {}) =>
    JSON.stringify(feature({ type: 'LineString', coordinates }, properties));
  const files = [
    file('outline.kml', kml(placemark(shape('LineString', SQUARE)))),
    file('outline.geojson', json(SQUARE)),
    file('round-trip.kml', kml(placemark(shape('LineString', SQUARE, flown)))),
    file('round-trip.geojson', json(SQUARE, { heightsAboveTakeOffM: [50, 50, 50, 50, 50] })),
    file('one-way.geojson', json(SQUARE.slice(0, 3))),
  ];
  expect(files.map(isZoneDrawing)).toEqual([true, true, false, false, false]);
});
