import fs from 'node:fs';
import { at, mapOf, place } from '../support/scene';
import { type App, expect, test } from './app';

const MARKUP = '<img src=x> Clinic';
const SITES = { [MARKUP]: [30, 20], Behind: [75, 50], Island: [50, 85], Abroad: [300, 50] };

/** A hole lies on the way to one site, and a ring without link, 240 m wide, round another. */
function dropMap(app: App) {
  const map = mapOf((x, y) => {
    const fromIsland = Math.hypot(x - 50, y - 85);
    return Math.hypot(x - 45, y - 50) < 10 || (fromIsland > 5 && fromIsland < 13) ? -125 : -70 - y / 10;
  });
  return app.drop(app.write('signal.tif', map));
}

test('a list of sites is planned for, opened, exported and saved', async ({ app }) => {
  const rowOf = (name: string) => app.page.getByRole('table', { name: 'Sites' }).getByRole('row', { name });
  const summary = app.page.getByTestId('sites-summary');
  await dropMap(app);
  await app.button('Accept').click();
  await expect(app.page.getByRole('tab', { name: 'Sites' })).toHaveCount(0);
  const rows = Object.entries(SITES).map(([name, [x, y]]) => `${name};${place(x, y).replace(',', ';')}`);
  await app.drop(app.write('clinics.csv', ['Name;Lat;Long', ...rows, 'Unknown;;'].join('\r\n').replaceAll('.', ',')));
  await app.button('Sites to serve').click();
  await expect(app.page.getByText('Added 4 sites from clinics.csv, and left out 1.')).toBeVisible();
  await expect(summary).toContainText('Set the start');

  await test.step('each site gets its verdict, and the area is shaded', async () => {
    await app.type('Start', place(10, 50));
    await expect(summary).toContainText('Served: 2 of 4 sites');
    await expect(rowOf(MARKUP)).toContainText('Served');
    await expect(rowOf('Island')).toContainText(/No link on the way.*\d\d s/);
    await expect(rowOf('Abroad')).toContainText('Off the map');
    await expect(app.page.locator('.served-area')).toBeVisible();
    await expect(app.page.getByRole('region', { name: 'Legend' })).toContainText('Can be served (estimate)');
    await expect(app.page.locator('.site-name', { hasText: MARKUP })).toHaveCount(1);
    await expect(app.page.locator('img[src=x]')).toHaveCount(0);
  });

  await test.step('a click in the table or on the map opens that flight', async () => {
    await rowOf('Behind').click();
    await app.planned(/^Within limits: 2(\.\d+)? km/);
    await expect(rowOf('Behind')).toHaveAttribute('aria-current', 'true');
    await app.page.locator('.site.good').first().click();
    await app.planned(/^Within limits: 1\.\d+ km/);
    await expect(summary).toContainText('Served: 2 of 4 sites');
  });

  await test.step('every mission that is within limits is exported', async () => {
    await app.answerDialogs(app.folder);
    await app.page.getByRole('combobox', { name: 'Format of the missions' }).selectOption('.waypoints');
    await app.button('Export all…').click();
    await expect(app.page.getByText('Saved 2 missions')).toBeVisible();
    expect(fs.readdirSync(app.path('signal missions')).sort()).toEqual([
      'Behind.waypoints',
      'img src x Clinic.waypoints',
    ]);
  });

  await test.step('points that could be a mission are asked about', async () => {
    const points = [at(20, 30), at(25, 70)].map(({ lat, lon }) => `<wpt lat="${lat}" lon="${lon}"/>`);
    await app.drop(app.write('more.gpx', `<gpx>${points.join('')}</gpx>`));
    await app.button('Sites to serve').click();
    await expect(summary).toContainText('Served: 4 of 6 sites');
  });

  await test.step('the project keeps them', async () => {
    const file = await app.answerDialogs(app.path('hub.linkway'));
    await app.menu('save');
    await expect.poll(() => fs.existsSync(file)).toBe(true);
    await app.button('Remove the sites').click();
    await expect(app.page.getByRole('tab', { name: 'Sites' })).toHaveCount(0);
    await app.menu('undo');
    await expect(app.page.getByRole('tab', { name: 'Sites' })).toHaveCount(1);
    await app.menu('new');
    // A menu's command arrives later than a drop would, and must not clear the project that the drop opens.
    await expect(app.page.getByRole('tablist')).toHaveCount(0);
    await app.drop(file);
    await app.tab('Sites');
    await expect(summary).toContainText('Served: 4 of 6 sites');
  });
});
