import fs from 'node:fs';
import { kmz, rgbaPng } from '../support/pictures';
import { at, bandedMap, mapOf, place, positionOn, utmAffine } from '../support/scene';
import { encodeTiff } from '../support/tiff-writer';
import { expect, test } from './app';

const island = () => mapOf((x, y) => (Math.hypot(x - 50, y - 50) < 15 ? -115 : -75));

test('a drop, two clicks and an export give a mission around the hole', async ({ app }) => {
  await app.drop(app.write('island.tif', island()));
  await expect(app.page.getByText('Proposal:')).toBeVisible();
  await app.clickMap(0.1, 0.5);
  await app.clickMap(0.9, 0.5);
  const headline = await app.planned();
  const { items } = JSON.parse(fs.readFileSync(await app.exportTo('island.plan'), 'utf8')).mission;
  expect(items.map(({ command }) => command).join()).toMatch(/^22,178,(16,){2,}21$/);
  expect(items[0].params.slice(4)).toEqual([
    expect.closeTo(at(9.5, 49.5).lat, 3),
    expect.closeTo(at(9.5, 49.5).lon, 3),
    100,
  ]);
  expect(
    Math.max(
      ...items.filter(({ command }) => command === 16).map(({ params }) => Math.abs(params[4] - items[0].params[4])),
    ),
  ).toBeGreaterThan(0.0035);

  await test.step('bad input names its cause, and the work stays', async () => {
    await app.drop(app.write('notes.tif', 'not a map'));
    await expect(app.page.getByRole('alert')).toContainText('no kind of map');
    await app.type('Speed', 'fast');
    await expect(app.headline).toContainText('Out of date');
    await expect(app.button('Export mission…')).toHaveCount(0);
    await app.field('Speed').press('Escape');
    await expect(app.headline).toHaveText(headline);
  });

  await test.step('a published route that breaks a limit needs an override', async () => {
    await app.tab('Compare');
    await app.page.getByLabel('Plan with').selectOption('shortest');
    await app.planned(/^Breaks/);
    await app.button('Export mission…').click();
    await expect(app.button('Save mission…')).toBeDisabled();
    await app.page.getByLabel('Export although it breaks a limit').check();
    await expect(app.button('Save mission…')).toBeEnabled();
    await app.page.keyboard.press('Escape');
    await app.button('Use Linkway best').click();
    await expect(app.headline).toHaveText(headline);
  });
});

test('no route marks the gap, and one click applies limits that work', async ({ app }) => {
  await app.drop(app.write('banded.tif', bandedMap()));
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(90, 30));
  await expect(app.page.getByText(/^Gap: 9\d/)).toBeVisible();
  // 90 m and 2.4 m on either side take 9.5 s, and the heartbeat needs a second more.
  await app.button(/^Allow a longest outage of 10 s.*timeout of 12 s/).click();
  await app.planned();
});

test('the first route is sure, a quicker one is a choice, and a timeout is offered when none is sure', async ({
  app,
}) => {
  const weak = (x: number, y: number) => (Math.abs(x - 50) <= 5 && Math.abs(y - 50) <= 10) || x === 80 || x === 81;
  await app.drop(
    app.write(
      'weak.tif',
      mapOf((x, y) => (weak(x, y) ? -89.9 : -60)),
    ),
  );
  await app.type('Threshold', '-90');
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(70, 50));
  await app.planned(/^Within limits:/);
  await expect(app.page.getByText(/^9\d% sure, with a map error of 3 dB/)).toBeVisible();
  await app.button(/^Quicker, but riskier: saves/).click();
  await app.planned(/^Likely to lose its link for too long/);
  await app.button('Export mission…').click();
  await expect(app.page.getByTestId('export-verdict')).toContainText(/Likely to lose.*map error of 3 dB/);
  await expect(app.page.getByRole('row', { name: /^FS_GCS_TIMEOUT at least 5 s/ })).toBeVisible();
  await expect(app.page.getByText('Leg lengths')).toHaveCount(0);
  await app.page.keyboard.press('Escape');
  await app.button(/^Take a safer route/).click();
  await app.planned(/^Within limits:/);

  await app.type('Goal', place(90, 50));
  await expect(app.page.getByText(/^Nine flights in ten have no outage over 6/)).toBeVisible();
  await app.button(/^Set the timeout to 9 s/).click();
  await app.planned(/^Within limits:/);
});

test('a via point, a drawn zone, undo, the trade-off and the briefing', async ({ app }) => {
  await app.drop(app.write('island.tif', island()));
  await app.clickMap(0.1, 0.2);
  await app.clickMap(0.9, 0.2);
  const direct = await app.planned();
  await app.unfold('Zones');
  await app.button('Draw area').click();
  for (const [across, down] of [
    [0.45, 0.12],
    [0.55, 0.12],
    [0.5, 0.34],
    [0.45, 0.12],
  ])
    await app.clickMap(across, down);
  await app.type('Name', '<img src=x>');
  await app.page.locator('.area.no-fly').hover();
  await expect(app.page.locator('.leaflet-tooltip')).toHaveText('<img src=x>');
  // The zone lies between the goal and home, so no route has a clear way straight back.
  await app.planned(/^Breaks a limit.*failsafe's flight/);
  await app.button('On a lost link, retrace the route').click();
  const around = await app.planned();
  expect(around).not.toBe(direct);
  expect(JSON.parse(fs.readFileSync(await app.exportTo('zone.plan'), 'utf8')).geoFence.polygons).toMatchObject([
    { inclusion: false },
  ]);

  await app.button('Add via point').click();
  await app.clickMap(0.62, 0.75);
  await app.planned(/^Within limits: [34]/);
  await app.menu('undo');
  await expect(app.headline).toHaveText(around);
  await app.menu('redo');
  await app.tab('Trade-off');
  await app.button(/^0 s longest outage/).click();
  await app.planned(/^Within.*no outage/);

  const pdf = await app.answerDialogs(app.path('brief.pdf'));
  await app.button('Briefing').click();
  await app.page.getByText('Saved brief.pdf').waitFor();
  // A short flight takes a page for the verdict and the map, and two for the tables and the lost link.
  expect(fs.readFileSync(pdf, 'latin1').match(/\/Type \/Page\b/g)).toHaveLength(3);
});

test('a dropped mission is checked, and replanned', async ({ app }) => {
  const points = [at(10, 50), at(90, 50)].map(({ lat, lon }) => `<rtept lat="${lat}" lon="${lon}"/>`);
  await app.drop(app.write('island.tif', island()), app.write('other.gpx', `<gpx><rte>${points.join('')}</rte></gpx>`));
  await app.planned(/^Breaks.*longest outage 87.5 s/);
  await app.button('Visit its points').click();
  await app.planned();
});

test('a picture is used only once its colours are ticked, and a bare map asks for its system', async ({ app }) => {
  await app.drop(
    app.write('picture.kmz', kmz([{ png: rgbaPng(2, [0xff0000, 0x0000ff]), box: [50, 10, 50.01, 10.02] }])),
  );
  await expect(app.page.getByAltText('The colour key')).toBeVisible();
  await expect(app.button('Apply')).toBeDisabled();
  await app.page.getByLabel('#ff0000 is covered').check();
  await app.button('Apply').click();
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  await app.clickMap(0.1, 0.5);
  await app.clickMap(0.4, 0.4);
  await app.planned(/^Within.*no outage/);

  await app.drop(
    app.write(
      'bare.tif',
      encodeTiff({ width: 2, height: 1, bands: [Float32Array.of(-70, -120)], affine: [10, 0.01, 0, 50.01, 0, -0.01] }),
    ),
  );
  await app.page.getByRole('searchbox').fill('4326');
  await app.page.getByLabel('Coordinate systems').selectOption({ index: 0 });
  await app.button('Use this system').click();
  await expect(app.page.getByRole('list', { name: 'Maps' }).getByRole('listitem')).toHaveCount(2);
  await expect(app.page.getByTestId('links')).toContainText(
    'Proposal: Main link is one link, and needs all of its maps.',
  );
});

for (const [name, affine] of Object.entries({
  UTM: [700_000, ...utmAffine(2000).slice(1)],
  rotated: [500_000, 80, 60, 5_300_000, 60, -80],
})) {
  test(`the overlay of a ${name} map lies on the cells that the planner uses`, async ({ app }) => {
    const cells = Uint8Array.from({ length: 100 }, (_, cell) => ((cell % 10) + Math.floor(cell / 10)) % 2);
    await app.drop(app.write('chess.tif', encodeTiff({ width: 10, height: 10, bands: [cells], epsg: 32633, affine })));
    await app.tilesLoaded();
    // Leaflet places the start marker by itself, so the pixel under it is where a position truly shows.
    for (const [x, y] of [
      [0.9, 0.9],
      [1.1, 0.9],
      [9.1, 0.9],
      [8.9, 0.9],
      [0.9, 8.9],
      [0.9, 9.1],
      [8.9, 9.1],
      [9.1, 9.1],
    ]) {
      const { lat, lon } = positionOn(affine, x, y);
      await app.type('Start', `${lat.toFixed(6)} ${lon.toFixed(6)}`);
      await expect(app.field('Start')).toHaveValue(/, /);
      const isGreen = await app.page.locator('.handle.stop').evaluate((marker) => {
        const { x: left, y: top, width } = marker.getBoundingClientRect();
        return [...document.querySelectorAll<HTMLCanvasElement>('.cells canvas')].flatMap((canvas) => {
          const box = canvas.getBoundingClientRect();
          const [red, green, , alpha] = canvas
            .getContext('2d')!
            .getImageData(
              ((left + width / 2 - box.x) * 256) / box.width,
              ((top + width / 2 - box.y) * 256) / box.height,
              1,
              1,
            ).data;
          return alpha > 0 ? green > red : [];
        });
      });
      expect(isGreen, `${x}, ${y}`).toEqual([cells[Math.floor(y) * 10 + Math.floor(x)] === 1]);
    }
  });
}

test('the read-out and the graticule follow the map, and nothing of one project shows in the next', async ({ app }) => {
  await app.drop(app.write('island.tif', island()));
  const readout = app.page.getByTestId('readout');
  await app.page.mouse.move(...(await app.onMap(0.1, 0.1)));
  await expect(readout).toContainText('−75 dBm, covered');
  await app.type('Threshold', '-70');
  await expect(readout).toContainText('−75 dBm, hole');
  await expect(app.page.getByText(new RegExp(`^${Math.floor(at(50, 50).lat)}\\.\\d+° N`)).first()).toBeVisible();
  await app.drop(app.write('notes.tif', 'not a map'));
  await expect(app.page.getByRole('alert')).toBeVisible();
  await app.menu('sample-city');
  await app.button("Don't save").press('Enter');
  await app.planned();
  await expect(app.page.getByRole('alert')).toHaveCount(0);
  await expect(readout).not.toContainText('−75 dBm');
  await expect(app.page.getByText(/^38\.\d+° N/).first()).toBeVisible();
});
