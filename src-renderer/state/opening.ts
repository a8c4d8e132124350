import { defineStore } from 'pinia';
import type { Request } from '../../src-main/desktop/contract';
import { longitudeNear } from '../../src-main/geo/position';
import { endOf } from '../../src-main/model/route';
import type { Scenario } from '../../src-main/model/scenario';
import { distance } from '../../src-main/model/words';
import { call } from '../bridge';
import { fileName } from '../labels';
import type { PlaceUse } from '../sites/add-sites';
import { useLogs } from '../survey/logs';
import { useApp } from './app';
import { type PlacedLayer, useFileWork } from './file-work';
import { useLayers } from './layers';
import { useLinks } from './links';
import { useNotices } from './notices';
import { useProject } from './project';
import { useSaving } from './saving';
import { GESTURE, takeFile } from './take-file';
import { useView } from './view';

const isGpx = (file: string): boolean => /\.gpx$/i.test(file);
const isProject = (file: string): boolean => /\.linkwayz?$/i.test(file);
/** A project would replace what was opened before it, and a GPX file depends on whether there are logs. */
const turnOf = (file: string): number => (isProject(file) ? 0 : isGpx(file) ? 2 : 1);

/** The ways to open files, and what the window shows once they are open. */
export const useOpening = defineStore('opening', () => {
  const project = useProject();
  const layers = useLayers();
  const view = useView();
  const work = useFileWork();
  const logs = useLogs();

  /** A site that is far off the maps must not shrink them to a dot. */
  function showSites(): void {
    const { scenario } = project;
    const bounds = layers.shown.flatMap((layer) => layers.infoOf(layer)?.bounds ?? []);
    const mapped = scenario.sites.filter(({ lat, lon }) =>
      bounds.some(
        ({ south, north, west, east }) => lat >= south && lat <= north && longitudeNear(lon, west + 180) <= east,
      ),
    );
    const hub = endOf(scenario, 'start');
    if (hub && mapped.length > 0) view.focus = [hub, ...mapped];
  }

  /** The map stays where it is when a layer is only added under a route. */
  function showWhatIsNew(before: Scenario): void {
    const { layers: now, checked } = project.scenario;
    const isFreshStart = before.layers.length === 0 || !project.canUndo || !endOf(before, 'start');
    if ((now !== before.layers && isFreshStart) || checked !== before.checked) view.focus = [];
    else if (project.scenario.sites !== before.sites) showSites();
  }

  function askForMeaning(before: Scenario): void {
    const { layers: now } = project.scenario;
    const keys = view.offeredLegend?.keys;
    const unread = now.findIndex(({ reading }) => reading === null);
    if (now !== before.layers && unread >= 0) view.explaining = unread;
    if (!keys || view.explaining !== null) return;
    const fitting = now.map(layers.infoOf).findIndex((info) => info?.holds === keys && info.classes);
    if (unread >= 0 || fitting >= 0) view.explaining = unread >= 0 ? unread : fitting;
    else useNotices().tell('warning', `The legend explains ${keys}. It will be offered when a map of them is opened.`);
  }

  /** Maps for different heights would otherwise be merged into one. */
  async function askForStack(before: Scenario): Promise<void> {
    const { layers: now } = project.scenario;
    const isAdded = project.canUndo && now.length > before.layers.length;
    const stack = isAdded ? await call('proposeStack', { layers: now }).catch(() => null) : null;
    if (!stack) return;
    const heights = [...new Set(stack.map(({ heightM = 0 }) => heightM))].sort((a, b) => a - b);
    const named = heights.map((heightM) => distance(heightM, useApp().lengths)).join(', ');
    const text = `Their names suggest ${named} above the ground. If so, the route can take the best height at each place.`;
    const choice = await useNotices().ask('Are these maps for different heights?', text, [
      'Use these heights',
      'They are for one height',
    ]);
    if (choice === 'Use these heights' && project.scenario.layers === now) project.edit({ layers: stack });
  }

  /** `arrange` may edit the project once the files are in it, as a part of the same step. */
  async function open(
    files: string[],
    what: Exclude<Request<'openFile'>['as'], 'places'> | PlaceUse = null,
    arrange?: () => void,
  ): Promise<void> {
    const [as, use] = what === 'sites' || what === 'landingSites' ? (['places', what] as const) : [what, null];
    const before = project.scenario;
    const logsBefore = logs.list;
    // A GPX file is a mission, unless it comes with logs or one of them waits for a track.
    const kindOf = (file: string): 'logs' | null =>
      isGpx(file) && (logs.list !== logsBefore || logs.wantsTrack) && logs.list.length > 0 ? 'logs' : null;
    const openOne = (file: string): Promise<void> =>
      work.inTurn(fileName(file), async () =>
        takeFile(await call('openFile', { file, as: as ?? kindOf(file) }, work.watching()), use),
      );
    await Promise.all([...files].sort((a, b) => turnOf(a) - turnOf(b)).map(openOne));
    arrange?.();
    if (project.canUndo && project.scenario.layers !== before.layers) useLinks().propose(GESTURE);
    project.endGesture();
    showWhatIsNew(before);
    await askForStack(before);
    askForMeaning(before);
  }

  async function choose(purpose: 'any' | 'maps' | 'zones' | 'logs'): Promise<void> {
    await open(await call('chooseFiles', purpose), purpose === 'any' ? null : purpose);
  }

  async function choosePlaces(use: PlaceUse): Promise<void> {
    await open(await call('chooseFiles', 'places'), use);
  }

  async function openSample(name: Request<'chooseSample'>): Promise<void> {
    await open([await call('chooseSample', name)]);
  }

  /** Picks one map file, checks that it can be placed, and hands it over. */
  async function chooseMap(purpose: 'maps', use: (placed: PlacedLayer) => void): Promise<void> {
    const [path] = await call('chooseFiles', purpose);
    if (!path) return;
    await work.inTurn(fileName(path), async () => {
      const placed = await work.place({ path, part: 0, band: null, crs: null, visible: true, reading: null });
      if (placed) use(placed);
    });
  }

  async function startAfresh(): Promise<void> {
    const blank = { scenario: useApp().facts.blank, route: null, file: null };
    if (await useSaving().settle()) project.load(blank, true, null);
  }

  return { open, choose, choosePlaces, openSample, chooseMap, startAfresh };
});
