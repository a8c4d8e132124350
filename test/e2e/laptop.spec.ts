import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { rgbaPng } from '../support/pictures';
import { expect, test } from './app';

const TILE = rgbaPng(1, [0x336699]);

test('saved and unsaved work survive a kill, a dead worker and a moved map', async ({ app }) => {
  await app.openSample('City');
  const file = await app.answerDialogs(app.path('job.linkway'));
  await app.menu('save');
  await app.page.getByText('Saved job.linkway').waitFor();
  for (const [round, delayMs] of [0, 8, 25].entries()) {
    await app.type('Altitude', `${90 + round}`);
    await expect
      .poll(
        () =>
          fs.existsSync(app.path('profile/recovery.json')) &&
          fs.readFileSync(app.path('profile/recovery.json'), 'utf8'),
      )
      .toContain(`"altitudeM":${90 + round}`);
    if (round > 0) await app.menu('save');
    await app.page.waitForTimeout(delayMs);
    await app.kill();
    expect(JSON.parse(fs.readFileSync(file, 'utf8')).scenario.layers).toHaveLength(1);
    await app.launch(...(fs.existsSync(app.path('profile/recovery.json')) ? [] : [file]));
    await expect(app.field('Altitude')).toHaveValue(`${90 + round}`);
  }

  await app.planned();
  await app.electron.evaluate(() => {
    const { prototype } = process.mainModule!.require('node:worker_threads').Worker;
    const { postMessage } = prototype;
    prototype.postMessage = function (message) {
      if (message.name !== 'plan') return postMessage.call(this, message);
      prototype.postMessage = postMessage;
      void this.terminate();
    };
  });
  await app.type('Speed', '6');
  await app.button('Try again').click();
  await app.planned();

  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await app.button('Cancel').click();
  fs.renameSync(app.path('profile/samples/city-simulated.tif'), await app.answerDialogs(app.path('moved.tif')));
  await app.drop(file);
  await app.button("Don't save").click();
  await app.button('Find it…').click();
  await expect(app.button('moved.tif')).toBeVisible();
  await app.planned();
});

test('the window can reach nothing but what the operator chose', async ({ app }) => {
  const secret = app.write('secret.linkway', '{}');
  const answers = await app.page.evaluate(async (file) => {
    const ask = async (name, request) => (await window.linkway.call(1, name, request)).failure?.message;
    const { blank } = (await window.linkway.call(1, 'startUp', null)).value;
    return [
      await ask('openFile', { file, as: null }),
      await ask('saveProject', { scenario: blank, route: null, file, name: 'x', bundle: false }),
      await ask('plan', { scenario: 5 }),
      await ask('constructor', null),
      typeof require,
      window.open('app://linkway/index.html'),
      await Notification.requestPermission(),
      (await fetch('/..%2Fmain.cjs')).status,
      (await fetch('/index.html')).headers.get('content-security-policy')?.slice(0, 18),
    ];
  }, secret);
  expect(answers).toEqual([
    ...[/not chosen/, /not chosen/, /cannot be used/, /no such request/].map((cause) => expect.stringMatching(cause)),
    'undefined',
    null,
    'denied',
    404,
    "default-src 'none'",
  ]);

  const fromAnotherWindow = await app.electron.evaluate(async ({ app: main, BrowserWindow }) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${main.getAppPath()}/dist/preload.cjs` },
    });
    await other.loadURL('app://linkway/index.html');
    return other.webContents.executeJavaScript("linkway.call(1, 'searchCrs', '4326')");
  });
  expect(fromAnotherWindow.failure.message).toMatch(/did not come from/);
  await app.page.evaluate(() => (location.href = 'app://linkway/elsewhere.html'));
  await app.page.waitForTimeout(300);
  expect(await app.page.evaluate(() => location.pathname)).toBe('/index.html');
});

test('a tile server is asked only once chosen, by name, through a cache, and may fail', async ({ app }) => {
  const requests: http.IncomingMessage[] = [];
  const server = http.createServer((request, response) => {
    requests.push(request);
    response.writeHead(200, { 'content-type': 'image/png', 'cache-control': 'max-age=600' }).end(TILE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const status = (tile: string) => app.page.evaluate(async (url) => (await fetch(url)).status, tile);
  expect(await status('/street/1/0/0')).toBe(404);
  await app.menu('preferences');
  await app.page.getByLabel('Your own server').check();
  await app.type('Tile address', `http://127.0.0.1:${(server.address() as AddressInfo).port}/{z}/{x}/{y}.png`);
  await app.type('Attribution', '<b>Ours</b>');
  await app.button('Done').click();
  await expect(app.page.locator('.leaflet-control-attribution')).toContainText('<b>Ours</b>');
  expect([await status('/street/9/1/1'), await status('/street/9/1/1?again')]).toEqual([200, 200]);
  expect(
    requests.filter(({ url }) => url === '/9/1/1.png').map(({ headers }) => [headers['user-agent'], headers.referer]),
  ).toEqual([[expect.stringMatching(/^Linkway\//), undefined]]);
  server.close().closeAllConnections();
  expect([await status('/street/9/2/2'), await status('/street/9/1/1?offline')]).toEqual([404, 200]);
  await expect(app.page.getByText('The online map cannot be loaded').first()).toBeVisible();
});

/** An archive of the same tile four times at zoom 1, laid out as version 3 of the format says. */
function pmtiles(tile: Uint8Array, type: number) {
  const parts = [
    Buffer.from([1, 1, 4, tile.length, 1]),
    Buffer.from('{"attribution":"<a>Survey</a>, OpenStreetMap"}'),
    Buffer.alloc(0),
    tile,
  ];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  parts.reduce((offset, { length }, index) => {
    header.writeUInt32LE(offset, 8 + 16 * index);
    header.writeUInt32LE(length, 16 + 16 * index);
    return offset + length;
  }, 127);
  header.set([1, 1, 1, type, 1, 1], 96);
  return Buffer.concat([header, ...parts]);
}

test('a PMTiles file of pictures or of vectors is the background', async ({ app }) => {
  await app.menu('preferences');
  await app.page.getByLabel('Offline file').check();
  await app.answerDialogs(app.write('pictures.pmtiles', pmtiles(TILE, 2)));
  await app.button('Choose a file…').click();
  await expect(app.page.locator('img.leaflet-tile-loaded').first()).toHaveJSProperty('naturalWidth', 1);
  await expect(app.page.locator('.leaflet-control-attribution')).toContainText('Survey, OpenStreetMap');
  const link = app.page.locator('.leaflet-control-attribution a');
  await expect(link).toHaveAttribute('href', 'https://www.openstreetmap.org/copyright');
  await expect(link).toHaveAttribute('target', '_blank');

  // One layer, "water", with one square that fills the tile.
  const water = Buffer.from('1a2078020a05776174657212121803220e0900001a804000008040ff3f000f288020', 'hex');
  await app.answerDialogs(app.write('vectors.pmtiles', pmtiles(water, 1)));
  await app.button('Choose a file…').click();
  const colours = () =>
    app.page
      .locator('.leaflet-layer')
      .last()
      .locator('canvas')
      .evaluateAll((tiles: HTMLCanvasElement[]) => [
        ...new Set(tiles.map((tile) => tile.getContext('2d')!.getImageData(99, 99, 1, 1).data.join())),
      ]);
  await expect.poll(colours).toEqual(['207,224,236,255']);

  // One layer, "water", with nothing in it. Where a file holds nothing, the built-in world must show through.
  await app.answerDialogs(app.write('region.pmtiles', pmtiles(Buffer.from('1a0c78020a057761746572288020', 'hex'), 1)));
  await app.button('Choose a file…').click();
  await expect(
    app.page.locator('.leaflet-layer').last().locator('.leaflet-tile:not(.leaflet-tile-loaded)'),
  ).toHaveCount(0);
  await expect.poll(colours).toEqual(['0,0,0,0']);
});

test('axe finds nothing serious in either theme, and the keyboard sets a route', async ({ app }) => {
  const findings = async () => {
    await app.page.evaluate(axe.source);
    const { violations } = await app.page.evaluate<axe.AxeResults>('axe.run()');
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  };
  expect(await findings()).toEqual([]);
  await app.openSample('Valley');
  for (const theme of ['Dark', 'Light']) {
    await app.menu('preferences');
    await app.page.getByRole('radio', { name: theme }).check();
    expect(await findings()).toEqual([]);
    await app.page.keyboard.press('Escape');
    for (const name of ['Chart', 'Limits', 'Compare']) {
      await app.tab(name);
      expect(await findings()).toEqual([]);
    }
  }
  const before = await app.field('Goal').inputValue();
  await app.page.getByRole('button', { name: /^Goal\./ }).press('ArrowLeft');
  await expect(app.field('Goal')).not.toHaveValue(before);
  await app.button('Pick the start on the map').press('Enter');
  await app.page.keyboard.press('Enter');
  await expect(app.button('Pick the start on the map')).toHaveAttribute('aria-pressed', 'false');
});

test('a second start, of the hardened app, hands a file:// address to the first and cannot run as Node', async ({
  app,
}) => {
  const map = pathToFileURL(app.write('handed over.tif', fs.readFileSync('assets/samples/city-simulated.tif'))).href;
  const env = { ...app.env, ELECTRON_RUN_AS_NODE: '1' };
  expect(
    await once(spawn(process.env.LINKWAY_HARDENED_APP!, [...app.flags, map], { env, cwd: app.folder }), 'exit'),
  ).toEqual([0, null]);
  await expect(app.button('handed over.tif')).toBeVisible();
});
