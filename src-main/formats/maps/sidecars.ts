import path from 'node:path';
import { Refusal } from '../../base/refusal';
import type { Size } from '../../coverage/window';
import { type Crs, crsByCode } from '../../geo/crs';
import { type Affine, Georeference } from '../../geo/georeference';
import { type Heights, heightsFromUnit, heightsFromWkt, mergeHeights } from '../../geo/vertical';
import { crsFromWkt } from '../../geo/wkt';
import { blaming } from '../blame';
import { isFile } from '../files';
import { fieldNumber, readText } from '../text';
import type { Aux } from './aux-xml';
import type { MapReference } from './map-format';
import type { Scaling } from './pixels';

/** What a map file says of its own position. */
export interface OwnPlacement {
  affine: Affine | null;
  crs(): Promise<Crs | null>;
}

export const UNPLACED: OwnPlacement = { affine: null, crs: () => Promise.resolve(null) };

const MOST_SIDECAR_MB = 16;

/** The files that GIS tools leave beside a map: .aux.xml, a world file, .prj and .msk. */
export class Sidecars {
  readonly maskFile: string | undefined;
  private readonly auxFile: string | undefined;
  private readonly worldFile: string | undefined;
  private readonly prjFile: string | undefined;
  private aux: Aux = { geoTransform: '', srs: '', bands: [] };

  private constructor(mapFile: string) {
    const { dir, base, name, ext } = path.parse(mapFile);
    const beside = (...endings: [stem: string, ending: string][]): string | undefined =>
      endings
        .flatMap(([stem, ending]) =>
          [ending.toLowerCase(), ending.toUpperCase()].map((cased) => path.join(dir, stem + cased)),
        )
        .find(isFile);
    this.auxFile = beside([base, '.aux.xml']);
    this.maskFile = beside([base, '.msk']);
    this.prjFile = beside([name, '.prj']);
    this.worldFile = beside([name, `${ext.slice(0, 2)}${ext.slice(-1)}w`], [name, `${ext}w`], [name, '.wld']);
  }

  static async beside(mapFile: string): Promise<Sidecars> {
    const sidecars = new Sidecars(mapFile);
    if (sidecars.auxFile) sidecars.aux = parseSidecar(sidecars.auxFile, (await import('./aux-xml')).parseAux);
    return sidecars;
  }

  get files(): string[] {
    return [this.auxFile, this.worldFile, this.prjFile, this.maskFile].filter((file) => file !== undefined);
  }

  /** The .aux.xml overrides the file's own values, as it does in GDAL. */
  scaling(band: number, own: Scaling): Scaling {
    const { scale = own.scale, offset = own.offset, noData = own.noData } = this.aux.bands[band] ?? {};
    if (!Number.isFinite(scale + offset) || scale === 0)
      throw new Refusal('damaged', 'The scale or offset that it gives for its values cannot be used. Export it again.');
    return { noData, scale, offset };
  }

  label(band: number): string {
    return this.aux.bands[band]?.label ?? '';
  }

  heights(band: number): Heights {
    const system = this.aux.srs || (this.prjFile ? parseSidecar(this.prjFile, String) : '');
    return mergeHeights(heightsFromWkt(system), heightsFromUnit(this.aux.bands[band]?.unit ?? ''));
  }

  /** Never assumes a system: without one from the file, its sidecars or the operator, the map is refused. */
  async place(size: Size, own: OwnPlacement, reference: MapReference): Promise<Georeference> {
    const stated = this.aux.geoTransform;
    const affine = stated
      ? sixNumbers(stated.split(','))
      : (own.affine ?? (this.worldFile && parseSidecar(this.worldFile, parseWorldFile)));
    if (!affine) {
      const advice = 'Export it with georeferencing, or put its world file beside it.';
      throw new Refusal('no-georeferencing', `It has no position on the earth. ${advice}`);
    }
    try {
      return new Georeference(await this.crs(own), affine, size.width, size.height);
    } catch (error) {
      if (!(error instanceof Refusal && error.code === 'no-crs') || reference.crs === null) throw error;
      return new Georeference(crsByCode(reference.crs), affine, size.width, size.height);
    }
  }

  private async crs(own: OwnPlacement): Promise<Crs> {
    const stated = this.aux.srs;
    const crs = stated ? crsFromWkt(stated) : ((await own.crs()) ?? (this.prjFile && (await readPrj(this.prjFile))));
    if (!crs) throw new Refusal('no-crs', 'It does not say which coordinate system its positions are in.');
    return crs;
  }
}

function parseSidecar<Result>(file: string, parse: (text: string) => Result): Result {
  return blaming(file, () => parse(readText(file, MOST_SIDECAR_MB)));
}

async function readPrj(file: string): Promise<Crs> {
  const text = parseSidecar(file, String);
  const isOldForm = /^\s*Projection\s+\w/i.test(text);
  const wkt = isOldForm ? await (await import('../gdal/old-prj')).wktOfOldPrj(text) : text;
  return blaming(file, () => crsFromWkt(wkt));
}

function sixNumbers(fields: string[]): Affine {
  const numbers = fields.map(fieldNumber);
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) {
    throw new Refusal(
      'no-georeferencing',
      'Its world file or .aux.xml does not hold the six numbers that place it. Export it again.',
    );
  }
  return numbers as unknown as Affine;
}

/** A world file names the centre of the first cell, not its corner. */
function parseWorldFile(text: string): Affine {
  const [b, e, c, f, x, y] = sixNumbers(text.trim().split(/\s+/));
  return [x - (b + c) / 2, b, c, y - (e + f) / 2, e, f];
}
