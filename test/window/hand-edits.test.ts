import { describe, expect, it } from 'vitest';
import { nearestLeg, placeBetween } from '../../src-main/geo/geodesic';
import { blankScenario } from '../../src-main/model/defaults';
import { applyChanges } from '../../src-renderer/editing/apply-changes';
import {
  handEditOf,
  turnIndexesOf,
  turnsOf,
  withAdded,
  withDeleted,
  withHeight,
  withMoved,
  withPin,
} from '../../src-renderer/editing/turns';

/** On the equator, in thousandths of a degree, so that distances along it are in plain proportion. */
const at = (east: number, north = 0) => ({ lat: north / 1000, lon: east / 1000 });
const START = at(0);
const FIRST = at(2, 1);
const VIA = at(4);
const SECOND = at(6, 1);
const GOAL = at(8);
const ROUTE = [START, FIRST, VIA, SECOND, GOAL];
const planned = { ...blankScenario(), start: START, vias: [VIA], goal: GOAL };
const edited = { ...planned, edited: ROUTE };
const turns = turnsOf(planned, ROUTE)!;

describe('the turns of a route', () => {
  it('know which of them are stops', () => {
    expect(turns.map(({ role }) => role)).toEqual(['start', 'free', 'via', 'free', 'goal']);
  });

  it('are unknown for a route that misses a stop', () => {
    expect(turnsOf(planned, [START, FIRST, GOAL])).toBeNull();
    expect(turnsOf(planned, [FIRST, ...ROUTE])).toBeNull();
  });

  it('reach the last stop only at the end', () => {
    const roles = turnsOf(planned, [START, VIA, GOAL, SECOND, GOAL])!.map(({ role }) => role);
    expect(roles).toEqual(['start', 'via', 'free', 'free', 'goal']);
  });

  it('are found among the waypoints that follow the ground', () => {
    expect(turnIndexesOf([START, at(1), at(3), VIA, GOAL], [START, VIA, GOAL])).toEqual([0, null, null, 1, 2]);
  });
});

describe('a hand edit', () => {
  it('pins the waypoint that it moves, in its order among the via points', () => {
    expect(handEditOf(withMoved(turns, 1, at(2, 3)))).toEqual({
      edited: [START, at(2, 3), VIA, SECOND, GOAL],
      vias: [at(2, 3), VIA],
      returnVias: [],
    });
  });

  it('pins the waypoint that it adds', () => {
    expect(handEditOf(withAdded(turns, 3, at(7, 2)))).toMatchObject({
      edited: [START, FIRST, VIA, SECOND, at(7, 2), GOAL],
      vias: [VIA, at(7, 2)],
    });
  });

  it('deletes a via point with its waypoint, and never an end', () => {
    expect(handEditOf(withDeleted(turns, 2))).toMatchObject({ edited: [START, FIRST, SECOND, GOAL], vias: [] });
    expect([withDeleted(turns, 0), withDeleted(turns, 4)]).toEqual([turns, turns]);
  });

  it('pins and unpins without moving anything', () => {
    expect(handEditOf(withPin(withPin(turns, 2, false), 3, true))).toMatchObject({ edited: ROUTE, vias: [SECOND] });
  });

  it('pins a waypoint on the way back after the goal', () => {
    const there = turnsOf({ ...planned, ending: 'return' }, [...ROUTE, at(4, -1), START])!;
    expect(handEditOf(withMoved(there, 5, at(4, -2)))).toMatchObject({ vias: [VIA], returnVias: [at(4, -2)] });
  });

  describe('in a stack', () => {
    const climb = turnsOf({ ...planned, vias: [] }, [
      { ...START, altitudeM: 60 },
      { ...GOAL, altitudeM: 100 },
    ])!;

    it('adds a waypoint a quarter of the way along a quarter of the way up', () => {
      expect(withAdded(climb, 0, at(2))[1].point).toEqual({ ...at(2), altitudeM: 70 });
    });

    it('keeps the height of a waypoint that it moves, and pins only its place', () => {
      const { edited: route, vias } = handEditOf(withMoved(withAdded(climb, 0, at(2)), 1, at(7, 1)));
      expect([route![1], vias]).toEqual([{ ...at(7, 1), altitudeM: 70 }, [at(7, 1)]]);
    });

    it('changes one height alone', () => {
      expect(withHeight(climb, 0, 80).map(({ point }) => point.altitudeM)).toEqual([80, 100]);
    });
  });
});

describe('an edited route, when the scenario changes,', () => {
  it('outlasts limits, speed and height', () => {
    expect(applyChanges(edited, { sharePercent: 1, speedMps: 3, altitudeM: 50 }).edited).toBe(ROUTE);
  });

  it('follows its ends and its via points', () => {
    const changes = { start: at(-1), vias: [at(4, 5)], goal: at(9) };
    expect(applyChanges(edited, changes).edited).toEqual([at(-1), FIRST, at(4, 5), SECOND, at(9)]);
  });

  it('loses only the via point that is deleted', () => {
    const pinned = { ...edited, vias: [FIRST, VIA, SECOND] };
    expect(applyChanges(pinned, { vias: [FIRST, SECOND] }).edited).toEqual([START, FIRST, SECOND, GOAL]);
  });

  it('flies back the way it went, to wherever the start is', () => {
    const back = applyChanges(edited, { ending: 'return' });
    expect(back.edited).toEqual([...ROUTE, SECOND, VIA, FIRST, START]);
    expect(applyChanges(back, { start: at(-1) }).edited).toEqual([
      at(-1),
      ...ROUTE.slice(1),
      SECOND,
      VIA,
      FIRST,
      at(-1),
    ]);
  });

  it('heads for the take-off point when it is already in the air', () => {
    const flying = { ...edited, inFlight: { tookOffAt: at(-5), outageS: 0, batteryPercent: null } };
    expect(applyChanges(flying, { ending: 'return' }).edited).toEqual([...ROUTE, at(-5)]);
  });

  it('drops the way back and its pins when it lands at the goal', () => {
    const back = { ...edited, ending: 'return', returnVias: [at(4, -2)], edited: [...ROUTE, at(4, -2), START] };
    expect(applyChanges(back, { ending: 'land' })).toMatchObject({ edited: ROUTE, returnVias: [] });
  });

  it.each([
    ['a method is chosen', { method: 'shortest' }],
    ['the goal is cleared', { goal: null }],
    ['the aircraft is placed', { start: at(1), inFlight: { tookOffAt: START, outageS: 0, batteryPercent: null } }],
  ])('ends, and leaves its pins, when %s', (_, changes) => {
    expect(applyChanges(edited, changes)).toMatchObject({ edited: null, vias: [VIA] });
  });
});

describe('a new waypoint', () => {
  it('goes on the leg that it lengthens least', () => {
    expect([at(1, 1), at(5, 0.4), at(9, -1)].map((place) => nearestLeg(ROUTE, place))).toEqual([0, 2, 3]);
  });

  it('is halfway by the short way round, across the antimeridian', () => {
    expect(placeBetween({ lat: 0, lon: 179 }, { lat: 0, lon: -177 }, 0.5)).toEqual({ lat: 0, lon: -179 });
  });
});
