import { Refusal } from '../base/refusal';
import { blaming } from '../formats/blame';
import { looksLikeLog } from '../formats/logs/recognise';
import { readMission } from '../formats/missions';
import { placeLikeness } from '../formats/places/recognise';
import { readZones } from '../formats/zones';
import { blankLayer } from '../model/defaults';
import type { Context } from './workspace';

export type FileKind = 'maps' | 'zones' | 'mission' | 'legend' | 'project' | 'logs' | 'places';
export type RivalKind = 'places' | 'mission' | 'maps';

/** A map that only lacks its coordinate system is a map all the same. */
async function opens(opening: Promise<unknown>): Promise<boolean> {
  try {
    await opening;
    return true;
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === 'cancelled') throw error;
    return error.code === 'no-crs';
  }
}

/** What a file is, or the two things that it could be, the likelier first. `usual` is what it is unless it is places, and stays if it really opens as that. */
export async function kindOrRivals(
  { workspace, task }: Context,
  file: string,
  usual: FileKind,
): Promise<FileKind | RivalKind[]> {
  const likeness = blaming(file, () => placeLikeness(file));
  if (!likeness) return usual;
  const { hasNames, hasValues } = likeness;
  // Points with a radius are zones, and readings with times are a log.
  if (usual === 'zones') return /\.txt$/i.test(file) || readZones(file).zones.length > 0 ? usual : 'places';
  if (usual === 'logs' && (looksLikeLog(file) === 'yes' || (hasValues && !hasNames))) return usual;
  const isBoth =
    (usual === 'mission' && (await opens(readMission(file)))) ||
    (usual === 'maps' && hasValues && (await opens(workspace.map(blankLayer(file), task))));
  if (!isBoth) return 'places';
  if (hasNames) return ['places', usual];
  // Heights or values with no names beside them are no list of places.
  return hasValues ? usual : [usual, 'places'];
}
