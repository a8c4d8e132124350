import { describe, expect, it } from 'vitest';
import { blankScenario } from '../../src-main/model/defaults';
import { joinsStops, nameOf, stopsAhead } from '../../src-main/model/route';
import { scenarioSchema } from '../../src-main/model/scenario';
import { withEnd, withNextStop } from '../../src-main/model/stop-edits';
import { spot, stopsThrough, straightRoute } from '../support/jobs';

const stops = stopsThrough([spot(0), spot(200), spot(400), spot(600)], { returns: [spot(300, 100)] });
const onGround = { ...blankScenario(), stops };
const inFlight = { tookOffAt: spot(0), outageS: 0, batteryPercent: null };
const inAir = (aircraft, nextId, all = stops) => ({
  ...onGround,
  stops: withNextStop(withEnd(all, 'start', aircraft), nextId),
  inFlight,
});
const changed = (index, change) => stops.with(index, { ...stops[index], ...change });

describe('the stops ahead of an aircraft in the air', () => {
  it('keep the numbers that the operator knows them by', () => {
    const ahead = stopsAhead(inAir(spot(300), 'via-2'));
    expect(ahead.map((stop) => nameOf(stop, ahead))).toEqual([
      'The start',
      'Via point 2',
      'The goal',
      'Via point 3',
      'The take-off point',
    ]);
  });

  it('begin with what is left of the leg that it is on', () => {
    const slow = changed(1, { onward: { speedMps: 4, corridorM: 30 } });
    const onwardAt = (north) => stopsAhead(inAir(spot(300, north), 'via-2', slow))[0].onward;
    expect(onwardAt(10)).toEqual({ speedMps: 4, corridorM: expect.closeTo(20, 2) });
    expect(onwardAt(40)).toEqual({ speedMps: 4, corridorM: 0 });
  });

  it('do not repeat the hold or the height of the take-off', () => {
    const holding = changed(0, { altitudeM: 20, actions: [{ kind: 'hold', seconds: 5 }] });
    expect(stopsAhead(inAir(spot(100), 'via-1', holding))[0]).toMatchObject({ altitudeM: null, actions: [] });
  });
});

describe('a route', () => {
  const route = straightRoute(onGround);

  it('joins its stops whatever it does between them', () => {
    expect(joinsStops(route.toSpliced(1, 0, spot(600), spot(0)), stopsAhead(onGround))).toBe(true);
  });

  it.each([
    ['passes a stop without naming it', route.with(1, spot(200))],
    ['names a stop twice', route.toSpliced(1, 0, route[1])],
    ['names them in another order', route.with(1, route[2]).with(2, route[1])],
    ['names a stop that has moved by 2 cm', route.with(1, { ...route[1], ...spot(200.02) })],
    ['begins before its start', [spot(-10), ...route]],
    ['goes on after its last stop', [...route, spot(-10)]],
  ])('does not join them when it %s', (_, other) => {
    expect(joinsStops(other, stopsAhead(onGround))).toBe(false);
  });
});

it.each([
  ['no goal', { stops: stops.toSpliced(3, 1) }, /must be the start/],
  ['a via point after the goal, and no home', { stops: stops.slice(0, -1) }, /must be the start/],
  ['one id twice', { stops: changed(2, { id: 'via-1' }) }, /id of its own/],
  ['a via point that is nowhere', { stops: changed(1, { position: null }) }, /needs a position/],
  ['a home that is not the take-off point', { stops: changed(5, { position: spot(9) }) }, /take-off point/],
  ['a passed stop after one that is ahead', { stops: changed(2, { isPassed: true }), inFlight }, /without a gap/],
  ['a passed stop on the ground', { stops: changed(1, { isPassed: true }) }, /in the air/],
  ['a leg with no speed at all', { stops: changed(1, { onward: { speedMps: 0, corridorM: null } }) }, /The speed must/],
])('a project with %s is refused', (_, change, message) => {
  expect(scenarioSchema.safeParse({ ...onGround, ...change }).error?.issues[0].message).toMatch(message);
});
