import fs from 'node:fs';
import { at, mapOf } from '../support/scene';
import { expect, test } from './app';

const holedAt = (...columns: number[]) =>
  mapOf((x, y) => (columns.some((column) => Math.hypot(x - column, y - 50) < 5) ? -115 : -70 - (x + y) / 20));
const row = (command: number, [x, y]: number[] = [], first = 0) => [
  x === undefined ? 2 : 3,
  command,
  first,
  0,
  0,
  0,
  ...(x === undefined ? [0, 0] : [at(x, y).lat, at(x, y).lon]),
  60,
  1,
];
const SURVEY = [
  row(16, [10, 50]),
  row(22, [10, 50]),
  row(16, [55, 50]),
  row(206, [], 25),
  row(16, [85, 50]),
  row(16, [85, 60]),
  row(16, [55, 60]),
  row(206),
  row(21, [55, 60]),
];
const surveyText = ['QGC WPL 110', ...SURVEY.map((fields, index) => [index, 0, ...fields].join('\t'))].join('\n');
const commandsIn = (file: string) =>
  fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t')[3])
    .join();

test('a survey is repaired and exported with its camera commands', async ({ app }) => {
  await app.drop(app.write('holed.tif', holedAt(30)), app.write('survey.waypoints', surveyText));
  await app.planned(/^Breaks/);
  await expect(app.page.locator('path.locked-legs')).toHaveCount(1);
  await expect(app.page.getByRole('region', { name: 'Legend' })).toContainText('Locked leg');
  await app.button('Repair the mission').click();
  await app.planned();
  expect(commandsIn(await app.exportTo('repaired.waypoints'))).toMatch(/^16,22(,16){2,},206,16,16,16,206,21$/);
});

test('a line of a survey is bent only once it is freed', async ({ app }) => {
  await app.drop(app.write('holed.tif', holedAt(70)), app.write('survey.waypoints', surveyText));
  await app.planned(/^Breaks/);
  await app.button('Repair the mission').click();
  await expect(app.page.getByTestId('unrepaired')).toContainText('That leg does work');
  const band = await app.page.locator('path.locked-legs').evaluate((path) => path.getBoundingClientRect().toJSON());
  await app.page.mouse.click(band.x + 0.15 * band.width, band.y + 4, { button: 'right' });
  await app.page.getByRole('menuitem', { name: 'Free this leg' }).click();
  await app.button('Repair the mission').click();
  await app.planned();
});

test('a line is followed within its corridor', async ({ app }) => {
  const coordinates = [at(10, 30), at(50, 53), at(90, 40)].map(({ lat, lon }) => [lon, lat]);
  await app.drop(
    app.write('holed.tif', holedAt(50)),
    app.write('line.geojson', JSON.stringify({ type: 'LineString', coordinates })),
  );
  await app.planned(/^Breaks/);
  await app.type('Corridor', '160');
  await app.button('Follow this line').click();
  await app.planned();
  await expect(app.page.locator('path.followed-line')).toHaveCount(1);
  await expect(app.page.getByRole('region', { name: 'Legend' })).toContainText('Corridor');
  await app.tab('Limits');
  await expect(app.page.getByText('Corridor kept: within 160 m')).toBeVisible();
  expect(commandsIn(await app.exportTo('line.waypoints'))).toMatch(/^16,22,178(,16)+,21$/);
});
