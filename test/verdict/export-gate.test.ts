import { describe, expect, it } from 'vitest';
import { passGate } from '../../src-main/verdict/export-gate';
import { missionFor } from '../../src-main/verdict/job';
import { aboveSea, circle, jobOf, noFly, spot, vehicleOf, within } from '../support/jobs';

const ROUTE = [spot(0), spot(300, 10), spot(600)];
const holes = [within(500, 530)];

function gate(settings, { allowBreach = false, misread = (mission) => mission, planned = {} } = {}) {
  const job = jobOf({ altitudeM: 40, ...settings });
  const mission = { ...missionFor(job, ROUTE), ...planned };
  const read = misread({ ...mission, name: 'out.plan', fences: [] });
  return passGate(job, mission, { mission: read, isFlyable: true }, allowBreach);
}

const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

describe('the rally points', () => {
  const site = { name: 'Field', ...spot(500, 80) };
  const settings = { onLostLink: 'site', landingSites: [site], vehicle: vehicleOf('px4') };
  const rallyPoints = [{ ...spot(500, 80), heightM: 0 }];
  const OTHERS = refusal('internal', /not those that were judged/);

  it('pass when they are the sites', () => expect(gate(settings, { planned: { rallyPoints } })).toEqual([]));

  it.each([
    ['missing', []],
    ['elsewhere', [{ ...spot(500, 81), heightM: 0 }]],
    ['higher', [{ ...rallyPoints[0], heightM: 1 }]],
  ])('stop a file in which they are %s', (_, read) => {
    const misread = (mission) => ({ ...mission, rallyPoints: read });
    expect(() => gate(settings, { planned: { rallyPoints }, misread, allowBreach: true })).toThrow(OTHERS);
  });

  it('stop a file that was written without them', () => expect(() => gate(settings)).toThrow(OTHERS));
});

it('stops a file that flies on where the plan goes home', () => {
  const misread = (mission) => ({ ...mission, leavesOnLinkLoss: false });
  expect(() => gate({ vehicle: vehicleOf('dji'), onLostLink: 'home' }, { misread })).toThrow(/did not read back/);
});

describe('the limits', () => {
  const BROKEN = { holes, maxOutage: { unit: 's', value: 2 }, sharePercent: 1 };
  const BOTH = 'longest outage: 3.1 s of 2 s allowed; share without link: 5.1% of 1% allowed';

  it.each([false, true])('let a sound mission through with nothing to say, with the override at %s', (allowBreach) => {
    expect(gate({ holes }, { allowBreach })).toEqual([]);
  });

  it('stop a mission that breaks them, and are named', () => {
    expect(() => gate(BROKEN)).toThrow(refusal('breaks-limits', `^out.plan was not written.*\\(${BOTH}\\)`));
  });

  it('are named when the override waives them', () => {
    expect(gate(BROKEN, { allowBreach: true })).toEqual([`Exported although it breaks a limit (${BOTH}).`]);
  });

  it('stop a mission that is not fully checked', () => {
    const planned = { startsInAir: true };
    const vehicle = vehicleOf('ardupilot');
    expect(() => gate({ vehicle }, { planned })).toThrow(refusal('breaks-limits', /battery/));
  });

  it.each([
    ['a zone', { zones: [noFly(circle(300, 0, 50))] }, {}, /\(zones: violates "Zone"\)/],
    ['what may be a zone', { unreadZones: [{ name: 'Mast', reason: '', reach: null }] }, {}, /\(zones/],
    ['an obstacle', { obstacles: holes }, {}, /\(obstacles/],
    ['the ground', { ground: () => 500 }, { cruiseBand: { low: 50, high: 60 } }, /\(ground clearance/],
  ])('are never waived for %s', (_, settings, planned, message) => {
    expect(() => gate({ ...BROKEN, ...settings }, { allowBreach: true, planned })).toThrow(
      refusal('breaks-limits', message),
    );
  });
});

describe('the read-back', () => {
  const second = (change) => (mission) => ({
    ...mission,
    points: mission.points.map((point, index) => (index === 1 ? { ...point, ...change } : point)),
  });
  const whole = (change) => (mission) => ({ ...mission, ...change });
  const height = (metres) => ({ height: { metres, above: 'take-off' } });
  const NOT_READ_BACK = refusal('internal', /^out.plan did not read back/);

  it.each([
    ['a height rounded by a centimetre', second(height(40.01))],
    ['the same height above the sea', second({ height: aboveSea(540) })],
    ['no height, as a file for viewing may', second({ height: null })],
    ['no speed, as a file for viewing may', second({ speedMps: null })],
  ])('may have %s', (_, misread) => {
    expect(gate({ ground: () => 500 }, { misread })).toEqual([]);
  });

  it.each([
    ['a fence across the route', whole({ fences: [noFly(circle(300, 0, 50))] }), /\(zones/],
    ['a curve that cuts into a zone', second({ curveM: 250 }), /\(zones/],
    ['a circle over a zone', second({ circles: { radiusM: 30, turns: 1 } }), /\(zones/],
    ['a spline that swings into a zone', second({ isSpline: true }), /\(zones/],
  ])('is judged as it stands, with %s', (_, misread, message) => {
    // The corner at 300 m east, 10 m north passes 3 m from this zone.
    const zones = [noFly(circle(300, -3, 10))];
    expect(gate({ zones })).toEqual([]);
    expect(() => gate({ zones }, { misread })).toThrow(refusal('breaks-limits', message));
  });

  it.each([
    ['another latitude', second({ lat: ROUTE[1].lat + 1e-6 })],
    ['another longitude', second({ lon: ROUTE[1].lon + 1e-6 })],
    ['a height 3 cm too low', second(height(39.97))],
    ['a height above the sea, when that is not known', second({ height: aboveSea(40) })],
    ['another speed', second({ speedMps: 9.99 })],
    ['a hold', second({ holdS: 1 })],
    ['a point missing', (mission) => ({ ...mission, points: mission.points.slice(0, -1) })],
    ['an item that is not understood', whole({ unchecked: ['Item 3 is not understood.'] })],
    ['a return to launch', whole({ returnsToLaunch: true })],
    ['an order to leave the route when the link is lost', whole({ leavesOnLinkLoss: true })],
  ])('may not have %s, even with the override', (_, misread) => {
    expect(() => gate({}, { allowBreach: true, misread })).toThrow(NOT_READ_BACK);
  });
});
