import fs from 'node:fs';
import { expect, test } from './app';

/** The corners of the valley map, which is 420 by 300 cells of 20 m in UTM zone 32. */
const VALLEY = { south: 48.4465, west: 9.27046, north: 48.5008, east: 9.38445 };
const START = { lat: 48.4638, lon: 9.281 };
const GOAL = { lat: 48.4897, lon: 9.3588 };

// The planner's tuning decides whether this flight can be made sure enough, so a change there could make the guide untrue.
test("the guide's first flight is a drop, Accept, two clicks and Export, and is at least 90% sure", async ({ app }) => {
  const { south, west, north, east } = VALLEY;
  await app.drop(app.write('valley-simulated.tif', fs.readFileSync('assets/samples/valley-simulated.tif')));
  await app.button('Accept').click();
  await expect(app.field('Altitude')).toHaveValue('80');
  for (const { lat, lon } of [START, GOAL])
    await app.clickMap((lon - west) / (east - west), (north - lat) / (north - south));
  await app.planned(/^Within limits:/);
  await expect(app.page.getByText(/^(9\d|Over 99)% sure, with a map error of 3 dB/)).toBeVisible();

  const file = await app.answerDialogs(app.path('first.plan'));
  await app.button('Export mission…').click();
  await expect(app.page.getByTestId('export-verdict')).toContainText(/Within limits:.*9\d% sure/);
  await app.button('Save mission…').click();
  await app.page.getByText('Saved first.plan').waitFor();
  const { items } = JSON.parse(fs.readFileSync(file, 'utf8')).mission;
  expect([items[0], items.at(-1)].map(({ params }) => params.slice(4, 6))).toEqual(
    [START, GOAL].map(({ lat, lon }) => [expect.closeTo(lat, 3), expect.closeTo(lon, 3)]),
  );
});
