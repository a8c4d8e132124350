import { roundTo } from '../base/numbers';
import type { Parameter } from './parameters';

/** What one parameter must be. The value is in metres, seconds and degrees, whatever unit a release takes. */
export interface Setting {
  parameter: Parameter;
  rule: 'is' | 'at least' | 'below' | 'has bit';
  value: number;
}

/** What must be set on the aircraft for it to fly as it was judged. */
export interface AircraftSetup {
  failsafe: Setting[];
  motion: Setting[];
  /** What no parameter says. */
  notes: string[];
}

/** A setting as each release wants it typed, the oldest first. It keeps the parameter's unit, whatever the operator's. */
export function spellingsOf({ parameter, rule, value }: Setting): { name: string; value: string; since?: string }[] {
  return parameter.names.map(({ name, unit, scale, since }) => {
    const figure = `${roundTo(scale * value, 2)} ${unit}`.trim().replace(' °', '°');
    const spelled = {
      is: figure,
      'at least': `at least ${figure}`,
      below: `below ${figure}`,
      'has bit': `set with bit ${value}`,
    };
    return { name, value: spelled[rule], since };
  });
}
