import path from 'node:path';
import { Refusal } from '../base/refusal';
import { blaming } from '../formats/blame';
import { endingOf, fileSize, readRange } from '../formats/files';
import { findAll, openKml } from '../formats/kml';
import { type LegendFile, readLegend } from '../formats/legend-file';
import { countMapParts } from '../formats/maps';
import { readMission } from '../formats/missions';
import { readProject } from '../formats/project';
import { BUNDLE_ENDING, PROJECT_ENDING } from '../formats/project/endings';
import type { OpenedProject } from '../formats/project/project-file';
import { decodeText } from '../formats/text';
import { isZoneDrawing, isZoneText, readZones, ZONE_ONLY_ENDINGS, ZONE_OPENING_BYTES } from '../formats/zones';
import type { ReadZones } from '../formats/zones/zone-reader';
import { blankLayer } from '../model/defaults';
import type { LayerSettings, Scenario } from '../model/scenario';
import type { Zone } from '../model/zone';
import type { Context } from './workspace';

export type FileKind = 'maps' | 'zones' | 'mission' | 'legend' | 'project';

export type OpenedFile = { path: string; name: string } & (
  | { kind: 'maps'; layers: LayerSettings[] }
  | ({ kind: 'zones' } & ReadZones)
  | { kind: 'mission'; mission: NonNullable<Scenario['checked']> }
  | { kind: 'legend'; legend: LegendFile }
  | { kind: 'project'; project: OpenedProject }
);

export interface OpenRequest {
  file: string;
  /** What the operator asked to open. Null goes by the file itself. */
  as: FileKind | null;
  bundleFolder: string;
}

/** These are read along with their map, so dropping them with it opens nothing more. */
export function isSidecar(file: string): boolean {
  return /\.(aux\.xml|prj|wld|msk|ovr|tfw|tiff?w|pgw|pngw)$/i.test(file);
}

function kmlKind(file: string): FileKind {
  const documents = blaming(file, () => openKml(file));
  const has = (name: string): boolean => findAll(documents, name).length > 0;
  if (has('GroundOverlay')) return 'maps';
  return isZoneDrawing(file) ? 'zones' : 'mission';
}

function kindOf(file: string): FileKind {
  const ending = endingOf(file);
  const opening = (): string => decodeText(readRange(file, 0, Math.min(fileSize(file), 4096)));
  if (ending === PROJECT_ENDING || ending === BUNDLE_ENDING) return 'project';
  if (ending === '.dcf') return 'legend';
  if (ending === '.csv') return /latitude/i.test(opening()) ? 'mission' : 'legend';
  if (ZONE_ONLY_ENDINGS.includes(ending)) return 'zones';
  const mayBeZoneText = ending === '.txt' || ending === '.waypoints';
  if (mayBeZoneText && isZoneText(readRange(file, 0, Math.min(fileSize(file), ZONE_OPENING_BYTES)))) return 'zones';
  if (ending === '.txt') return /^\s*n(cols|rows)/i.test(opening()) ? 'maps' : 'mission';
  if (ending === '.kml' || ending === '.kmz') return kmlKind(file);
  if (ending === '.json' || ending === '.geojson') return isZoneDrawing(file) ? 'zones' : 'mission';
  return ['.plan', '.waypoints', '.gpx', '.wpml'].includes(ending) ? 'mission' : 'maps';
}

export function openZones(file: string, rule?: Zone['rule']): ReadZones {
  const found = readZones(file, rule);
  if (found.zones.length + found.unread.length > 0 || found.notes.some((note) => note.includes('it is marked')))
    return found;
  throw new Refusal('bad-input', [`${path.basename(file)} holds no zones.`, ...found.notes.slice(0, 3)].join(' '));
}

export async function openFile(_: Context, { file, as, bundleFolder }: OpenRequest): Promise<OpenedFile> {
  const named = { path: file, name: path.basename(file) };
  const kind = as ?? kindOf(file);
  if (kind === 'zones') return { ...named, kind, ...openZones(file) };
  if (kind === 'legend') return { ...named, kind, legend: readLegend(file) };
  if (kind === 'project') return { ...named, kind, project: readProject(file, () => bundleFolder) };
  if (kind === 'maps')
    return {
      ...named,
      kind,
      layers: Array.from({ length: await countMapParts(file) }, (_, part) => blankLayer(file, part)),
    };
  const mission = { name: named.name, ...(await readMission(file)) };
  return { ...named, kind, mission };
}
