// Times whole plans through the built command line, from starting Node.js to the verdict. Build it first.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { table } from '../../src-main/cli/output';
import { PATCHY } from '../support/grids';
import { noiseField } from '../support/random';
import { positionOn, utmAffine } from '../support/scene';
import { encodeTiff } from '../support/tiff-writer';

const HEIGHTS_M = [40, 60, 80, 100, 120];
const RUNS = 3;
const LIMITS = '--threshold -95 --max-outage 10s --max-outage-ratio 10%';
/** Prints the process's peak memory as it ends. */
const WATCHER = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS>>10))';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'linkway-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

/** Each height shares half of its noise with the others. The ends have a strong signal, as a chosen site would. */
function writeMap(size: number, level: number, ends: number[][]) {
  const common = noiseField(size, size, size, PATCHY);
  const own = noiseField(size, size, size + 1 + level, PATCHY);
  const values = common.map((value, cell) => {
    const isEnd = ends.some(([x, y]) => Math.hypot((cell % size) - x, Math.floor(cell / size) - y) < 8);
    return isEnd ? -70 : -90 + 2.8 * (value + own[cell]);
  });
  const file = path.join(folder, `${size}-${level}.tif`);
  fs.writeFileSync(
    file,
    encodeTiff({ width: size, height: size, bands: [values], epsg: 32633, affine: utmAffine(), unit: 'dBm' }),
  );
  return file;
}

/** The quickest of a few runs, since other work on the machine only ever adds time. */
function timed(args: string[]) {
  const runs = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ['--import', WATCHER, 'dist/linkway.cjs', 'plan', ...args, '--json'],
      { encoding: 'utf8' },
    );
    return {
      seconds: (performance.now() - started) / 1000,
      peakMb: /peak (\d+)/.exec(stderr)?.[1],
      ...JSON.parse(stdout),
    };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [256, 512, 1024];
const rows = sizes.flatMap((size) => {
  const ends = [
    [0.05, 0.2],
    [0.95, 0.8],
  ].map((shares) => shares.map((share) => share * size));
  const [from, to] = ends.map(([x, y]) => positionOn(utmAffine(), x, y)).map(({ lat, lon }) => `${lat},${lon}`);
  const maps = HEIGHTS_M.map((_, level) => writeMap(size, level, ends));
  const stack = (count: number) => [
    ...maps.slice(0, count),
    ...HEIGHTS_M.slice(0, count).flatMap((height) => ['--map-height', `${height}`]),
  ];
  const vehicle = [maps[0], ...'--vehicle ardupilot --timeout 11 --endurance 300'.split(' ')];
  const confidence = '--map-error 2 --confidence 90%'.split(' ');
  const plans = {
    'Exact lines': [maps[0]],
    'Exact lines, 90% sure': [maps[0], ...confidence],
    ArduPilot: vehicle,
    'ArduPilot, 90% sure': [...vehicle, ...confidence],
    'Exact lines, 2 heights': stack(2),
    'Exact lines, 5 heights': stack(5),
  };
  return Object.entries(plans).map(([name, args]) => {
    console.error(`${size}² ${name}`);
    const { route, error, seconds, peakMb } = timed([...args, '--from', from, '--to', to, ...LIMITS.split(' ')]);
    return [
      `${size}²`,
      name,
      route ? `${route.lengthM.toFixed(0)} m` : error.code,
      `${seconds.toFixed(2)} s`,
      `${peakMb} MB`,
    ];
  });
});
console.log(table([['Cells', 'Plan', 'Length', 'Time', 'Peak memory'], ...rows]).join('\n'));
