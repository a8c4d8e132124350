import { computed, type ComputedRef, reactive, type ShallowRef, shallowRef } from 'vue';
import type { Reading, Unit } from '../../src-main/coverage/layer';
import type { Legend, LegendEntry } from '../../src-main/coverage/legend';
import type { ClassShare } from '../../src-main/coverage/survey';
import type { LegendFile } from '../../src-main/formats/legend-file';
import type { LayerInfo } from '../../src-main/service/layers';

export type Mode = 'numbers' | 'tick' | 'levels' | 'painted' | 'minus-red';

export interface Meaning {
  choice: { mode: Mode; unit: Unit; blend: boolean; noData: Reading['noData'] };
  ticks: ShallowRef<Map<number, number>>;
  levels: ShallowRef<Map<number, number>>;
  entries: ComputedRef<LegendEntry[]>;
  /** Null while it would leave nothing covered. */
  reading: ComputedRef<Omit<Reading, 'threshold'> | null>;
  load(legend: Pick<LegendFile, 'unit' | 'entries'>): void;
}

const FEW_CLASSES = 16;

/** Colours in rainbow order, which most keys follow. */
export function byHue(classes: readonly ClassShare[]): ClassShare[] {
  const hueOf = (colour: number): number => {
    const [red, green, blue] = [colour >> 16, (colour >> 8) & 255, colour & 255];
    return (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) + 2 * Math.PI + 0.2) % (2 * Math.PI);
  };
  return [...classes].sort((a, b) => hueOf(a.key) - hueOf(b.key) || a.key - b.key);
}

/** The ways in which this map can be read, with their names. */
export function modesFor({ isPicture, classes, holds }: LayerInfo): Record<Mode, string> {
  const isGrey = classes?.every(({ key }) =>
    holds === 'colours' ? key % 0x010101 === 0 : Number.isInteger(key) && key >= 0 && key < 256,
  );
  return {
    ...(!isPicture && { numbers: 'Measurements' }),
    ...(classes && { tick: 'Tick what is covered', levels: 'Give levels' }),
    ...(holds === 'colours' && { painted: 'All that is painted' }),
    ...(isGrey && { 'minus-red': 'CloudRF grey' }),
  } as Record<Mode, string>;
}

function firstChoice({ isPicture, classes }: LayerInfo, reading: Reading | null): Meaning['choice'] {
  const needsTable = isPicture || (classes !== null && classes.length <= FEW_CLASSES);
  const usualUnit = needsTable ? 'dBm' : 'other';
  if (!reading) return { mode: needsTable ? 'tick' : 'numbers', unit: usualUnit, blend: false, noData: 'hole' };
  const { legend, unit, noData } = reading;
  return {
    mode: legend?.kind === 'table' ? 'tick' : (legend?.kind ?? 'numbers'),
    unit: legend && unit === 'covered' ? usualUnit : unit,
    blend: legend?.kind === 'table' && legend.blend,
    noData,
  };
}

/** A draft of what a map means. A map with no reading begins with nothing covered: that is never assumed. */
export function useMeaning(info: LayerInfo, classes: () => ClassShare[], reading: Reading | null): Meaning {
  const choice = reactive(firstChoice(info, reading));
  const [ticks, levels] = [shallowRef(new Map<number, number>()), shallowRef(new Map<number, number>())];

  function load({ unit, entries }: Pick<LegendFile, 'unit' | 'entries'>): void {
    const values = new Map(entries.flatMap(({ key, value }) => (value === null ? [] : [[key, value] as const])));
    if (unit === 'covered') [choice.mode, ticks.value] = ['tick', values];
    else [choice.mode, choice.unit, levels.value] = ['levels', unit, values];
  }
  if (reading?.legend?.kind === 'table') load({ unit: reading.unit, entries: reading.legend.entries });

  const entries = computed((): LegendEntry[] => {
    const given = choice.mode === 'tick' ? ticks.value : levels.value;
    // Naming the rest keeps a colour from passing for a near twin. Blending is the one case in which it should.
    const rest = choice.mode === 'levels' && choice.blend ? [] : classes().filter(({ key }) => !given.has(key));
    return [
      ...[...given].map(([key, value]) => ({ key, value })),
      ...rest.map(({ key }) => ({ key, value: choice.mode === 'tick' ? 0 : null })),
    ];
  });

  const draft = computed(() => {
    const { mode, unit, blend, noData } = choice;
    if (mode === 'numbers') return { legend: null, unit, noData };
    if (mode === 'painted' || mode === 'minus-red')
      return { legend: { kind: mode }, unit: mode === 'painted' ? ('covered' as const) : ('dBm' as const), noData };
    const legend: Legend = { kind: 'table', entries: entries.value, blend: mode === 'levels' && blend };
    const isEmpty = mode === 'tick' ? ![...ticks.value.values()].includes(1) : levels.value.size === 0;
    return isEmpty ? null : { legend, unit: mode === 'tick' ? ('covered' as const) : unit, noData };
  });

  return { choice, ticks, levels, entries, reading: draft, load };
}
