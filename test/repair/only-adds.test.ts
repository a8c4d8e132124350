import { describe, expect, it } from 'vitest';
import { diceOf } from '../combinations/draw';
import { linkway } from '../support/files';
import {
  disc,
  file,
  LAND,
  mapWith,
  placeOf,
  rasterOf,
  repair,
  row,
  rowsIn,
  TAKE_OFF,
  to,
  USUAL,
  waypointsFile,
} from './world';

const CASES = Number(process.env.LINKWAY_CASES ?? 12);
const JUMP = 177;

/** A zigzag with commands between its waypoints, and a hole on some of the legs that do no work. */
function drawMission(seed: number) {
  const dice = diceOf(seed);
  const rows = [TAKE_OFF];
  const holes = [];
  let last = { east: 100, north: 400 };
  const workLegs = [];
  for (let leg = 0; leg < 4; leg++) {
    const next = { east: last.east + dice.between(300, 350), north: dice.between(250, 550) };
    const isWork = dice.chance(0.25);
    if (dice.chance(0.4)) rows.push(row(178, [1, dice.oneOf(8, 12), -1]));
    if (dice.chance(0.3)) rows.push(row(dice.oneOf(203, 205, 211), [1, 2, 3]));
    if (isWork) workLegs.push(rows.push(row(206, [20, 0, 1])));
    else if (dice.chance(0.7))
      holes.push(disc((last.east + next.east) / 2, (last.north + next.north) / 2, dice.between(35, 70)));
    const heightM = dice.oneOf(60, 60, 75);
    rows.push(
      dice.chance(0.3)
        ? row(16, [dice.oneOf(0, 3)], [next.east, next.north, 500 + heightM], 0)
        : to(next.east, next.north, heightM),
    );
    if (isWork) rows.push(row(206, [0]));
    last = next;
  }
  // A lap of a small triangle at the end, and one more.
  if (dice.chance(0.5))
    rows.push(to(last.east + 40, last.north), to(last.east + 20, last.north + 40), row(JUMP, [rows.length + 1, 1]));
  rows.push(dice.oneOf(LAND, row(20)));
  const ground = rasterOf(
    ({ east, north }) => 500 + 12 * Math.sin((east - 100) / 170) * Math.cos((north - 400) / 110),
    'm',
    20,
  );
  const centre = placeOf(dice.between(400, 1200), dice.oneOf(120, 680));
  const zone = {
    type: 'Feature',
    properties: { radius: '60 m' },
    geometry: { type: 'Point', coordinates: [centre.lon, centre.lat] },
  };
  const flags = [
    dice.chance(0.5) && `--terrain ${ground}`,
    dice.chance(0.4) && '--wind 4 --wind-from 30',
    dice.chance(0.4) && '--max-outage-ratio 4%',
    dice.chance(0.4) && `--zones ${file(`zone${seed}.geojson`, JSON.stringify(zone))}`,
    dice.chance(0.3) && '--reconnect 2',
  ];
  return { rows, holes, workLegs, flags: flags.filter(Boolean).join(' ') };
}

describe('a repair', () => {
  it.each(Array.from({ length: CASES }, (_, seed) => seed + 1))(
    'only adds waypoints, and none to work (seed %i)',
    async (seed) => {
      const { rows, holes, workLegs, flags } = drawMission(seed);
      const map = mapWith(holes);
      const { exitCode, error, out } = await repair(waypointsFile(rows, 500), map, flags);
      expect([exitCode, error]).toEqual([0, undefined]);

      const after = rowsIn(out);
      const isSame = (a: number[], b: number[]) =>
        a.every((value, field) => value === b[field] || (a[1] === JUMP && field === 2));
      let next = 0;
      const places = rows.map(
        (each) => (next = after.findIndex((other, index) => index >= next && isSame(each, other)) + 1) - 1,
      );
      expect(places).not.toContain(-1);
      const added = after.filter((_, index) => !places.includes(index));
      expect(added.filter((each) => each[1] !== 16 || each[2] !== 0)).toEqual([]);
      expect(added.length).toBeGreaterThanOrEqual(holes.length);
      for (const target of workLegs) expect(places[target] - places[target - 1]).toBe(1);
      rows.forEach((each, index) => each[1] === JUMP && expect(after[places[index]][2]).toBe(places[each[2] - 1] + 1));
      expect((await linkway(['check', out, '--map', map], `${USUAL} ${flags}`.trim())).exitCode).toBe(0);
    },
  );
});
