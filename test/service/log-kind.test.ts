import { expect, test } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { isLog } from '../../src-main/service/survey/log-kind';
import { Workspace } from '../../src-main/service/workspace';
import { scratchFolder } from '../support/files';

const file = scratchFolder();

test.each([
  ['timed.csv', 'time,rsrp\n10:00:00,-90', true],
  ['phone.txt', 'Timestamp\tLongitude\tLatitude\tLevel\n2026.05.04_10.00.00\t8.2\t47.1\t-90', true],
  ['scattered.csv', 'lat,lon,rsrp\n47.1,8.2,-90\n47.1003,8.2007,-91\n47.1071,8.2112,-92', true],
  ['unknown.csv', 'Nord;Ost;Pegel\n47,1;8,2;-90', true],
  ['00000007.BIN', '', true],
  ['grid.csv', 'lat,lon,rsrp\n47.1,8.2,-90\n47.1,8.21,-91\n47.11,8.2,-92\n47.11,8.21,-93', false],
  ['litchi.csv', 'latitude,longitude,altitude(m),heading(deg)\n47.1,8.2,80,0', false],
  ['legend.csv', 'r,g,b,dBm\n0,128,0,-80', false],
  ['airspace.txt', '* Time, level and limits are made up\nAC R\nAN Range\nDP 47:06:00 N 008:12:00 E', false],
  ['mission.txt', 'QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t47.1\t8.2\t500\t1', false],
])('%s is told from a mission, a legend or a map', async (name, content, expected) => {
  expect(await isLog({ workspace: new Workspace(), task: UNWATCHED }, file(name, content))).toBe(expected);
});
