import path from 'node:path';
import { LruCache } from '../base/lru-cache';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { type CellGrid, thresholdSignal } from '../coverage/cell-grid';
import type { Layer } from '../coverage/layer';
import { withLostAreas } from '../coverage/lost-areas';
import { type Combination, SignalMap } from '../coverage/signal-map';
import type { SourceMap } from '../coverage/source-map';
import { type Survey, surveyMap } from '../coverage/survey';
import { vetLayers } from '../coverage/vetting';
import { stampOf } from '../formats/files';
import { openMap } from '../formats/maps';
import type { MapReference } from '../formats/maps/map-format';
import { controlLinks, linksOf, requireWholeLinks } from '../model/links';
import type { CoverageSettings, Scenario } from '../model/scenario';
import { bondOf } from './link-bond';

interface OpenMap {
  map: SourceMap;
  stamp: string;
}

type Margins = Pick<Scenario, 'signalMarginDb' | 'lostAreas'>;

/** Open maps that no layer uses any longer are dropped once there are more than this many. */
const SPARE_MAPS = 2;
/** A layer is a part of its level, of its link, of its error, and of the level between it and the next. */
const PARTS_A_LAYER = 4;
const SURVEY_BYTES = 384 * 2 ** 20;

const keyOf = ({ path, part, band, crs }: MapReference): string => JSON.stringify([path, part, band, crs]);

/**
 * What one thread remembers between requests. Every request names all its inputs, so this is only a cache:
 * a thread that starts afresh gives the same answers, and a file that changes on disk is read again.
 */
export class Workspace {
  /** The terrain that was last put together from its tiles. */
  readonly grounds = new LruCache<string, SourceMap>(1);
  private terrainKeys: string[] = [];
  private readonly maps = new Map<string, OpenMap>();
  private readonly surveys = new LruCache<SourceMap, Survey>(SURVEY_BYTES, ({ cells }) => cells.byteLength);
  private readonly signals = new LruCache<string, SignalMap>(2);
  private readonly parts = new WeakMap<SignalMap, LruCache<string, SignalMap>>();
  private readonly grids = new WeakMap<SignalMap, LruCache<string, CellGrid>>();

  async map(reference: MapReference, task: Task): Promise<SourceMap> {
    const key = keyOf(reference);
    let open = this.maps.get(key);
    if (!open || open.stamp !== stampOf(open.map.files)) {
      const map = await openMap(reference, task);
      open = { map, stamp: stampOf(map.files) };
    }
    this.maps.delete(key);
    this.maps.set(key, open);
    return open.map;
  }

  /** They stay open for as long as they are the terrain. */
  async terrainTiles(references: readonly MapReference[], task: Task): Promise<SourceMap[]> {
    this.terrainKeys = references.map(keyOf);
    const tiles: SourceMap[] = [];
    for (const reference of references) tiles.push(await this.map(reference, task));
    return tiles;
  }

  survey(map: SourceMap, task: Task): Survey {
    return this.surveys.obtain(map, () => surveyMap(map, task));
  }

  async signal({ layers, combination }: CoverageSettings, task: Task): Promise<SignalMap> {
    const shown = layers.filter(({ visible }) => visible);
    if (shown.length === 0) throw new Refusal('bad-input', 'There is no coverage map. Open one, or show a hidden one.');
    requireWholeLinks(shown, (layer) => path.basename(layer.path));
    const opened: Layer[] = [];
    for (const { reading, ...reference } of shown) {
      const map = await this.map(reference, task);
      if (!reading || (!reading.legend && map.isPicture)) {
        throw new Refusal('needs-legend', `Say what the ${map.holds} of ${map.name} mean before planning on it.`);
      }
      if (map.needsBand) throw new Refusal('needs-legend', `Say which attribute of ${map.name} holds the signal.`);
      opened.push({ map, reading });
    }
    const bands = layers.flatMap((layer) => [layer, { ...layer, band: layer.errorBand ?? layer.band }]);
    const inUse = new Set([...bands.map(keyOf), ...this.terrainKeys]);
    for (const key of [...this.maps.keys()].filter((each) => !inUse.has(each)).slice(0, -SPARE_MAPS))
      this.maps.delete(key);
    const key = JSON.stringify([shown, combination, opened.map(({ map }) => stampOf(map.files))]);
    const surveyOf = (map: SourceMap): Survey => this.survey(map, task);
    return this.signals.obtain(key, () => {
      const links = linksOf(shown);
      const bond = links.length > 0 ? bondOf(shown, opened, controlLinks(links)) : combination;
      return new SignalMap(vetLayers(opened, surveyOf, task), bond);
    });
  }

  /** Some of a signal's layers, by their indices, on the grid of them all. A bond counts among those alone. */
  partOf(whole: SignalMap, layers: readonly number[], combination: Combination): SignalMap {
    const parts = this.parts.get(whole) ?? new LruCache(PARTS_A_LAYER * whole.layers.length);
    this.parts.set(whole, parts);
    const own = layers.map((index) => whole.layers[index]);
    return parts.obtain(JSON.stringify([layers, combination]), () => new SignalMap(own, combination, whole.grid));
  }

  cells(signal: SignalMap, { signalMarginDb, lostAreas }: Margins): CellGrid {
    const grids = this.grids.get(signal) ?? new LruCache(4);
    this.grids.set(signal, grids);
    return grids.obtain(JSON.stringify([signalMarginDb, lostAreas]), () =>
      withLostAreas(thresholdSignal(signal, signalMarginDb), lostAreas),
    );
  }
}

/** What every operation is given. */
export interface Context {
  workspace: Workspace;
  task: Task;
}

/** For an operation that hands over partial results while the work goes on. */
export interface EmittingContext<Partial> extends Context {
  emit?: (partial: Partial) => void;
}
