import path from 'node:path';
import { damaged } from '../damage';
import { checkTotalSize, readBytes } from '../files';
import { type GdalModule, startGdal } from './library';

/** GDAL's handle on an open file. */
export type Dataset = number;

const MOST_MB = 512;
const INPUT = '/input';
const OUTPUT = '/output';
const OPEN_FLAGS = { raster: 0x02, vector: 0x04 };
const ERROR_LINE = /^ERROR \d+: /;
const POINTER_BYTES = 4;

/**
 * One job for GDAL, which sees only the files that it is given. Each job has a GDAL of its own, so its memory is
 * returned whole afterwards, and a damaged file cannot spoil the next one.
 */
export class Gdal {
  private constructor(
    private readonly module: GdalModule,
    private readonly errors: string[],
  ) {}

  static async start(): Promise<Gdal> {
    const errors: string[] = [];
    const module = await startGdal((line) => {
      if (ERROR_LINE.test(line) && errors.length === 0) errors.push(line.replace(ERROR_LINE, ''));
    });
    const gdal = new Gdal(module, errors);
    gdal.call('GDALAllRegister');
    return gdal;
  }

  /** Copies in files from `folder` or below it, under their names relative to it. */
  copyIn(folder: string, files: readonly string[]): void {
    checkTotalSize(files, MOST_MB);
    for (const file of files) this.write(path.relative(folder, file), readBytes(file, MOST_MB));
  }

  write(name: string, content: Uint8Array): void {
    const file = inputPath(name);
    this.module.FS.mkdirTree(path.posix.dirname(file));
    this.module.FS.writeFile(file, content, { canOwn: true });
  }

  /** Null when none of the drivers knows the file. */
  open(name: string, kind: keyof typeof OPEN_FLAGS, drivers: string[], options: string[] = []): Dataset | null {
    this.errors.length = 0;
    const dataset = this.call(
      'GDALOpenEx',
      inputPath(name),
      OPEN_FLAGS[kind],
      this.list(drivers),
      this.list(options),
      0,
    );
    if (dataset === 0) this.checkForFailure();
    return dataset || null;
  }

  /** What `gdalinfo -json` or `ogrinfo -json` prints. */
  describe<Description>(dataset: Dataset, tool: 'GDALInfo' | 'GDALVectorInfo', flags: string[]): Description {
    const options = this.call(`${tool}OptionsNew`, this.list(['-json', ...flags]), 0);
    const text = this.text(tool, dataset, options);
    if (text === '') throw damaged('it cannot be described');
    // GDAL writes these as bare words, which JSON does not have.
    return JSON.parse(text.replace(/([:,[]\s*)(NaN|-?Infinity)(?=\s*[,}\]])/g, '$1null'));
  }

  /** The file that `gdal_translate` writes. */
  translateRaster(dataset: Dataset, flags: string[]): Uint8Array {
    const options = this.call('GDALTranslateOptionsNew', this.list(flags), 0);
    return this.outputOf(() => this.call('GDALTranslate', OUTPUT, dataset, options, 0));
  }

  /** The file that `ogr2ogr` writes. */
  translateVector(dataset: Dataset, flags: string[]): Uint8Array {
    const options = this.call('GDALVectorTranslateOptionsNew', this.list(flags), 0);
    return this.outputOf(() => this.call('GDALVectorTranslate', OUTPUT, 0, 1, this.pointers([dataset]), options, 0));
  }

  /** A raster's coordinate system as WKT, or "". */
  systemOf(dataset: Dataset): string {
    return this.text('GDALGetProjectionRef', dataset);
  }

  /** GDAL goes on after some errors, leaving out what it could not read, so any error refuses the file. */
  private outputOf(convert: () => Dataset): Uint8Array {
    this.errors.length = 0;
    const output = convert();
    this.checkForFailure();
    if (output === 0) throw damaged('it cannot be converted');
    this.call('GDALClose', output);
    this.checkForFailure();
    const bytes = this.module.FS.readFile(OUTPUT);
    this.module.FS.unlink(OUTPUT);
    return bytes;
  }

  private checkForFailure(): void {
    if (this.errors.length === 0) return;
    const message = this.errors[0].replaceAll(`${INPUT}/`, '').replace(/\s+/g, ' ');
    throw damaged(`GDAL says "${message.trim().slice(0, 200)}"`);
  }

  private call(name: string, ...values: (number | string)[]): number {
    return this.invoke(name, 'number', values) as number;
  }

  private text(name: string, ...values: (number | string)[]): string {
    return this.invoke(name, 'string', values) as string;
  }

  private invoke(name: string, returns: 'number' | 'string', values: (number | string)[]): number | string {
    const types = values.map((value) => typeof value);
    try {
      return this.module.ccall(name, returns, types, values);
    } catch (error) {
      // A TypeError is a wrong call of ours. Anything else is GDAL giving up, as when a header asks for gigabytes.
      throw error instanceof TypeError ? error : damaged('GDAL gave up on it');
    }
  }

  /** A C list of strings. Nothing is freed, because the whole GDAL goes when the job ends. */
  private list(texts: readonly string[]): number {
    return this.pointers(
      texts.map((text) => {
        const room = this.module.lengthBytesUTF8(text) + 1;
        const address = this.call('malloc', room);
        this.module.stringToUTF8(text, address, room);
        return address;
      }),
    );
  }

  private pointers(addresses: readonly number[]): number {
    const list = this.call('malloc', POINTER_BYTES * (addresses.length + 1));
    [...addresses, 0].forEach((address, index) => this.module.setValue(list + POINTER_BYTES * index, address, 'i32'));
    return list;
  }
}

function inputPath(name: string): string {
  return `${INPUT}/${name.replaceAll(path.sep, '/')}`;
}
