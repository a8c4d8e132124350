import { describe, expect, it } from 'vitest';
import { blankLayer } from '../../src-main/model/defaults';
import { checklistOf } from '../../src-main/verdict/checklist';
import { atHeight, isErrorKnown, outageSecondsOf, quiet, withChanges } from '../../src-main/verdict/job';
import { judge, judgeAsMapped } from '../../src-main/verdict/judge';
import { eastward, jobOf, lineOf, missionOf, point, statusesOf, vehicleOf, within } from '../support/jobs';

/** A map for 40 m with a hole from 500 to 530 m, and one for 100 m with a hole from 700 to 750 m. */
function stackOf(settings = {}) {
  const levels = [
    { ...jobOf({ holes: [within(500, 530)] }).levels[0], heightM: 40 },
    { ...jobOf({ holes: [within(700, 750)] }).levels[0], heightM: 100 },
  ];
  const layers = levels.map(({ heightM }) => ({ ...blankLayer('map.tif'), heightM }));
  return { ...jobOf({ layers, ...settings }), levels };
}

const near = (value) => expect.closeTo(value, 1);
const outagesOf = (mission, settings?) =>
  judge(stackOf(settings), mission).link.outages.map(({ lengthM, durationS }) => [lengthM, durationS]);

describe('a flight through a stack', () => {
  it.each([
    [40, [30]],
    [70, [30, 50]],
    [100, [50]],
    [110, [1000]],
  ])('at %d m meets outages of %j m', (heightM, lengthsM) => {
    expect(outagesOf(eastward(heightM))).toEqual(lengthsM.map((lengthM) => [near(lengthM), near(lengthM / 10)]));
  });

  it('leaves a hole by climbing out of it', () => {
    // 15 m into the lower hole, and 59.95 m up at 2.5 m/s.
    const mission = missionOf([point(0), point(515), point(515, 0, 100), point(600, 0, 100)]);
    expect(outagesOf(mission)).toEqual([[near(15 + 59.95), near(1.5 + 23.98)]]);
  });

  it('enters a hole by sinking into it', () => {
    // 59.95 m down at 1.5 m/s, and 15 m out of the hole.
    const mission = missionOf([point(0, 0, 100), point(515, 0, 100), point(515), point(600)]);
    expect(outagesOf(mission)).toEqual([[near(59.95 + 15), near(39.97 + 1.5)]]);
  });

  it('has its link in doubt when its heights are not known', () => {
    expect(statusesOf(judge(stackOf(), eastward(null)))).toMatchObject({ outage: 'unchecked', share: 'unchecked' });
  });
});

describe('the floor and the ceiling', () => {
  const line = (settings, mission = eastward(70)) => lineOf(judge(stackOf(settings), mission), 'height');

  it.each([{}, { floorM: 70, ceilingM: 70 }])('%j hold a flight at 70 m', (settings) => {
    expect(line(settings)).toMatchObject({ status: 'kept', detail: '70 m, on maps for 40 m to 100 m' });
  });

  it.each([{ floorM: 71 }, { ceilingM: 69 }])('%j do not', (settings) => {
    expect(line(settings)).toMatchObject({ status: 'broken', detail: expect.stringMatching(/not between the floor/) });
  });

  it('hold every waypoint', () => {
    expect(line({ ceilingM: 69 }, missionOf([point(0), point(500, 0, 70)])).status).toBe('broken');
  });

  it('say nothing of a mission made elsewhere, of an aircraft in the air, or of a single map', () => {
    expect(line({ floorM: 71, checked: { fences: [] } }).status).toBe('kept');
    expect(line({ floorM: 71 }, eastward(70, { startsInAir: true })).status).toBe('kept');
    expect(line({ floorM: 71, layers: [{ ...blankLayer('map.tif'), heightM: 70 }] }).status).toBe('kept');
  });
});

describe('the line on confidence', () => {
  function line(confidencePercent, chance, mission = eastward()) {
    const job = jobOf({ confidencePercent });
    return lineOf({ checklist: checklistOf(job, { ...judge(job, mission), chance }) }, 'confidence');
  }

  it.each([
    [75, 'kept'],
    [76, 'broken'],
  ])('that asks %d percent of a flight that holds in three draws of four is %s', (percent, status) => {
    const detail = expect.stringContaining(`of ${percent}% required`);
    expect(line(percent, { holds: 0.75 })).toEqual({ id: 'confidence', label: 'Confidence', status, detail });
  });

  it('is left out when none is asked for, or there is no chance to hold it to', () => {
    expect([line(null, { holds: 1 }), line(90, null)]).toEqual([undefined, undefined]);
  });

  it('has no tick beside flying that is not shown', () => {
    expect(line(90, { holds: 1 }, eastward(40, { unchecked: ['Item 3.'] })).status).toBe('unchecked');
  });
});

describe('a job', () => {
  it('at one height of a stack has that level, as its floor and its ceiling', () => {
    const job = stackOf();
    const { scenario, signal, cells } = atHeight(job, 100);
    expect(scenario).toMatchObject({ altitudeM: 100, floorM: 100, ceilingM: 100 });
    expect(signal).toBe(job.levels[1].signal);
    expect(cells).toBe(job.levels[1].cells);
    expect(atHeight(jobOf(), 100).scenario.floorM).toBeNull();
  });

  it('takes changes to its settings, and keeps the rest', () => {
    const [{ scenario }] = withChanges([jobOf({ altitudeM: 30 })], ({ speedMps }) => ({ speedMps: speedMps / 2 }));
    expect(scenario).toMatchObject({ altitudeM: 30, speedMps: 5 });
  });

  it('reports no progress when it is quiet', () => {
    const reported = [];
    const [{ task }] = quiet([{ ...jobOf(), task: { report: (progress) => reported.push(progress) } }]);
    task.report({ stage: 'Searching' });
    expect(reported).toEqual([]);
  });

  it("is judged as mapped without a look at the maps' error", () => {
    const job = jobOf({ holes: [within(500, 530)] });
    const uncertain = { ...job, levels: [{ ...job.levels[0], errors: [null] }] };
    expect([isErrorKnown(job), isErrorKnown(uncertain)]).toEqual([false, true]);
    expect(judgeAsMapped(uncertain, eastward())).toMatchObject({ chance: null, link: { maxOutageM: near(30) } });
  });

  // ArduPilot's timeout of 5 s allows 4 s.
  it.each([
    [{}, Infinity],
    [{ maxOutage: { unit: 'm', value: 3 }, vehicle: vehicleOf('ardupilot') }, 4],
    [{ maxOutage: { unit: 's', value: 3 }, vehicle: vehicleOf('ardupilot') }, 3],
  ])('allows the lesser of its limit in seconds and its timeout: case %#', (settings, seconds) => {
    expect(outageSecondsOf(jobOf(settings).scenario)).toBe(seconds);
  });
});
