import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { missionKindOf } from '../../src-main/formats/missions';
import { blankScenario } from '../../src-main/model/defaults';
import { asChecked, asExported } from '../../src-main/service/file-vehicle';
import { linkway, scratchFolder } from '../support/files';
import { vehicleOf } from '../support/jobs';
import { bandedMap, place } from '../support/scene';

const exportedAs = (file, vehicle) => asExported({ ...blankScenario(), vehicle }, missionKindOf(file)).vehicle;

describe('an export', () => {
  it.each([
    ['a.kmz', 'ardupilot', 'dji'],
    ['a.csv', 'px4', 'dji'],
    ['a.csv', null, 'dji'],
    ['a.plan', 'dji', 'px4'],
    ['a.waypoints', 'dji', 'ardupilot'],
    ['a.waypoints', 'px4', 'px4'],
    ['a.gpx', 'dji', 'dji'],
  ])('to %s, with the profile %s, is flown by %s', (file, profile, autopilot) => {
    const { motion } = vehicleOf(autopilot);
    expect(exportedAs(file, profile && vehicleOf(profile))).toMatchObject({ autopilot, motion });
  });

  it('keeps the limits that were typed, within what the file can hold', () => {
    const vehicle = vehicleOf('ardupilot', { enduranceMin: 12, longestLegM: 5000 });
    expect(exportedAs('a.csv', vehicle)).toMatchObject({ enduranceMin: 12, longestLegM: 1990, mostWaypoints: 99 });
  });
});

describe('a checked mission', () => {
  it.each([
    [{ name: 'a.csv', autopilot: 'dji' }, 'ardupilot', 'dji'],
    [{ name: 'a.plan', autopilot: 'px4' }, 'dji', 'px4'],
    [{ name: 'a.waypoints' }, 'dji', 'ardupilot'],
    [{ name: 'from-google-earth.kmz' }, 'px4', 'px4'],
  ])('%j, with the profile %s, is flown by %s', (checked, profile, autopilot) => {
    expect(asChecked({ ...blankScenario(), checked, vehicle: vehicleOf(profile) }).vehicle.autopilot).toBe(autopilot);
  });
});

describe('a waypoint in a hole of 90 m, with ArduPilot chosen and 12 s allowed', () => {
  // ArduPilot flies straight through in 9.5 s. A DJI aircraft stops there, which takes 6 s more.
  const file = scratchFolder();
  const map = file('banded.tif', bandedMap());
  const LIMITS = '--threshold -90 --vehicle ardupilot --timeout 60 --max-outage 12s';
  const ROUTE = `--from ${place(40, 50)} --via ${place(51, 50)} --to ${place(60, 50)} --altitude 40`;

  it.each([
    ['out.waypoints', true],
    ['out.kmz', false],
    ['out.csv', false],
  ])('is written to %s: %s', async (name, isWritten) => {
    const { exitCode } = await linkway(['plan', map, '--out', file(name)], LIMITS, ROUTE);
    expect([exitCode, fs.existsSync(file(name))]).toEqual([isWritten ? 0 : 1, isWritten]);
  });

  it('breaks the limit in a Litchi file, whose advice names no ArduPilot parameter', async () => {
    const rows = [40, 51, 60].map((x) => `${place(x, 50)},40`);
    const mission = file('litchi.csv', ['latitude,longitude,altitude(m)', ...rows].join('\n'));
    const { route } = await linkway(['check', mission, '--map', map], LIMITS);
    // The hole is widened by 2 m of drift and 1.5 m of error on each side.
    expect(route).toMatchObject({ vehicle: 'dji', withinLimits: false, maxOutageS: expect.closeTo(9.7 + 6, 1) });
    expect(route.failsafe.join()).not.toMatch(/WPNAV|FS_GCS/);
  });
});
