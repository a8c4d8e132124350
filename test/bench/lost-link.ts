// Times a route of 40 km with and without 50 landing sites and both limits, planned whole and dragged, as the window does.
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { table } from '../../src-main/cli/output';
import { blankLayer, blankScenario, VEHICLE_MARGINS } from '../../src-main/model/defaults';
import { stopsAlong } from '../../src-main/model/stop-edits';
import { plan } from '../../src-main/service/plan';
import { Workspace } from '../../src-main/service/workspace';
import { noFly, vehicleOf, wingOf } from '../support/jobs';
import { endsOf, placeOf, writeHills, writeMap } from './scenes';

const SIZE = 1024;
const CELL_M = 36;
const RUNS = 3;
const DRAGS = 9;

const random = seededRandom(25);
const [from, to] = endsOf(SIZE);
const place = (cell: number[]) => placeOf(cell, CELL_M);
const beside = (share: number, spread: number) =>
  [0, 1].map((axis) => from[axis] + share * (to[axis] - from[axis]) + spread * (2 * random() - 1));
const reading = { legend: null, unit: 'dBm', threshold: -95, noData: 'hole' };
const plain = {
  ...blankScenario(),
  ...VEHICLE_MARGINS,
  layers: [{ ...blankLayer(writeMap('long', SIZE, 0, [from, to], CELL_M)), reading }],
  terrain: { path: writeHills(SIZE, CELL_M), crs: null, toleranceM: 10 },
  zones: Array.from({ length: 10 }, (_, zone) =>
    noFly({ kind: 'circle', centre: place(beside(0.1 + 0.08 * zone, 60)), radiusM: 250 }, { name: `Zone ${zone}` }),
  ),
  maxOutage: { unit: 's', value: 10 },
  sharePercent: 10,
};
const limits = {
  onLostLink: 'site',
  landingSites: Array.from({ length: 50 }, (_, site) => ({
    name: `Site ${site}`,
    ...place(beside((site + 1) / 50, 30)),
  })),
  clearFailsafe: true,
  siteWithinM: 2500,
};
const AIRCRAFT = {
  Multicopter: {
    vehicle: vehicleOf('ardupilot', { timeoutS: 12, enduranceMin: 120, returnHeightM: 100 }),
    speedMps: 15,
  },
  VTOL: { vehicle: wingOf('vtol', {}, { timeoutS: 12 }), speedMps: 25 },
};
const context = { workspace: new Workspace(), task: UNWATCHED };

async function timed(settings: object, goal: number[], anchor: unknown = null) {
  const started = process.cpuUsage();
  const scenario = { ...plain, ...settings, stops: stopsAlong([from, goal].map(place)) };
  const result = await plan(context, { scenario, lengths: 'metres', keep: null, draw: true, anchor });
  const seconds = process.cpuUsage(started).user / 1e6;
  console.error(`${seconds.toFixed(2)} s: ${result.route?.headline ?? result.message}`);
  return { ...result, seconds };
}

async function rowOf(name: string, settings: object) {
  const whole = [];
  for (let run = 0; run < RUNS; run++) whole.push(await timed(settings, to));
  const drags = [];
  for (let step = 1; step <= DRAGS; step++)
    drags.push(await timed(settings, [to[0] - step / 2, to[1]], whole[0].anchor));
  const sorted = (results) => results.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const said = whole[0].route?.headline ?? whole[0].message;
  return [name, `${sorted(whole)[0].toFixed(2)} s`, `${sorted(drags)[DRAGS >> 1].toFixed(2)} s`, said];
}

async function run() {
  const rows = [['Flight', 'Plan', 'Drag', 'Result']];
  for (const [name, aircraft] of Object.entries(AIRCRAFT)) {
    rows.push(await rowOf(`${name}, flying on`, { ...aircraft, onLostLink: 'continue' }));
    rows.push(await rowOf(`${name}, going home`, aircraft));
    rows.push(await rowOf(`${name}, 50 sites and both limits`, { ...aircraft, ...limits }));
  }
  console.log(table(rows).join('\n'));
}

void run();
