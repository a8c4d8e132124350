import path from 'node:path';
import { briefingHtml } from '../formats/briefing/briefing';
import { checksumOf } from '../formats/checksum';
import type { RoutePoint } from '../model/mission';
import { aircraftSetupOf } from '../report/aircraft-settings';
import { chartFigures } from '../report/briefing-charts';
import { factsOf, originAt } from '../report/briefing-facts';
import { lostLinkCard } from '../report/briefing-lost-link';
import { mapFigure } from '../report/briefing-map';
import { outagesTable, settingsTable, waypointsTable } from '../report/briefing-tables';
import { reportOn } from '../report/route-report';
import { standingOf } from '../report/standing';
import { warningsOn } from '../report/warnings';
import { waypointTableOf } from '../report/waypoint-table';
import { missionFor } from '../verdict/job';
import { judge } from '../verdict/judge';
import { requireConfirmed, requireCurrent } from './confirmation';
import { jobsFor } from './file-vehicle';
import { openJob, type ScenarioRequest } from './open-job';
import type { Context } from './workspace';

export interface BriefingRequest extends ScenarioRequest {
  /** Ignored when the scenario holds a mission to check. */
  planned: RoutePoint[];
  title: string;
  /** The missions that are exported with it, whose aircraft it is for. */
  files?: string[];
}

const TONES = { good: 'kept', fragile: 'doubtful', risky: 'broken', broken: 'broken' } as const;

/** The briefing for a crew, as HTML. */
export async function briefing(context: Context, request: BriefingRequest): Promise<string> {
  requireConfirmed(request.scenario);
  if (!request.scenario.checked) requireCurrent(request.scenario, request.planned);
  const [job] = jobsFor(await openJob(context, request), request.files ?? []);
  const verdict = judge(job, job.scenario.checked ?? missionFor(job, request.planned));
  const report = reportOn(job, verdict);
  const setup = aircraftSetupOf(job.scenario, verdict, job);
  const waypoints = waypointTableOf(job, verdict);
  const { tone, headline, chance } = standingOf(job.scenario, report);
  return briefingHtml({
    ...report,
    headline,
    chance,
    title: request.title,
    // A real aircraft slows in turns, so figures for none are not a green light for a crew.
    tone: tone === 'good' && report.vehicle === null ? 'doubtful' : TONES[tone],
    origin: originAt(new Date()),
    cautions: warningsOn(job, verdict, report),
    facts: factsOf(job, verdict, report),
    map: mapFigure(job, verdict, report),
    charts: chartFigures(job, verdict),
    settings: settingsTable(setup),
    settingNotes: setup.notes,
    lostLink: lostLinkCard(job, verdict, report.lostLink, waypoints),
    outages: outagesTable(job, verdict, waypoints),
    waypoints: waypointsTable(job, verdict, waypoints),
    files: [...new Set(job.maps.flatMap(({ files }) => files))].map((file) => ({
      name: path.basename(file),
      sha256: checksumOf(file),
    })),
  });
}
