// Plans for 50 sites at once and for each alone, through the built command line. Build it first.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { largest, sum } from '../../src-main/base/numbers';
import { seededRandom } from '../../src-main/base/random';
import { table } from '../../src-main/cli/output';
import { placeOf, writeMap } from './scenes';

const SIZE = 1024;
const SITES = 50;
/** Prints the process's time on all its threads, and its peak memory, as it ends. */
const WATCHER =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error("used",(u.userCPUTime+u.systemCPUTime)/1e6,u.maxRSS>>10)})';
const VEHICLE = '--vehicle ardupilot --timeout 11 --endurance 300';
const CASES = {
  'Exact lines': '--threshold -95 --max-outage 10s --max-outage-ratio 10%',
  ArduPilot: `--threshold -95 --max-outage-ratio 10% ${VEHICLE}`,
  'ArduPilot, weak map, and back': `--threshold -90 --return ${VEHICLE}`,
  'ArduPilot, 90% sure': `--threshold -95 --map-error 2 --confidence 90% ${VEHICLE}`,
};

function run(args: string[]) {
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', WATCHER, 'dist/linkway.cjs', ...args, '--json'], {
    encoding: 'utf8',
  });
  const [, seconds, peakMb] = /used (\S+) (\d+)/.exec(stderr)!.map(Number);
  return { seconds, peakMb, ...JSON.parse(stdout) };
}

const random = seededRandom(SITES);
const hub = [SIZE / 2, SIZE / 2];
const cells = Array.from({ length: SITES }, () => [0, 1].map(() => SIZE * (0.02 + 0.96 * random())));
const typed = (cell: number[]) => `${placeOf(cell).lat.toFixed(8)},${placeOf(cell).lon.toFixed(8)}`;
const map = writeMap('sites', SIZE, 0, [hub, ...cells]);
const list = map.replace(/tif$/, 'csv');
fs.writeFileSync(list, ['name,lat,lon', ...cells.map((cell, index) => `Site ${index + 1},${typed(cell)}`)].join('\n'));

const wanted = process.argv.slice(2).map(Number);
const chosen = Object.entries(CASES).filter((_, index) => wanted.length === 0 || wanted.includes(index + 1));
const rows = chosen.map(([name, flags]) => {
  const usual = [map, '--from', typed(hub), ...flags.split(' ')];
  const { sites, seconds, peakMb } = run(['reach', ...usual, '--sites', list]);
  console.error(`${name}: ${seconds.toFixed(1)} s and ${peakMb} MB. Now each site alone.`);
  const plans = cells.map((cell) => run(['plan', ...usual, '--to', typed(cell)]));
  const planS = sum(plans.map((plan) => plan.seconds)) / SITES;
  const slower = plans.flatMap(({ route }, index) =>
    route?.withinLimits && sites[index].withinLimits ? 100 * (sites[index].durationS / route.durationS - 1) : [],
  );
  return [
    name,
    `${sites.filter(({ withinLimits }) => withinLimits).length}`,
    `${plans.filter(({ route }, index) => route?.withinLimits && !sites[index].withinLimits).length}`,
    `${seconds.toFixed(1)} s`,
    `${planS.toFixed(2)} s`,
    (seconds / planS).toFixed(1),
    `${peakMb} MB`,
    `${(sum(slower) / slower.length).toFixed(1)}%`,
    `${largest(slower).toFixed(1)}%`,
  ];
});
const header = ['Case', 'Served', 'Missed', 'All sites', 'One plan', 'Plans', 'Peak memory', 'Slower', 'At worst'];
console.log(table([header, ...rows]).join('\n'));
