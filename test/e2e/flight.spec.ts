import fs from 'node:fs';
import { at, mapOf, place } from '../support/scene';
import { expect, test } from './app';

const island = () => mapOf((x, y) => (Math.hypot(x - 50, y - 50) < 15 ? -115 : -75));

test('a mission that ends in a return to launch is checked, and replanned', async ({ app }) => {
  const row = ([command, x, y]: number[], index: number) =>
    [index, 0, 3, command, 0, 0, 0, 0, ...(x ? place(x, y).split(',') : [0, 0]), 60, 1].join('\t');
  const items = [[16, 10, 50], [22], [16, 40, 15], [16, 90, 55], [20]];
  const helipad = {
    type: 'Feature',
    properties: { name: 'Helipad' },
    geometry: { type: 'Point', coordinates: [at(60, 10).lon, at(60, 10).lat] },
  };
  // A file of bare points is a list of sites. Beside a zone, such a point may be one too.
  const mast = {
    ...helipad,
    properties: { name: 'Mast', radius_m: 20 },
    geometry: { type: 'Point', coordinates: [at(10, 95).lon, at(10, 95).lat] },
  };
  await app.drop(
    app.write('island.tif', island()),
    app.write('other.waypoints', ['QGC WPL 110', ...items.map(row)].join('\n')),
    app.write('zones.geojson', JSON.stringify({ type: 'FeatureCollection', features: [helipad, mast] })),
  );
  await app.planned(/^Breaks.*longest outage 8\d/);
  await expect(app.page.locator('path.own-return')).toHaveCount(1);
  await app.page.getByRole('tab', { name: 'Waypoints' }).click();
  await expect(app.page.getByRole('row', { name: /Return to launch/ })).toContainText(/8\d(\.\d)? s, too long/);
  await app.button('Repair the mission').click();
  await app.planned(/^Not fully checked: "Helipad" may be a zone/);
  await app.button('Review 1 possible zone…').click();
  await app.button('It is not a zone').click();
  await app.planned();
});

test('an aircraft on its way back flies only home, and has its via point again on the ground', async ({ app }) => {
  await app.drop(
    app.write(
      'covered.tif',
      mapOf((x, y) => -70 - (x + y) / 20),
    ),
  );
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(90, 50));
  await app.button('Add via point').click();
  await app.clickMap(0.5, 0.5);
  await app.type('Via point 1', place(50, 50));
  await app.page.getByLabel('At the goal').selectOption('return');
  await app.planned(/^Within limits: 4.8 km/);

  await app.unfold('Replan from here');
  await app.button('Place the aircraft').click();
  // This is on the marker of the via point, just before it.
  await app.clickMap(0.495, 0.505);
  await expect(app.page.getByText('The aircraft is taken to be on its way to via point 1.')).toBeVisible();
  await app.page.getByLabel('Next stop').selectOption('The take-off point');
  // Cells are 30 m wide.
  await app.type('Aircraft', place(10 + 340 / 30, 50));
  await app.type('Battery left', '60');
  await app.planned(/^Within limits: 340 m/);
  await expect(app.page.getByText('Passed', { exact: true })).toHaveCount(2);

  await app.button('Back on the ground').click();
  await app.planned(/^Within limits: 4.8 km/);
  await expect(app.page.getByRole('button', { name: /^Via point 1\./ })).toBeVisible();
});

test('a DJI file is judged as DJI flies it', async ({ app }) => {
  await app.openSample('Valley');
  await app.button('Export mission…').click();
  await expect(app.page.getByRole('row', { name: /^WPNAV_ACCEL 250/ })).toBeVisible();
  await app.page.getByRole('radio', { name: '.kmz' }).check();
  await expect(app.button('Plan for DJI')).toBeVisible();
  await expect(app.page.getByText(/WPNAV_ACCEL/)).toHaveCount(0);
});

test('speeds are shown and typed in the unit that was chosen, also after a restart', async ({ app }) => {
  await app.menu('preferences');
  await app.page.getByRole('radio', { name: 'Knots' }).check();
  await expect(app.field('Speed')).toHaveValue('19.4');
  await app.kill();
  await app.launch();
  await app.type('Speed', '20');
  await app.menu('preferences');
  await app.page.getByRole('radio', { name: 'km/h' }).check();
  // A knot is 1.852 km/h.
  await expect(app.field('Speed')).toHaveValue('37');
});

test('four dropped maps become a stack, and the exported mission changes height', async ({ app }) => {
  const walls = { 60: 30, 80: 32, 100: 70, 120: 66 };
  const maps = Object.entries(walls).map(([heightM, wallX]) =>
    app.write(
      `signal_${heightM}m.tif`,
      mapOf((x) => (Math.abs(x - wallX) < 4 ? -120 : -70)),
    ),
  );
  await app.drop(...maps);
  await app.button('Use these heights').click();
  await app.button('Accept').first().click();
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(90, 50));
  await app.planned();
  for (const name of ['Threshold', 'Start', 'Longest outage', 'Share without link'])
    await expect(app.field(name)).toBeInViewport({ ratio: 1 });
  await app.button('4 maps, 60 m to 120 m').click();
  await expect(app.field('Height of signal_80m')).toHaveValue('80');
  await app.page.getByRole('radio', { name: 'Heights' }).check();
  await expect(app.page.locator('.dock path.hole')).toHaveCount(4);
  await app.page.getByRole('radio', { name: /^80 m/ }).check();
  await expect(app.page.locator('path.elsewhere')).not.toHaveCount(0);
  const { items } = JSON.parse(fs.readFileSync(await app.exportTo('stack.plan'), 'utf8')).mission;
  const heights = items.filter(({ command }) => command === 22 || command === 16).map(({ params }) => params[6]);
  expect([heights[0] >= 100, heights.at(-1) <= 80]).toEqual([true, true]);
});
