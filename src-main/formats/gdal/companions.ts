import path from 'node:path';
import { listFolder } from '../files';

/** The endings of files that mean nothing alone: headers, indexes, tables, world files and the like. */
const COMPANION =
  /\.(aux\.xml|prj|wld|msk|ovr|hdr|stx|clr|dbf|shx|cpg|qix|sbn|sbx|dat|map|id|ind|mid|rdc|sgrd|[a-z][a-z]w|(tiff?|png|jpe?g|gif|bmp|bil)w)$/i;
/** Endings that only look like a world file's. */
const LOOKALIKE = /\.(ecw|raw)$/i;

export function isCompanion(file: string): boolean {
  return COMPANION.test(file) && !LOOKALIKE.test(file);
}

/** The companions that lie beside a file and share its name. */
export function companionsOf(file: string): string[] {
  const { dir, name, base } = path.parse(file);
  const stems = [name.toLowerCase(), base.toLowerCase()];
  return listFolder(dir || '.')
    .filter((other) => isCompanion(other) && stems.includes(other.replace(COMPANION, '').toLowerCase()))
    .filter((other) => other !== base)
    .map((other) => path.join(dir, other));
}
