import { computed, type ComputedRef, reactive, type ShallowRef, shallowRef } from 'vue';
import type { Reading, Unit } from '../../src-main/coverage/layer';
import type { Legend, LegendEntry } from '../../src-main/coverage/legend';
import type { ClassShare } from '../../src-main/coverage/survey';
import type { LegendFile } from '../../src-main/formats/legend-file';
import type { LayerInfo } from '../../src-main/service/layers';
import { levelsAlong, withoutEvenSteps } from './ramp-levels';

export type Mode = 'numbers' | 'tick' | 'levels' | 'painted' | 'minus-red';
/** What a map's numbers can be. The linear ones are turned into decibels. */
export type Quantity = Unit | keyof typeof LINEAR;
export type Draft = Omit<Reading, 'threshold'>;

export interface Meaning {
  choice: {
    mode: Mode;
    /** Null until the operator says, for numbers that could be several things. */
    quantity: Quantity | null;
    blend: boolean;
    /** Whether the colours between two with a level take levels between theirs, in the ramp's order. */
    fillsRamp: boolean;
    noData: Reading['noData'];
  };
  ticks: ShallowRef<Map<number, number>>;
  /** The levels that were typed or loaded. */
  levels: ShallowRef<Map<number, number>>;
  /** Those, and the ones that follow from them. */
  allLevels: ComputedRef<Map<number, number>>;
  entries: ComputedRef<LegendEntry[]>;
  /** Null while it would leave nothing covered. */
  draft: ComputedRef<Draft | null>;
  load(legend: Pick<LegendFile, 'unit' | 'entries'>): void;
}

export const LINEAR = {
  mW: { name: 'Linear power in mW', unit: 'dBm', offsetDb: 0 },
  W: { name: 'Linear power in W', unit: 'dBm', offsetDb: 30 },
  ratio: { name: 'Linear path gain', unit: 'gain', offsetDb: 0 },
} as const;

const FEW_CLASSES = 16;

const isLinear = (quantity: Quantity): quantity is keyof typeof LINEAR => quantity in LINEAR;

/** The ways in which this map can be read, with their names. */
export function modesFor({ isPicture, classes, holds, noDataShare, classNames }: LayerInfo): Record<Mode, string> {
  const isGrey = classes?.every(({ key }) =>
    holds === 'colours' ? key % 0x010101 === 0 : Number.isInteger(key) && key >= 0 && key < 256,
  );
  return {
    ...(!isPicture && { numbers: 'Measurements' }),
    ...(classes && { levels: 'Give levels', tick: 'Tick what is covered' }),
    ...(holds === 'colours' && noDataShare > 0 && { painted: 'All painted' }),
    ...(isGrey && !classNames && { 'minus-red': holds === 'colours' ? 'CloudRF grey' : 'Minus dBm' }),
  } as Record<Mode, string>;
}

function firstChoice({ isPicture, classes, ramp, proposal }: LayerInfo, reading: Reading | null): Meaning['choice'] {
  const plain = { blend: false, fillsRamp: ramp !== null, noData: reading?.noData ?? 'hole' };
  const known = reading ?? (proposal && { ...proposal, legend: proposal.legend ?? null });
  if (!known) {
    const needsTable = isPicture || (classes !== null && classes.length <= FEW_CLASSES);
    if (!needsTable) return { ...plain, mode: 'numbers', quantity: null };
    const hasScale = ramp && ramp.source !== 'likeness' && ramp.colours.length > 2;
    return { ...plain, mode: hasScale ? 'levels' : 'tick', quantity: 'dBm' };
  }
  const { legend, unit } = known;
  if (!legend) return { ...plain, mode: 'numbers', quantity: unit };
  if (legend.kind === 'linear') {
    return { ...plain, mode: 'numbers', quantity: unit === 'gain' ? 'ratio' : legend.offsetDb > 0 ? 'W' : 'mW' };
  }
  if (legend.kind === 'table') return { ...plain, mode: 'tick', quantity: 'dBm', blend: legend.blend };
  return { ...plain, mode: legend.kind, quantity: 'dBm' };
}

/** A draft of what a map means. A map with no reading begins with nothing covered: that is never assumed. */
export function useMeaning(info: LayerInfo, classes: () => ClassShare[], reading: Reading | null): Meaning {
  const choice = reactive(firstChoice(info, reading));
  const ticks = shallowRef(new Map<number, number>());
  const levels = shallowRef(new Map<number, number>());
  const ramp = info.ramp?.colours ?? [];

  function load({ unit, entries }: Pick<LegendFile, 'unit' | 'entries'>): void {
    const values = new Map(entries.flatMap(({ key, value }) => (value === null ? [] : [[key, value] as const])));
    choice.mode = unit === 'covered' ? 'tick' : 'levels';
    if (unit === 'covered') {
      ticks.value = values;
      return;
    }
    choice.quantity = unit;
    // A legend that leaves a colour between its levels without signal must keep doing so.
    const filled = levelsAlong(ramp, values);
    choice.fillsRamp = ramp.length > 0 && !entries.some(({ key, value }) => value === null && filled.has(key));
    levels.value = choice.fillsRamp ? withoutEvenSteps(ramp, values) : values;
  }
  if (reading?.legend?.kind === 'table') load({ unit: reading.unit, entries: reading.legend.entries });

  const allLevels = computed(() => (choice.fillsRamp ? levelsAlong(ramp, levels.value) : levels.value));
  const entries = computed((): LegendEntry[] => {
    const given = choice.mode === 'tick' ? ticks.value : allLevels.value;
    // Naming the rest keeps a colour from passing for a near twin. Blending is the one case in which it should.
    const rest = choice.mode === 'levels' && choice.blend ? [] : classes().filter(({ key }) => !given.has(key));
    return [
      ...[...given].map(([key, value]) => ({ key, value })),
      ...rest.map(({ key }) => ({ key, value: choice.mode === 'tick' ? 0 : null })),
    ];
  });

  const draft = computed((): Draft | null => {
    const { mode, quantity, blend, noData } = choice;
    if (mode === 'painted') return { legend: { kind: mode }, unit: 'covered', noData };
    if (mode === 'minus-red') return { legend: { kind: mode }, unit: 'dBm', noData };
    const table: Legend = { kind: 'table', entries: entries.value, blend: mode === 'levels' && blend };
    if (mode === 'tick')
      return [...ticks.value.values()].includes(1) ? { legend: table, unit: 'covered', noData } : null;
    if (quantity === null) return null;
    if (isLinear(quantity)) {
      const { unit, offsetDb } = LINEAR[quantity];
      return mode === 'numbers' ? { legend: { kind: 'linear', offsetDb }, unit, noData } : null;
    }
    if (mode === 'numbers') return { legend: null, unit: quantity, noData };
    return levels.value.size > 0 && quantity !== 'covered' ? { legend: table, unit: quantity, noData } : null;
  });

  return { choice, ticks, levels, allLevels, entries, draft, load };
}
