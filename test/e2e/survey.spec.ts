import fs from 'node:fs';
import { at, mapOf } from '../support/scene';
import { expect, test } from './app';

const START_MS = Date.UTC(2026, 4, 4, 10);

/** A simulated flight of five lines, 120 m apart, over the middle of the test scene. */
const FLIGHT = Array.from({ length: 305 }, (_, second) => {
  const line = Math.floor(second / 61);
  const x = line % 2 === 0 ? 35 + (second % 61) / 2 : 65 - (second % 61) / 2;
  return { ...at(x, 42 + 4 * line), ms: START_MS + 1000 * second };
});

test('the sample log becomes maps of both measures, and then a mission', async ({ app }) => {
  await expect(app.page.getByText('Ask your carrier')).toBeVisible();
  await app.button(/^Survey sample/).click();
  await expect(app.page.getByText('Service was lost in 76 of them')).toBeVisible();
  await expect(app.page.locator('.readings canvas').first()).toBeAttached();
  await app.type('Heights to map', '300');
  await app.button('Build 2 maps').click();
  await expect(app.page.getByRole('alert')).toContainText('Nothing is known of RSRP at 300 m');
  await app.type('Heights to map', '80');
  await app.button('Build 2 maps').click();
  await expect(app.page.getByRole('region', { name: 'Readings' })).toContainText(/RSRP is [\d.]+ dB out and SINR/, {
    timeout: 30_000,
  });
  await expect(app.page.getByRole('radio', { name: 'All have signal' })).toBeChecked();
  await app.button('Accept').first().click();
  await app.button('Accept').first().click();
  await app.clickMap(0.22, 0.62);
  await app.clickMap(0.36, 0.66);
  await app.planned();
  const { items } = JSON.parse(fs.readFileSync(await app.exportTo('survey.plan'), 'utf8')).mission;
  expect(items[0].params[6]).toBe(80);

  await test.step('closing the logs leaves the maps', async () => {
    await app.button('Close the logs').click();
    await expect(app.page.locator('.readings')).toHaveCount(0);
    await expect(app.page.getByRole('list', { name: 'Maps' }).getByRole('listitem')).toHaveCount(2);
  });

  await test.step('the saved maps, dropped on a new project, still need both measures', async () => {
    await app.menu('new');
    await app.button("Don't save").click();
    const folder = app.path('Linkway maps/survey-simulated');
    await app.drop(...fs.readdirSync(folder).map((name) => `${folder}/${name}`));
    await expect(app.page.getByTestId('links')).toContainText(/^Proposal: .* is one link, and needs all of its maps/);
    await expect(app.field('Altitude')).toHaveValue('80');
  });
});

test('a log with unknown columns is joined to its track, and corrects a predicted map', async ({ app }) => {
  await app.drop(
    app.write(
      'predicted.tif',
      mapOf(() => -80),
    ),
  );
  await app.button('Accept').click();
  const rows = FLIGHT.map(({ ms }) => `${new Date(ms + 7_200_000).toISOString().slice(11, 19)};-86,0;x`);
  const points = FLIGHT.map(
    ({ lat, lon, ms }) =>
      `<trkpt lat="${lat}" lon="${lon}"><ele>600</ele><time>${new Date(ms).toISOString()}</time></trkpt>`,
  );
  await app.drop(
    app.write('track.gpx', `<gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`),
    app.write('modem.csv', ['Zeit;Pegel;Notiz', ...rows].join('\r\n')),
  );
  await app.page.getByLabel('RSRP in dBm').selectOption('Pegel');
  await app.page.getByLabel('Time', { exact: true }).selectOption('Zeit');
  await app.page.getByLabel(/^Its heights/).selectOption('sea');
  await app.type('The ground is at', '500');
  await expect(app.page.getByText('its clock 2 h ahead of UTC')).toBeVisible();
  await app.button('Compare with the map').click();
  const finding = app.page.getByText(
    'Over 305 readings near 100 m, the signal is 6 dB weaker than predicted.tif shows, give or take 0 dB.',
  );
  await expect(finding).toBeVisible();
  await app.button('Correct predicted.tif').click();
  await expect(app.page.getByRole('list', { name: 'Maps' }).getByRole('listitem')).toContainText(
    'predicted corrected.tif',
  );
  await app.page.mouse.move(...(await app.onMap(0.5, 0.5)));
  await expect(app.page.getByTestId('readout')).toContainText('−86 dBm');
  await app.button('Undo').click();
  await expect(finding).toBeVisible();
});

test('a mission shows on the map without any coverage', async ({ app }) => {
  const points = [at(10, 10), at(50, 30), at(90, 10)].map(({ lat, lon }) => `<rtept lat="${lat}" lon="${lon}"/>`);
  await app.drop(app.write('mission.gpx', `<gpx><rte>${points.join('')}</rte></gpx>`));
  await expect(app.page.getByText('Open a coverage map or flight logs to check this mission.')).toBeVisible();
  await expect(app.page.getByRole('region', { name: 'Welcome' })).toHaveCount(0);
  await expect.poll(async () => (await app.page.locator('path.route').boundingBox())?.width).toBeGreaterThan(500);
});
