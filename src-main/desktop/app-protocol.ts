import fs from 'node:fs/promises';
import path from 'node:path';
import { protocol } from 'electron';
import type { TileAddress } from '../geo/web-mercator';
import { APP_ORIGIN } from './channels';

export type TileSources = Record<'street' | 'offline', (tile: TileAddress) => Promise<Response | null>>;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');
const CONTENT_TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.pbf': 'application/x-protobuf',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Must run before the app is ready. */
export function declareAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

async function respond(url: string, root: string, sources: TileSources): Promise<Response | null> {
  if (!url.startsWith(`${APP_ORIGIN}/`)) return null;
  const { pathname } = new URL(url);
  const tile = /^\/(street|offline)\/(\d+)\/(\d+)\/(\d+)$/.exec(pathname);
  if (tile)
    return sources[tile[1] as keyof TileSources]({ zoom: Number(tile[2]), x: Number(tile[3]), y: Number(tile[4]) });
  const file = path.join(root, decodeURIComponent(pathname));
  const type = CONTENT_TYPES[path.extname(file)];
  if (!type || !file.startsWith(root + path.sep)) return null;
  const headers = { 'content-type': type, 'content-security-policy': POLICY, 'x-content-type-options': 'nosniff' };
  return new Response(new Uint8Array(await fs.readFile(file)), { headers });
}

/** Serves the window's own files from `root`, and its background tiles. */
export function serveApp(root: string, sources: TileSources): void {
  protocol.handle(
    'app',
    async ({ url }) => (await respond(url, root, sources).catch(() => null)) ?? new Response('', { status: 404 }),
  );
}
