import { isInDecibels } from '../coverage/layer';
import type { Level } from '../coverage/stack';
import type { Approach, WingFlight } from '../flight/trajectory';
import { type Span, travel } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import { listedPoints } from '../model/mission';
import type { UnreadZone } from '../model/unread-zone';
import type { Autopilot } from '../model/vehicle';
import { type Airframe, airframeOf } from '../model/wing';
import { counted, distance, duration } from '../model/words';
import { likelyFigures, type Risk } from '../verdict/chance/chance';
import type { Check } from '../verdict/check';
import { outageDetail } from '../verdict/checklist';
import type { BlockedReturn } from '../verdict/failsafe/failsafes';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { measureLink } from '../verdict/link';
import type { Outage } from '../verdict/outage-tally';
import { aircraftSettingsOf } from './aircraft-settings';
import { assumptionsOf } from './assumptions';
import { samplesOf } from './failsafe-samples';
import { type FenceReport, fenceReportOf } from './fence-report';
import { type LinkReport, linkReportsOf } from './link-report';
import { type LostLinkReport, lostLinkReportOf } from './lost-link-report';
import type { ReportedJob } from './reported-job';

/** The same route on a map that is worse than drawn. */
export interface WeakerSignal {
  worseByDb: number;
  maxOutageM: number;
  maxOutageS: number;
  outageRatio: number;
  withinLimits: boolean;
}

/** All that is said of a route. The command line prints it as `route`, so fields are added but never changed. */
export interface RouteReport {
  headline: string;
  withinLimits: boolean;
  lengthM: number;
  durationS: number;
  maxOutageM: number;
  maxOutageS: number;
  outageRatio: number;
  /** The chance that the link limits hold, as an estimate under the maps' error. Null when that is not known. */
  chance: number | null;
  /** The longest outage that nine flights in ten stay within, under that error. */
  likelyOutageS: number | null;
  /** Set when the route is within limits, but that chance is low and no lower one was asked for. */
  isFragile: boolean;
  /** Where the limits break most often under that error, the riskiest first. */
  risks: (Risk & { from: Position; to: Position })[];
  /** As exported. Heights are above take-off, or null for a mission that gives them otherwise. */
  waypoints: (Position & { heightM: number | null })[];
  outages: (Outage & { from: Position; to: Position })[];
  /** Empty unless the maps name their links. */
  links: LinkReport[];
  /** Whether it goes down at some stop to where no map holds. */
  hasUnmappedStops: boolean;
  checklist: Check[];
  lostLink: LostLinkReport;
  /** Null unless a fence is asked for. */
  fence: FenceReport | null;
  /** The stretches from which a failsafe's flight is not clear. */
  wayHome: (BlockedReturn & { from: Position; to: Position })[];
  /** What may be a zone near the route. Each must be dismissed before the route can be within limits. */
  unreadZones: UnreadZone[];
  /** The autopilot whose motion the figures are for. Null for exact lines at constant speed. */
  vehicle: Autopilot | null;
  /** Null for exact lines. */
  airframe: Airframe | null;
  /** Null unless it is flown on wings. An approach's own position is its landing point. */
  wing: {
    phases: (WingFlight['phases'][number] & { from: Position; to: Position })[];
    approaches: (Approach & { from: Position; to: Position })[];
    takeOffDeg: number | null;
  } | null;
  weakerSignal: WeakerSignal[];
  assumptions: string[];
  failsafe: string[];
}

const WORSE_BY_DB = [3, 6];

function isFragile({ scenario }: Job, { withinLimits, chance }: Verdict): boolean {
  return (
    withinLimits && !!chance && scenario.confidencePercent === null && 100 * chance.holds < USUAL_CONFIDENCE_PERCENT
  );
}

function headlineOf(job: Job, verdict: Verdict): string {
  const { trajectory, link, checklist } = verdict;
  const broken = checklist.filter(({ status }) => status === 'broken');
  const figures = `${distance(trajectory.track.lengthM, job.lengths)}, ${duration(trajectory.cruiseS)}`;
  const [first] = broken;
  if (first) {
    const detail = first.id === 'outage' || first.id === 'share' ? first.detail : `(${first.detail})`;
    const count = broken.length > 1 ? `${broken.length} limits` : 'a limit';
    return `Breaks ${count}: ${figures}, ${first.label.toLowerCase()} ${detail}`;
  }
  const [doubt, ...more] = checklist.filter(({ id }) => id === 'unchecked');
  if (doubt)
    return `Not fully checked: ${doubt.detail}${more.length > 0 ? ` The list of limits gives ${counted(more.length, 'more reason')}.` : ''}`;
  return `Within limits${isFragile(job, verdict) ? ', but fragile' : ''}: ${figures}, ${link.outages.length > 0 ? `longest outage ${outageDetail(job, link)}` : 'no outage'}`;
}

function weakerSignalOf(job: ReportedJob, { trajectory, ground }: Verdict): WeakerSignal[] {
  const { workspace, scenario } = job;
  return (isInDecibels(job.signal.scale.unit) ? WORSE_BY_DB : []).map((worseByDb) => {
    const weakened = (levels: readonly Level[]): Level[] =>
      levels.map((level) => ({
        ...level,
        cells: workspace.cells(level.signal, { ...scenario, signalMarginDb: worseByDb }),
      }));
    const links = job.links.map((link) => ({ ...link, levels: weakened(link.levels) }));
    const { maxOutageM, maxOutageS, share, keepsOutage, keepsShare } = measureLink(
      { ...job, levels: weakened(job.levels), links },
      trajectory,
      ground,
    );
    return { worseByDb, maxOutageM, maxOutageS, outageRatio: share, withinLimits: keepsOutage && keepsShare };
  });
}

function withEnds(approach: Approach): Approach & { from: Position; to: Position } {
  const { lat, lon, bearingDeg, lengthM } = approach;
  return { ...approach, from: travel(approach, bearingDeg + 180, lengthM), to: { lat, lon } };
}

export function reportOn(job: ReportedJob, verdict: Verdict): RouteReport {
  const { link, trajectory, checklist, withinLimits } = verdict;
  const { track, mission, cruiseS, wing } = trajectory;
  const { vehicle } = job.scenario;
  const placed = <Stretch extends Span>(span: Stretch): Stretch & { from: Position; to: Position } => ({
    ...span,
    from: track.at(span.fromM),
    to: track.at(span.toM),
  });
  return {
    headline: headlineOf(job, verdict),
    withinLimits,
    lengthM: track.lengthM,
    durationS: cruiseS,
    maxOutageM: link.maxOutageM,
    maxOutageS: link.maxOutageS,
    outageRatio: link.share,
    chance: verdict.chance?.holds ?? null,
    likelyOutageS: verdict.chance && likelyFigures(verdict.chance).maxOutageS,
    isFragile: isFragile(job, verdict),
    risks: verdict.chance?.risks.map(placed) ?? [],
    waypoints: listedPoints(mission).map(({ lat, lon, height }) => ({
      lat,
      lon,
      heightM: height?.above === 'take-off' ? height.metres : null,
    })),
    outages: link.outages.map(placed),
    links: linkReportsOf(job, verdict),
    hasUnmappedStops: trajectory.descents.some(({ unmapped }) => unmapped.length > 0),
    checklist,
    lostLink: lostLinkReportOf(job, verdict, samplesOf(job, verdict)),
    fence: fenceReportOf(job, verdict),
    wayHome: verdict.lostLink.blocked.map(placed),
    unreadZones: verdict.zones.unread,
    vehicle: vehicle?.motion ? vehicle.autopilot : null,
    airframe: vehicle?.motion ? airframeOf(vehicle) : null,
    wing: wing ? { ...wing, phases: wing.phases.map(placed), approaches: wing.approaches.map(withEnds) } : null,
    weakerSignal: weakerSignalOf(job, verdict),
    assumptions: assumptionsOf(job, verdict),
    failsafe: aircraftSettingsOf(job.scenario, verdict),
  };
}
