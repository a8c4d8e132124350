import { createHash } from 'node:crypto';
import { LruCache } from '../base/lru-cache';
import { fileSize, readRange, stampOf } from './files';

const PIECE_BYTES = 2 ** 22;
const checksums = new LruCache<string, string>(256);

function* piecesOf(file: string): Generator<Uint8Array> {
  for (let offset = 0, size = fileSize(file); offset < size; offset += PIECE_BYTES)
    yield readRange(file, offset, Math.min(PIECE_BYTES, size - offset));
}

/** SHA-256, in hex. */
export function checksumOf(file: string): string {
  return checksums.obtain(file + stampOf([file]), () => {
    const hash = createHash('sha256');
    for (const piece of piecesOf(file)) hash.update(piece);
    return hash.digest('hex');
  });
}
