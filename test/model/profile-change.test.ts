import { describe, expect, it } from 'vitest';
import { blankScenario } from '../../src-main/model/defaults';
import * as profiles from '../../src-main/model/profile-change';
import { vehicleOf } from '../support/jobs';

const seconds = (value) => ({ unit: 's', value });
const METRIC = { lengths: 'metres', speeds: 'm/s' };
function changeProfile(before, autopilot, units = METRIC) {
  const scenario = profiles.changeProfile(before, autopilot);
  return { scenario, notes: profiles.profileNotes(before, scenario, units) };
}
function takeMission(before, mission, units = METRIC) {
  const scenario = profiles.takeMission(before, mission);
  return { scenario, notes: profiles.missionNotes(before, scenario, units) };
}
const ARDUPILOT = {
  ...blankScenario(),
  outageFollowsTimeout: true,
  vehicle: vehicleOf('ardupilot'),
  maxOutage: seconds(3),
  lateralMarginM: 2,
};

describe('a first profile', () => {
  it('brings its speed, the usual margins, and the outage that its timeout allows', () => {
    // Eight lost heartbeats are 9 s of silence, and nine would leave no slack.
    expect(changeProfile(blankScenario(), 'px4').scenario).toMatchObject({
      speedMps: 5,
      lateralMarginM: 2,
      zoneMarginM: 10,
      maxOutage: seconds(8),
    });
  });

  it('leaves what was typed before it', () => {
    const typed = { speedMps: 7, lateralMarginM: 5, maxOutage: { unit: 'm', value: 30 } };
    expect(changeProfile({ ...blankScenario(), ...typed }, 'px4').scenario).toMatchObject(typed);
  });
});

describe('another profile', () => {
  it('replaces the defaults of the last, and says so', () => {
    const { scenario, notes } = changeProfile(ARDUPILOT, 'px4');
    expect(scenario).toMatchObject({ vehicle: vehicleOf('px4'), speedMps: 5, maxOutage: seconds(8) });
    expect(notes).toEqual([expect.stringMatching(/^These follow the profile: speed 5 m\/s, longest outage 8 s/)]);
  });

  it('keeps what was typed, and says so', () => {
    const vehicle = vehicleOf('ardupilot', { enduranceMin: 18, timeoutS: 20 }, { climbMps: 1 });
    const { scenario, notes } = changeProfile(
      { ...ARDUPILOT, vehicle, speedMps: 7, maxOutage: seconds(2), outageFollowsTimeout: false },
      'px4',
    );
    expect(scenario).toMatchObject({
      vehicle: vehicleOf('px4', { enduranceMin: 18, timeoutS: 20 }, { climbMps: 1 }),
      speedMps: 7,
      maxOutage: seconds(2),
    });
    expect(notes[1]).toMatch(
      /^These stay as you set them: speed 7 m\/s, longest outage 2 s, endurance 18 min, .*timeout 20 s, climb rate/,
    );
  });

  it('words its figures in the units that were chosen', () => {
    // 5 m/s is 9.72 kt, 30 m is 98.43 ft, and 900 m is 2952.76 ft.
    const [note] = changeProfile(ARDUPILOT, 'px4', { lengths: 'feet', speeds: 'kt' }).notes;
    for (const part of ['speed 9.7 kt', 'return height 98.4 ft', 'longest leg 2952.8 ft']) expect(note).toContain(part);
    expect(note).not.toMatch(/\d m[,.]/);
  });

  it.each([[['px4', 'ardupilot']], [['px4', 'dji', 'ardupilot']]])("leaves no limit of PX4's after %j", (names) => {
    expect(names.reduce((each, name) => profiles.changeProfile(each, name), ARDUPILOT).maxOutage).toEqual(seconds(3));
  });

  it.each([seconds(8), seconds(9), { unit: 'm', value: 40 }])(
    'takes over a set %j that its timeout cannot bear',
    (maxOutage) => {
      const stored = { ...ARDUPILOT, vehicle: vehicleOf('px4'), speedMps: 5, maxOutage, outageFollowsTimeout: false };
      expect(changeProfile(stored, 'ardupilot').scenario).toMatchObject({
        maxOutage: seconds(3),
        outageFollowsTimeout: true,
      });
    },
  );

  it('keeps the outage limit when it has no timeout of its own', () => {
    expect(changeProfile(ARDUPILOT, 'dji').scenario.maxOutage).toEqual(seconds(3));
  });

  it('does not bring back margins that were set to none', () => {
    expect(changeProfile({ ...ARDUPILOT, lateralMarginM: 0 }, 'px4').scenario.lateralMarginM).toBe(0);
  });
});

describe('a mission that is taken in', () => {
  it('brings the vehicle that it names', () => {
    const { scenario, notes } = takeMission(ARDUPILOT, { autopilot: 'dji', djiModel: 'M30' });
    expect(scenario.vehicle).toEqual(vehicleOf('dji', { djiModel: 'M30' }));
    expect(notes[0]).toMatch(/for DJI/);
  });

  it('gives the speed that it is judged at in the chosen unit', () => {
    const { notes } = takeMission({ ...ARDUPILOT, speedMps: 14 }, {}, { lengths: 'metres', speeds: 'km/h' });
    expect(notes).toEqual([expect.stringMatching(/usual 36 km\/h\.$/)]);
  });

  it("is judged no faster than its autopilot's own speed", () => {
    expect(takeMission({ ...ARDUPILOT, speedMps: 14 }, {}).scenario.speedMps).toBe(10);
    expect(takeMission({ ...ARDUPILOT, speedMps: 3 }, {}).scenario.speedMps).toBe(3);
  });
});
