import fs from 'node:fs';
import { mapOf, place } from '../support/scene';
import { expect, test } from './app';

test('the delivery sample lands at its goal, and is exported with what that needs', async ({ app }) => {
  const link = app.page.getByLabel('Link near the ground');
  await app.button(/^Delivery sample/).click();
  await app.planned();
  await app.tab('Waypoints');
  await expect(app.page.getByRole('cell', { name: /Lands for 60 s, and takes off again/ })).toContainText(
    'declared covered',
  );

  await link.selectOption('Unknown');
  await app.planned(/^Not fully checked: The link near the ground at the goal is unknown/);
  await link.selectOption('Outage permitted');
  await app.planned();
  await app.button('Export mission…').click();
  await expect(app.page.getByRole('dialog')).toContainText('or its failsafe acts at the goal');
  await expect(app.page.getByRole('dialog')).toContainText('MIS_OPTIONS');
  await app.button('Cancel').click();

  const { items } = JSON.parse(fs.readFileSync(await app.exportTo('delivery.plan'), 'utf8')).mission;
  expect(items.map(({ command }) => command).join()).toMatch(/^22,178,(16,)+21,93,22,178,(16,)+21$/);
});

test('a via point releases a payload, and a plain flight shows no fields for that', async ({ app }) => {
  await app.drop(
    app.write(
      'signal.tif',
      mapOf((_, y) => -70 - y / 10),
    ),
  );
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(60, 50));
  await app.planned();
  await app.button('Add via point').click();
  await app.clickMap(0.35, 0.4);
  await expect(app.page.getByRole('group', { name: /^The job at/ })).toHaveCount(0);

  await app.button('Do something at via point 1').click();
  await app.page.getByRole('combobox', { name: 'At via point 1' }).selectOption('Release a payload');
  await app.planned(/^Not fully checked: The link near the ground at via point 1/);
  await app.type('Lower to', '12');
  await app.page.getByLabel('Link near the ground').selectOption('Covered');
  await app.page.getByRole('combobox', { name: 'At the goal' }).selectOption('Hover, then land');
  await app.type('Hover for', '20');
  await app.planned();

  const { items } = JSON.parse(fs.readFileSync(await app.exportTo('release.plan'), 'utf8')).mission;
  expect(items.map(({ command }) => command).join()).toBe('22,178,16,16,211,93,16,16,21');
  expect([items[3].params[6], items[7].params[0]]).toEqual([12, 20]);
});
