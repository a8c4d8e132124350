import path from 'node:path';
import { blaming } from '../blame';
import { checksumOf } from '../checksum';
import { readBytes } from '../files';
import { isZip, MOST_UNZIPPED_MB } from '../zip';
import { unpackBundle } from './bundle';
import { type OpenedProject, parseProject } from './project-file';

/** A bundle's maps are unpacked into a folder of their own under `unpackUnder`. */
export function readProject(file: string, unpackUnder: () => string): OpenedProject {
  return blaming(file, () => {
    const bytes = readBytes(file, MOST_UNZIPPED_MB);
    if (!isZip(bytes)) return parseProject(bytes, path.dirname(path.resolve(file)));
    return unpackBundle(bytes, path.resolve(unpackUnder(), checksumOf(file).slice(0, 16)));
  });
}
