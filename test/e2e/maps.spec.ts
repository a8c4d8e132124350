import fs from 'node:fs';
import axe from 'axe-core';
import { KEY_COLOURS, keyedKmz } from '../support/pictures';
import { mapOf, place } from '../support/scene';
import { type App, expect, test } from './app';

const fixture = (name: string) => fs.readFileSync(`test/fixtures/field/${name}`);

async function readoutAt(app: App, across: number, down: number) {
  await app.page.mouse.move(...(await app.onMap(across, down)));
  return app.page.getByRole('main');
}

test('two typed levels describe a colour map, which is previewed and then exported', async ({ app }) => {
  // Five bands from north to south, in the key's order.
  const colours = Array.from({ length: 2500 }, (_, pixel) => KEY_COLOURS[Math.floor(pixel / 500)]);
  await app.drop(app.write('keyed.kmz', keyedKmz(50, colours, [47, 15, 47.02, 15.03])));
  await app.type('Top colour', '-70');
  await app.type('Bottom colour', '-110');
  await expect(app.field('Level of #f0c010')).toHaveAttribute('placeholder', '−90');
  await expect(app.page.getByRole('main')).toContainText('−100 dBm');
  await app.page.evaluate(axe.source);
  const { violations } = await app.page.evaluate<axe.AxeResults>('axe.run("dialog")');
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);

  await app.button('Apply').click();
  await expect(await readoutAt(app, 0.5, 0.3)).toContainText('−80 dBm');
  await app.clickMap(0.2, 0.3);
  await app.clickMap(0.8, 0.7);
  // The goal's band lies on the threshold, so it is covered with nothing to spare for the map's error.
  await app.planned(/^Likely to lose its link for too long.*no outage as mapped/);
  await app.type('Threshold', '-109');
  await app.planned(/^Within limits:.*no outage/);
  expect(fs.readFileSync(await app.exportTo('keyed.waypoints'), 'utf8')).toMatch(/^QGC WPL/);
});

test('a proposal must be accepted before export, also after a save and a restart', async ({ app }) => {
  await app.drop(
    app.write(
      'flat.tif',
      mapOf(() => -80),
    ),
  );
  await app.page.getByText('Proposal:').waitFor();
  await app.type('Start', place(10, 10));
  await app.type('Goal', place(40, 10));
  await app.planned();
  const project = await app.answerDialogs(app.path('flat.linkway'));
  await app.menu('save');
  await expect.poll(() => fs.existsSync(project)).toBe(true);
  await app.kill();
  fs.rmSync(app.path('profile'), { recursive: true, maxRetries: 5 });
  await app.launch(project);
  await app.planned();
  await app.button('Export mission…').click();
  await app.page.getByText('What the plan assumes').waitFor();
  await expect(app.button('Save mission…')).toBeDisabled();
  await app.page.getByRole('dialog').getByRole('button', { name: 'Accept' }).click();
  await expect(app.button('Save mission…')).toBeEnabled();
});

test('a dropped folder gives polygons as coverage and tiles as terrain, which can be changed back', async ({ app }) => {
  fs.mkdirSync(app.path('job'));
  const names = ['areas.shp', 'areas.shx', 'areas.dbf', 'areas.prj', 'dem_ellipsoid.tif'];
  for (const name of names) app.write(`job/${name}`, fixture(name));
  await app.drop(app.path('job'));
  const maps = app.page.getByRole('list', { name: 'Maps' });
  await expect(app.page.locator('.terrain-edge')).toHaveCount(1);
  await expect(maps.getByRole('listitem')).toHaveText([/^areas\.shp/]);
  await expect(app.page.getByText('covered from −100 dBm')).toBeVisible();

  await app.unfold('Terrain');
  await expect(app.page.getByText('EGM96')).toBeVisible();
  await app.button('dem_ellipsoid.tif is coverage, not terrain').click();
  await expect(app.page.locator('.map-edge')).toHaveCount(2);
  await expect(app.page.locator('.terrain-edge')).toHaveCount(0);
  await app.button('It is terrain').click();
  await expect(app.page.locator('.terrain-edge')).toHaveCount(1);
  await expect(maps.getByRole('listitem')).toHaveCount(1);
});
