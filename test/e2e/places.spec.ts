import axe from 'axe-core';
import { mapOf, place } from '../support/scene';
import { type App, expect, test } from './app';

const searchField = (app: App) => app.page.getByRole('combobox', { name: 'Town or position' });
const credits = (app: App) => app.page.locator('.leaflet-control-attribution');
const flatMap = () => mapOf((x) => (x < 2 ? -110 : -70));

async function seriousFindings(app: App) {
  await app.page.evaluate(axe.source);
  const { violations } = await app.page.evaluate<axe.AxeResults>('axe.run()');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test('a town is found by keys alone, and the map shows its name and its neighbours', async ({ app }) => {
  await expect(credits(app)).not.toContainText('GeoNames');
  await app.drop(app.write('flat.tif', flatMap()));
  await app.tilesLoaded();
  await app.page.keyboard.press('ControlOrMeta+k');
  await searchField(app).fill('xqzzy');
  await expect(app.page.getByText('No town is called "xqzzy".')).toBeVisible();
  await searchField(app).fill('tubingen');
  await expect(app.page.getByRole('listbox').getByRole('option').first()).toHaveText(/^Tübingen.*Germany$/);
  expect(await seriousFindings(app)).toEqual([]);
  await app.page.keyboard.press('Enter');
  await expect(app.page.locator('.town', { hasText: 'Kusterdingen' })).toHaveCount(1);
  await expect(credits(app)).toContainText('GeoNames, CC BY 4.0');
});

test('a typed position is found, and Enter puts the start there', async ({ app }) => {
  await app.drop(app.write('flat.tif', flatMap()));
  await app.tilesLoaded();
  await app.button('Find a place').click();
  await searchField(app).fill('147.8, 215');
  await expect(app.page.getByText('has a latitude beyond 90°')).toBeVisible();
  await searchField(app).fill(`47°50'24"N 15°01'12"E`);
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('application', { name: 'Map' })).toBeFocused();
  await app.page.keyboard.press('Enter');
  await expect(app.field('Start')).toHaveValue('47.840000, 15.020000');
});

test('the ruler measures, the coverage fades, and neither changes the plan', async ({ app }) => {
  await app.drop(app.write('flat.tif', flatMap()));
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(90, 50));
  const planned = await app.planned();
  await app.button('Measure a distance').click();
  await app.clickMap(0.1, 0.9);
  await app.clickMap(0.9, 0.3);
  // The map is 3 km square, so this is 2400 m east and 1800 m north, and a pixel is about 7 m.
  await expect(app.page.getByText(/^(2\.9[89]|3|3\.0[12]) km on a true heading of 053°/)).toBeVisible();
  await app.page.keyboard.press('Escape');
  await expect(app.page.locator('path.ruler')).toHaveCount(0);

  await app.button('Coverage opacity').click();
  await app.page.keyboard.press('Home');
  await expect(app.page.locator('.cells')).toHaveCSS('opacity', '0.1');
  await app.page.getByRole('tab', { name: 'Waypoints' }).click();
  await app.button('Add a waypoint after 1').click();
  await app.page.getByRole('button', { name: /^Via point 1\./ }).click({ button: 'right' });
  expect(await seriousFindings(app)).toEqual([]);
  await app.page.getByRole('menuitem', { name: 'Delete this waypoint' }).click();
  await expect(app.headline).toHaveText(planned);
});
