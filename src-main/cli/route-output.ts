import type { Position } from '../geo/position';
import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import type { Scenario } from '../model/scenario';
import { counted, distance, percent, seconds } from '../model/words';
import type { NoRoute } from '../service/advice/no-route';
import type { RouteResult } from '../service/plan';
import { chanceSentences } from '../service/report/chance-words';
import type { ComparisonRow, RouteFigures } from '../service/studies';
import { type Output, table, warningLines } from './output';

const metres = (value: number): string => distance(value, 'metres');

function flagsFor(
  { start, goal, speedMps, maxOutage, sharePercent, confidencePercent }: Partial<Scenario>,
  timeoutS?: number | null,
): string[] {
  const typed = (place: Position): string => `${place.lat},${place.lon}`;
  const values = {
    '--from': start && typed(start),
    '--to': goal && typed(goal),
    '--speed': speedMps?.toString(),
    '--max-outage': maxOutage && `${maxOutage.value}${maxOutage.unit}`,
    '--max-outage-ratio': typeof sharePercent === 'number' && `${sharePercent}%`,
    '--timeout': timeoutS?.toString(),
    '--confidence': confidencePercent && `${confidencePercent}%`,
  };
  return Object.entries(values).flatMap(([flag, value]) => (value ? [flag, value] : []));
}

export function noRouteOutput(
  { message, fault, suggestion, fixes, gaps }: NoRoute,
  speedMps: number,
  warnings: string[],
): Output {
  const { maxOutage, sharePercent = null, timeoutS = null, confidencePercent = null, lengthM } = suggestion ?? {};
  const maxOutageM = maxOutage ? maxOutage.value * (maxOutage.unit === 's' ? speedMps : 1) : null;
  const limits = {
    maxOutageM,
    maxOutageS: maxOutageM && maxOutageM / speedMps,
    maxOutageRatio: sharePercent && sharePercent / 100,
    timeoutS,
    confidence: confidencePercent && confidencePercent / 100,
    lengthM,
    flags: flagsFor(suggestion ?? {}, timeoutS),
  };
  const offered = fixes.map(({ kind, label, changes }) => ({
    kind,
    label,
    flags: flagsFor(changes, kind === 'limits' ? timeoutS : null),
  }));
  return {
    exitCode: 1,
    json: {
      error: { code: 'no-route', message, fault, suggestion: suggestion && limits, fixes: offered, gaps },
      warnings,
    },
    lines: [message, ...offered.map(({ label, flags }) => `${label}: ${flags.join(' ')}`), ...warningLines(warnings)],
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
    ...chanceSentences(result.route, 'metres'),
    ...(result.route.isFragile ? [`For a safer route, add --confidence ${USUAL_CONFIDENCE_PERCENT}%.`] : []),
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
