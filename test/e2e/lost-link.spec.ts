import fs from 'node:fs';
import { expect, test } from './app';

test('a failsafe that meets the ground is mended, and its flight is drawn to a landing site', async ({ app }) => {
  const line = app.page.getByTestId('lost-link');
  await app.openSample('Valley');
  await expect(line).toContainText('On a lost link it goes home');
  await app.unfold('On a lost link');
  await app.type('Return height', '30');
  await app.planned(/^Breaks a limit/);
  await app.page.getByRole('button', { name: /^Set the return height to .* with 30.m for trees/ }).click();
  await app.planned();

  await app.page.mouse.click(...(await app.onMap(0.76, 0.24)), { button: 'right' });
  await app.page.getByRole('menuitem', { name: 'Add a landing site here' }).click();
  await expect(app.page.getByLabel('The aircraft will')).toHaveValue('site');
  await app.page.getByRole('button', { name: /^Landing site: Site 1/ }).click({ button: 'right' });
  await app.page.getByRole('menuitem', { name: 'Rename this landing site' }).click();
  await expect(app.field('Name of landing site 1')).toBeFocused();
  await app.type('Name of landing site 1', '<b>Meadow');
  await app.planned(/^(Within limits|Breaks a limit)/);

  const chart = (await app.page.getByRole('slider', { name: /along the route/ }).boundingBox())!;
  await app.page.mouse.move(chart.x + 0.9 * chart.width, chart.y + chart.height / 2);
  await expect(line).toContainText(/^Link lost at .* to <b>Meadow at \d+.* lands after/);
  await expect(app.page.locator('path.failsafe')).toHaveCount(1);

  await app.menu('undo');
  await app.menu('undo');
  await expect(app.page.getByLabel('The aircraft will')).toHaveValue('home');

  await app.type('Room to the fence', '50');
  await expect(app.page.locator('path.flight-corridor')).toHaveCount(1);
  await app.planned();
  const file = await app.answerDialogs(app.path('corridor.kml'));
  await app.button('Save the corridor as KML…').click();
  await app.page.getByText('Saved corridor.kml').waitFor();
  expect(fs.readFileSync(file, 'utf8')).toContain('<Polygon>');
});
