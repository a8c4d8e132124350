import type { NoRoute } from '../advice/no-route';
import { isSamePlace } from '../geo/position';
import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import type { Scenario } from '../model/scenario';
import { counted, percent, seconds, shortLength } from '../model/words';
import { chanceSentences } from '../report/chance-words';
import type { WeakerSignal } from '../report/route-report';
import type { RouteResult } from '../service/plan';
import type { ComparisonRow, RouteFigures } from '../service/studies';
import { type Output, table, warningLines } from './output';

/** A smaller detour would be spelled as 0%. */
const LEAST_DETOUR = 0.0001;

/** The flags for the stops that a change moves. */
function stopFlags(before: Scenario, { stops = before.stops }: Partial<Scenario>): string[] {
  const places = new Map(before.stops.map(({ id, position }) => [id, position]));
  const vias = stops.filter(({ role }) => role === 'via');
  return stops.flatMap((stop) => {
    const { id, role, position } = stop;
    if (!position || isSamePlace(position, places.get(id) ?? position)) return [];
    const typed = `${position.lat},${position.lon}`;
    return role === 'via'
      ? ['--move-via', `${vias.indexOf(stop) + 1}=${typed}`]
      : [role === 'start' ? '--from' : '--to', typed];
  });
}

function flagsFor(
  {
    speedMps,
    altitudeM,
    maxOutage,
    sharePercent,
    confidencePercent,
    zoneMarginM,
    corridorM,
    onLostLink,
  }: Partial<Scenario>,
  timeoutS?: number | null,
): string[] {
  const values = {
    '--speed': speedMps?.toString(),
    '--altitude': altitudeM?.toString(),
    '--max-outage': maxOutage && `${maxOutage.value}${maxOutage.unit}`,
    '--max-outage-ratio': typeof sharePercent === 'number' && `${sharePercent}%`,
    '--zone-margin': zoneMarginM?.toString(),
    '--corridor': corridorM?.toString(),
    '--on-lost-link': onLostLink,
    '--timeout': timeoutS?.toString(),
    '--confidence': confidencePercent && `${confidencePercent}%`,
  };
  return Object.entries(values).flatMap(([flag, value]) => (value ? [flag, value] : []));
}

/** A fix for a lost link changes the action or the return height, and nothing else. */
export function lostLinkFixesOf({ advice }: RouteResult): { kind: string; label: string; flags: string[] }[] {
  return advice.fixes.map(({ kind, label, changes: { onLostLink, vehicle } }) => ({
    kind,
    label,
    flags: onLostLink ? ['--on-lost-link', onLostLink] : ['--return-height', String(vehicle?.returnHeightM)],
  }));
}

export function noRouteOutput(
  { message, fault, isProven, suggestion, fixes, gaps }: NoRoute,
  scenario: Scenario,
  warnings: string[],
): Output {
  const { speedMps } = scenario;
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
  const newTimeoutIn = ({ vehicle }: Partial<Scenario>): number | null | undefined =>
    vehicle?.timeoutS === scenario.vehicle?.timeoutS ? null : vehicle?.timeoutS;
  const offered = fixes.map(({ kind, label, changes }) => ({
    kind,
    label,
    flags: [...stopFlags(scenario, changes), ...flagsFor(changes, newTimeoutIn(changes))],
  }));
  return {
    exitCode: 1,
    json: {
      error: { code: 'no-route', message, fault, isProven, suggestion: suggestion && limits, fixes: offered, gaps },
      warnings,
    },
    lines: [message, ...offered.map(({ label, flags }) => `${label}: ${flags.join(' ')}`), ...warningLines(warnings)],
  };
}

const STATUS_WORDS = { kept: 'kept', broken: 'BROKEN', unchecked: 'UNCHECKED' };

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function countLine({ route: { waypoints, outages }, quality }: RouteResult): string {
  const outageCount = outages.length > 0 ? counted(outages.length, 'outage') : 'no outage';
  const counts = `The route has ${counted(waypoints.length, 'waypoint')} and ${outageCount}.`;
  if (!quality || quality.detour < LEAST_DETOUR) return counts;
  return `${counts} It is ${percent(quality.detour)} longer than flying straight.`;
}

function weakerSignalLine({ worseByDb, maxOutageS, outageRatio, withinLimits }: WeakerSignal): string {
  const figures =
    maxOutageS === 0
      ? 'there is still no outage'
      : `the longest outage is ${seconds(maxOutageS, 'up')} and ${percent(outageRatio, 'up')} of the route has no link`;
  return `If the signal is ${worseByDb} dB weaker than mapped, ${figures}.${withinLimits ? '' : ' That breaks the link limits.'}`;
}

export function routeLines(result: RouteResult, { prefersSure }: Scenario): string[] {
  const { headline, checklist, weakerSignal, assumptions, failsafe, isFragile } = result.route;
  return [
    headline,
    ...indented(checklist.map(({ status, label, detail }) => `${STATUS_WORDS[status].padEnd(9)} ${label}: ${detail}`)),
    '',
    ...lostLinkFixesOf(result).map(({ label, flags }) => `${label}: ${flags.join(' ')}`),
    countLine(result),
    result.lostLinkSummary,
    ...(result.fenceSummary ? [result.fenceSummary] : []),
    ...chanceSentences(result.route, 'metres'),
    ...(isFragile && !prefersSure ? [`For a safer route, add --confidence ${USUAL_CONFIDENCE_PERCENT}%.`] : []),
    ...result.route.links.map(({ summary }) => summary),
    ...weakerSignal.map(weakerSignalLine),
    '',
    'These figures assume:',
    ...indented(assumptions),
    '',
    'Set on the aircraft:',
    ...indented(failsafe),
  ];
}

/** The ids of stops mean nothing outside a project, so they are not printed. */
export function printedFigures(figures: RouteFigures | null): RouteFigures | null {
  return figures && { ...figures, waypoints: figures.waypoints.map((point) => ({ ...point, stopId: undefined })) };
}

function figureCells(route: RouteFigures): string[] {
  return [
    `${route.lengthM.toFixed(1)} m`,
    percent(route.outageRatio, 'up'),
    shortLength(route.maxOutageM, 'metres', 'up'),
    seconds(route.maxOutageS, 'up'),
    String(route.waypoints.length),
    route.withinLimits ? 'kept' : 'not kept',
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
