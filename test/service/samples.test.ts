import { expect, it } from 'vitest';
import { linkway } from '../support/files';

it.each(['city', 'valley', 'stack'])('the %s sample opens with its stored route, within limits', async (name) => {
  const { route, warnings } = await linkway(['plan', `assets/samples/${name}.linkway`]);
  expect([route.withinLimits, route.vehicle]).toEqual([true, 'ardupilot']);
  expect(warnings.join()).not.toMatch(/planned again/);
});
