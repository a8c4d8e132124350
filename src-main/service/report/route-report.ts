import { isInDecibels } from '../../coverage/layer';
import type { Position } from '../../geo/position';
import { distance, duration } from '../../model/words';
import type { Setting } from '../setting';
import { assumptionsOf, failsafeOf } from './assumptions';
import { type Check, checklistOf, outageDetail } from './checklist';
import { measureLink, type TimedOutage } from './link-figures';
import type { MeasuredFlight } from './measured-flight';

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
  outages: (TimedOutage & { from: Position; to: Position })[];
  checklist: Check[];
  weakerSignal: WeakerSignal[];
  assumptions: string[];
  failsafe: string[];
}

const WORSE_BY_DB = [3, 6];

function headlineOf(setting: Setting, flight: MeasuredFlight, checklist: Check[]): string {
  const broken = checklist.filter(({ status }) => status === 'broken');
  const figures = `${distance(flight.path.lengthM, setting.lengths)}, ${duration(flight.timeline.durationS)}`;
  const [first] = broken;
  if (first) {
    const detail = first.id === 'outage' || first.id === 'share' ? first.detail : `(${first.detail})`;
    const count = broken.length > 1 ? `${broken.length} limits` : 'a limit';
    return `Breaks ${count}: ${figures}, ${first.label.toLowerCase()} ${detail}`;
  }
  const verdict = checklist.some(({ status }) => status === 'unchecked') ? 'Not fully checked' : 'Within limits';
  const outage = flight.link.outages.length > 0 ? `longest outage ${outageDetail(setting, flight.link)}` : 'no outage';
  return `${verdict}: ${figures}, ${outage}`;
}

function weakerSignalOf(setting: Setting, flight: MeasuredFlight): WeakerSignal[] {
  const { signal, workspace, scenario } = setting;
  return (isInDecibels(signal.scale.unit) ? WORSE_BY_DB : []).map((worseByDb) => {
    const cells = workspace.cells(signal, { ...scenario, signalMarginDb: worseByDb });
    const { flown, maxOutageS, keepsOutage, keepsShare } = measureLink(
      setting,
      { ...flight.conditions, cells, fences: [] },
      flight,
      flight.timeline,
    );
    return {
      worseByDb,
      maxOutageM: flown.maxOutageM,
      maxOutageS,
      outageRatio: flown.outageRatio,
      withinLimits: keepsOutage && keepsShare,
    };
  });
}

export function reportOn(setting: Setting, flight: MeasuredFlight): RouteReport {
  const { link, path } = flight;
  const checklist = checklistOf(setting, flight);
  return {
    headline: headlineOf(setting, flight, checklist),
    withinLimits: checklist.every(({ status }) => status === 'kept'),
    lengthM: link.flown.lengthM,
    durationS: flight.timeline.durationS,
    maxOutageM: link.flown.maxOutageM,
    maxOutageS: link.maxOutageS,
    outageRatio: link.flown.outageRatio,
    waypoints: flight.points.map(({ lat, lon, height }) => ({
      lat,
      lon,
      heightM: height?.above === 'take-off' ? height.metres : null,
    })),
    outages: link.outages.map((outage) => ({ ...outage, from: path.at(outage.fromM), to: path.at(outage.toM) })),
    checklist,
    weakerSignal: weakerSignalOf(setting, flight),
    assumptions: assumptionsOf(setting, flight),
    failsafe: failsafeOf(setting),
  };
}
