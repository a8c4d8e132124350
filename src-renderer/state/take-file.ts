import type { Response } from '../../src-main/desktop/contract';
import type { ReadZones } from '../../src-main/formats/zones/zone-reader';
import { withMapPaths } from '../../src-main/model/defaults';
import { missionNotes } from '../../src-main/model/profile-change';
import { counted } from '../../src-main/model/words';
import { call } from '../bridge';
import { fileName } from '../labels';
import { apartFrom } from '../lists';
import { addSites } from '../sites/add-sites';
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

const KIND_LABELS = { places: 'Sites to serve', mission: 'A mission to check', maps: 'A coverage map' };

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
async function askWhatItIs({ path, name, kinds }: OpenedFile & { kind: 'unclear' }): Promise<OpenedFile | null> {
  const labels = kinds.map((kind) => KIND_LABELS[kind]);
  const text = `Its points could be ${labels.join(' or ').toLowerCase()}.`;
  const choice = await useNotices().ask(`What is in ${name}?`, text, labels);
  if (choice === null) return null;
  return call('openFile', { file: path, as: kinds[labels.indexOf(choice)] }, useFileWork().watching());
}

/** Brings what a file holds into the project. */
export async function takeFile(file: OpenedFile): Promise<void> {
  const opened = file.kind === 'unclear' ? await askWhatItIs(file) : file;
  if (!opened) return;
  const view = useView();
  if (opened.kind === 'project') await loadProject(opened);
  if (opened.kind === 'zones') {
    const hint =
      useProject().scenario.layers.length === 0 ? ['If these areas are coverage, undo this and use "Add map".'] : [];
    addZones(opened.name, { ...opened, notes: [...opened.notes, ...hint] });
  }
  if (opened.kind === 'places') addSites(opened.name, opened, GESTURE);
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
