import type { Position } from '../geo/position';

export const MEASURES = ['rsrp', 'sinr'] as const;
export type Measure = (typeof MEASURES)[number];

export const MEASURE_NAMES: Record<Measure, string> = { rsrp: 'RSRP', sinr: 'SINR' };

/** One row of a modem's log. Whatever the row does not say is NaN. */
export interface LogRow extends Position, Record<Measure, number> {
  line: number;
  timeS: number;
  /** Above whatever the log measures from. */
  heightM: number;
  /** The modem said that it had no service. A blank field does not say so. */
  isLost: boolean;
  /** Other cells were heard, but none was in use. Another file of the same phone may yet have one. */
  hasNoServingCell?: true;
  /** "" when the log names none. */
  carrier: string;
}

export const hasLevel = ({ rsrp, sinr }: LogRow): boolean => !Number.isNaN(rsrp) || !Number.isNaN(sinr);
export const hasReading = (row: LogRow): boolean => row.isLost || hasLevel(row);
export const asLost = (row: LogRow): LogRow => ({ ...row, rsrp: NaN, sinr: NaN, isLost: true });

/** What a modem reported at one place in the air. A measure that it did not report is NaN. */
export interface AirReading extends Position, Record<Measure, number> {
  /** Above the ground. */
  heightM: number;
  /** The length of the loss of service that this reading is part of, or 0 if there was service. */
  lossM: number;
}

/** A place in metres: `x` and `y` along a map's grid, and `z` above the ground. */
export interface Spot {
  x: number;
  y: number;
  z: number;
}

/** A reading of one measure, or its difference from a predicted map. */
export interface Sample extends Spot {
  value: number;
}

export interface Loss extends Spot {
  lengthM: number;
}

/** All that a map is made from. */
export interface Evidence {
  samples: Sample[];
  losses: Loss[];
}
