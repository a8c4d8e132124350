import { mapOf, place } from '../support/scene';
import { type App, expect, test } from './app';

const island = () => mapOf((x, y) => (Math.hypot(x - 50, y - 50) < 30 ? -115 : -70));
const boxOf = (app: App, selector: string) =>
  app.page.evaluate((wanted) => document.querySelector(wanted)?.getBoundingClientRect().toJSON(), selector);

async function isRouteInSight(app: App) {
  const route = await boxOf(app, 'path.route');
  const map = await boxOf(app, '.leaflet-container');
  return route?.top > map.top && route.bottom < map.bottom && route.left > map.left && route.right < map.right;
}

test('the legend explains missing data and outages where there are some', async ({ app }) => {
  await app.drop(
    app.write(
      'slit.tif',
      mapOf((x, y) => (Math.floor(x) === 50 ? NaN : -70 - y / 20)),
    ),
  );
  const legend = app.page.getByRole('region', { name: 'Legend' });
  await expect(legend).toContainText('No data');
  await app.type('Longest outage', '10');
  await app.type('Speed', '14');
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(90, 50));
  await expect(legend).toContainText('Outage');
});

test('the window shows only what applies, and hides neither the route nor the dock', async ({ app }) => {
  const folds = app.page.locator('.steps > details h2');
  const legend = app.page.getByRole('region', { name: 'Legend' });
  await app.drop(app.write('island.tif', island()));
  await app.tilesLoaded();
  await expect(folds).toHaveText(['Vehicle', 'On a lost link', 'Zones and terrain', 'Margins']);
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(10, 52));
  await app.planned();
  await expect(folds.last()).toHaveText('Replan from here');
  await expect(app.page.getByRole('tab')).toHaveText(['Chart', 'Waypoints', 'Limits', 'Lost link']);
  await expect(legend).not.toContainText(/No data|Outage/);

  await test.step('a route that grows stays in sight', async () => {
    await app.button('Fit the route or map').click();
    await app.type('Goal', place(90, 50));
    await app.planned(/^Within limits.* km/);
    await expect.poll(() => isRouteInSight(app)).toBe(true);
  });

  await test.step('a notice takes its room from the map, and speaks in the chosen units', async () => {
    await app.menu('preferences');
    await app.page.getByRole('radio', { name: 'Knots' }).check();
    await app.button('Done').click();
    await app.unfold('Vehicle');
    await app.page.getByLabel('Profile').selectOption('px4');
    await expect(app.page.locator('.notice')).toContainText('speed 9.7 kt');
    await app.drop(app.write('notes.tif', 'not a map'));
    await app.page.getByRole('alert').waitFor();
    expect((await boxOf(app, '.notices')).bottom).toBeLessThanOrEqual((await boxOf(app, '.dock')).top);
    await expect.poll(() => isRouteInSight(app)).toBe(true);
  });

  await test.step('the outage follows the timeout until it is typed', async () => {
    await app.type('Longest outage', '2');
    await app.button('Follow the link-loss timeout').click();
    await app.type('Link-loss timeout', '14');
    await expect(app.field('Longest outage')).toHaveValue('12');
    await app.type('Longest outage', '4');
    await app.type('Link-loss timeout', '20');
    await expect(app.field('Longest outage')).toHaveValue('4');
    await app.unfold('Margins');
    await app.field('Reconnect time').focus();
    await expect(app.field('Longest outage')).toBeInViewport({ ratio: 1 });
    await app.unfold('Margins');
  });

  await test.step('a fourth via point folds the list', async () => {
    await app.tab('Waypoints');
    for (let count = 1; count <= 4; count++) {
      await app.planned();
      await app.button('Add a waypoint after 1').click();
      await expect(app.field('Via point')).toHaveCount(count < 4 ? count : 0);
    }
    await app.button('4 via points').click();
    await expect(app.field('Via point')).toHaveCount(4);
  });

  await test.step('an operator who has zoomed in is left there', async () => {
    await app.planned();
    await app.page.getByRole('application', { name: 'Map' }).press('Shift+Equal');
    await expect.poll(() => isRouteInSight(app)).toBe(false);
    await app.type('Altitude', '90');
    await app.planned();
    expect(await isRouteInSight(app)).toBe(false);
  });
});
