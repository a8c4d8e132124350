import type { Response } from '../../src-main/desktop/contract';
import type { ReadZones } from '../../src-main/formats/zones/zone-reader';
import { withMapPaths } from '../../src-main/model/defaults';
import { missionNotes } from '../../src-main/model/profile-change';
import { capitalised, counted } from '../../src-main/model/words';
import type { RivalKind } from '../../src-main/service/place-kind';
import { call } from '../bridge';
import { fileName } from '../labels';
import { apartFrom } from '../lists';
import { addSites, type PlaceUse } from '../sites/add-sites';
import { useLogs } from '../survey/logs';
import { useApp } from './app';
import { type PlacedLayer, useFileWork } from './file-work';
import { useLayers } from './layers';
import { useNotices } from './notices';
import { useProject } from './project';
import { useSaving } from './saving';
import { useTerrain } from './terrain';
import { useView } from './view';

type OpenedFile = Response<'openFile'>;

/** Files that are opened together are undone together. */
export const GESTURE = 'opening';

type Content = PlaceUse | Exclude<RivalKind, 'places'>;
const CONTENT_LABELS: Record<Content, string> = {
  sites: 'Sites to serve',
  landingSites: 'Landing sites',
  mission: 'A mission to check',
  maps: 'A coverage map',
};

/** A map that is opened again keeps its meaning. A new one shares the threshold of any other in its unit. */
function addLayer({ layer, info: { proposal, stated } }: PlacedLayer): void {
  const project = useProject();
  const { layers } = project.scenario;
  const earlier = layers.find(({ path, part }) => path === layer.path && part === layer.part);
  const sibling = layers.find(({ reading }) => reading?.unit === proposal?.unit)?.reading;
  const reading = proposal && {
    legend: proposal.legend ?? null,
    unit: proposal.unit,
    threshold: sibling?.threshold ?? proposal.threshold,
    noData: 'hole' as const,
    proposed: true as const,
  };
  const added = earlier ? { ...earlier, crs: layer.crs, visible: true } : { ...layer, ...stated, reading };
  project.edit({ layers: [...layers.filter((each) => each !== earlier), added] }, GESTURE);
}

/** A file that the operator has already made coverage stays so. */
function addMap(placed: PlacedLayer): void {
  const { layer, info } = placed;
  const isCoverage = useProject().scenario.layers.some(({ path }) => path === layer.path);
  if (isCoverage || !(info.isTerrain || useTerrain().paths.includes(layer.path))) return addLayer(placed);
  useTerrain().takeFromCoverage(layer, GESTURE);
  useNotices().tell('done', `${info.name} holds the heights of the ground, so it was added as terrain.`, [
    'If it is a coverage map, say so under Zones and terrain.',
  ]);
}

function addZones(name: string, { zones, unread, notes }: ReadZones): void {
  const project = useProject();
  const { zones: known, unreadZones } = project.scenario;
  const added = apartFrom(zones, known);
  project.edit(
    { zones: [...known, ...added], unreadZones: [...unreadZones, ...apartFrom(unread, unreadZones)] },
    GESTURE,
  );
  useNotices().tell(
    notes.length > 0 ? 'warning' : 'done',
    `Added ${counted(added.length, 'zone')} from ${name}.`,
    notes,
  );
}

async function loadProject({ project: opened, path, canSave, title }: OpenedFile & { kind: 'project' }): Promise<void> {
  const notices = useNotices();
  if (!(await useSaving().settle())) return;
  let { scenario } = opened;
  const changed = [...opened.changed];
  for (const { path: lost, sha256 } of opened.missing) {
    const name = fileName(lost);
    const text = `The project's map is no longer at ${lost}.`;
    const choice = await notices.ask(`Where is ${name}?`, text, ['Find it…', 'Open without it']);
    if (choice === null) return;
    const found = choice === 'Find it…' ? await call('locateMap', { name, sha256 }) : null;
    if (found) scenario = withMapPaths(scenario, (each) => (each === lost ? found.path : each));
    if (found && !found.isSame) changed.push(fileName(found.path));
  }
  useLayers().forget();
  const document = { scenario, route: changed.length > 0 ? null : opened.route, file: canSave ? path : null };
  useProject().load(document, scenario === opened.scenario && changed.length === 0, title);
  if (changed.length > 0) {
    const outcome = scenario.edited ? 'Your edited route is checked again.' : 'The route is planned again.';
    notices.tell('warning', `${changed.join(', ')} changed since the project was saved. ${outcome}`);
  }
}

/** Null when the operator cancels. */
async function askWhatItIs(name: string, kinds: readonly RivalKind[]): Promise<Content | null> {
  const contents = kinds.flatMap((kind): Content[] => (kind === 'places' ? ['sites', 'landingSites'] : [kind]));
  const labels = contents.map((content) => CONTENT_LABELS[content]);
  const text = `Its points could be ${labels.slice(0, -1).join(', ')} or ${labels.at(-1)}.`;
  const choice = await useNotices().ask(`What is in ${name}?`, capitalised(text.toLowerCase()), labels);
  return choice === null ? null : contents[labels.indexOf(choice)];
}

/** Points do not say what they are for, so the operator is asked, unless `use` says so already. */
async function takePoints(file: OpenedFile & { kind: 'unclear' | 'places' }, use: PlaceUse | null): Promise<void> {
  const content = use ?? (await askWhatItIs(file.name, file.kind === 'unclear' ? file.kinds : ['places']));
  if (content === null) return;
  const openAs = (as: RivalKind): Promise<OpenedFile> =>
    call('openFile', { file: file.path, as }, useFileWork().watching());
  if (content === 'mission' || content === 'maps') return takeFile(await openAs(content));
  const opened = file.kind === 'places' ? file : await openAs('places');
  if (opened.kind === 'places') addSites(opened.name, opened, content, GESTURE);
}

/** Brings what a file holds into the project. */
export async function takeFile(opened: OpenedFile, use: PlaceUse | null = null): Promise<void> {
  if (opened.kind === 'unclear' || opened.kind === 'places') return takePoints(opened, use);
  const view = useView();
  if (opened.kind === 'project') await loadProject(opened);
  if (opened.kind === 'zones') {
    const hint =
      useProject().scenario.layers.length === 0 ? ['If these areas are coverage, undo this and use "Add map".'] : [];
    addZones(opened.name, { ...opened, notes: [...opened.notes, ...hint] });
  }
  if (opened.kind === 'logs') useLogs().add(opened.log);
  if (opened.kind === 'legend') view.offeredLegend = opened.legend;
  if (opened.kind === 'mission') {
    const before = useProject().scenario;
    const after = await call('takeMission', { scenario: before, mission: opened.mission });
    useProject().edit(after, GESTURE);
    const notes = missionNotes(before, after, useApp().units);
    if (notes.length > 0) useNotices().tell('done', `Checking ${opened.name}.`, notes);
    view.tab = 'limits';
  }
  for (const part of opened.kind === 'maps' ? opened.layers : []) {
    const placed = await useFileWork().place(part);
    if (!placed) return;
    addMap(placed);
  }
}
