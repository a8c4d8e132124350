import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { between } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { type Bond, plainBond } from '../coverage/bond';
import { type CellGrid, tiledGrid } from '../coverage/cell-grid';
import { type ErrorField, errorField, surestOf, type UncertainSignal } from '../coverage/error-field';
import { isInDecibels } from '../coverage/layer';
import { withLostAreas } from '../coverage/lost-areas';
import { type Combination, SignalMap } from '../coverage/signal-map';
import type { Level, Link } from '../coverage/stack';
import { cellCount } from '../coverage/window';
import type { Georeference } from '../geo/georeference';
import { controlLinks, type LinkSettings, linksOf } from '../model/links';
import { mapHeightsOf } from '../model/map-height';
import type { LayerSettings, Scenario } from '../model/scenario';
import { bondOf } from './link-bond';
import type { Context } from './workspace';

/** The maps of one level. */
interface Mapped {
  heightM: number | null;
  layers: LayerSettings[];
}

/** A scenario's visible maps, all on one grid. */
interface Opened {
  context: Context;
  scenario: Scenario;
  shown: LayerSettings[];
  whole: SignalMap;
  /** For each of them: a map of its error, one figure for it, or null when it is not known. */
  errors: (SignalMap | number | null)[];
  lost: CellGrid | null;
}

/** The visible layers by height, from the lowest. Unless there are two heights, they are all one level. */
function byHeight(layers: readonly LayerSettings[]): Mapped[] {
  const heightsM = mapHeightsOf({ layers });
  if (heightsM.length < 2) return [{ heightM: null, layers: [...layers] }];
  const unplaced = layers.find(({ visible, heightM }) => visible && heightM === undefined);
  if (unplaced) {
    throw new Refusal(
      'bad-input',
      `The other maps are for different heights, so give the height of ${path.basename(unplaced.path)} too.`,
    );
  }
  return heightsM.map((heightM) => ({
    heightM,
    layers: layers.filter((layer) => layer.visible && layer.heightM === heightM),
  }));
}

async function errorOf(
  { workspace, task }: Context,
  layer: LayerSettings,
  grid: Georeference,
): Promise<SignalMap | null> {
  if (layer.errorBand === undefined) return null;
  const map = await workspace.map({ ...layer, band: layer.errorBand }, task);
  const reading = { legend: null, unit: 'loss', threshold: 0, noData: 'hole' } as const;
  return new SignalMap([{ map, reading, range: { low: 0, high: Infinity } }], 'any', grid);
}

function signalOf({ context, shown, whole }: Opened, layers: LayerSettings[], combination: Combination): SignalMap {
  const bond = typeof combination === 'string' ? plainBond(combination, layers.length) : combination;
  const isWhole =
    layers.length === shown.length &&
    layers.every((layer, index) => layer === shown[index]) &&
    isDeepStrictEqual(bond, whole.bond);
  return isWhole
    ? whole
    : context.workspace.partOf(
        whole,
        layers.map((layer) => shown.indexOf(layer)),
        bond,
      );
}

function bondAmong({ shown, whole }: Opened, layers: LayerSettings[], links: readonly { name: string }[]): Bond {
  return bondOf(
    layers,
    layers.map((layer) => whole.layers[shown.indexOf(layer)]),
    links,
  );
}

/** Whether some layers have signal levels, and the error of all that do is known. */
function isKnown({ shown, errors }: Opened, layers: readonly LayerSettings[]): boolean {
  return (
    layers.some(({ reading }) => reading && isInDecibels(reading.unit)) &&
    layers.every((layer) => errors[shown.indexOf(layer)] !== null)
  );
}

/** Maps that must all have signal err independently, and tiles that stand in for each other err together. Both are the safe way. */
function errorsOf(opened: Opened, layers: LayerSettings[], { bond: [maps = []] }: SignalMap): ErrorField[] {
  const { scenario, shown, errors, lost } = opened;
  const partOf = (tiles: LayerSettings[]): UncertainSignal => ({
    signal: signalOf(opened, tiles, 'any'),
    error: errors[shown.indexOf(tiles[0])] ?? 0,
  });
  return maps.map((indices) => {
    const tiles = indices.map((index) => layers[index]);
    const isAlike = tiles.every((tile) => errors[shown.indexOf(tile)] === scenario.mapErrorDb);
    return errorField(isAlike ? [partOf(tiles)] : tiles.map((tile) => partOf([tile])), scenario.signalMarginDb, lost);
  });
}

function levelOf(opened: Opened, { heightM, layers }: Mapped, combination: Combination): Level {
  const signal = signalOf(opened, layers, combination);
  return { heightM, signal, cells: opened.context.workspace.cells(signal, opened.scenario), errors: [] };
}

function plainLevels(opened: Opened, mapped: readonly Mapped[]): Level[] {
  const isErrorKnown = mapped.every(({ layers }) => isKnown(opened, layers));
  return mapped.map((maps) => {
    const level = levelOf(opened, maps, opened.scenario.combination);
    return { ...level, errors: isErrorKnown ? errorsOf(opened, maps.layers, level.signal) : [] };
  });
}

/** At a height for which a link has no map, it has no coverage. */
function linkOf(opened: Opened, mapped: readonly Mapped[], link: LinkSettings, isErrorKnown: boolean): Link {
  const ownOf = (layers: LayerSettings[]): LayerSettings[] => layers.filter((layer) => layer.link?.name === link.name);
  const levels = mapped.map(({ heightM, layers: all }): Level => {
    const layers = ownOf(all);
    if (layers.length === 0) {
      const level = levelOf(opened, { heightM, layers: ownOf(opened.shown) }, []);
      return { ...level, errors: isErrorKnown ? [surestOf([])] : [] };
    }
    const level = levelOf(opened, { heightM, layers }, bondAmong(opened, layers, [link]));
    return { ...level, errors: isErrorKnown ? errorsOf(opened, layers, level.signal) : [] };
  });
  const { name, reconnectS = opened.scenario.reconnectS, isReportedOnly = false } = link;
  return { name, reconnectS, isReportedOnly, levels };
}

/** Between two heights one and the same link must hold at both, so several links give each pair a level between them. */
function bondedLevels(opened: Opened, mapped: readonly Mapped[], links: readonly Link[]): Level[] {
  const over = (first: number, last: number): Level => {
    const heights = mapped.slice(first, last + 1);
    const present = links.filter(({ name }) =>
      heights.every(({ layers }) => layers.some(({ link }) => link?.name === name)),
    );
    const layers = heights.flatMap((maps) => maps.layers);
    const heightM =
      first === last ? heights[0].heightM : between(heights[0].heightM ?? 0, heights[1].heightM ?? 0, 0.5);
    const fields = present.map(({ levels }) => levels.slice(first, last + 1).flatMap(({ errors }) => errors));
    return {
      ...levelOf(opened, { heightM, layers }, bondAmong(opened, layers, present)),
      errors: links[0].levels[0].errors.length > 0 ? [surestOf(fields)] : [],
      ...(first < last && { isBetween: true }),
    };
  };
  if (links.length === 1) return links[0].levels;
  return mapped.flatMap((_, index) => [...(index > 0 ? [over(index - 1, index)] : []), over(index, index)]);
}

async function openMaps(context: Context, scenario: Scenario): Promise<Opened> {
  const whole = await context.workspace.signal(scenario, context.task);
  const shown = scenario.layers.filter(({ visible }) => visible);
  const errors: Opened['errors'] = [];
  for (const [index, layer] of shown.entries()) {
    const hasLevels = isInDecibels(whole.layers[index].reading.unit);
    errors.push(hasLevels ? ((await errorOf(context, layer, whole.grid)) ?? scenario.mapErrorDb) : 0);
  }
  const blank = tiledGrid(whole.grid, (tile) => new Uint8Array(cellCount(tile)));
  const lost = scenario.lostAreas.length > 0 ? withLostAreas(blank, scenario.lostAreas) : null;
  return { context, scenario, shown, whole, errors, lost };
}

/** The coverage of a scenario at each of its heights, and that of each link, if it names any. */
export async function coverageOf(context: Context, scenario: Scenario): Promise<{ levels: Level[]; links: Link[] }> {
  const opened = await openMaps(context, scenario);
  const mapped = byHeight(opened.shown);
  const named = linksOf(opened.shown);
  if (named.length === 0) return { levels: plainLevels(opened, mapped), links: [] };
  const control = controlLinks(named).map(({ name }) => name);
  const isErrorKnown = isKnown(
    opened,
    opened.shown.filter(({ link }) => link && control.includes(link.name)),
  );
  const links = named.map((link) => linkOf(opened, mapped, link, isErrorKnown && !link.isReportedOnly));
  return { levels: bondedLevels(opened, mapped, controlLinks(links)), links };
}
