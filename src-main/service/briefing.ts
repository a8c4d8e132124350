import path from 'node:path';
import { briefingHtml } from '../formats/briefing/briefing';
import { checksumOf } from '../formats/checksum';
import { describePosition, type Position } from '../geo/position';
import { clock, seconds } from '../model/words';
import { chartFigures, mapFigure } from './report/briefing-figures';
import { flightOf, foreignFlight } from './report/flight';
import { measureFlight } from './report/measured-flight';
import { reportOn } from './report/route-report';
import { openSetting, type ScenarioRequest } from './setting';
import { missionFor } from './stops';
import type { Context } from './workspace';

export interface BriefingRequest extends ScenarioRequest {
  /** Ignored when the scenario holds a mission to check. */
  planned: Position[];
  title: string;
}

/** The one-page briefing, as HTML. */
export async function briefing(context: Context, request: BriefingRequest): Promise<string> {
  const setting = await openSetting(context, request);
  const { checked } = request.scenario;
  const flight = measureFlight(
    setting,
    checked ? foreignFlight(checked) : flightOf(missionFor(setting, request.planned)),
  );
  const report = reportOn(setting, flight);
  return briefingHtml({
    ...report,
    title: request.title,
    map: mapFigure(setting, flight),
    charts: chartFigures(setting, flight),
    assumptions: [...setting.warnings, ...report.assumptions, ...report.failsafe],
    outages: report.outages.map(({ startS, durationS, from }) => ({
      time: clock(startS),
      duration: seconds(durationS),
      place: describePosition(from),
    })),
    files: [...new Set(setting.maps.flatMap(({ files }) => files))].map((file) => ({
      name: path.basename(file),
      sha256: checksumOf(file),
    })),
  });
}
