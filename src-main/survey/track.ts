import { between, lastWhere } from '../base/numbers';
import { longitudeNear, type Position } from '../geo/position';

/** Where an aircraft was. A height that its log does not give is NaN. */
export interface Fix extends Position {
  /** Seconds since 1970 in UTC, or since its first midnight in a track with no date. */
  timeS: number;
  /** Above sea level in an autopilot's log. A GPX file does not say what it is above. */
  heightM: number;
  aboveTakeOffM: number;
}

/** Between fixes further apart than this, the aircraft could have been anywhere. */
const LONGEST_GAP_S = 10;

/** `fixes` are in order of time. Null outside them, and in a gap between them. */
export function fixAt(fixes: readonly Fix[], timeS: number): Fix | null {
  const index = lastWhere(fixes.length, (each) => fixes[each].timeS <= timeS);
  if (index < 0) return null;
  const from = fixes[index];
  if (from.timeS === timeS) return from;
  const to = fixes.at(index + 1);
  if (!to || to.timeS - from.timeS > LONGEST_GAP_S) return null;
  const share = (timeS - from.timeS) / (to.timeS - from.timeS);
  return {
    timeS,
    lat: between(from.lat, to.lat, share),
    lon: between(from.lon, longitudeNear(to.lon, from.lon), share),
    heightM: between(from.heightM, to.heightM, share),
    aboveTakeOffM: between(from.aboveTakeOffM, to.aboveTakeOffM, share),
  };
}

export function fixOnAny(tracks: readonly (readonly Fix[])[], timeS: number): Fix | null {
  return tracks.reduce<Fix | null>((found, fixes) => found ?? fixAt(fixes, timeS), null);
}

export function inOrderOfTime(fixes: readonly Fix[]): Fix[] {
  return [...fixes].sort((a, b) => a.timeS - b.timeS);
}

/** Receivers write zeros until they have a fix. */
export function isOnEarth({ lat, lon }: Position): boolean {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 360 && (lat !== 0 || lon !== 0);
}
