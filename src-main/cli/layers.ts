import path from 'node:path';
import { parseColour } from '../base/colour';
import { Refusal } from '../base/refusal';
import { parseNumber } from '../base/typed-number';
import { type Reading, type Unit, UNITS } from '../coverage/layer';
import type { Legend } from '../coverage/legend';
import { declaredUnit, MOST_CLASSES } from '../coverage/proposal';
import type { SourceMap } from '../coverage/source-map';
import { countMapParts } from '../formats/maps';
import { crsByCode, findCrsNamed, searchCrs } from '../geo/crs';
import { blankLayer } from '../model/defaults';
import { readField } from '../model/fields';
import type { LayerSettings } from '../model/scenario';
import { UNIT_SYMBOLS } from '../model/words';
import { describeLayer } from '../service/layers';
import type { Context } from '../service/workspace';
import type { MapOptions } from './options';

type OwnOptions = { [Name in Exclude<keyof MapOptions, 'blend'>]?: string } & Pick<MapOptions, 'blend'>;

export interface ChosenLayer {
  layer: LayerSettings;
  map: SourceMap;
  /** From --legend or --covered. */
  legend: { legend: Legend; unit: Unit } | null;
  options: OwnOptions;
}

const PER_MAP = ['threshold', 'unit', 'band', 'legend', 'covered', 'crs', 'nodata'] as const;

function optionsFor(options: MapOptions, index: number, count: number): OwnOptions {
  const own: OwnOptions = { blend: options.blend };
  for (const name of PER_MAP) {
    const values = options[name] ?? [];
    if (values.length > 1 && values.length !== count) {
      throw new Refusal(
        'bad-input',
        `--${name} is given ${values.length} times for ${count} map${count > 1 ? 's' : ''}. Give it once, or once for each.`,
      );
    }
    const value = values[values.length > 1 ? index : 0];
    own[name] = value === '-' ? undefined : value;
  }
  return own;
}

export function crsCode(text: string | undefined): number | null {
  if (text === undefined) return null;
  const digits = /^(?:epsg:?)?\s*(\d+)$/i.exec(text.trim())?.[1];
  const found = digits ? crsByCode(Number(digits)) : findCrsNamed(text);
  if (found) return found.code;
  const near = searchCrs(text)
    .slice(0, 5)
    .map(({ code, name }) => `${code} (${name})`);
  throw new Refusal(
    'no-crs',
    `No coordinate system is named "${text}".${near.length > 0 ? ` Give one of these codes: ${near.join(', ')}.` : ''}`,
  );
}

async function legendOf({ legend, covered, blend }: OwnOptions, map: SourceMap): Promise<ChosenLayer['legend']> {
  if (legend !== undefined && covered !== undefined)
    throw new Refusal('bad-input', 'Give --legend or --covered, not both.');
  if (legend === 'painted') return { legend: { kind: legend }, unit: 'covered' };
  if (legend === 'minus-red') return { legend: { kind: legend }, unit: 'dBm' };
  if (covered !== undefined) {
    const entries = covered.split(/[,; ]+/).map((text) => {
      const key = map.holds === 'numbers' ? parseNumber(text, 'The class') : parseColour(text);
      if (key === null) throw new Refusal('bad-input', `"${text}" is not a colour such as #1a9850.`);
      return { key, value: 1 };
    });
    return { legend: { kind: 'table', entries, blend: false }, unit: 'covered' };
  }
  if (legend === undefined) return null;
  const { keys, entries, unit } = (await import('../formats/legend-file')).readLegend(legend);
  if (keys !== map.holds)
    throw new Refusal('needs-legend', `${path.basename(legend)} explains ${keys}, but ${map.name} holds ${map.holds}.`);
  return { legend: { kind: 'table', entries, blend: blend ?? false }, unit };
}

/** Opens every map of every file. */
export async function chooseLayers(
  { workspace, task }: Context,
  files: string[],
  all: MapOptions,
): Promise<ChosenLayer[]> {
  const chosen: ChosenLayer[] = [];
  for (const [index, file] of files.entries()) {
    const options = optionsFor(all, index, files.length);
    const [band, crs] = [options.band === undefined ? null : readField('band', options.band), crsCode(options.crs)];
    for (let part = 0, parts = await countMapParts(file); part < parts; part++) {
      const layer = { ...blankLayer(path.resolve(file), part), band, crs };
      const map = await workspace.map(layer, task);
      chosen.push({ layer, map, options, legend: await legendOf(options, map) });
    }
  }
  return chosen;
}

export function needsLegend({ name }: SourceMap, what: string): Refusal {
  const remedy = 'Say what they mean with --legend or --covered. "linkway inspect --classes" lists them.';
  return new Refusal('needs-legend', `${name} holds ${what}, not signal levels. ${remedy}`);
}

/** The file's own label, or a threshold that can only be dBm, spares a pass over the whole map. */
async function unitOf(context: Context, { layer, map, options }: ChosenLayer, threshold: number | null): Promise<Unit> {
  const stated = UNITS.find((unit) => unit.toLowerCase() === options.unit?.toLowerCase());
  if (stated) return stated;
  if (options.unit !== undefined) throw new Refusal('bad-input', `--unit must be one of ${UNITS.join(', ')}.`);
  const declared = declaredUnit(map.label);
  if (declared && declared !== 'loss') return declared;
  if (!declared && threshold !== null && threshold < -30) return 'dBm';
  const { proposal, classes, histogram } = await describeLayer(context, layer);
  if (proposal?.unit === 'loss') {
    const remedy = 'Give --unit loss if lower is better, or --unit other if higher is.';
    throw new Refusal('bad-input', `${map.name} may hold path loss, as ${proposal.reason}. ${remedy}`);
  }
  if (!proposal && histogram && classes && classes.length <= MOST_CLASSES) throw needsLegend(map, 'class numbers');
  return proposal?.unit ?? 'other';
}

/** The layers with their meaning, ready to plan on. Nothing that decides a verdict is guessed. */
export async function readLayers(context: Context, files: string[], all: MapOptions): Promise<LayerSettings[]> {
  const layers: LayerSettings[] = [];
  for (const chosen of await chooseLayers(context, files, all)) {
    const { layer, map, options, legend } = chosen;
    if (!legend && map.isPicture) throw needsLegend(map, 'colours');
    const { nodata: noData = 'hole' } = options;
    if (noData !== 'hole' && noData !== 'obstacle')
      throw new Refusal('bad-input', '--nodata must be hole or obstacle.');
    const stated = options.threshold === undefined ? null : readField('threshold', options.threshold);
    const unit = legend?.unit ?? (await unitOf(context, chosen, stated));
    const reading: Reading = { legend: legend?.legend ?? null, unit, threshold: stated ?? 0.5, noData };
    if (options.threshold && unit !== 'covered')
      reading.threshold = readField('threshold', options.threshold, UNIT_SYMBOLS[unit]);
    // A threshold meant for the other maps would make every "no" of a yes-or-no map count as covered.
    if (unit === 'covered' && (legend || reading.threshold <= 0)) reading.threshold = 0.5;
    if (stated === null && unit !== 'covered') {
      const { usualThresholds } = await describeLayer(context, { ...layer, reading });
      throw new Refusal(
        'needs-threshold',
        `Give --threshold for ${map.name}: the weakest value that holds a link, such as ${usualThresholds[unit]}.`,
      );
    }
    layers.push({ ...layer, reading });
  }
  return layers;
}
