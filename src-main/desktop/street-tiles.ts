import { app, type Session, session } from 'electron';
import { messageOf } from '../base/refusal';
import type { TileAddress } from '../geo/web-mercator';
import { isSecure, type Preferences } from './settings';

const OSM_URL = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';
const TIMEOUT_MS = 15_000;

/** Fetches online tiles for the window, which has no network of its own. Chromium's cache obeys their headers. */
export class StreetTiles {
  private network: Session | undefined;
  private problem: string | null = null;

  constructor(private readonly onProblem: (problem: string | null) => void) {}

  async fetch({ background, tileUrl }: Preferences, { x, y, zoom }: TileAddress): Promise<Response | null> {
    const template = background === 'osm' ? OSM_URL : background === 'custom' ? tileUrl : '';
    if (template === '') return null;
    const url = template.replaceAll('{z}', String(zoom)).replaceAll('{x}', String(x)).replaceAll('{y}', String(y));
    try {
      const tile = await this.download(url, 'default');
      this.report(null);
      return tile;
    } catch (error) {
      this.report(
        `The online map cannot be loaded (${messageOf(error)}). Tiles seen before are shown, and planning is not affected.`,
      );
      return this.download(url, 'force-cache').catch(() => null);
    }
  }

  private async download(url: string, cache: RequestCache): Promise<Response | null> {
    const response = await this.session().fetch(url, {
      cache,
      // OpenStreetMap asks a native app to name itself. It is no web page, so it has no Referer to send.
      headers: { 'User-Agent': `Linkway/${app.getVersion()} (drone mission planner)` },
      credentials: 'omit',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const type = response.headers.get('content-type') ?? '';
    const body = await response.arrayBuffer();
    if (response.status === 404) return null;
    if (!response.ok || response.headers.has('x-blocked'))
      throw new Error(response.ok ? 'the server blocks it' : `the server says ${response.status}`);
    if (!/^image\/(png|jpeg|webp)/.test(type)) throw new Error('the server does not send pictures');
    return new Response(body, { headers: { 'content-type': type } });
  }

  private session(): Session {
    if (this.network) return this.network;
    const network = session.fromPartition('persist:street-tiles');
    network.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !isSecure(url) }));
    return (this.network = network);
  }

  private report(problem: string | null): void {
    if (problem !== this.problem) this.onProblem((this.problem = problem));
  }
}
