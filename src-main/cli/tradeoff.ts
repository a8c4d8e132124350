import type { Command } from 'commander';
import { roundTo } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { writeCsv } from '../formats/csv';
import { endingOf } from '../formats/files';
import { writeJson } from '../formats/json';
import { writeAll } from '../formats/write-files';
import { mapPathsOf } from '../model/defaults';
import { tradeoff, type TradeoffRow } from '../service/studies';
import type { Context } from '../service/workspace';
import { idleOptionWarnings } from './idle-options';
import { addRouteOptions, type Options, repeated } from './options';
import { checkOutputs } from './out-files';
import { type Output, warningLines } from './output';
import { refusing } from './refused-options';
import { printedFigures } from './route-output';
import { readPlanInputs, usesHeights } from './scenario';

const COLUMNS = [
  'varies',
  'limitM',
  'limitRatio',
  'lengthM',
  'maxOutageM',
  'maxOutageS',
  'outageRatio',
  'waypoints',
  'chance',
];

const NO_ONE_ROUTE = 'a corridor belongs to one route, and the table has many';

export function addTradeoffOptions(command: Command): Command {
  command.option('--out <file>', 'write the table to a .csv or .json file', repeated);
  addRouteOptions(command).option('--area-out <file>');
  return refusing(command, { '--fence-margin': NO_ONE_ROUTE, '--area-out': NO_ONE_ROUTE });
}

function csvRow({ varies, limitM, limitRatio, route }: TradeoffRow): (string | number)[] {
  const { lengthM, maxOutageM, maxOutageS, outageRatio, waypoints, chance } = route ?? {};
  const figures = [limitM, limitRatio, lengthM, maxOutageM, maxOutageS, outageRatio, waypoints?.length, chance];
  return [varies, ...figures.map((value) => (typeof value === 'number' ? roundTo(value, 5) : ''))];
}

export async function tradeoffCommand(context: Context, files: string[], options: Options): Promise<Output> {
  const { out = [] } = options;
  const unknown = out.find((file) => !['.csv', '.json'].includes(endingOf(file)));
  if (unknown) throw new Refusal('bad-input', `--out ${unknown} must end in .csv or .json.`);
  const { scenario, warnings } = await readPlanInputs(context, files, options, usesHeights(options));
  checkOutputs(options, [...files, ...mapPathsOf(scenario)]);
  warnings.push(...idleOptionWarnings(options, scenario));
  const found = await tradeoff(context, { scenario, lengths: 'metres' });
  // Where the planner cannot keep the limits on a lost link it hands back a route all the same, which a table cannot mark.
  const rows = found.map((row) => (row.route?.withinLimits ? row : { ...row, route: null }));
  if (found.some(({ route }) => route && !route.withinLimits))
    warnings.push('Routes that break a limit on a lost link are left out. "linkway plan" says what would keep it.');
  const json = {
    points: rows.map(({ varies, limitM, limitRatio, route }) => ({
      varies,
      limitM,
      limitRatio,
      route: printedFigures(route),
    })),
    warnings,
  };
  const csv = writeCsv(COLUMNS, rows.map(csvRow));
  writeAll(out.map((file) => ({ file, content: endingOf(file) === '.csv' ? csv : writeJson(json) })));
  const hasRoute = rows.some(({ route }) => route);
  return {
    exitCode: hasRoute ? 0 : 1,
    json,
    lines: out.length > 0 ? out.map((file) => `Wrote ${file}`) : [csv.trimEnd()],
    asides: [
      ...warningLines(warnings),
      ...(hasRoute ? [] : ['No route was found for any of the limits that were tried.']),
    ],
  };
}
