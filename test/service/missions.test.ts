import fs from 'node:fs';
import { check as parseGeoJson } from '@placemarkio/check-geojson';
import * as toGeoJson from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { distanceBetween, pathThrough } from '../../src-main/geo/geodesic';
import { linkway, scratchFolder } from '../support/files';
import { at, bandedMap, mapOf, patchyMap, place, ring } from '../support/scene';

const file = scratchFolder();
const text = (name: string) => fs.readFileSync(file(name), 'utf8');
const ENDINGS = ['plan', 'waypoints', 'kmz', 'csv', 'kml', 'gpx', 'geojson'];
const outs = (name: string) => ENDINGS.flatMap((ending) => ['--out', file(`${name}.${ending}`)]);
const banded = file('banded.tif', bandedMap());
const ACROSS = `--from ${place(10, 50)} --to ${place(90, 50)} --threshold -90 --altitude 80`;
const check = (name: string, flags = '') => linkway(['check', file(name), '--map', banded], `--threshold -90${flags}`);

describe('exported missions', () => {
  it.each([0, 1, 2, 3])('never enter a zone or break a limit, in any format: scene %d', async (trial) => {
    const random = seededRandom(trial);
    const map = file('patchy.tif', patchyMap([2, 4, 7, 11][trial]));
    const centre = at(30 + 10 * random(), 30 + 30 * random());
    const radius = 50 + 250 * random();
    const wallX = 70 + random();
    const wall = {
      type: 'Polygon',
      coordinates: [ring([wallX, 20], [wallX + 0.01, 20], [wallX + 0.01, 110], [wallX, 110])],
    };
    const circle = { type: 'Point', coordinates: [centre.lon, centre.lat] };
    const features = [wall, circle].map((geometry) => ({ geometry, properties: { radius } }));
    const zones = file('zones.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
    const margin = ['--margin 10', '--reconnect 6', '--signal-margin 1', '--speed 12'][trial % 4];
    const limits = `--threshold -90 --vehicle px4 --speed 10 --timeout 60 --max-outage ${30 + trial}s --max-outage-ratio 25% ${margin}`;
    const route = `--from ${place(8, 40)} --to ${place(92, 60)} --altitude 80${trial === 1 ? ' --return' : ''}`;
    const planned = await linkway(['plan', map, '--zones', zones, ...outs('random')], limits, route);
    expect([planned.exitCode, planned.error]).toEqual([0, undefined]);
    for (const ending of ENDINGS) {
      const checked = await linkway(['check', file(`random.${ending}`), '--map', map, '--zones', zones], limits);
      expect([checked.route.headline, checked.route.waypoints.length], ending).toEqual([
        expect.stringMatching(/^Within limits/),
        planned.route.waypoints.length,
      ]);
    }
    const path = pathThrough(planned.route.waypoints);
    const samples = Array.from({ length: 1500 }, (_, step) => path.at((path.lengthM * step) / 1499));
    expect(Math.min(...samples.map((sample) => distanceBetween(sample, centre)))).toBeGreaterThan(radius + 10);
    expect(Math.max(...samples.map(({ lat }) => lat))).toBeGreaterThan(at(wallX, 20.1).lat);
  });

  it('hold take-off, speed, waypoints and landing as each autopilot wants them', async () => {
    await linkway(['plan', banded, '--out', file('px4.plan'), '--out', file('ardu.waypoints')], ACROSS, '--speed 7.5');
    const { mission } = JSON.parse(text('px4.plan'));
    expect(mission).toMatchObject({ version: 2, firmwareType: 12, hoverSpeed: 7 });
    expect(
      mission.items.map(({ command, frame, params }) => [command, frame, params[1], params[3], params[6]]),
    ).toEqual([
      [22, 3, 0, null, 80],
      [178, 2, 7.5, 0, 0],
      [16, 3, 2, null, 80],
      [21, 3, 0, null, 0],
    ]);
    expect(text('ardu.waypoints')).toMatch(/^QGC WPL 110\n0\t1\t0\t16\t.*\n(\d\t0(\t[-\d.]+){10}\n){4}$/);
  });

  it('follow terrain within the tolerance, with the right height reference in each format', async () => {
    const groundAt = (x: number) => 500 + 60 * Math.sin(x / 12);
    const terrain = file('terrain.tif', mapOf(groundAt, 'm'));
    const { route } = await linkway(
      ['plan', banded, '--terrain', terrain, ...outs('a&b')],
      ACROSS,
      '--terrain-tolerance 5',
    );
    const xOf = (point) => 10 + distanceBetween(at(10, 50), point) / 30;
    expect(route.waypoints.length).toBeLessThan(12);
    route.waypoints.slice(1).forEach((to, leg) => {
      const from = route.waypoints[leg];
      for (let share = 0; share <= 1; share += 0.05) {
        const aboveSea = groundAt(10) + from.heightM + share * (to.heightM - from.heightM);
        expect(Math.abs(aboveSea - groundAt(xOf(from) + share * (xOf(to) - xOf(from))) - 80)).toBeLessThan(5);
      }
    });
    const wanted = route.waypoints.map((point) => [point.lon, point.lat, expect.closeTo(groundAt(xOf(point)) + 80, 0)]);
    for (const format of ['kml', 'gpx']) {
      const [feature] = toGeoJson[format](new DOMParser().parseFromString(text(`a&b.${format}`), 'text/xml')).features;
      expect([feature.properties.name, feature.geometry.coordinates]).toEqual(['a&b', wanted]);
    }
    expect(parseGeoJson(text('a&b.geojson')).features[0].geometry.coordinates).toEqual(
      wanted.map((point) => point.slice(0, 2)),
    );
    expect(strFromU8(unzipSync(fs.readFileSync(file('a&b.kmz')))['wpmz/waylines.wpml'])).toMatch(
      /relativeToStartPoint[^]*executeHeight>80</,
    );
    expect(JSON.parse(text('a&b.plan')).mission.items.at(-1).params[6]).toBeCloseTo(groundAt(90) - groundAt(10), 1);
  });

  it('need an explicit override when a published route breaks a limit', async () => {
    const run = (flags = '') =>
      linkway(['plan', banded, '--out', file('breach.plan')], ACROSS, `--method shortest --max-outage 50m${flags}`);
    expect([(await run()).exitCode, fs.existsSync(file('breach.plan'))]).toEqual([1, false]);
    expect([(await run(' --allow-breach')).exitCode, fs.existsSync(file('breach.plan'))]).toEqual([1, true]);
  });

  it('begin in the air when replanned from there', async () => {
    const flags = `--from ${place(51, 50)} --to ${place(90, 50)} --threshold -90 --altitude 80 --took-off-at ${place(10, 50)} --in-outage 3`;
    const { route } = await linkway(['plan', banded, '--out', file('air.plan')], flags);
    expect([route.maxOutageS, JSON.parse(text('air.plan')).mission.items.map(({ command }) => command)]).toEqual([
      expect.closeTo(7.5, 1),
      [178, 16, 16, 21],
    ]);
  });
});

describe('zones', () => {
  const square = [ring([30, 40], [40, 40], [40, 60], [30, 60])];
  const ed318 = (layer) =>
    JSON.stringify({
      type: 'Feature',
      properties: { name: [{ text: '<b>Park' }] },
      geometry: { type: 'Polygon', coordinates: square, layer },
    });
  const ed269 = {
    features: [
      {
        name: 'Park',
        geometry: [
          {
            uomDimensions: 'FT',
            upperLimit: 300,
            upperVerticalReference: 'AGL',
            horizontalProjection: { type: 'Polygon', coordinates: square },
          },
        ],
      },
    ],
  };
  const kml = `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${square[0].join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`;
  const fence = {
    fileType: 'Plan',
    geoFence: { polygons: [{ inclusion: false, polygon: square[0].map(([lon, lat]) => [lat, lon]) }] },
  };

  it.each([
    ['ED-269 in feet', 'json', JSON.stringify(ed269), 1],
    ['KML', 'kml', kml, 1],
    ['a fence', 'plan', JSON.stringify(fence), 1],
    ['a floor above the flight', 'json', ed318({ lower: 120, lowerReference: 'AGL' }), 0],
    ['a ceiling below it', 'json', ed318({ upper: 200, upperReference: 'AGL', uom: 'ft' }), 0],
    ['a floor above sea level, with no terrain', 'json', ed318({ lower: 3000, lowerReference: 'AMSL' }), 1],
  ])('%s', async (_, ending, content, fences) => {
    const { route } = await linkway(
      ['plan', banded, '--zones', file(`zone.${ending}`, content), '--out', file('fenced.plan')],
      ACROSS,
    );
    expect([Number(route.lengthM > 2410), JSON.parse(text('fenced.plan')).geoFence.polygons.length]).toEqual([
      fences,
      fences,
    ]);
  });

  it('are named as plain text in a briefing that loads nothing', async () => {
    await linkway(
      ['plan', banded, '--zones', file('named.json', ed318(undefined)), '--out', file('brief.html')],
      ACROSS,
    );
    expect(text('brief.html')).toMatch(/&lt;b&gt;Park[^]*banded\.tif <code>[0-9a-f]{64}/);
    expect(text('brief.html')).not.toMatch(/<b>Park|https?:|<script/);
  });

  it('stop at what is not understood, and refuse a file with a zone that cannot be read', async () => {
    const run = (geometry) =>
      linkway(
        [
          'plan',
          banded,
          '--zones',
          file(
            'mixed.json',
            JSON.stringify({
              type: 'GeometryCollection',
              geometries: [{ type: 'Polygon', coordinates: square }, geometry],
            }),
          ),
        ],
        ACROSS,
      );
    expect((await run({ type: 'polygon', coordinates: square })).route.headline).toMatch(/^Not fully checked/);
    expect(
      (
        await run({
          type: 'Polygon',
          coordinates: [
            [
              [5e5, 5e6],
              [6e5, 5e6],
              [6e5, 6e6],
            ],
          ],
        })
      ).error.message,
    ).toMatch(/not a longitude/);
  });
});

describe('missions made elsewhere', () => {
  const row = (index, command, x, first = 0, second = 0) =>
    [index, 0, 3, command, first, second, 0, 0, ...(x ? place(x, 50).split(',') : [0, 0]), 60, 1].join('\t');
  const lines = [
    'QGC WPL 110',
    row(0, 16, 10),
    row(1, 22, 10),
    row(2, 178, 0, 1, 5),
    row(3, 16, 51, 20),
    row(4, 178, 0, 1, 15),
    row(5, 16, 90),
  ];
  const clean = lines.join('\n');

  it.each([
    ['clean', clean],
    ['a byte-order mark, CRLF and a blank last line', `\ufeff${lines.join('\r\n')}\r\n\r\n`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['spaces', clean.replaceAll('\t', '  ')],
    ['semicolons and decimal commas', clean.replaceAll('\t', ';').replaceAll('.', ',')],
  ])('are timed by their own speeds and holds: %s', async (_, content) => {
    file('other.waypoints', content);
    expect((await check('other.waypoints')).route.maxOutageS).toBeCloseTo(45 / 5 + 20 + 45 / 15, 1);
  });

  it('are measured through their return to launch, and can be replanned', async () => {
    file('rtl.waypoints', [...lines, row(6, 203, 0), row(7, 20, 0)].join('\n'));
    const checked = await check('rtl.waypoints');
    const replanned = await check('rtl.waypoints', ' --replan --speed 5');
    expect(checked.route.lengthM).toBeCloseTo(2 * 2400, 0);
    expect([replanned.exitCode, replanned.route.lengthM]).toEqual([0, expect.closeTo(2 * 2400, 0)]);
  });

  it('are read in feet, and refused where a comma could mean two things', async () => {
    file('feet.csv', `latitude,longitude,altitude（ft）\n${place(10, 50)},100\n${place(90, 50)},100\n`);
    file('commas.csv', text('feet.csv').replaceAll('.', ','));
    expect([(await check('feet.csv')).route.waypoints[0].heightM, (await check('commas.csv')).error.message]).toEqual([
      30.48,
      expect.stringContaining('decimal commas'),
    ]);
  });
});
