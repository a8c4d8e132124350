import { expect, test } from 'vitest';
import { fitClock } from '../../src-main/survey/clock';
import { flownHeights } from '../../src-main/survey/flown-heights';
import { lossesIn, type SilenceMeaning, silencesIn } from '../../src-main/survey/gaps';
import { withLossesPlaced, withLossLengths } from '../../src-main/survey/losses';
import type { LogRow } from '../../src-main/survey/readings';
import { rhythmOf } from '../../src-main/survey/rhythm';
import { fixAt } from '../../src-main/survey/track';

/** On the equator, a degree of longitude is this long. */
const DEGREE_M = 111_319.49;
const NOON_S = Date.UTC(2026, 4, 4, 12) / 1000;

const rowAt = (metres: number, timeS: number, isLost = false) => ({
  ...{ line: 0, timeS, lat: 0, lon: 10 + metres / DEGREE_M, heightM: 80 },
  ...{ rsrp: isLost ? NaN : -80, sinr: NaN, isLost, carrier: '' },
});
const metresOf = ({ lon }: { lon: number }) => Math.round((lon - 10) * DEGREE_M);
/** One row a second, with "x" for lost service. */
const flown = (pattern: string, stepM: number) =>
  [...pattern].map((mark, index) => rowAt(index * stepM, index, mark === 'x'));
const lengthsOf = (rows: LogRow[]) => withLossLengths(rows, rhythmOf(rows)).map(({ lossM }) => Math.round(lossM));
const lengths = (pattern: string, stepM = 20) => lengthsOf(flown(pattern, stepM));
const silentLosses = (rows: LogRow[], meaning: SilenceMeaning) =>
  silencesIn(rows, rhythmOf(rows), meaning, () => null).flatMap((each) =>
    each.isLoss ? lossesIn(each, () => null) : [],
  );
const fixOf = (timeS: number, lon: number, heightM = 80) => ({ timeS, lat: 47, lon, heightM, aboveTakeOffM: NaN });
const trackOf = (seconds: number, lon: number) =>
  Array.from({ length: seconds / 5 + 1 }, (_, index) => fixOf(NOON_S + 5 * index, lon));
const times = (fromS: number, seconds: number) => Array.from({ length: seconds }, (_, index) => fromS + index);

test('a loss lasts from the reading before it to the reading after it', () => {
  expect(lengths('.x..xxx.')).toEqual([0, 40, 0, 0, 80, 80, 80, 0]);
});

test('service that flickers back does not end a loss, and a hover counts its time', () => {
  expect(lengths('.xx..x.')).toEqual([0, 120, 120, 0, 0, 120, 0]);
  expect(lengths('.xx.', 0)).toEqual([0, 30, 30, 0]);
});

test('a loss without a position is put between its neighbours or at the last, and a mere reading is not', () => {
  const unplaced = (isLost: boolean) => ({ ...rowAt(0, NaN, isLost), lon: NaN });
  const rows = withLossesPlaced([
    rowAt(0, 0),
    unplaced(true),
    unplaced(false),
    unplaced(true),
    rowAt(400, 40),
    unplaced(true),
  ]);
  expect(rows.map(metresOf)).toEqual([0, 100, NaN, 300, 400, 400]);
});

test('a silence in flight is filled with losses, but not a break between flights', () => {
  const rows = silentLosses([...flown('....', 10), rowAt(102, 11), rowAt(112, 12), rowAt(900, 4000)], 'lost');
  expect(rows.map(metresOf)).toEqual([48, 66, 84]);
});

test('a gap beside one loss of many is no part of it, unless the log always falls silent after a loss', () => {
  const lostAt = (rows: LogRow[]) =>
    lengthsOf([...rows, ...silentLosses(rows, 'paused')].sort((a, b) => a.timeS - b.timeS)).filter(Boolean);
  expect(lostAt([...flown('.x..x..x', 10), rowAt(142, 15)])).toEqual([20, 20, 20]);
  // From the reading at 6 s to the one at 15 s is 82 m, and 90 m at the speed of a survey.
  expect(lostAt([...flown('.......x', 10), rowAt(142, 15)])).toEqual([90, 90, 90, 90]);
});

test('a place is interpolated on a track, across the antimeridian, but not across a gap', () => {
  const fixes = [fixOf(0, 179.999, 40), fixOf(4, -179.997, 60), fixOf(30, -179.9)];
  expect(fixAt(fixes, 1)).toMatchObject({ lon: expect.closeTo(180, 9), heightM: 45 });
  expect([-1, 10, 31].map((timeS) => fixAt(fixes, timeS))).toEqual([null, null, null]);
});

test("a clock's zone is found when only one fits the flight", () => {
  expect(fitClock(times(NOON_S + 7200, 600), 'local', trackOf(600, 8), null)).toEqual([
    { offsetS: 7200, shiftS: 7200 },
  ]);
  // 17:30 in India is noon in UTC.
  expect(fitClock(times(17.5 * 3600, 600), 'time-of-day', trackOf(600, 77), null)).toMatchObject([{ offsetS: 19_800 }]);
});

test('a log that ran for hours fits several zones, and one in UTC is never shifted', () => {
  const fits = fitClock(times(NOON_S + 3000, 5400), 'local', trackOf(600, 8), null);
  expect(fits.map(({ offsetS }) => offsetS)).toEqual([3600, 7200]);
  expect(fitClock(times(NOON_S + 7200, 600), 'utc', trackOf(600, 8), null)).toEqual([]);
  expect(fitClock(times(NOON_S + 1802, 600), 'utc', trackOf(600, 8), 1802)).toHaveLength(1);
});

test('the heights flown leave out the climb between them', () => {
  const heightsM = [...times(5, 100), ...Array(200).fill(59), ...Array(80).fill(64), ...Array(150).fill(101)];
  expect(flownHeights(heightsM.map((heightM) => ({ heightM })))).toEqual([60, 100]);
});
