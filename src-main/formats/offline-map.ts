import path from 'node:path';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { Compression, PMTiles, SharedPromiseCache, TileType } from 'pmtiles';
import { Refusal } from '../base/refusal';
import type { Bounds } from '../geo/position';
import type { TileAddress } from '../geo/web-mercator';
import { blame } from './blame';
import { readRange } from './files';

export interface OfflineMapInfo {
  name: string;
  isVector: boolean;
  minZoom: number;
  maxZoom: number;
  /** The region that the file says it holds. */
  bounds: Bounds;
  /** Plain text. */
  attribution: string;
}

export interface OfflineMap {
  info: OfflineMapInfo;
  contentType: string;
  tile(address: TileAddress): Promise<ArrayBuffer | null>;
}

const MOST_TILE_BYTES = 32 * 2 ** 20;
const CONTENT_TYPES: Partial<Record<TileType, string>> = {
  [TileType.Mvt]: 'application/x-protobuf',
  [TileType.Png]: 'image/png',
  [TileType.Jpeg]: 'image/jpeg',
  [TileType.Webp]: 'image/webp',
  [TileType.Avif]: 'image/avif',
};

async function decompress(data: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
  if (compression === Compression.None || compression === Compression.Unknown) return data;
  if (compression === Compression.Zstd)
    throw new Refusal('unsupported', 'It is compressed with Zstandard. Save it with gzip.');
  return new Uint8Array(
    (compression === Compression.Gzip ? gunzipSync : brotliDecompressSync)(data, { maxOutputLength: MOST_TILE_BYTES }),
  ).buffer;
}

/** A street or satellite map in one PMTiles file, of pictures or of vector tiles. */
export async function openOfflineMap(file: string): Promise<OfflineMap> {
  const source = {
    getKey: (): string => file,
    getBytes: async (offset: number, length: number) => ({
      data: readRange(file, offset, Math.min(length, MOST_TILE_BYTES)).slice().buffer,
    }),
  };
  try {
    if (Buffer.from(readRange(file, 0, 7)).toString() !== 'PMTiles')
      throw new Refusal('bad-input', 'It is not a PMTiles file, which is what an offline map must be.');
    const archive = new PMTiles(source, new SharedPromiseCache(100, true, decompress), decompress);
    const { tileType, minZoom, maxZoom, minLat, minLon, maxLat, maxLon } = await archive.getHeader();
    const contentType = CONTENT_TYPES[tileType];
    if (!contentType)
      throw new Refusal(
        'unsupported',
        'Linkway cannot draw its tiles. Use a file of PNG, JPEG, WebP, AVIF or vector tiles.',
      );
    const { attribution = '' } = (await archive.getMetadata()) as { attribution?: unknown };
    const plain = String(attribution)
      .replace(/<[^<>]*>/g, '')
      .replaceAll('&copy;', '©');
    const bounds = { south: minLat, west: minLon, north: maxLat, east: maxLon };
    return {
      info: {
        name: path.basename(file),
        isVector: tileType === TileType.Mvt,
        minZoom,
        maxZoom,
        bounds,
        attribution: plain,
      },
      contentType,
      tile: async ({ x, y, zoom }) => (await archive.getZxy(zoom, x, y))?.data ?? null,
    };
  } catch (error) {
    throw blame(file, error);
  }
}
