import { describe, expect, it } from 'vitest';
import { runCli } from '../../src-main/cli/run';
import { linkway, scratchFolder } from '../support/files';
import { bandedMap, place } from '../support/scene';

const file = scratchFolder();
const map = file('banded.tif', bandedMap());
const PLAN = ['plan', map, '--from', place(10, 50), '--to', place(90, 50), '--threshold', '-90'];
const PAPER_TERMS = /\bCO[DR]\b|lattice|centres|Paper/;

async function printed(...words: string[]) {
  let text = '';
  const print = (more: string) => (text += more);
  await runCli(words, { out: print, err: print });
  return text;
}

it.each([
  ['plna', 'There is no command "plna". Did you mean plan? See "linkway --help".'],
  ['plan', 'Name the coverage maps, or a project. See "linkway plan --help".'],
  ['plan a --spede 3', 'There is no option --spede. Did you mean --speed? See "linkway plan --help".'],
  ['plan a --speed', '--speed needs a value after it. See "linkway plan --help".'],
  ['plan a --combine both', '--combine cannot be "both". The choices are any, all. See "linkway plan --help".'],
  ["plan a --combine it's", '--combine cannot be "it\'s". The choices are any, all. See "linkway plan --help".'],
  ['check --map a b', 'Name the mission to check, ahead of --map. See "linkway check --help".'],
  [
    'inspect a --crs qqqq',
    'No coordinate system is named "qqqq". To look one up, run "linkway crs" with a part of its name.',
  ],
  ['plan a', 'Give --from for the start, such as 47.3769,8.5417, and --to for the goal.'],
  ['check a', 'This command needs --map. See "linkway check --help".'],
  [
    'inspect north field.tif',
    '"linkway inspect" takes one file. Put a name that has spaces in quotation marks. See "linkway inspect --help".',
  ],
  ['crs qqqq', 'No coordinate system matches "qqqq". Try fewer words, or an EPSG code.'],
])('"linkway %s" is answered in whole sentences', async (words, answer) => {
  expect(await printed(...words.split(' '))).toBe(`${answer}\n`);
});

describe('a plan', () => {
  it('counts one outage as one', async () => {
    expect(await printed(...PLAN)).toContain('The route has 2 waypoints and 1 outage.\n');
  });

  it('rounds an outage up, so that one over its limit reads as over', async () => {
    // The band is 90 m wide, which takes 10.02 s at 8.98 m/s.
    const text = await printed(...PLAN, '--speed', '8.98', '--max-outage', '10s', '--method', 'shortest', '--compare');
    expect(text).toMatch(/3 dB weaker than mapped, the longest outage is 10\.1 s .* That breaks the link limits\./);
    expect(text).toMatch(/ 10\.1 s +2 +not kept/);
  });

  it("uses the paper's terms only in a comparison", async () => {
    expect(await printed(...PLAN, '--method', 'cod', '--max-outage', '200m')).not.toMatch(PAPER_TERMS);
    expect(await printed(...PLAN, '--max-outage', '200m', '--compare')).toMatch(PAPER_TERMS);
  });

  it.each([
    ['25kt', (25 * 1852) / 3600],
    ['45km/h', 12.5],
    ['28mph', (28 * 1609.344) / 3600],
  ])('takes a speed of %s, as its help says', async (speed, metresASecond) => {
    const { route } = await linkway([...PLAN, '--speed', speed]);
    expect(route.lengthM / route.durationS).toBeCloseTo(metresASecond, 3);
  });

  it('offers seconds as well as metres for an outage whose unit is unknown', async () => {
    expect(await printed(...PLAN, '--max-outage', '3sec')).toMatch(/"sec"\. Use m\b.* s\b/);
  });

  it('never spells the outage that a timeout allows as more than it is', async () => {
    // 10 s bear eight lost heartbeats. Less 0.11 s to reconnect, that leaves 7.89 s.
    expect(await printed(...PLAN, '--timeout', '10', '--reconnect', '0.11')).toContain('an outage may last 7.8 s.');
  });
});

it('a trade-off keeps its notes out of the table that it prints', async () => {
  const streams = { out: '', err: '' };
  await runCli(['tradeoff', ...PLAN.slice(1), '--timeout', '20'], {
    out: (text) => (streams.out += text),
    err: (text) => (streams.err += text),
  });
  expect(streams.err).toContain('an outage may last 18 s.');
  expect(streams.out).toMatch(/^varies,.*\r?\n((outage|share),.*\r?\n)+$/);
});

describe('a project whose longest outage follows the timeout', () => {
  const outageLine = async (flags: string) =>
    (await linkway(['plan', 'assets/samples/city.linkway'], flags)).route.checklist[0].detail;

  it('follows --timeout too, unless --max-outage is given', async () => {
    expect(await outageLine('--timeout 9')).toMatch(/7 s allowed/);
    expect(await outageLine('--timeout 9 --max-outage 4s')).toMatch(/4 s allowed/);
  });
});
