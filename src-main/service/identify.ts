import path from 'node:path';
import { Refusal } from '../base/refusal';
import { blaming } from '../formats/blame';
import { endingOf, fileSize, readRange } from '../formats/files';
import { LEGEND_ENDINGS, type LegendFile, readLegend } from '../formats/legend-file';
import { countMapParts, mapFilesAt } from '../formats/maps';
import { csvKind, isCellTable } from '../formats/maps/csv-columns';
import { POLYGON_ENDINGS } from '../formats/maps/endings';
import { readMission } from '../formats/missions';
import { type ReadPlaces, readPlaces } from '../formats/places';
import { readProject } from '../formats/project';
import { BUNDLE_ENDING, PROJECT_ENDING } from '../formats/project/endings';
import type { OpenedProject } from '../formats/project/project-file';
import { openingOf } from '../formats/text';
import { isZoneDrawing, isZoneText, ZONE_ONLY_ENDINGS, ZONE_OPENING_BYTES } from '../formats/zones';
import { readAnyZones } from '../formats/zones/vector-zones';
import type { ReadZones } from '../formats/zones/zone-reader';
import { blankLayer } from '../model/defaults';
import type { LayerSettings, Scenario } from '../model/scenario';
import type { Zone } from '../model/zone';
import { blankLog, type LogSettings } from '../survey/log-settings';
import { type FileKind, kindOrRivals, type RivalKind } from './place-kind';
import { arePolygonsCoverage, hasAreas } from './polygon-kind';
import { isLog } from './survey/log-kind';
import type { Context } from './workspace';

export type OpenedFile = { path: string; name: string } & (
  | { kind: 'maps'; layers: LayerSettings[] }
  | ({ kind: 'zones' } & ReadZones)
  | { kind: 'mission'; mission: NonNullable<Scenario['checked']> }
  | { kind: 'legend'; legend: LegendFile }
  | { kind: 'logs'; log: LogSettings }
  | ({ kind: 'places' } & ReadPlaces)
  /** Only the operator can say which of these it is. */
  | { kind: 'unclear'; kinds: RivalKind[] }
  | { kind: 'project'; project: OpenedProject }
);

export interface OpenRequest {
  file: string;
  /** What the operator asked to open. Null goes by the file itself. */
  as: FileKind | null;
  bundleFolder: string;
}

const CSV_KINDS = { grid: 'maps', mission: 'mission', other: 'legend' } as const;

async function drawingKind(file: string): Promise<FileKind> {
  const isCoverage = await arePolygonsCoverage(file);
  if (!/\.(km[lz]|(geo)?json)$/i.test(file)) return isCoverage ? 'maps' : 'zones';
  // A route that was planned on "coverage.tif" has that word in its name too, and no areas.
  if (isCoverage && blaming(file, () => hasAreas(file))) return 'maps';
  return isZoneDrawing(file) ? 'zones' : 'mission';
}

async function kindOf(context: Context, file: string): Promise<FileKind> {
  const ending = endingOf(file);
  // With a date beside each level, a table of cells would pass for a log.
  if (ending === '.csv' && blaming(file, () => isCellTable(file))) return 'maps';
  if (await isLog(context, file)) return 'logs';
  if (ending === PROJECT_ENDING || ending === BUNDLE_ENDING) return 'project';
  if (ending === '.csv') return CSV_KINDS[blaming(file, () => csvKind(file))];
  if (LEGEND_ENDINGS.includes(ending)) return 'legend';
  if (ZONE_ONLY_ENDINGS.includes(ending)) return 'zones';
  const mayBeZoneText = ending === '.txt' || ending === '.waypoints';
  if (mayBeZoneText && isZoneText(readRange(file, 0, Math.min(fileSize(file), ZONE_OPENING_BYTES)))) return 'zones';
  if (ending === '.txt') return /^\s*n(cols|rows)/i.test(openingOf(file)) ? 'maps' : 'mission';
  if ([...POLYGON_ENDINGS, '.kml', '.kmz', '.zip'].includes(ending)) return drawingKind(file);
  return ['.plan', '.waypoints', '.gpx', '.wpml'].includes(ending) ? 'mission' : 'maps';
}

export async function openZones(file: string, rule?: Zone['rule']): Promise<ReadZones> {
  const found = await readAnyZones(file, rule);
  if (found.zones.length + found.unread.length > 0 || found.notes.some((note) => note.includes('it is marked')))
    return found;
  throw new Refusal('bad-input', [`${path.basename(file)} holds no zones.`, ...found.notes.slice(0, 3)].join(' '));
}

export async function openFile(context: Context, { file, as, bundleFolder }: OpenRequest): Promise<OpenedFile> {
  const named = { path: file, name: path.basename(file) };
  // A folder comes here only when it holds no map, and this says so.
  mapFilesAt(file);
  const kind = as ?? (await kindOrRivals(context, file, await kindOf(context, file)));
  if (Array.isArray(kind)) return { ...named, kind: 'unclear', kinds: kind };
  if (kind === 'places') return { ...named, kind, ...readPlaces(file) };
  if (kind === 'logs') return { ...named, kind, log: blankLog(file) };
  if (kind === 'zones') return { ...named, kind, ...(await openZones(file)) };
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
