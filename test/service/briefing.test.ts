import fs from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { readProject } from '../../src-main/formats/project';
import type { Scenario } from '../../src-main/model/scenario';
import { PROFILES } from '../../src-main/model/vehicle';
import { percent, seconds, shortLength, type Speeds } from '../../src-main/model/words';
import { briefing } from '../../src-main/service/briefing';
import { Workspace } from '../../src-main/service/workspace';
import { linkway, scratchFolder } from '../support/files';
import { noFly, straightRoute } from '../support/jobs';
import { at, bandedMap, mapOf, place } from '../support/scene';

const file = scratchFolder();
const map = file('banded.tif', bandedMap());
const ENDS = `--from ${place(10, 50)} --to ${place(90, 40)} --threshold -90`;
await linkway(['plan', map, '--out', file('job.linkway')], ENDS, '--altitude 80 --speed 7');
const { scenario } = readProject(file('job.linkway'), () => file('unused'));

/** 2400 m east, over a band without link from 1185 m to 1275 m, and then 300 m north. */
const CORNER = [at(10, 50), at(90, 50), at(90, 40)];

function brief(changes: Partial<Scenario> = {}, lengths: 'metres' | 'feet' = 'metres', title = 'Job', speeds?: Speeds) {
  const request = {
    scenario: { ...scenario, ...changes },
    lengths,
    speeds,
    planned: straightRoute(scenario).toSpliced(1, 0, CORNER[1]),
    title,
  };
  return briefing({ workspace: new Workspace(), task: UNWATCHED }, request);
}

const sectionOf = (html: string, heading: string) => html.split(`<h2>${heading}</h2>`)[1].split('</section>')[0];
const textsOf = (html: string, tag: string) =>
  [...html.matchAll(new RegExp(`<${tag}(?: [^>]*)?>(.*?)</${tag}>`, 'gs'))].map(([, text]) => text);
const named = (names: string[], values: string[]) =>
  Object.fromEntries(names.map((name, index) => [name, values[index]]));
const factsOf = (html: string) => named(textsOf(html, 'dt'), textsOf(html, 'dd'));

function rowsOf(html: string, heading: string) {
  const section = sectionOf(html, heading);
  const [, ...rows] = textsOf(section, 'tr');
  return rows.map((row) => named(textsOf(section, 'th'), textsOf(row, 'td')));
}

afterEach(() => void vi.useRealTimers());

describe('the lost-link card', () => {
  const cardOf = async (changes) => sectionOf(await brief(changes), 'On a lost link');
  const stretchesIn = (card) => rowsOf(`<h2>Card</h2>${card.split('</table>')[0]}`, 'Card');
  const vehicle = { ...PROFILES.ardupilot.vehicle, motion: null, timeoutS: 20, returnHeightM: 100 };

  it('counts from the loss of the link', async () => {
    const card = await cardOf({ vehicle });
    const rows = stretchesIn(card);
    expect(card).toContain('After 20 s without a link, the aircraft goes home.');
    // It cruises for 386 s, so a link that goes in the last 20 s of that sets off nothing.
    expect(rows.at(-1)).toMatchObject({
      'Link lost at': expect.stringMatching(/^6:05 /),
      'Goes to': 'Lands as planned',
    });
    // The way home crosses 90 m without a link, in 13 s.
    expect(rows.at(-2)).toMatchObject({
      'Goes to': 'Home',
      'Above take-off': '100 m',
      'Heard again by': '+0:20',
      'Longest outage': '0:13',
    });
    // From the goal, home is 2419 m away.
    expect(card).toContain('2.42 km, if it turns 2.7 km along the route');
  });

  it('names the sites as text, and puts them on the map', async () => {
    const landingSites = [{ name: '<b>Farm</b>', ...at(85, 55) }];
    const html = await brief({ vehicle, onLostLink: 'site', landingSites });
    expect(stretchesIn(sectionOf(html, 'On a lost link')).at(-2)['Goes to']).toBe('S1 &lt;b&gt;Farm&lt;/b&gt;');
    expect(html).toContain(`${at(85, 55).lat.toFixed(5)}, ${at(85, 55).lon.toFixed(5)}`);
    expect(html).toMatch(/class="site-label"[^>]*>S1</);
  });

  it('marks only the stretches that are not clear', async () => {
    const shape = { kind: 'circle', centre: at(70, 43), radiusM: 40 };
    const rows = stretchesIn(await cardOf({ vehicle, zones: [noFly(shape)] }));
    expect([rows[1]['Goes to'], rows.at(-2)['Goes to']]).toEqual(['Home', 'Home. NOT CLEAR']);
  });

  it('has no stretches for an aircraft that flies on', async () => {
    const card = await cardOf({ vehicle, onLostLink: 'continue' });
    expect(card).toContain('It flies on.');
    expect(card).not.toContain('<table>');
  });
});

describe('a briefing', () => {
  it('says when it was made', async () => {
    vi.setSystemTime(new Date(2031, 2, 4, 9, 5));
    expect(await brief()).toContain('Prepared on 4 March 2031 at 09:05');
  });

  it('gives the ends of the flight, its length and its time', async () => {
    const spelled = ({ lat, lon }) => `${lat.toFixed(5)}, ${lon.toFixed(5)}`;
    expect(factsOf(await brief())).toMatchObject({
      'Start (A)': spelled(CORNER[0]),
      'Goal (B)': spelled(CORNER[2]),
      'Flight ends': 'At the goal',
      Distance: '2.7 km',
      Height: '80 m above the ground',
      // 2700 m at 7 m/s is 386 s.
      Time: expect.stringMatching(/^6\.4 min/),
    });
  });

  it('lists each waypoint with the leg that leaves it', async () => {
    expect(rowsOf(await brief(), 'Waypoints')).toMatchObject([
      { 'No.': '1', Time: '0:00', Flown: '0 m', 'Next heading': '090°', 'Next leg': '2400 m', Remarks: 'Start.' },
      { 'No.': '2', Time: '5:42', Flown: '2400 m', 'Next heading': '360°', 'Next leg': '300 m' },
      { 'No.': '3', Time: '6:25', Flown: '2700 m', 'Next heading': '', 'Above ground': '80 m', Remarks: 'Goal.' },
    ]);
  });

  it('lists the return to launch of a checked mission, with its outage', async () => {
    const points = CORNER.slice(0, 2).map((corner) => ({ ...corner, height: null, speedMps: 10, holdS: 0 }));
    const checked = { name: 'a.gpx', points, returnsToLaunch: true, fences: [], unchecked: [], notes: [] };
    const html = await brief({ checked, speedMps: 5 });
    // The band is 90 m wide, and the return is flown at the scenario's 5 m/s.
    expect(rowsOf(html, 'Waypoints').slice(1)).toMatchObject([
      { 'No.': '2', 'Next heading': '270°', 'Next leg': '2400 m' },
      { 'No.': '', Flown: '4800 m', Remarks: expect.stringMatching(/^Return to launch. .* lasts 18(\.1)? s\.$/) },
    ]);
    expect(rowsOf(html, 'Outages').map((row) => row['After waypoint'])).toEqual(['1', '2']);
  });

  it('lists each outage', async () => {
    // 1185 m and 90 m at 7 m/s are 169.3 s and 12.86 s.
    expect(rowsOf(await brief(), 'Outages')).toMatchObject([
      { 'No.': 'O1', Begins: '2:49', Ends: '3:03', Lasts: '12.9 s', 'After waypoint': '1', Heading: '090°' },
    ]);
  });

  it('gives lengths in feet', async () => {
    const html = await brief({}, 'feet');
    // 80 m is 262.5 ft, 2400 m is 7874.0 ft, and 90 m is 295.3 ft.
    expect(rowsOf(html, 'Waypoints')[0]).toMatchObject({ 'Above ground': '262 ft', 'Next leg': '7874 ft' });
    expect(rowsOf(html, 'Outages')[0].Length).toBe('296 ft');
  });

  // 7 m/s is 25,200 m an hour, a nautical mile is 1852 m, and a mile is 1609.344 m.
  it.each([
    ['metres', undefined, '7 m/s'],
    ['metres', 'km/h', '25.2 km/h'],
    ['feet', 'kt', '13.6 kt'],
    ['feet', undefined, '15.7 mph'],
  ] as const)('gives speeds, with %s and %s chosen, as %s', async (lengths, speeds, spelled) => {
    const html = await brief({}, lengths, 'Job', speeds);
    expect(factsOf(html).Speed).toBe(`Up to ${spelled} over the ground`);
    expect(html).toContain(`Ground speed is ${spelled}`);
  });

  it('marks an outage that breaks the limit or outlasts the timeout', async () => {
    const html = await brief({ vehicle: PROFILES.px4.vehicle, maxOutage: { unit: 's', value: 5 } });
    expect(rowsOf(html, 'Outages')[0].Remarks).toBe('Over the limit. May trip the failsafe.');
    expect(html).toContain('class="verdict broken"');
  });

  it('names the aircraft, and what to set on it in the units of its parameters', async () => {
    const html = await brief({ vehicle: { ...PROFILES.ardupilot.vehicle, timeoutS: 20, returnHeightM: 45 } }, 'feet');
    const values = Object.fromEntries(rowsOf(html, 'Set on the aircraft').map((row) => [row.Parameter, row.Value]));
    expect(factsOf(html).Aircraft).toBe('ArduPilot multicopter');
    expect(values).toMatchObject({ FS_GCS_TIMEOUT: 'at least 20 s', RTL_ALT: '4500 cm' });
    expect(html).toContain('class="verdict kept"');
  });

  it('is not green without an aircraft', async () => {
    const html = await brief();
    expect(factsOf(html).Aircraft).toBe('None was chosen');
    expect(html).toContain('class="verdict doubtful"');
  });

  it('gives the chance, or says that there is none', async () => {
    const limit = { maxOutage: { unit: 's', value: 20 } } as const;
    expect(factsOf(await brief(limit)).Chance).toMatch(/^It is not estimated/);
    // The signal is 20 dB from the threshold everywhere, so an error of 1 dB changes nothing.
    expect(factsOf(await brief({ ...limit, mapErrorDb: 1 })).Chance).toContain('99% sure');
  });

  it('says which map of a stack it shows', async () => {
    const maps = [
      map,
      file(
        'high.tif',
        mapOf(() => -70),
      ),
    ];
    const heights = '--map-height 60 --map-height 100 --altitude 100';
    await linkway(['plan', ...maps, '--out', file('stack.html')], ENDS, heights);
    const html = fs.readFileSync(file('stack.html'), 'utf8');
    expect(html).toContain('This is the map for 100 m above the ground.');
    expect(sectionOf(html, 'Outages')).toContain('no outage');
  });

  it('keeps its title as text', async () => {
    expect(await brief({}, 'metres', '<script>')).not.toContain('<script');
  });
});

it('a figure that is just over a round limit is never spelled as that limit', () => {
  expect([seconds(4.001, 'up'), seconds(6.117, 'up'), seconds(120.2, 'up')]).toEqual(['4.1 s', '6.2 s', '121 s']);
  expect([percent(0.10001, 'up'), percent(0.000001, 'up')]).toEqual(['10.1%', '0.01%']);
  expect([shortLength(30.01, 'metres', 'up'), shortLength(30.49, 'feet', 'up')]).toEqual(['30.1 m', '101 ft']);
});

it('a figure that is round stays so', () => {
  expect([seconds(0, 'up'), seconds(0.1 + 0.2, 'up'), percent(0.07, 'up')]).toEqual(['0 s', '0.3 s', '7%']);
  expect(shortLength(30.48, 'feet', 'up')).toBe('100 ft');
});
