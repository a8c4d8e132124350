import path from 'node:path';
import { parseColour } from '../base/colour';
import { Refusal } from '../base/refusal';
import { parseNumber } from '../base/typed-number';
import { filledAlong } from '../coverage/colour-ramp';
import { type Reading, type Unit, UNITS } from '../coverage/layer';
import type { Legend } from '../coverage/legend';
import { statedOf } from '../coverage/named-heights';
import {
  declaredLinearUnit,
  declaredUnit,
  LINEAR_UNITS,
  mayBeLoss,
  MOST_CLASSES,
  namesSignal,
} from '../coverage/proposal';
import type { SourceMap } from '../coverage/source-map';
import { countMapParts, mapFilesAt } from '../formats/maps';
import { blankLayer } from '../model/defaults';
import { readField } from '../model/fields';
import { linkName } from '../model/links';
import type { LayerSettings } from '../model/scenario';
import { counted, listed, UNIT_SYMBOLS } from '../model/words';
import { describeLayer } from '../service/layers';
import type { Context } from '../service/workspace';
import { crsCode } from './crs-option';
import type { MapOptions, Options } from './options';

type LinkedOptions = MapOptions & Pick<Options, 'link'>;
type OwnOptions = { [Name in Exclude<keyof LinkedOptions, 'blend'>]?: string } & Pick<MapOptions, 'blend'>;

export interface ChosenLayer {
  layer: LayerSettings;
  map: SourceMap;
  /** From --legend or --covered, or from a linear unit. */
  legend: { legend: Legend; unit: Unit } | null;
  options: OwnOptions;
}

const PER_MAP = ['threshold', 'unit', 'band', 'legend', 'covered', 'crs', 'nodata', 'link'] as const;

function optionsFor(options: LinkedOptions, index: number, count: number): OwnOptions {
  const own: OwnOptions = { blend: options.blend };
  for (const name of PER_MAP) {
    const values = options[name] ?? [];
    if (values.length > 1 && values.length !== count) {
      throw new Refusal(
        'bad-input',
        `--${name} is given ${values.length} times for ${counted(count, 'map')}. Give it once, or once for each map.`,
      );
    }
    const value = values[values.length > 1 ? index : 0];
    own[name] = value === '-' ? undefined : value;
  }
  return own;
}

function statedUnit(text: string | undefined): { unit: Unit; legend: Legend | null } | null {
  if (text === undefined) return null;
  const name = /^db[uµμ]v?(\/m)?$/i.test(text) ? 'field' : text.toLowerCase();
  const unit = UNITS.find((each) => each.toLowerCase() === name);
  const linear = Object.entries(LINEAR_UNITS).find(([each]) => each.toLowerCase() === name)?.[1];
  if (unit) return { unit, legend: null };
  if (linear) return linear;
  throw new Refusal('bad-input', `--unit must be one of ${[...UNITS, ...Object.keys(LINEAR_UNITS)].join(', ')}.`);
}

function coveredKeys(list: string, { holds, classNames, name }: SourceMap): number[] {
  return list.split(classNames ? /\s*[,;]\s*/ : /[,; ]+/).map((text) => {
    if (classNames) {
      const found = Object.entries(classNames).find(([, word]) => word === text);
      if (found) return Number(found[0]);
      throw new Refusal('bad-input', `${name} has no class "${text}". It has ${listed(Object.values(classNames))}.`);
    }
    const key = holds === 'numbers' ? parseNumber(text, 'The class') : parseColour(text);
    if (key === null) throw new Refusal('bad-input', `"${text}" is not a colour such as #1a9850.`);
    return key;
  });
}

async function legendFromFile(
  context: Context,
  chosen: Omit<ChosenLayer, 'legend'>,
  file: string,
): Promise<ChosenLayer['legend']> {
  const { layer, map, options } = chosen;
  const stated = statedUnit(options.unit)?.unit;
  const splatUnit = stated === 'loss' || stated === 'field' ? stated : null;
  const { keys, entries, unit } = (await import('../formats/legend-file')).readLegend(file, splatUnit);
  if (keys !== map.holds) {
    throw new Refusal('needs-legend', `${path.basename(file)} explains ${keys}, but ${map.name} holds ${map.holds}.`);
  }
  const blend = options.blend ?? false;
  const ramp = blend ? (await describeLayer(context, layer)).ramp : null;
  // Likeness alone is too weak a ground for levels that nobody looks over.
  const filled = ramp && ramp.source !== 'likeness' ? filledAlong(ramp.colours, entries) : entries;
  return { legend: { kind: 'table', entries: filled, blend }, unit };
}

async function legendOf(context: Context, chosen: Omit<ChosenLayer, 'legend'>): Promise<ChosenLayer['legend']> {
  const { legend, covered, unit } = chosen.options;
  if (legend !== undefined && covered !== undefined)
    throw new Refusal('bad-input', 'Give --legend or --covered, not both.');
  if (legend === 'painted') return { legend: { kind: legend }, unit: 'covered' };
  if (legend === 'minus-red') return { legend: { kind: legend }, unit: 'dBm' };
  if (legend !== undefined) return legendFromFile(context, chosen, legend);
  if (covered !== undefined) {
    const entries = coveredKeys(covered, chosen.map).map((key) => ({ key, value: 1 }));
    return { legend: { kind: 'table', entries, blend: false }, unit: 'covered' };
  }
  const stated = statedUnit(unit);
  return stated?.legend && !chosen.map.isPicture ? { legend: stated.legend, unit: stated.unit } : null;
}

/** A band is given by its number, or by its name, as an attribute's is. */
async function bandOf(
  { workspace, task }: Context,
  layer: LayerSettings,
  text: string | undefined,
): Promise<number | null> {
  if (text === undefined) return null;
  if (!/\p{L}/u.test(text)) return readField('band', text);
  const { bands, name } = await workspace.map(layer, task);
  const index = bands.findIndex((band) => band.toLowerCase() === text.toLowerCase());
  if (index < 0)
    throw new Refusal('bad-input', `${name} has no band or attribute "${text}". It has ${bands.join(', ')}.`);
  return index + 1;
}

/** Opens every map of every file or folder. */
export async function chooseLayers(context: Context, places: string[], all: LinkedOptions): Promise<ChosenLayer[]> {
  const chosen: ChosenLayer[] = [];
  for (const [index, place] of places.entries()) {
    const options = optionsFor(all, index, places.length);
    const crs = crsCode(options.crs);
    for (const file of mapFilesAt(place)) {
      for (let part = 0, parts = await countMapParts(file); part < parts; part++) {
        const placed = { ...blankLayer(path.resolve(file), part), crs };
        const layer = { ...placed, band: await bandOf(context, placed, options.band) };
        const map = await context.workspace.map(layer, context.task);
        chosen.push({ layer, map, options, legend: await legendOf(context, { layer, map, options }) });
      }
    }
  }
  return chosen;
}

export function needsLegend({ name }: SourceMap, what: string): Refusal {
  const remedy = 'Say what they mean with --legend or --covered. "linkway inspect --classes" lists them.';
  return new Refusal('needs-legend', `${name} holds ${what}, not signal levels. ${remedy}`);
}

/** No unit but dBm, dBW and path gain has thresholds below this, and dBm is by far the commonest. */
const ONLY_DBM_BELOW = -30;

type Meaning = Pick<Reading, 'unit' | 'legend'>;

/** The file's own label, or a threshold that can only be dBm, spares a pass over the whole map. */
async function meaningOf(
  context: Context,
  { layer, map, options }: ChosenLayer,
  threshold: number | null,
): Promise<Meaning> {
  const stated = statedUnit(options.unit);
  if (stated) return stated;
  const declared = declaredUnit(map.label);
  const mayBeOther = declaredLinearUnit(map.label) !== null || map.heights?.isTerrainFormat;
  if (declared && declared !== 'loss' && !mayBeOther) return { unit: declared, legend: null };
  if (!declared && !mayBeOther && threshold !== null && threshold < ONLY_DBM_BELOW)
    return { unit: 'dBm', legend: null };
  const { proposal, classes, histogram, isTerrain, looksLinear } = await describeLayer(context, layer);
  const refuse = (found: string, remedy: string): Refusal =>
    new Refusal('bad-input', `${map.name} ${found}. ${remedy}`);
  if (isTerrain) throw refuse('seems to hold the heights of the ground', 'Give it as --terrain, or give its --unit.');
  if (proposal && proposal.unit !== 'loss') return { unit: proposal.unit, legend: proposal.legend ?? null };
  if (looksLinear) throw refuse('seems to hold linear power', 'Give --unit mW, W or ratio, and a threshold in dB.');
  const isClasses = histogram && classes && classes.length <= MOST_CLASSES;
  if (declared === 'loss' || (histogram && !isClasses && mayBeLoss(histogram))) {
    throw refuse('may hold path loss', 'Give --unit loss if lower is better, or --unit field or other if higher is.');
  }
  if (isClasses) throw needsLegend(map, 'class numbers');
  if (histogram && histogram.min >= 0 && threshold !== null && threshold < 0) {
    throw refuse(`has no negative value, so all of it would pass a threshold of ${threshold}`, 'Give its --unit.');
  }
  return { unit: 'other', legend: null };
}

/** One --unit for several maps is meant for those without a legend. For one map, it must agree with the legend. */
function checkUnitAgrees({ map, options, legend }: ChosenLayer): void {
  const stated = statedUnit(options.unit)?.unit;
  if (!legend || !stated || stated === legend.unit || stated === 'other' || legend.unit === 'covered') return;
  throw new Refusal(
    'bad-input',
    `The legend of ${map.name} is in the unit "${legend.unit}", but --unit says "${stated}".`,
  );
}

/** The layers with their meaning, ready to plan on. Nothing that decides a verdict is guessed. */
export async function readLayers(context: Context, files: string[], all: LinkedOptions): Promise<LayerSettings[]> {
  const layers: LayerSettings[] = [];
  const maps = await chooseLayers(context, files, all);
  for (const chosen of maps) {
    const { layer, map, options, legend } = chosen;
    // Polygons that came in a folder or an archive with others may be borders or zones, which nobody called coverage.
    const isBystander = map.weakestBy && maps.length > files.length && layer.band === null && !namesSignal(map.label);
    if (map.needsBand || isBystander) {
      const found = `Nothing says which attribute of ${map.name} holds the signal.`;
      throw new Refusal('needs-legend', `${found} Name it with --band: ${map.bands.join(', ')}.`);
    }
    if (!legend && map.isPicture) throw needsLegend(map, map.classNames ? 'words' : 'colours');
    if (files.length === 1) checkUnitAgrees(chosen);
    const { nodata: noData = 'hole' } = options;
    if (noData !== 'hole' && noData !== 'obstacle')
      throw new Refusal('bad-input', '--nodata must be "hole" or "obstacle".');
    const stated = options.threshold === undefined ? null : readField('threshold', options.threshold);
    const meaning = legend ?? (await meaningOf(context, chosen, stated));
    const { unit } = meaning;
    const reading: Reading = { legend: meaning.legend, unit, threshold: stated ?? 0.5, noData };
    if (options.threshold && unit !== 'covered')
      reading.threshold = readField('threshold', options.threshold, UNIT_SYMBOLS[unit]);
    // A threshold meant for the other maps would make every "no" of a yes-or-no map count as covered.
    if (unit === 'covered' && (legend || reading.threshold <= 0)) reading.threshold = 0.5;
    if (stated === null && unit !== 'covered') {
      const { usualThresholds } = await describeLayer(context, { ...layer, reading });
      throw new Refusal(
        'needs-threshold',
        `Give --threshold for ${map.name}: the weakest signal that holds a link, such as ${usualThresholds[unit]}.`,
      );
    }
    layers.push({
      ...layer,
      ...statedOf(map, layer.band),
      reading,
      ...(options.link !== undefined && { link: { name: linkName(options.link) } }),
    });
  }
  return layers;
}
