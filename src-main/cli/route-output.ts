import { counted, distance, percent, seconds } from '../model/words';
import type { NoRoute } from '../service/no-route';
import type { RouteResult } from '../service/plan';
import type { ComparisonRow, RouteFigures } from '../service/studies';
import { type Output, table, warningLines } from './output';

const metres = (value: number): string => distance(value, 'metres');

export function noRouteOutput(
  { message, fault, suggestion, gaps }: NoRoute,
  speedMps: number,
  warnings: string[],
): Output {
  const { maxOutage, sharePercent = null, timeoutS = null, lengthM } = suggestion ?? {};
  const maxOutageM = maxOutage ? maxOutage.value * (maxOutage.unit === 's' ? speedMps : 1) : null;
  const flags = [
    ...(maxOutage ? ['--max-outage', `${maxOutage.value}${maxOutage.unit}`] : []),
    ...(sharePercent === null ? [] : ['--max-outage-ratio', `${sharePercent}%`]),
    ...(timeoutS === null ? [] : ['--timeout', String(timeoutS)]),
  ];
  const limits = {
    maxOutageM,
    maxOutageS: maxOutageM && maxOutageM / speedMps,
    maxOutageRatio: sharePercent && sharePercent / 100,
    timeoutS,
    lengthM,
    flags,
  };
  return {
    exitCode: 1,
    json: { error: { code: 'no-route', message, fault, suggestion: suggestion && limits, gaps }, warnings },
    lines: [message, ...(suggestion ? [`Try: ${flags.join(' ')}`] : []), ...warningLines(warnings)],
  };
}

function qualityLines({ route: { lengthM }, quality, grid }: RouteResult): string[] {
  if (!quality) return [];
  const { straightM, lowerBoundM } = quality;
  const versusBound = (bound: number): string =>
    `No route on the 32-direction lattice of cell centres is under ${metres(bound)}. This one is ${percent(Math.abs(lengthM / bound - 1))} ${lengthM < bound ? 'shorter' : 'longer'}.`;
  return [
    `It is ${percent(quality.detour)} longer than the straight line.`,
    ...(lowerBoundM === null || lengthM <= straightM + 0.01 ? [] : [versusBound(lowerBoundM)]),
    ...(grid
      ? [
          `Grid measure: length ${grid.length.toFixed(1)} cells, COR ${percent(grid.cor)}, longest COD ${grid.maxCod.toFixed(1)} cells.`,
        ]
      : []),
  ];
}

export function routeLines(result: RouteResult): string[] {
  const { headline, checklist, weakerSignal, assumptions, failsafe, waypoints, outages } = result.route;
  return [
    headline,
    ...checklist.map(({ status, label, detail }) => `  ${status.padEnd(9)} ${label}: ${detail}`),
    `${counted(waypoints.length, 'waypoint')}, ${counted(outages.length, 'outage')}.`,
    ...qualityLines(result),
    ...weakerSignal.map(
      ({ worseByDb, maxOutageS, outageRatio, withinLimits }) =>
        `If the signal is ${worseByDb} dB worse: longest outage ${seconds(maxOutageS)}, ${percent(outageRatio)} without link (${withinLimits ? 'within' : 'breaks'} the limits).`,
    ),
    'Assumed:',
    ...[...assumptions, ...failsafe].map((line) => `  ${line}`),
  ];
}

function figureCells(route: RouteFigures): string[] {
  return [
    `${route.lengthM.toFixed(1)} m`,
    percent(route.outageRatio),
    metres(route.maxOutageM),
    seconds(route.maxOutageS),
    String(route.waypoints.length),
    route.withinLimits ? 'kept' : 'broken',
  ];
}

export function comparisonLines(rows: readonly ComparisonRow[]): string[] {
  const linesOf = ({ name, route, asLines, grid }: ComparisonRow): string[][] => {
    const paper = grid ? [grid.length.toFixed(1), percent(grid.cor), grid.maxCod.toFixed(1)] : [];
    return [
      [name, ...(route ? figureCells(route) : ['no route']), ...paper],
      ...(asLines ? [['  as exact lines', ...figureCells(asLines)]] : []),
    ];
  };
  return table([
    [
      'Method',
      'Length',
      'Without link',
      'Longest outage',
      'Lasting',
      'Waypoints',
      'Limits',
      'Grid length',
      'COR',
      'COD',
    ],
    ...rows.flatMap(linesOf),
  ]);
}
