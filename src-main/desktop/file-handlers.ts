import fs from 'node:fs';
import path from 'node:path';
import { app } from 'electron';
import { Refusal } from '../base/refusal';
import { fileNamesFor } from '../formats/file-names';
import { endingOf } from '../formats/files';
import { isCompanion } from '../formats/gdal/companions';
import { LEGEND_ENDINGS, writeLegend } from '../formats/legend-file';
import { LOG_ENDINGS } from '../formats/logs/kinds';
import { MAP_ENDINGS } from '../formats/maps';
import { MISSION_KINDS, missionKindOf } from '../formats/missions';
import { rallyFilesBeside } from '../formats/missions/rally-name';
import { type OfflineMapInfo, openOfflineMap } from '../formats/offline-map';
import { PLACE_ENDINGS } from '../formats/places';
import { BUNDLE_ENDING, PROJECT_ENDING } from '../formats/project/endings';
import { isSameFile, refuseOverwriting } from '../formats/same-file';
import { writeAtomically } from '../formats/write-files';
import { ZONE_ENDINGS } from '../formats/zones';
import { mapPathsOf } from '../model/defaults';
import { capitalised } from '../model/words';
import type { OpenedFile } from '../service/identify';
import type { Watcher } from '../service/worker-lane';
import { type AppState, userFile } from './app-state';
import type { FileType } from './dialogs';
import { printToPdf } from './pdf';
import type { Request } from './requests';

const PROJECT: FileType = { name: 'Linkway project', endings: [PROJECT_ENDING] };
const BUNDLE: FileType = { name: 'Linkway project with its maps', endings: [BUNDLE_ENDING] };
const MAPS: FileType = { name: 'Coverage maps', endings: MAP_ENDINGS };
const LEGEND: FileType = { name: 'Legends', endings: LEGEND_ENDINGS };
const LOGS: FileType = { name: 'Flight logs', endings: [...LOG_ENDINGS, '.BIN'] };
const OFFLINE_MAP: FileType = { name: 'PMTiles', endings: ['.pmtiles'] };
const EVERYTHING = [MAPS, PROJECT, BUNDLE, LEGEND, LOGS, ...MISSION_KINDS].flatMap(({ endings }) => endings);
const CHOICES: Record<Request<'chooseFiles'>, FileType> = {
  any: { name: 'Maps, logs, projects, missions, sites and zones', endings: [...new Set(EVERYTHING)] },
  maps: MAPS,
  zones: { name: 'Zones', endings: ZONE_ENDINGS },
  legend: LEGEND,
  places: { name: 'Sites', endings: PLACE_ENDINGS },
  logs: LOGS,
  terrain: { name: 'Terrain', endings: MAP_ENDINGS },
};

export interface SavedFile {
  name: string;
  cautions: string[];
}

export interface SavedSites {
  folder: string;
  count: number;
  withheld: string[];
  cautions: string[];
}

/** The requests that choose, read or write files. The window never names a file to write: the operator does. */
export class FileHandlers {
  constructor(private readonly state: AppState) {}

  async chooseFiles(purpose: Request<'chooseFiles'>): Promise<string[]> {
    const type = CHOICES[purpose];
    const several = purpose !== 'legend';
    return this.state.choose(await this.state.dialogs.open(`Open ${type.name.toLowerCase()}`, type, several));
  }

  /** Samples are copied out, because a project saved from one must find its maps after an update too. */
  chooseSample(name: Request<'chooseSample'>): string {
    const from = path.join(app.getAppPath(), 'assets', 'samples');
    const to = userFile('samples');
    fs.mkdirSync(to, { recursive: true });
    const named = (start: string): string[] => fs.readdirSync(from).filter((each) => each.startsWith(start));
    const files = named(name);
    // The delivery is flown over the valley's maps.
    const borrowed = name === 'delivery' ? named('valley') : [];
    for (const file of [...files, ...borrowed])
      writeAtomically(path.join(to, file), fs.readFileSync(path.join(from, file)));
    const main = files.find((file) => file.endsWith(PROJECT_ENDING)) ?? files[0];
    return this.state.choose([path.join(to, main)])[0];
  }

  /** `canSave` says whether Save may write back to the file, which it never does to a sample or a bundle. */
  async openFile(request: Request<'openFile'>): Promise<OpenedFile & { canSave: boolean; title: string }> {
    const { state } = this;
    const { file } = request;
    state.readable.require([file]);
    if (isCompanion(file))
      throw new Refusal(
        'bad-input',
        `${path.basename(file)} belongs to another file of the same name. Keep them in one folder, and open that one.`,
      );
    const opened = await state.viewer.call('openFile', { ...request, bundleFolder: userFile('bundles') });
    const isOwn = !isSameFile(path.dirname(file), userFile('samples'));
    const canSave = opened.kind === 'project' && endingOf(file) === PROJECT_ENDING && isOwn;
    if (opened.kind === 'project') state.admitMaps(mapPathsOf(opened.project.scenario));
    if (['maps', 'logs', 'zones', 'mission', 'places'].includes(opened.kind)) state.sources.add(file);
    if (canSave) state.writable.add([file]);
    if (isOwn && (opened.kind === 'project' || opened.kind === 'maps')) state.remember(file);
    const { name } = path.parse(file);
    return { ...opened, canSave, title: isOwn ? name : `${name === 'vtol' ? 'VTOL' : capitalised(name)} sample` };
  }

  async locateMap({ name, sha256 }: Request<'locateMap'>): Promise<{ path: string; isSame: boolean } | null> {
    const [file] = this.state.choose(await this.state.dialogs.open(`Find ${name}`, MAPS, false));
    if (!file) return null;
    this.state.admitMaps([file]);
    return { path: file, isSame: (await this.state.viewer.call('checksum', file)) === sha256 };
  }

  async chooseOfflineMap(): Promise<OfflineMapInfo | null> {
    const [file] = await this.state.dialogs.open('Open an offline map', OFFLINE_MAP, false);
    if (!file) return null;
    const map = await openOfflineMap(file);
    this.state.offlineMap = Promise.resolve(map);
    this.state.settings.change({ offlineMap: file });
    return map.info;
  }

  async saveProject({ scenario, route, file: known, name, bundle }: Request<'saveProject'>): Promise<string | null> {
    const { state } = this;
    state.readable.require(mapPathsOf(scenario));
    if (known !== null) state.writable.require([known]);
    const file = known ?? (await this.askWhereToSave(name, bundle ? BUNDLE : PROJECT, mapPathsOf(scenario)));
    if (file === null) return null;
    await state.viewer.call('saveProject', { scenario, route, file });
    if (!bundle) state.writable.add([file]);
    state.remember(file);
    return file;
  }

  async exportMission({ name, ending, ...request }: Request<'exportMission'>): Promise<SavedFile | null> {
    const maps = mapPathsOf(request.scenario);
    this.state.readable.require(maps);
    const file = await this.askWhereToSave(name, missionKindOf(`mission${ending}`), maps);
    if (file === null) return null;
    const { beside, ...exported } = await this.state.viewer.call('exportMissions', { ...request, files: [file] });
    return { ...exported, name: [file, ...beside].map((each) => path.basename(each)).join(' and ') };
  }

  /** The missions get a new folder, so that none replaces a file, or lies beside one from other settings. */
  async exportSites({ name, ...request }: Request<'exportSites'>, watcher: Watcher<never>): Promise<SavedSites | null> {
    const { readable, dialogs, sitePlanner } = this.state;
    readable.require(mapPathsOf(request.scenario));
    const [ending] = missionKindOf(`mission${request.ending}`).endings;
    const parent = await dialogs.folderFor('Choose where the folder of missions goes');
    if (parent === null) return null;
    const first = path.join(parent, fileNamesFor([name], ' missions')[0]);
    let folder = first;
    for (let number = 2; fs.existsSync(folder); number++) folder = `${first} ${number}`;
    const { files, ...said } = await sitePlanner.call('exportSites', { ...request, ending, folder }, watcher);
    return { ...said, folder, count: files.filter(Boolean).length };
  }

  async exportBriefing({ name, planned, ...request }: Request<'exportBriefing'>): Promise<SavedFile | null> {
    const maps = mapPathsOf(request.scenario);
    this.state.readable.require(maps);
    const file = await this.askWhereToSave(`${name} briefing`, { name: 'PDF', endings: ['.pdf'] }, maps);
    if (file === null) return null;
    writeAtomically(
      file,
      await printToPdf(await this.state.viewer.call('briefing', { ...request, planned: planned ?? [], title: name })),
    );
    return { name: path.basename(file), cautions: [] };
  }

  async exportCorridor({ name, ...request }: Request<'exportCorridor'>): Promise<SavedFile | null> {
    const maps = mapPathsOf(request.scenario);
    this.state.readable.require(maps);
    const file = await this.askWhereToSave(`${name} corridor`, { name: 'KML', endings: ['.kml'] }, maps);
    if (file === null) return null;
    await this.state.viewer.call('exportCorridor', { ...request, file });
    return { name: path.basename(file), cautions: [] };
  }

  async saveLegend(legend: Request<'saveLegend'>): Promise<SavedFile | null> {
    const file = await this.askWhereToSave('legend', LEGEND, []);
    if (file !== null) writeAtomically(file, writeLegend(legend));
    return file === null ? null : { name: path.basename(file), cautions: [] };
  }

  /** Null when the operator cancels. The system asks before it replaces a file, but does not know which ones we read. */
  private async askWhereToSave(name: string, type: FileType, maps: string[]): Promise<string | null> {
    const file = await this.state.dialogs.save(name, type);
    const sources = [...this.state.sources];
    if (file !== null) refuseOverwriting([file], [...maps, ...sources, ...rallyFilesBeside(sources)]);
    return file;
  }
}
