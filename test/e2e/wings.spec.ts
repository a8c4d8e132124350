import fs from 'node:fs';
import { at, mapOf, place } from '../support/scene';
import { type App, expect, test } from './app';

const choice = (app: App, name: string) => app.page.getByRole('combobox', { name, exact: true });
const legend = (app: App) => app.page.getByRole('region', { name: 'Legend' });
const missionIn = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8')).mission;
const covered = () => mapOf((x, y) => -70 - (x + y) / 20);

test('the VTOL sample shows its curve and phases, takes a hand edit, and is exported for a VTOL', async ({ app }) => {
  await app.button(/^VTOL sample/).click();
  await app.planned(/^Within limits: (29|3\d)(\.\d+)? km/);
  await expect(app.page.getByText(/^(9\d|Over 99)% sure/)).toBeVisible();
  await expect(app.field('Airspeed')).toHaveValue('25');
  await expect(app.page.locator('path.phase.transition')).toHaveCount(1);
  await expect(app.page.locator('path.phase.approach')).toHaveCount(1);
  await expect(legend(app)).toContainText(/Transition.*Approach/);
  await expect(legend(app)).not.toContainText(/Climb-out|Legs/);

  await app.button('Export mission…').click();
  await expect(app.page.getByRole('dialog')).toContainText('DJI and Litchi missions are for multicopters only');
  await expect(app.page.getByRole('radio', { name: /DJI|Litchi/ })).toHaveCount(0);
  await app.button('Cancel').click();
  const { items } = missionIn(await app.exportTo('vtol.plan'));
  expect([items[0].command, items.at(-1).command]).toEqual([84, 85]);

  await app.tab('Waypoints');
  await app
    .button(/^Add a waypoint after/)
    .nth(1)
    .click();
  await expect(app.page.getByText('Edited by hand')).toBeVisible();
  await app.planned();
});

test('an airframe is one field, and a fixed wing asks for its runway and the direction of a wind', async ({ app }) => {
  await app.openSample('Valley');
  await expect(legend(app)).not.toContainText('Approach');
  await app.unfold('Vehicle');
  await choice(app, 'Airframe').selectOption('Fixed wing');
  await expect(app.field('Runway direction')).toBeInViewport();
  await expect(app.page.getByRole('region', { name: 'Result' })).toContainText(/runway/);
  await expect(choice(app, 'At the goal').getByRole('option')).toHaveText([
    'Land',
    'Fly back',
    'Circle, then fly back',
  ]);
  await expect(choice(app, 'Profile').getByRole('option', { name: /^DJI/ })).toBeDisabled();
  await expect(app.page.getByText('ArduPilot on wings has been checked')).toBeVisible();
  await app.page.getByText('How it moves').click();
  await expect(app.field('Turn rate')).toHaveAttribute('placeholder', '69 to 100');
  await expect(app.field('(Jerk|Braking)')).toHaveCount(0);

  await app.type('Runway direction', '90');
  await app.type('Wind', '4');
  await expect(app.field('Blowing from')).toHaveAttribute('placeholder', 'Needed');
  await choice(app, 'Profile').selectOption('PX4');
  await expect(app.page.getByText('simulator, in still air only')).toBeVisible();

  await choice(app, 'Airframe').selectOption('Multicopter');
  await expect(app.field('(Runway direction|Airspeed|Turn rate)')).toHaveCount(0);
  await expect(app.field('Jerk')).toHaveCount(1);
});

test('a fixed wing climbs out, circles at its goal and comes back to its runway', async ({ app }) => {
  await app.drop(app.write('covered.tif', covered()));
  await app.type('Start', place(50, 50));
  await app.type('Goal', place(70, 25));
  await app.type('Altitude', '50');
  await app.unfold('Vehicle');
  await choice(app, 'Airframe').selectOption('Fixed wing');
  await app.type('Runway direction', '90');
  await choice(app, 'At the goal').selectOption('Circle, then fly back');
  await app.type('Circle for', '40');
  await app.planned();
  await expect(legend(app)).toContainText(/Climb-out.*Circle.*Approach/);
  const { items } = missionIn(await app.exportTo('plane.plan'));
  expect(items.map(({ command }) => command).join()).toMatch(/^22,.*19,.*21$/);
});

test('a dropped VTOL mission sets the airframe, and says so', async ({ app }) => {
  const rows = [
    [16, 10, 50],
    [84, 10, 50],
    [16, 30, 50],
    [16, 60, 30],
    [85, 85, 50],
  ].map(([command, x, y], index) => [index, 0, 3, command, 0, 0, 0, 0, at(x, y).lat, at(x, y).lon, 60, 1].join('\t'));
  await app.drop(app.write('covered.tif', covered()), app.write('quad.waypoints', ['QGC WPL 110', ...rows].join('\n')));
  await expect(app.page.getByText(/VTOL.*which is now the vehicle/)).toBeVisible();
  await app.planned();
  await expect(legend(app)).toContainText('Transition');
  await app.unfold('Vehicle');
  await expect(choice(app, 'Airframe')).toHaveValue('vtol');
});
