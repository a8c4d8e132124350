import type { Unit } from './layer';
import type { Legend } from './legend';
import { looksLinear, SCALES } from './physics';
import type { SourceMap } from './source-map';
import type { ClassShare, Histogram } from './survey';

/** A likely reading of a map's numbers, for the operator to confirm. */
export interface Proposal {
  unit: Unit;
  threshold: number;
  reason: string;
  /** Only for a map of linear power. */
  legend?: Legend;
}

export const MOST_CLASSES = 16;

/** How each linear unit becomes decibels. */
export const LINEAR_UNITS: Record<'mW' | 'W' | 'ratio', { unit: Unit; legend: Legend }> = {
  mW: { unit: 'dBm', legend: { kind: 'linear', offsetDb: 0 } },
  W: { unit: 'dBm', legend: { kind: 'linear', offsetDb: 30 } },
  ratio: { unit: 'gain', legend: { kind: 'linear', offsetDb: 0 } },
};

/** The first that fits counts. */
const LABELS: [RegExp, Unit][] = [
  [/\bdB ?\(?[uµμ](V ?[/ ]? ?m?)?\b|field ?strength(?!.*dBm)/i, 'field'],
  [/loss|attenuation/i, 'loss'],
  [/\bdBW\b/i, 'dBW'],
  [/\b(dBm|RSRP|RSSI)\b/i, 'dBm'],
  [/\b(path|channel) ?gain\b/i, 'gain'],
  [/\bSI?NR\b/i, 'sinr'],
];
const TERRAIN_WORDS = /(?<![a-z])(dem|dtm|dsm|dgm|srtm|terrain|elevation|elev|[ns]\d\d_?[ew]\d{3})(?![a-z])/i;
/** No land is lower than this but a few deserts, and no map of received power stays above it. */
export const LOWEST_USUAL_LAND_M = -45;

const wordsOf = (label: string): string => label.replaceAll('_', ' ');

function isYesOrNo(keys: readonly number[]): boolean {
  return keys.every((key) => key === 0 || key === 1) || keys.every((key) => key === 0 || key === 255);
}

export function declaredUnit(label: string): Unit | null {
  return LABELS.find(([pattern]) => pattern.test(wordsOf(label)))?.[1] ?? null;
}

/** Whether the name of an attribute or a column speaks of a radio signal. */
export function namesSignal(name: string): boolean {
  return declaredUnit(name) !== null || /signal|coverage|rsrq|rsrp|dbm|rx.?lev/i.test(name);
}

export function declaredLinearUnit(label: string): 'mW' | 'W' | null {
  if (/\b(mW|[Mm]illiwatts?)\b/.test(wordsOf(label))) return 'mW';
  return /\b(W|[Ww]atts?)\)?$/.test(wordsOf(label)) ? 'W' : null;
}

/** Whether a map holds the heights of the ground, going by its format, its unit or its name, and by its values. */
export function isTerrain({ isPicture, label, heights = {}, name }: SourceMap, range: Histogram | null): boolean {
  if (heights.isTerrainFormat) return true;
  if (isPicture || !range || namesSignal(label) || /\bdB\b/.test(label) || looksLinear(range)) return false;
  if (range.min < LOWEST_USUAL_LAND_M && range.max <= 0) return false;
  if (range.min >= 0 && range.max <= 1) return false;
  return heights.unit !== undefined || TERRAIN_WORDS.test(label) || (TERRAIN_WORDS.test(name) && !namesSignal(name));
}

/** Path loss, field strength, minus dBm and low hills all have such values, so nothing can be proposed for them. */
export function mayBeLoss({ min, max }: Histogram): boolean {
  return min >= 30 && max > 60 && max <= 300;
}

function unitByRange(range: Histogram): Unit | null {
  if (range.min >= -250 && range.min < -45 && range.max <= 20) return 'dBm';
  // Values from 0 to 1 are chances or linear powers, and every one of them would pass for a good SINR.
  return range.min >= -60 && range.max <= 60 && (range.min < 0 || range.max > 1) ? 'sinr' : null;
}

/** Always a level at which a modem works, whatever the map holds. For an unknown quantity, only its best value. */
export function proposeThreshold(unit: Unit, histogram: Histogram | null): number {
  return unit === 'other' && histogram ? histogram.max : SCALES[unit].usual;
}

/** Null when the numbers look like classes, or like nothing known. The operator must then say what they mean. */
export function proposeReading(
  label: string,
  histogram: Histogram | null,
  classes: ClassShare[] | null,
): Proposal | null {
  const propose = (unit: Unit, reason: string): Proposal => ({ unit, threshold: SCALES[unit].usual, reason });
  const labelled = `the file labels its values "${label}"`;
  const linear = declaredLinearUnit(label);
  if (linear && histogram && histogram.min >= 0) return { ...propose('dBm', labelled), ...LINEAR_UNITS[linear] };
  const declared = declaredUnit(label);
  if (declared === 'loss' && histogram && histogram.max <= 0)
    return propose('gain', `${labelled}, and all are negative`);
  if (declared) {
    const fits =
      !histogram ||
      (!looksLinear(histogram) && histogram.max > SCALES[declared].low && histogram.min < SCALES[declared].high);
    return fits ? propose(declared, labelled) : null;
  }
  if (!histogram) return null;
  const keys = classes?.map(({ key }) => key);
  if (keys && isYesOrNo(keys)) return propose('covered', `the map holds only ${keys.sort().join(' and ')}`);
  if (keys && keys.length <= MOST_CLASSES && keys.every((key) => Number.isInteger(key) && key >= 0)) return null;
  const unit = unitByRange(histogram);
  return unit && propose(unit, `its values run from ${Math.round(histogram.min)} to ${Math.round(histogram.max)}`);
}
