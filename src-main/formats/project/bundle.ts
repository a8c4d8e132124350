import fs from 'node:fs';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { sum } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { fileSize, readBytes } from '../files';
import { writeAtomically } from '../write-files';
import { MOST_UNZIPPED_MB, openZip } from '../zip';
import { type MapFiles, type OpenedProject, parseProject, type Project, projectText } from './project-file';

const BUNDLED_PROJECT = 'project.linkway';

/** A ZIP of the project and its maps. Each map has a folder of its own, so that names and sidecars cannot clash. */
export function bundleBytes(project: Project, files: MapFiles): Uint8Array {
  const names = new Map<string, string>();
  [...files].forEach(([map, parts], index) => {
    for (const part of parts)
      names.set(part, `maps/${index + 1}/${path.relative(path.dirname(map), part).replaceAll(path.sep, '/')}`);
  });
  if (sum([...names.keys()].map(fileSize)) > (MOST_UNZIPPED_MB - 16) * 2 ** 20) {
    throw new Refusal(
      'too-large',
      `The maps are too large for a bundle, which can hold ${MOST_UNZIPPED_MB} MB. Copy the project's folder with its maps instead.`,
    );
  }
  const entries = Object.fromEntries([...names].map(([part, name]) => [name, readBytes(part, MOST_UNZIPPED_MB)]));
  entries[BUNDLED_PROJECT] = strToU8(projectText(project, files, (part) => names.get(part) as string));
  return zipSync(entries, { level: 1 });
}

export function unpackBundle(bytes: Uint8Array, folder: string): OpenedProject {
  const zip = openZip(bytes);
  const project = zip.read(BUNDLED_PROJECT);
  if (!project) throw new Refusal('bad-input', 'It is an archive with no Linkway project in it.');
  for (const name of zip.names.filter((entry) => entry.startsWith('maps/') && !entry.endsWith('/'))) {
    const target = path.resolve(folder, name);
    if (!target.startsWith(folder + path.sep))
      throw new Refusal('bad-input', `It holds "${name}", which lies outside the bundle.`);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    writeAtomically(target, zip.read(name) as Uint8Array);
  }
  return parseProject(project, folder);
}
