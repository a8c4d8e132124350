import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Refusal } from '../../base/refusal';

/** The part of gdal3.js's Emscripten module that we use. Its own wrapper would mount real folders, so it is left out. */
export interface GdalModule {
  FS: {
    mkdirTree(folder: string): void;
    writeFile(file: string, content: Uint8Array, options: { canOwn: boolean }): void;
    readFile(file: string): Uint8Array;
    unlink(file: string): void;
  };
  ccall(name: string, returns: 'number' | 'string', types: string[], values: (number | string)[]): number | string;
  lengthBytesUTF8(text: string): number;
  stringToUTF8(text: string, address: number, room: number): void;
  setValue(address: number, value: number, type: 'i32'): void;
}

const SCRIPT = 'build/package/gdal3WebAssembly.js';
const CODE = 'dist/package/gdal3WebAssembly.wasm';
const DATA = 'dist/package/gdal3WebAssembly.data';

/** Beside the command line, in the packaged app's resources, and in a checkout whose sources are run unbundled. */
const PLACES = ['gdal3.js', '../../gdal3.js', '../../../node_modules/gdal3.js'];

const SETTINGS = {
  PROJ_LIB: '/usr/share/proj',
  GDAL_DATA: '/usr/share/gdal',
  GDAL_CACHEMAX: '128',
  // Arcs become chords of one degree, which cut 4 cm into a circle for each kilometre of its radius.
  OGR_ARC_STEPSIZE: '1',
  // A JPEG that is cut short would otherwise be filled up with grey.
  GDAL_ERROR_ON_LIBJPEG_WARNING: 'TRUE',
};

let compiled: Promise<WebAssembly.Module> | null = null;

/** GDAL is under the LGPL, so its files are never bundled with ours, and can be replaced by another release's. */
function libraryFolder(): string {
  const folders = PLACES.map((place) => path.join(__dirname, place));
  const folder = folders.find((each) => [SCRIPT, CODE, DATA].every((file) => fs.existsSync(path.join(each, file))));
  if (folder) return folder;
  throw new Refusal('unsupported', 'It needs GDAL, whose folder "gdal3.js" is missing. Install Linkway again.');
}

/** A fresh GDAL, with an empty file system in memory and no way to the disk or a network. */
export async function startGdal(onMessage: (line: string) => void): Promise<GdalModule> {
  const folder = libraryFolder();
  const code = await (compiled ??= WebAssembly.compile(fs.readFileSync(path.join(folder, CODE))));
  const create: (options: object) => Promise<GdalModule> = createRequire(__filename)(path.join(folder, SCRIPT));
  return new Promise((resolve, reject) => {
    create({
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object {
        WebAssembly.instantiate(code, imports).then(receive).catch(reject);
        return {};
      },
      getPreloadedPackage: () => fs.readFileSync(path.join(folder, DATA)).buffer,
      preRun: [({ ENV }: { ENV: object }) => Object.assign(ENV, SETTINGS)],
      stdin: () => null,
      print: () => undefined,
      printErr: onMessage,
      // The default would set the exit code of the whole process.
      quit(_: number, error: unknown): never {
        throw error;
      },
    }).then(resolve, reject);
  });
}
