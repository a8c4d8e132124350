import { roundUp } from '../base/numbers';
import { FOOT_M } from '../base/units';
import { pathThrough } from '../geo/geodesic';
import { describePosition, type Position } from '../geo/position';
import type { Scenario } from '../model/scenario';
import { distance } from '../model/words';
import type { Advice } from '../planning/advice';
import { MAX_AREA_CELLS } from '../planning/area/search-area';
import type { LinkLimits } from '../planning/problem';
import { type Drawing, drawingOf } from './report/drawing';
import { limitsOf, type Setting } from './setting';

export type LimitSettings = Pick<Scenario, 'maxOutage' | 'sharePercent'>;

export interface NoRoute {
  message: string;
  /** `method` means that a published method found nothing, which does not prove that there is no route. */
  fault: Advice['fault'] | 'method';
  /** The smallest limits that work. */
  suggestion: (LimitSettings & { label: string; lengthM: number }) | null;
  /** The outages that stand in the way, longest first. */
  gaps: { from: Position; to: Position; lengthM: number }[];
  /** The route at the suggested limits, with the gaps marked as breaking the present ones. */
  drawing: Drawing | null;
}

const LIMITS_AT_FAULT = {
  outage: 'the limit on the longest outage',
  share: 'the limit on the share without link',
  both: 'the limit on the longest outage, and the share is too tight as well',
};

/** Limits as the operator would type them: in their unit, and rounded up so that they still hold. */
export function asSettings(scenario: Scenario, limits: LinkLimits): LimitSettings {
  const present = limitsOf(scenario);
  const unit = scenario.maxOutage?.unit ?? 'm';
  const value = unit === 's' ? roundUp(limits.maxOutageM / scenario.speedMps, 4) : limits.maxOutageM;
  return {
    maxOutage: limits.maxOutageM === present.maxOutageM ? scenario.maxOutage : { unit, value },
    sharePercent:
      limits.maxShare === present.maxShare ? scenario.sharePercent : Number((100 * limits.maxShare).toPrecision(8)),
  };
}

export function explainNoRoute(setting: Setting, { fault, remedy, searchedAll }: Advice): NoRoute {
  const { scenario, lengths } = setting;
  const caveat = searchedAll ? '' : ` Only the nearest ${MAX_AREA_CELLS / 1e6} million cells were searched.`;
  if (!remedy || fault === 'blocked') {
    const message = `No route: zones or obstacles cut the way off, whatever the link limits. Move a point, or change a zone or the lateral margin.${caveat}`;
    return { message, fault, suggestion: null, gaps: [], drawing: null };
  }
  const { route } = remedy;
  const settings = asSettings(scenario, remedy.limits);
  const allowedM = fault === 'share' ? 0 : limitsOf(scenario).maxOutageM;
  const outages = route.outages.map((outage) => ({ ...outage, breaksLimit: outage.lengthM > allowedM }));
  const path = pathThrough(route.waypoints);
  const gaps = outages
    .filter(({ breaksLimit }) => breaksLimit)
    .map(({ fromM, toM, lengthM }) => ({ from: path.at(fromM), to: path.at(toM), lengthM }))
    .sort((a, b) => b.lengthM - a.lengthM);

  const { value = 0, unit = 'm' } = settings.maxOutage ?? {};
  const outage = `a longest outage of ${unit === 'm' && lengths === 'feet' ? `${Math.ceil(value / FOOT_M)} ft` : `${value} ${unit}`}`;
  const share = `a share without link of ${settings.sharePercent}%`;
  const label = { outage, share, both: `${outage} and ${share}` }[fault];
  const gap =
    gaps.length > 0
      ? ` The widest gap is ${distance(gaps[0].lengthM, lengths)}, at ${describePosition(gaps[0].from)}.`
      : '';
  return {
    message: `No route keeps ${LIMITS_AT_FAULT[fault]}.${gap} The least that works is ${label}.${caveat}`,
    fault,
    suggestion: { ...settings, label, lengthM: route.lengthM },
    gaps,
    drawing: drawingOf(setting, route.waypoints, outages),
  };
}
