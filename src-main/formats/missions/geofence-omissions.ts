import { distance, joined } from '../../model/words';
import type { HeightLimit, Zone } from '../../model/zone';
import type { Job } from '../../verdict/job';
import type { FenceStore } from './fence-store';

export interface LeftOut {
  zone: Zone;
  cause: 'full' | 'wide' | 'breached' | 'heights' | 'far';
  /** Whether some of its rings are in the geofence all the same. */
  isPartly: boolean;
}

/** A zone further than this from the route is left out, because autopilots hold few fence points. */
export const NEAR_ROUTE_M = 1000;
/** A national file has thousands of zones. Those near the route come first, and the rest are counted. */
const MOST_NAMED = 20;
const REFERENCES: Record<HeightLimit['above'], string> = {
  ground: 'the ground',
  sea: 'sea level',
  ellipsoid: 'the ellipsoid',
};

function inWords(items: readonly string[]): string {
  const distinct = [...new Set(items)];
  const rest = distinct.length - MOST_NAMED;
  const shown = rest > 0 ? [...distinct.slice(0, MOST_NAMED), `${rest} more`] : distinct;
  return joined(shown);
}

/** The heights that the flight was to stay under or over: the operator's ceiling, and those of keep-in areas. */
function heightLimitsOf({ scenario: { zones, ceilingM }, lengths }: Job): string[] {
  const ofAreas = zones
    .filter(({ rule }) => rule === 'keep-in')
    .flatMap((zone) =>
      (['ceiling', 'floor'] as const).flatMap((side) => {
        const limit = zone[side];
        if (!limit) return [];
        return `the ${side} of "${zone.name}" at ${distance(limit.metres, lengths)} above ${REFERENCES[limit.above]}`;
      }),
    );
  return [...(ceilingM === null ? [] : [`your ceiling of ${distance(ceilingM, lengths)}`]), ...ofAreas];
}

/** For a format that has no geofence. */
export function withoutGeofence(job: Job, zones: readonly Zone[], ending: string): string[] {
  const corridor = job.scenario.fenceMarginM === null ? [] : ['the fence round the corridor'];
  const areas = [...corridor, ...zones.map(({ name }) => `"${name}"`)];
  const parts = [areas, heightLimitsOf(job)].filter((part) => part.length > 0);
  if (parts.length === 0) return [];
  const advice = areas.length > 0 ? ' Only a .plan, for PX4 or ArduPilot, carries one.' : '';
  const leftOut = parts.map(inWords).join(', as well as ');
  return [`A ${ending} file carries no geofence, so it leaves out ${leftOut}.${advice}`];
}

export function omissionsOf(job: Job, leftOut: readonly LeftOut[], { limit }: FenceStore): string[] {
  const reasons: Record<LeftOut['cause'], string> = {
    full: `, which would not fit. ${limit}, so what the aircraft must stay inside comes first, and then the nearest zones`,
    wide: '. An autopilot can misread a fence that meets the antimeridian or spans half the globe',
    breached: '. A fence holds at every height, and this flight, its failsafe or its take-off point would breach it',
    heights: ', which the flight stays above or below. A fence would hold at every height',
    far: `, over ${distance(NEAR_ROUTE_M, job.lengths)} from the route`,
  };
  const zones = Object.entries(reasons).flatMap(([wanted, reason]) => {
    const names = leftOut
      .filter(({ cause }) => cause === wanted)
      .map(({ zone, isPartly }) => `${isPartly ? 'part of ' : ''}"${zone.name}"`);
    return names.length > 0 ? `The geofence leaves out ${inWords(names)}${reason}.` : [];
  });
  const limits = heightLimitsOf(job);
  return [...zones, ...(limits.length > 0 ? [`A geofence has no heights, so it leaves out ${inWords(limits)}.`] : [])];
}
