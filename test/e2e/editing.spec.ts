import fs from 'node:fs';
import { at, bandedMap, mapOf, place } from '../support/scene';
import { type App, expect, test } from './app';

const island = () => mapOf((x, y) => (Math.hypot(x - 50, y - 50) < 15 ? -115 : -75));
const rows = (app: App) => app.page.getByRole('table', { name: 'Waypoints' }).locator('tbody tr');
const menuItem = (app: App, name: string) => app.page.getByRole('menuitem', { name });

async function planAcross(app: App, map: Uint8Array, row: number) {
  await app.drop(app.write('map.tif', map));
  await app.type('Start', place(10, row));
  await app.type('Goal', place(90, row));
  await app.page.getByRole('tab', { name: 'Waypoints' }).click();
  return app.planned();
}

async function exportedPlaces(app: App, name: string) {
  const { items } = JSON.parse(fs.readFileSync(await app.exportTo(name), 'utf8')).mission;
  return items.filter(({ command }) => command === 16).map(({ params }) => params.slice(4));
}

test('a dragged waypoint is judged at once, is undone in one step, and is repaired round its pin', async ({ app }) => {
  const planned = await planAcross(app, island(), 50);
  await expect(app.page.locator('path.arrows')).toHaveAttribute('d', /^M.*z.*z/);
  const count = await rows(app).count();

  // Once the later waypoints are deleted, the leg from here to the goal crosses the hole.
  await app.page.getByRole('button', { name: /^Waypoint 2\./ }).hover({ force: true });
  await app.page.mouse.down();
  await app.page.mouse.move(...(await app.onMap(0.3, 0.505)), { steps: 6 });
  await app.page.mouse.up();
  while ((await rows(app).count()) > 3) {
    const before = await rows(app).count();
    await app.button('Delete waypoint 3').click();
    await expect(rows(app)).toHaveCount(before - 1);
  }
  await app.planned(/^Breaks.*longest outage 8\d/);
  await expect(rows(app).last()).toContainText('too long');
  await expect(app.page.locator('path.outage.breach')).toHaveCount(1);
  await app.button('Export mission…').click();
  await expect(app.page.getByText('This route was edited by hand.')).toBeVisible();
  await expect(app.button('Save mission…')).toBeDisabled();
  await app.button('Cancel').click();

  await test.step('another setting leaves the edit as it is', async () => {
    await app.type('Speed', '5');
    await app.planned(/^Breaks.*longest outage 17\d/);
    await app.menu('undo');
  });

  const pin = await app.field('Via point 1').inputValue();
  await app.button('Repair, keeping 1 pin').click();
  await app.planned();
  await expect(app.page.getByText('Edited by hand')).toHaveCount(0);
  const places = await exportedPlaces(app, 'repaired.plan');
  expect(places.map(([lat, lon]) => `${lat.toFixed(6)}, ${lon.toFixed(6)}`)).toContain(pin);

  // The repair, the acceptance of the threshold, each deletion and the drag are one step each.
  for (let step = 0; step < 2 + (count - 3) + 1; step++) await app.button('Undo').click();
  await expect(app.headline).toHaveText(planned);
  await expect(app.field('Via point 1')).toHaveCount(0);
  await expect(app.field('Goal')).not.toHaveValue('');
});

test('an edit made by menu and keys is saved, opened again and exported as it stands', async ({ app }) => {
  await planAcross(app, island(), 10);
  // For ArduPilot, a leg of 2.4 km is split in two.
  await expect(rows(app)).toContainText(['Start', 'Splits a long leg', 'Goal']);
  await app.page.mouse.click(...(await app.onMap(0.5, 0.25)), { button: 'right' });
  await menuItem(app, 'Add a waypoint here').click();
  await expect(rows(app)).toContainText(['Start', 'Pinned', 'Goal']);
  await app.type('Position of waypoint 2', place(50, 20));
  // Two legs of 30 m × √(40² + 10²) = 1236.9 m.
  await app.planned(/^Within limits: 2.47 km/);
  await expect(rows(app).nth(1)).toContainText('1.24 km');

  await app.page.getByRole('button', { name: /^Via point 1\./ }).press('Enter');
  await expect(menuItem(app, 'Unpin this waypoint')).toBeFocused();
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('button', { name: /^Waypoint 2\./ })).toBeFocused();
  await expect(app.field('Via point 1')).toHaveCount(0);

  const file = await app.answerDialogs(app.path('edited.linkway'));
  await app.menu('save');
  await app.page.getByText('Saved edited.linkway').waitFor();
  await app.kill();
  await app.launch(file);
  await app.planned(/^Within limits: 2.47 km/);
  await expect(app.page.getByText('Edited by hand')).toBeVisible();
  const { lat, lon } = at(50, 20);
  expect(await exportedPlaces(app, 'edited.plan')).toContainEqual([
    expect.closeTo(lat, 7),
    expect.closeTo(lon, 7),
    100,
  ]);
});

test('the keys pin a waypoint on the way back, a crash keeps the edit, and a repair keeps the pin', async ({ app }) => {
  await planAcross(app, island(), 10);
  await app.page.getByLabel('At the goal').selectOption('return');
  await expect(rows(app)).toHaveCount(5);
  await app.button('Add a waypoint after 3').press('Enter');
  await app.button('Pin waypoint 4').press('Enter');
  await app.page.getByRole('button', { name: /^Waypoint 4\./ }).focus();
  for (let press = 0; press < 3; press++) await app.page.keyboard.press('ArrowDown');
  await expect(app.page.getByRole('button', { name: /^Via point 1\./ })).toBeFocused();
  const pin = await app.field('Via point 1').inputValue();
  await expect(app.field('Position of waypoint 4')).toHaveValue(pin);
  const recovery = () => JSON.parse(fs.readFileSync(app.path('profile/recovery.json'), 'utf8')).scenario;
  await expect.poll(() => recovery().stops[2]?.position?.lat.toFixed(6)).toBe(pin.split(',')[0]);

  await app.kill();
  await app.launch();
  await app.planned();
  await app.button('Replan, keeping 1 pin').click();
  await app.page.getByRole('tab', { name: 'Waypoints' }).click();
  await app.planned();
  await expect(app.field('Position of waypoint 4')).toHaveValue(pin);

  await app.page.getByRole('application', { name: 'Map' }).press('Shift+F10');
  await expect(menuItem(app, 'Add a waypoint here')).toBeFocused();
});

test('a height typed in a stack is judged on the map for that height', async ({ app }) => {
  await app.drop(
    app.write(
      'signal_60m.tif',
      mapOf(() => -70),
    ),
    app.write('signal_100m.tif', bandedMap()),
  );
  await app.button('Use these heights').click();
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(90, 50));
  await app.page.getByRole('tab', { name: 'Waypoints' }).click();
  await app.planned(/^Within limits.*no outage/);
  await expect(app.field('Height of waypoint 3')).toHaveValue('60');
  await app.type('Height of waypoint 3', '100');
  // The band is 90 m wide, and with 2.4 m on either side takes 9.5 s.
  await app.planned(/^Breaks.*longest outage 9.5 s/);
});

test('no route is said before the advice is ready', async ({ app }) => {
  await app.drop(app.write('banded.tif', bandedMap()));
  await app.type('Start', place(10, 50));
  const verdicts = await app.page.evaluateHandle(() => {
    const seen: string[] = [];
    const card = document.querySelector('[aria-label=Result]')!;
    new MutationObserver(() => seen.push(card.textContent!)).observe(card, { childList: true, subtree: true });
    return seen;
  });
  await app.type('Goal', place(90, 30));
  await expect(app.button(/^Allow a longest outage/)).toBeVisible();
  expect(await verdicts.jsonValue()).toContainEqual(
    expect.stringMatching(
      /No route within these limits\s*Every way crosses a gap of about 90 m or more\.\s+Looking for limits/,
    ),
  );
});
