import { isInDecibels } from '../../coverage/layer';
import type { Span } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import { listedPoints } from '../../model/mission';
import type { UnreadZone } from '../../model/unread-zone';
import type { Autopilot } from '../../model/vehicle';
import { counted, distance, duration } from '../../model/words';
import type { Check } from '../../verdict/check';
import { outageDetail } from '../../verdict/checklist';
import type { Job } from '../../verdict/job';
import type { Verdict } from '../../verdict/judge';
import { measureLink, type Outage } from '../../verdict/link';
import { type BlockedReturn, blockedReturns } from '../../verdict/way-home';
import type { OpenJob } from '../open-job';
import { aircraftSettingsOf } from './aircraft-settings';
import { assumptionsOf } from './assumptions';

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
  /** As exported. Heights are above take-off, or null for a mission that gives them otherwise. */
  waypoints: (Position & { heightM: number | null })[];
  outages: (Outage & { from: Position; to: Position })[];
  checklist: Check[];
  /** The stretches from which a failsafe's straight line home meets a zone or the ground. */
  wayHome: (BlockedReturn & { from: Position; to: Position })[];
  /** What may be a zone near the route. Each must be dismissed before the route can be within limits. */
  unreadZones: UnreadZone[];
  /** The autopilot whose motion the figures are for. Null for exact lines at constant speed. */
  vehicle: Autopilot | null;
  weakerSignal: WeakerSignal[];
  assumptions: string[];
  failsafe: string[];
}

const WORSE_BY_DB = [3, 6];

function headlineOf(job: Job, { trajectory, link, checklist }: Verdict): string {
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
  return `Within limits: ${figures}, ${link.outages.length > 0 ? `longest outage ${outageDetail(job, link)}` : 'no outage'}`;
}

function weakerSignalOf(job: OpenJob, { trajectory }: Verdict): WeakerSignal[] {
  const { signal, workspace, scenario } = job;
  return (isInDecibels(signal.scale.unit) ? WORSE_BY_DB : []).map((worseByDb) => {
    const cells = workspace.cells(signal, { ...scenario, signalMarginDb: worseByDb });
    const { maxOutageM, maxOutageS, share, keepsOutage, keepsShare } = measureLink({ ...job, cells }, trajectory);
    return { worseByDb, maxOutageM, maxOutageS, outageRatio: share, withinLimits: keepsOutage && keepsShare };
  });
}

export function reportOn(job: OpenJob, verdict: Verdict): RouteReport {
  const { link, trajectory, checklist, withinLimits } = verdict;
  const { track, mission, cruiseS } = trajectory;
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
    waypoints: listedPoints(mission).map(({ lat, lon, height }) => ({
      lat,
      lon,
      heightM: height?.above === 'take-off' ? height.metres : null,
    })),
    outages: link.outages.map(placed),
    checklist,
    wayHome: blockedReturns(job, trajectory).map(placed),
    unreadZones: verdict.zones.unread,
    vehicle: vehicle?.motion ? vehicle.autopilot : null,
    weakerSignal: weakerSignalOf(job, verdict),
    assumptions: assumptionsOf(job, verdict),
    failsafe: aircraftSettingsOf(job.scenario, trajectory),
  };
}
