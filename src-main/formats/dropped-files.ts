import { Refusal } from '../base/refusal';
import { endingOf, isFile, isFolder } from './files';
import { isCompanion } from './gdal/companions';
import { LEGEND_ENDINGS } from './legend-file';
import { mapFilesAt } from './maps';
import { filesUnder, isPlacedPicture, isRasterTab } from './maps/collections';
import { PICTURE_ENDINGS } from './maps/endings';
import { rallyFileOf } from './missions/rally-name';

/** The maps in a folder, and then its SPLAT! legends. A folder with none stands for itself, and is refused when opened. */
function withFolderOpened(place: string): string[] {
  if (!isFolder(place)) return [place];
  try {
    const isLegend = (file: string): boolean => endingOf(file) !== '.csv' && LEGEND_ENDINGS.includes(endingOf(file));
    const legends = filesUnder(place).filter(isLegend);
    // Of several legends, nothing says which belongs to which map.
    return [...mapFilesAt(place), ...(legends.length === 1 ? legends : [])];
  } catch (error) {
    if (error instanceof Refusal) return [place];
    throw error;
  }
}

/** Of what the operator dropped or picked, the files to open. The rest are read along with those. */
export function filesToOpen(picked: readonly string[]): string[] {
  const files = picked.flatMap(withFolderOpened);
  const hasKml = files.some((file) => endingOf(file) === '.kml');
  const rallyFiles = new Set(files.map(rallyFileOf));
  const belongsToAnother = (file: string): boolean =>
    rallyFiles.has(file) ||
    isRasterTab(file) ||
    (hasKml && PICTURE_ENDINGS.includes(endingOf(file)) && !isPlacedPicture(file));
  const main = files.filter((file) => !isCompanion(file) && !(isFile(file) && belongsToAnother(file)));
  // A companion by itself is opened after all, so that its refusal says what to do.
  return main.length > 0 ? main : picked.slice(0, 1);
}
