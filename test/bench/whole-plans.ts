// Times whole plans through the built command line, from starting Node.js to the verdict. Build it first.
import { spawnSync } from 'node:child_process';
import { table } from '../../src-main/cli/output';
import { timeDrag } from './drag';
import { endsOf, placeOf, surveyVias, writeMap, writeZones } from './scenes';

const HEIGHTS_M = [40, 60, 80, 100, 120];
const RUNS = 3;
const VIAS = 200;
const ZONES = 20_000;
/** Many vias and zones are timed at this size alone. */
const CROWDED_SIZE = 1024;
/** Prints the process's peak memory as it ends. */
const WATCHER = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS>>10))';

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

const typed = (cell: number[]) => `${placeOf(cell).lat},${placeOf(cell).lon}`;
const limits = (outage: string, share: string) => ['--max-outage', outage, '--max-outage-ratio', share];

function plansAt(size: number) {
  const ends = endsOf(size);
  const maps = HEIGHTS_M.map((_, level) => writeMap(`${size}-${level}`, size, level, ends));
  const usual = ['--threshold', '-95', ...limits('10s', '10%')];
  const stack = (count: number) => [
    ...maps.slice(0, count),
    ...HEIGHTS_M.slice(0, count).flatMap((height) => ['--map-height', `${height}`]),
    ...usual,
  ];
  const exact = [maps[0], ...usual];
  const vehicle = [...exact, ...'--vehicle ardupilot --timeout 11 --endurance 300'.split(' ')];
  const confidence = '--map-error 2 --confidence 90%'.split(' ');
  const vias = surveyVias(size, VIAS);
  return {
    'Exact lines': exact,
    'Exact lines, 90% sure': [...exact, ...confidence],
    ArduPilot: vehicle,
    'ArduPilot, 90% sure': [...vehicle, ...confidence],
    VTOL: [...vehicle, '--airframe', 'vtol'],
    '2 heights': stack(2),
    '5 heights': stack(5),
    'Reconnect time of 3 s': [...exact, '--reconnect', '3'],
    'Share of 0.2%': [maps[0], '--threshold', '-92', ...limits('10s', '0.2%')],
    'No route for the outage': [maps[0], '--threshold', '-88', ...limits('1s', '50%')],
    'No route for the share': [maps[0], '--threshold', '-89', ...limits('30s', '0.2%')],
    ...(size === CROWDED_SIZE && {
      '200 via points': [
        writeMap('survey', size, 0, [...ends, ...vias]),
        ...usual,
        ...vias.flatMap((via) => ['--via', typed(via)]),
      ],
      '20,000 zones': [...exact, '--zones', writeZones(size, ZONES, ends), '--altitude', '100'],
    }),
  };
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [256, 512, 1024];
const rows = sizes.flatMap((size) => {
  const [from, to] = endsOf(size).map(typed);
  return Object.entries(plansAt(size)).map(([name, args]) => {
    console.error(`${size}² ${name}`);
    const { route, error, seconds, peakMb } = timed([...args, '--from', from, '--to', to]);
    const outcome = route ? `${route.lengthM.toFixed(0)} m` : error.code;
    return [`${size}²`, name, outcome, `${seconds.toFixed(2)} s`, `${peakMb} MB`];
  });
});
console.log(table([['Cells', 'Plan', 'Length', 'Time', 'Peak memory'], ...rows]).join('\n'));
void timeDrag().then((drag) => console.log(['', ...table(drag)].join('\n')));
