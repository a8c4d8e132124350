// @vitest-environment happy-dom
import { expect, it } from 'vitest';
import { useExportFormat } from '../../src-renderer/result/export-format';
import { chooseProfile } from '../../src-renderer/state/vehicle';
import { settled } from './window';

it('the export format is kept while the vehicle can fly it, and otherwise follows the vehicle', async () => {
  const format = useExportFormat();
  format.choose('.waypoints');
  const endings = [];
  for (const autopilot of ['px4', 'dji', 'ardupilot'] as const) {
    await chooseProfile(autopilot);
    await settled();
    endings.push(format.ending);
  }
  expect(endings).toEqual(['.waypoints', '.kmz', '.plan']);
});
