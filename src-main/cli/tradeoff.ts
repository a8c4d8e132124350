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
import type { Options } from './options';
import { checkOutputs } from './out-files';
import { type Output, warningLines } from './output';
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
  const rows = await tradeoff(context, { scenario, lengths: 'metres' });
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
