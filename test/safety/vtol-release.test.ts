import { expect, it } from 'vitest';
import { toItems } from '../../src-main/formats/missions/mavlink/write';
import { withActions } from '../../src-main/model/stop-edits';
import { missionFor } from '../../src-main/verdict/job';
import { judge } from '../../src-main/verdict/judge';
import { jobOf, spot, stopsThrough, straightRoute, wingOf } from '../support/jobs';

const RELEASE = { kind: 'release', heightM: 15, seconds: 10, link: 'covered' };

function flight(stopId = 'via-1') {
  const stops = withActions(stopsThrough([spot(-150), spot(600), spot(1150)]), stopId, [RELEASE]);
  const job = jobOf({ vehicle: wingOf('vtol'), speedMps: 25, altitudeM: 60, stops });
  return { job, mission: missionFor(job, straightRoute(job.scenario)) };
}

it('a VTOL goes down on its rotors to release, and takes as long as its rates ask', () => {
  const { job, mission } = flight();
  const { withinLimits, trajectory } = judge(job, mission);
  const [descent] = trajectory.descents;
  const there = trajectory.moments.filter(({ alongM }) => alongM === descent.alongM);
  expect([withinLimits, descent.lowestM]).toEqual([true, 15]);
  // A pause of 1 s, 45 m down at 1.5 m/s, 5 s to settle, the wait, 45 m up at 2.5 m/s, and 5 s to settle.
  expect(there.at(-1).timeS - there[0].timeS).toBeCloseTo(1 + 30 + 5 + 10 + 18 + 5, 0);
});

it.each([
  ['ardupilot', '3000 31@60 19@60 31@15 19@15 211 19@15 31@60 19@60 3000'],
  ['px4', '3000 16@60 16@15 211 16@15 16@60 3000'],
])('%s is made to wait for each height', (autopilot, expected) => {
  const items = toItems(flight().mission, autopilot, { wings: { groundAt: () => 0 } });
  const told = items.map(({ command, frame, params }) => (frame === 3 ? `${command}@${params[6]}` : command));
  expect(told.join(' ')).toContain(expected);
});

it('a release where the flight ends is refused', () => {
  expect(() => flight('goal')).toThrow(/only on its way/);
});
