// Builds five maps from a simulated log, from its CSV file to theirs. The build runs in a process of its own.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { surveyLog } from '../../scripts/survey-scene';
import { table } from '../../src-main/cli/output';
import { runCli } from '../../src-main/cli/run';
import { crsByCode } from '../../src-main/geo/crs';
import { Georeference } from '../../src-main/geo/georeference';
import { noiseField } from '../support/random';

/** With the 500 m that readings reach on each side, 412 cells of 10 m make a map of 512. */
const SIDE = 412;
const HEIGHTS_M = [40, 60, 80, 100, 120];

function writeLog(file: string): void {
  const grid = new Georeference(crsByCode(32633), [500_000, 10, 0, 5_300_000, 0, -10], SIDE, SIDE);
  const noise = noiseField(SIDE, SIDE, 1, [
    [60, 10],
    [12, 5],
  ]);
  const log = surveyLog({
    grid,
    area: { left: 0.5, top: 0.5, width: SIDE - 1, height: SIDE - 1 },
    lines: 50,
    readingsALine: 400,
    heightsM: HEIGHTS_M,
    signalAt({ x, y }, heightM) {
      const rsrp = -88 + noise[Math.floor(y) * SIDE + Math.floor(x)] - heightM / 20;
      return rsrp < -104 ? null : { rsrp, sinr: (rsrp + 100) / 2 };
    },
  });
  fs.writeFileSync(file, log);
}

async function build(log: string): Promise<void> {
  const outputs = HEIGHTS_M.flatMap((heightM) => ['--map-height', `${heightM}`, '--out', `${log}-${heightM}.tif`]);
  const started = performance.now();
  let printed = '';
  await runCli(['survey', log, '--measure', 'rsrp', ...outputs, '--json'], {
    out: (text) => (printed += text),
    err: () => undefined,
  });
  const { readings, maps } = JSON.parse(printed);
  const figures = [
    `${readings.counts.all}`,
    `${maps.length} of ${maps[0].columns} × ${maps[0].rows}`,
    `${((performance.now() - started) / 1000).toFixed(1)} s`,
    `${((process.cpuUsage().user + process.cpuUsage().system) / 1e6).toFixed(1)} s`,
    `${process.resourceUsage().maxRSS >> 10} MB`,
  ];
  console.log(table([['Readings', 'Maps', 'Time', 'Processor time', 'Peak memory'], figures]).join('\n'));
}

if (process.argv[2]) void build(process.argv[2]);
else {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'linkway-bench-'));
  const log = path.join(folder, 'survey.csv');
  writeLog(log);
  process.exitCode = spawnSync(process.execPath, [process.argv[1], log], { stdio: 'inherit' }).status ?? 1;
  fs.rmSync(folder, { recursive: true });
}
