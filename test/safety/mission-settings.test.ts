import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { at, mapOf } from '../support/scene';

const file = scratchFolder();
const ABOVE_SEA = 0;
const ABOVE_HOME = 3;

/** A mission due east along row 50, from column 10 to column 90, with a landing there. */
function eastward({ homeAboveSeaM = 500, frame = ABOVE_HOME, heightM = 50, speedMps = 10 }) {
  const over = (column: number) => [at(column, 50).lat, at(column, 50).lon];
  const rows = [
    [ABOVE_SEA, 16, 0, 0, 0, 0, ...over(10), homeAboveSeaM],
    [frame, 22, 0, 0, 0, 0, ...over(10), heightM],
    [ABOVE_HOME, 178, 1, speedMps, -1, 0, 0, 0, 0],
    [frame, 16, 0, 0, 0, 0, ...over(90), heightM],
    [ABOVE_HOME, 21, 0, 0, 0, 0, 0, 0, 0],
  ];
  const lines = rows.map((row, index) => [index, 0, ...row, 1].join('\t'));
  return file('east.waypoints', ['QGC WPL 110', ...lines].join('\n'));
}

describe('a file whose home is not at the height of the terrain, which is 500 m with a ridge of 560 m', () => {
  const covered = file(
    'covered.tif',
    mapOf(() => -70),
  );
  const terrain = file(
    'ridge.tif',
    mapOf((x) => (x >= 48 && x <= 52 ? 560 : 500), 'm'),
  );
  const groundOf = async (mission: string) => {
    const { route } = await linkway(['check', mission, '--map', covered, '--terrain', terrain], '--threshold -90');
    return [route.withinLimits, route.checklist.find(({ id }) => id === 'terrain').status];
  };

  it('meets the ridge at 50 m above home, though the file puts home at 600 m', async () => {
    expect(await groundOf(eastward({ homeAboveSeaM: 600, heightM: 50 }))).toEqual([false, 'broken']);
  });

  it('clears the ridge at 80 m above home, though the file puts home at 400 m', async () => {
    expect(await groundOf(eastward({ homeAboveSeaM: 400, heightM: 80 }))).toEqual([true, 'kept']);
  });
});

describe('two holes of 30 m with 60 m of coverage between them, and a modem that needs 4 s to reconnect', () => {
  const map = file(
    'two-holes.tif',
    mapOf((x) => (x === 50 || x === 53 ? -110 : -70)),
  );
  const outagesOf = async (mission: string, flags: string) => {
    const { route } = await linkway(['check', mission, '--map', map], '--threshold -90 --reconnect 4', flags);
    return route.outages.map(({ lengthM }) => Math.round(lengthM));
  };

  it("are one outage at the mission's own 20 m/s, which leaves 3 s, whatever the usual speed", async () => {
    expect(await outagesOf(eastward({ speedMps: 20 }), '--speed 5')).toEqual([120]);
  });

  it("are two at the mission's own 10 m/s, which leaves 6 s", async () => {
    expect(await outagesOf(eastward({ speedMps: 10 }), '--speed 5')).toEqual([30, 30]);
  });
});
