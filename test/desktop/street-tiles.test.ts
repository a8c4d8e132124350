import { beforeEach, expect, it, vi } from 'vitest';
import { StreetTiles } from '../../src-main/desktop/street-tiles';
import { network } from './fake-electron';

const onProblem = vi.fn();
let tiles: StreetTiles;

const picture = (body = 'tile', headers = {}) =>
  new Response(body, { headers: { 'content-type': 'image/png', ...headers } });
const fetchFrom = (background: string, tileUrl = '') =>
  tiles.fetch({ background, tileUrl } as never, { zoom: 3, x: 4, y: 5 });

beforeEach(() => {
  vi.resetAllMocks();
  network.fetch.mockImplementation(async () => picture());
  tiles = new StreetTiles(onProblem);
});

it.each(['built-in', 'offline'])('makes no request with the %s background', async (background) => {
  expect(await fetchFrom(background, 'https://tiles.invalid/{z}/{x}/{y}')).toBeNull();
  expect(network.fetch).not.toHaveBeenCalled();
});

it('names itself to OpenStreetMap, and sends no Referer and no cookies', async () => {
  expect(await (await fetchFrom('osm'))!.text()).toBe('tile');
  const [url, { headers, credentials, referrer }] = network.fetch.mock.lastCall!;
  expect(url).toBe('https://tile.openstreetmap.org/3/4/5.png');
  expect(headers).toEqual({ 'User-Agent': expect.stringMatching(/^Linkway\/1\.2\.3 /) });
  expect({ credentials, referrer }).toEqual({ credentials: 'omit', referrer: undefined });
});

it("fills in the operator's own address, and follows no redirect to plain HTTP", async () => {
  await fetchFrom('custom', 'https://tiles.invalid/{z}/{y}/{x}?level={z}');
  expect(network.fetch.mock.lastCall![0]).toBe('https://tiles.invalid/3/5/4?level=3');
  const decide = vi.fn();
  for (const url of ['https://tiles.invalid/', 'http://tiles.invalid/'])
    network.webRequest.onBeforeRequest.mock.lastCall![0]({ url }, decide);
  expect(decide.mock.calls).toEqual([[{ cancel: false }], [{ cancel: true }]]);
});

it('takes a missing tile as no problem', async () => {
  network.fetch.mockResolvedValue(new Response('', { status: 404 }));
  expect(await fetchFrom('osm')).toBeNull();
  expect(onProblem).not.toHaveBeenCalled();
});

it.each([
  ['says 429', () => new Response('', { status: 429 })],
  ['blocks it', () => picture('Access blocked', { 'x-blocked': 'yes' })],
  ['does not send pictures', () => picture('<p>Sign in</p>', { 'content-type': 'text/html' })],
])('shows nothing from a server that %s, and gives that cause', async (cause, answer) => {
  network.fetch.mockImplementation(async () => answer());
  expect(await fetchFrom('osm')).toBeNull();
  expect(onProblem.mock.calls).toEqual([[expect.stringContaining(cause)]]);
});

it('shows tiles seen before while offline, and says so once, and once more when that ends', async () => {
  network.fetch.mockImplementation(async (_, { cache }) => {
    if (cache !== 'force-cache') throw new Error('no network');
    return picture('kept');
  });
  await fetchFrom('osm');
  expect(await (await fetchFrom('osm'))!.text()).toBe('kept');
  network.fetch.mockImplementation(async () => picture());
  await fetchFrom('osm');
  expect(onProblem.mock.calls).toEqual([[expect.stringContaining('no network')], [null]]);
});
