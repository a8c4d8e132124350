import { describe, expect, it } from 'vitest';
import { blankLayer, blankScenario } from '../../src-main/model/defaults';
import { applyChanges } from '../../src-renderer/editing/apply-changes';
import { vehicleOf } from '../support/jobs';

const seconds = (value) => ({ unit: 's', value });
const timeout = (timeoutS) => ({ vehicle: vehicleOf('ardupilot', { timeoutS }) });
const link = (name, reconnectS) => ({ ...blankLayer(`${name}.tif`), link: { name, reconnectS } });
const NEW = { ...blankScenario(), ...timeout(5), maxOutage: seconds(3), outageFollowsTimeout: true };
const after = (...changes) => changes.reduce(applyChanges, NEW);

describe('the longest outage', () => {
  // A timeout bears two seconds less than itself, less the reconnect time.
  it.each([
    [[timeout(14)], 12],
    [[timeout(14), { reconnectS: 2.5 }], 9.5],
    [[{ reconnectS: 9 }], 0],
    [[timeout(14), { layers: [link('A', 4), link('B', 1)] }], 11],
    [[timeout(null)], 3],
    [[{ vehicle: null }, timeout(7)], 5],
    [[{ ...timeout(12), maxOutage: seconds(10) }, timeout(20)], 18],
    [[{ maxOutage: seconds(2) }, timeout(9), { outageFollowsTimeout: true }], 7],
  ])('follows the timeout (%#)', (changes, value) => {
    expect(after(...changes)).toMatchObject({ maxOutage: seconds(value), outageFollowsTimeout: true });
  });

  it.each([seconds(2), { unit: 'm', value: 3 }, null])('stays at %j once it is set', (maxOutage) => {
    expect(after({ maxOutage }, timeout(14))).toMatchObject({ maxOutage, outageFollowsTimeout: false });
    expect(after(timeout(null), { maxOutage }, timeout(14)).maxOutage).toEqual(maxOutage);
  });

  it('is left alone by other changes, so that the planner can keep its route', () => {
    expect(after({ speedMps: 4 }).maxOutage).toBe(NEW.maxOutage);
  });
});

describe('the altitude', () => {
  const maps = (...heights) => ({ layers: heights.map((heightM) => ({ ...blankLayer(`${heightM}.tif`), heightM })) });
  const inFlight = { tookOffAt: { lat: 0, lon: 0 }, outageS: 0, batteryPercent: null };

  it.each([
    ['is that of a first map', [{ altitudeM: 50 }, maps(80)], 80],
    ['follows a height that is typed', [maps(undefined), maps(60), maps(70)], 70],
    ['is that of the one map left of a stack', [maps(60), maps(60, 90), maps(90)], 90],
    ['stays as it was typed', [maps(80), { altitudeM: 85 }, maps(60)], 85],
    ['stays in the air', [maps(80), { inFlight }, maps(60)], 80],
    ['is not that of a map for the ground', [maps(1.5)], 100],
  ])('%s', (_, changes, altitudeM) => {
    expect(after(...changes).altitudeM).toBe(altitudeM);
  });
});
