import fs from 'node:fs';
import { mapOf, place } from '../support/scene';
import { type App, expect, test } from './app';

/** Alpha's SINR fails in a band 300 m wide, and beta's level in one of 600 m. At 10 m/s they take 30 s and 60 s. */
function dropCarriers(app: App) {
  const maps = {
    alpha_rsrp: mapOf((_, y) => -70 - y / 10),
    alpha_sinr: mapOf((x, y) => (x >= 25 && x < 35 ? -15 : 25 - y / 20), 'dB'),
    beta_rsrp: mapOf((x, y) => (x >= 55 && x < 75 ? -125 : -70 - y / 10)),
    beta_sinr: mapOf((_, y) => 25 - y / 20, 'dB'),
  };
  return app.drop(...Object.entries(maps).map(([name, map]) => app.write(`${name}.tif`, map)));
}

test('two carriers are proposed as two links, and either may be only reported on', async ({ app }) => {
  const links = app.page.getByTestId('links');
  await dropCarriers(app);
  await expect(links).toContainText('Proposal: alpha and beta are 2 links, and any one will do.');
  await app.type('Start', place(10, 50));
  await app.type('Goal', place(90, 50));
  await app.planned(/^Within limits: 2.4 km.*no outage/);

  await test.step('nothing is exported on a proposal', async () => {
    await app.button('Export mission…').click();
    const dialog = app.page.getByRole('dialog');
    await dialog.getByTestId('export-verdict').waitFor();
    await expect(dialog.getByTestId('links')).toContainText('Proposal:');
    await expect(dialog.getByRole('button', { name: 'Accept' })).toHaveCount(3);
    await expect(dialog.getByRole('button', { name: 'Accept' }).last()).toBeInViewport({ ratio: 1 });
    await expect(app.button('Save mission…')).toBeDisabled();
    await app.button('Cancel').click();
    await links.getByRole('button', { name: 'Accept' }).click();
    await expect(links).not.toContainText('Proposal');
    while ((await app.button('Accept').count()) > 0) await app.button('Accept').first().click();
    await app.planned();
  });

  await test.step('four maps leave the route, the limits and the result in view', async () => {
    await app.page.locator('.steps').evaluate((steps) => steps.scrollTo(0, 0));
    for (const name of ['Start', 'Goal', 'Longest outage']) {
      await expect(app.field(name)).toBeInViewport({ ratio: 1 });
    }
    const goal = (await app.field('Goal').boundingBox())!;
    const limits = (await app.page.getByRole('region', { name: 'Link limits' }).boundingBox())!;
    expect(goal.y + goal.height).toBeLessThanOrEqual(limits.y);
    await expect(app.button('Export mission…')).toBeInViewport({ ratio: 1 });
  });

  await test.step('each link has a strip, and a line on what is left if it fails', async () => {
    const strips = app.page.getByTestId('link-strip');
    await expect(strips.locator('text')).toHaveText(['alpha', 'beta']);
    await expect(strips.locator('.down')).toHaveCount(2);
    await app.tab('Limits');
    await expect(app.page.getByRole('tabpanel').getByText(/If alpha fails.* 6\d(\.\d)? s/)).toBeVisible();
    await expect(app.page.getByRole('tabpanel').getByText(/If beta fails.* 3\d(\.\d)? s/)).toBeVisible();
  });

  await test.step('a link that is only reported on carries no flight', async () => {
    await app.button('Links…').click();
    await app.page.getByLabel('Only report on it').last().check();
    await app.button('Done').click();
    await expect(links).toContainText('Only reported on: beta.');
    await expect(app.page.getByTestId('no-route')).toBeVisible();
    await app.type('Start', place(40, 50));
    await app.planned(/^Within limits: 1.5 km.*no outage/);
    const { items } = JSON.parse(fs.readFileSync(await app.exportTo('links.plan'), 'utf8')).mission;
    expect(items.map(({ command }) => command).join()).toMatch(/^22,178,(16,)+21$/);
  });

  await test.step('without links, a level and a SINR are still both needed', async () => {
    await app.button('Links…').click();
    await app.button('Do without links').click();
    await expect(app.page.getByTestId('no-route')).toBeVisible();
    await app.button(/^4 maps/).click();
    await expect(app.page.getByRole('radio', { name: 'All have signal' })).toBeChecked();
  });
});
