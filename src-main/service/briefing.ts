import path from 'node:path';
import { briefingHtml } from '../formats/briefing/briefing';
import { checksumOf } from '../formats/checksum';
import { describePosition } from '../geo/position';
import type { RoutePoint } from '../model/mission';
import { clock, seconds } from '../model/words';
import { missionFor } from '../verdict/job';
import { judge } from '../verdict/judge';
import { requireConfirmed } from './confirmation';
import { jobsFor } from './file-vehicle';
import { openJob, type ScenarioRequest } from './open-job';
import { chartFigures, mapFigure } from './report/briefing-figures';
import { chanceSentences, reportOn } from './report/route-report';
import { warningsOn } from './report/warnings';
import type { Context } from './workspace';

export interface BriefingRequest extends ScenarioRequest {
  /** Ignored when the scenario holds a mission to check. */
  planned: RoutePoint[];
  title: string;
  /** The missions that are exported with it, whose aircraft it is for. */
  files?: string[];
}

/** The one-page briefing, as HTML. */
export async function briefing(context: Context, request: BriefingRequest): Promise<string> {
  requireConfirmed(request.scenario);
  const [job] = jobsFor(await openJob(context, request), request.files ?? []);
  const verdict = judge(job, job.scenario.checked ?? missionFor(job, request.planned));
  const report = reportOn(job, verdict);
  return briefingHtml({
    ...report,
    title: request.title,
    sureness: chanceSentences(report, job.lengths),
    map: mapFigure(job, verdict),
    charts: chartFigures(job, verdict),
    assumptions: [...warningsOn(job, verdict, report), ...report.assumptions, ...report.failsafe],
    outages: report.outages.map(({ startS, durationS, from }) => ({
      time: clock(startS),
      duration: seconds(durationS),
      place: describePosition(from),
    })),
    files: [...new Set(job.maps.flatMap(({ files }) => files))].map((file) => ({
      name: path.basename(file),
      sha256: checksumOf(file),
    })),
  });
}
