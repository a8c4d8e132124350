import { roundTo } from '../base/numbers';
import type { Parameter } from './parameters';
import { joined } from './words';

/** What one parameter must be. The value is in metres, seconds and degrees, whatever unit a release takes. */
export interface Setting {
  parameter: Parameter;
  rule: 'is' | 'at least' | 'at most' | 'below' | 'has bit' | 'lacks bit';
  value: number;
  /** What other bits of the same parameter must be. */
  moreBits?: Pick<Setting, 'rule' | 'value'>[];
}

export const is = (parameter: Parameter, value: number): Setting => ({ parameter, rule: 'is', value });
export const atLeast = (parameter: Parameter, value: number): Setting => ({ parameter, rule: 'at least', value });
export const hasBit = (parameter: Parameter, value: number): Setting => ({ parameter, rule: 'has bit', value });
export const lacksBit = (parameter: Parameter, value: number): Setting => ({ parameter, rule: 'lacks bit', value });

export const when = <Item>(isNeeded: boolean | string, ...items: Item[]): Item[] => (isNeeded ? items : []);

/** What must be set on the aircraft for it to fly as it was judged. */
export interface AircraftSetup {
  failsafe: Setting[];
  motion: Setting[];
  /** What no parameter says. */
  notes: string[];
}

/** One setting for each parameter, so that all the bits of one are read together. */
export function withBitsJoined(settings: readonly Setting[]): Setting[] {
  const byName = new Map<string, Setting>();
  for (const setting of settings) {
    const { names, meaning } = setting.parameter;
    const first = byName.get(names[0].name);
    const joint = first && {
      ...first,
      parameter: { names, meaning: `${first.parameter.meaning}. ${meaning}` },
      moreBits: [...(first.moreBits ?? []), setting],
    };
    byName.set(names[0].name, joint ?? setting);
  }
  return [...byName.values()];
}

/** Such as "set with bits 0 and 1 but without bit 3". */
function bitsInWords(settings: readonly Pick<Setting, 'rule' | 'value'>[]): string {
  const clause = (word: string, wanted: Setting['rule']): string[] => {
    const bits = settings.filter(({ rule }) => rule === wanted).map(({ value }) => value);
    return bits.length > 0
      ? [`${word} bit${bits.length > 1 ? 's' : ''} ${joined(bits.sort((a, b) => a - b).map(String))}`]
      : [];
  };
  return `set ${[...clause('with', 'has bit'), ...clause('without', 'lacks bit')].join(' but ')}`;
}

/** A setting as each release wants it typed, the oldest first. It keeps the parameter's unit, whatever the operator's. */
export function spellingsOf(setting: Setting): { name: string; value: string; since?: string }[] {
  const { parameter, rule, value, moreBits = [] } = setting;
  return parameter.names.map(({ name, unit, scale, since }) => {
    if (rule === 'has bit' || rule === 'lacks bit') return { name, value: bitsInWords([setting, ...moreBits]), since };
    const figure = `${roundTo(scale * value, 2)} ${unit}`.trim().replace(' °', '°');
    return { name, value: rule === 'is' ? figure : `${rule} ${figure}`, since };
  });
}
