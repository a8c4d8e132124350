import fs from 'node:fs';
import { expect, test } from './app';

// The planner's tuning decides whether this flight can be made sure enough, so a change there could make the guide untrue.
test("the guide's first flight goes as the guide tells it", async ({ app }) => {
  const dropSample = (name: string) => app.drop(app.write(name, fs.readFileSync(`assets/samples/${name}`)));
  await dropSample('valley-simulated.tif');
  await app.button('Accept').click();
  await app.type('Height of valley', '80');
  await app.type('Altitude', '80');
  await dropSample('valley-terrain-simulated.tif');
  await app.type('Start', '48.4925, 9.2945');
  await app.type('Goal', '48.4840, 9.3380');
  await app.unfold('Vehicle');
  await app.type('Link-loss timeout', '7');
  await app.unfold('Vehicle');
  await app.type('Longest outage', '5');
  await app.planned(/^Within limits, but fragile.* of 5 s allowed|^Within limits, but fragile.* the 5 s allowed/);
  await app.button(/^Take a safer route/).click();
  await app.planned(/^Within limits:/);
  await expect(app.page.getByText(/^9\d% sure/)).toBeVisible();
  const { items } = JSON.parse(fs.readFileSync(await app.exportTo('first.plan'), 'utf8')).mission;
  expect(items.at(-1).params.slice(4, 6)).toEqual([48.484, 9.338]);
});
