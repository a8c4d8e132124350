import { expect, it } from 'vitest';
import { useExportFormat } from '../../src-renderer/result/export-format';
import { useProject } from '../../src-renderer/state/project';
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

it('wings keep their airframe under another autopilot, and are offered no format for DJI', async () => {
  const format = useExportFormat();
  format.choose('.csv');
  await chooseProfile('ardupilot', 'vtol');
  await settled();
  expect(format.ending).toBe('.plan');
  await chooseProfile('px4');
  expect(useProject().scenario.vehicle).toMatchObject({ autopilot: 'px4', wing: { airframe: 'vtol' } });
  expect(format.offered.map(({ ending }) => ending)).toEqual(['.plan', '.waypoints', '.kml', '.gpx', '.geojson']);
});
