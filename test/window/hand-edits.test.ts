import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nearestLeg, placeBetween } from '../../src-main/geo/geodesic';
import { blankScenario } from '../../src-main/model/defaults';
import { joinsStops, stopsAhead, withStopsMoved } from '../../src-main/model/route';
import { scenarioSchema } from '../../src-main/model/scenario';
import { withEnd, withNextStop, withoutVia, withReturn, withSwapped } from '../../src-main/model/stop-edits';
import { applyChanges } from '../../src-renderer/editing/apply-changes';
import { roleAt, withAdded, withDeleted, withHeight, withMoved, withPin } from '../../src-renderer/editing/turns';
import { stopsThrough, straightRoute } from '../support/jobs';

/** On the equator, in thousandths of a degree, so that distances along it are in plain proportion. */
const at = (east: number, north = 0) => ({ lat: north / 1000, lon: east / 1000 });
const named = (position, stopId: string) => ({ ...position, stopId });
const START = at(0);
const FIRST = at(2, 1);
const VIA = at(4);
const SECOND = at(6, 1);
const GOAL = at(8);
const ROUTE = [START, FIRST, VIA, SECOND, GOAL];
const edit = {
  stops: stopsThrough([START, VIA, GOAL]),
  edited: [named(START, 'start'), FIRST, named(VIA, 'via-1'), SECOND, named(GOAL, 'goal')],
};
const scenario = { ...blankScenario(), ...edit };
const IN_AIR = { tookOffAt: at(-5), outageS: 0, batteryPercent: null };

const placesOf = ({ edited }) => edited.map(({ lat, lon }) => ({ lat, lon }));
const viasOf = ({ stops }) => stops.filter(({ role }) => role === 'via').map(({ position }) => position);
const rolesOf = (route) => route.edited.map((_, index) => roleAt(route, index));
const changed = (before, change) => applyChanges(before, { stops: change(before.stops) });
const returning = changed(scenario, (stops) => withReturn(stops, true));

describe('a hand edit', () => {
  it('pins the waypoint that it moves, in its order among the via points', () => {
    const moved = withMoved(edit, 1, at(2, 3));
    expect(placesOf(moved)).toEqual([START, at(2, 3), VIA, SECOND, GOAL]);
    expect(viasOf(moved)).toEqual([at(2, 3), VIA]);
  });

  it('pins the waypoint that it adds', () => {
    const added = withAdded(edit, 3, at(7, 2));
    expect(placesOf(added)).toEqual([START, FIRST, VIA, SECOND, at(7, 2), GOAL]);
    expect(viasOf(added)).toEqual([VIA, at(7, 2)]);
  });

  it('deletes a via point with its waypoint, and never an end', () => {
    expect([placesOf(withDeleted(edit, 2)), viasOf(withDeleted(edit, 2))]).toEqual([[START, FIRST, SECOND, GOAL], []]);
    expect([withDeleted(edit, 0), withDeleted(edit, 4)]).toEqual([edit, edit]);
  });

  it('pins and unpins without moving anything', () => {
    const pinned = withPin(withPin(edit, 2, false), 3, true);
    expect([placesOf(pinned), viasOf(pinned)]).toEqual([ROUTE, [SECOND]]);
  });

  it('pins a waypoint on the way back after the goal, though the way out has a via point at that very place', () => {
    const pinned = withPin(returning, 6, true);
    expect(pinned.stops.map(({ role }) => role)).toEqual(['start', 'via', 'goal', 'via', 'home']);
    expect(rolesOf(pinned)).toEqual(['start', 'free', 'via', 'free', 'goal', 'free', 'via', 'free', 'home']);
  });

  it('takes no bend for the stop that it lies on', () => {
    const bent = { ...edit, edited: edit.edited.with(1, VIA).toSpliced(2, 0, FIRST) };
    expect(rolesOf(bent)).toEqual(['start', 'free', 'free', 'via', 'free', 'goal']);
  });

  it("leaves a stop's hold with it, and gives both parts of a leg that it splits the leg's speed", () => {
    const orders = { actions: [{ kind: 'hold', seconds: 9 }], onward: { speedMps: 4, corridorM: 30 } };
    const slow = { ...edit, stops: edit.stops.with(1, { ...edit.stops[1], ...orders }) };
    const { stops } = withMoved(withMoved(slow, 3, at(6, 2)), 2, at(4, 1));
    expect(stops.slice(1, 3)).toMatchObject([orders, { actions: [], onward: orders.onward }]);
  });

  describe('in a stack', () => {
    const climb = {
      stops: stopsThrough([START, GOAL]),
      edited: [named({ ...START, altitudeM: 60 }, 'start'), named({ ...GOAL, altitudeM: 100 }, 'goal')],
    };

    it('adds a waypoint a quarter of the way along a quarter of the way up', () => {
      expect(withAdded(climb, 0, at(2)).edited[1]).toMatchObject({ ...at(2), altitudeM: 70 });
    });

    it('keeps the height of a waypoint that it moves, and pins only its place', () => {
      const { edited, stops } = withMoved(withAdded(climb, 0, at(2)), 1, at(7, 1));
      expect([edited[1], stops[1]]).toMatchObject([
        { ...at(7, 1), altitudeM: 70 },
        { position: at(7, 1), altitudeM: null },
      ]);
    });

    it('changes one height alone', () => {
      expect(withHeight(climb, 0, 80).edited.map(({ altitudeM }) => altitudeM)).toEqual([80, 100]);
    });

    it('changes the height that a stop has of its own', () => {
      const fixed = { ...climb, stops: climb.stops.with(1, { ...climb.stops[1], altitudeM: 100 }) };
      expect(withHeight(fixed, 1, 80).stops.map(({ altitudeM }) => altitudeM)).toEqual([null, 80]);
    });
  });
});

describe('an edited route, when the scenario changes,', () => {
  it('outlasts limits, speed and height', () => {
    expect(applyChanges(scenario, { sharePercent: 1, speedMps: 3, altitudeM: 50 }).edited).toBe(edit.edited);
  });

  it('follows its ends and its via points', () => {
    const moves = withStopsMoved(scenario, new Map(Object.entries({ start: at(-1), 'via-1': at(4, 5), goal: at(9) })));
    expect(placesOf(applyChanges(scenario, moves))).toEqual([at(-1), FIRST, at(4, 5), SECOND, at(9)]);
  });

  it('loses only the via point that is deleted', () => {
    expect(placesOf(changed(scenario, (stops) => withoutVia(stops, 'via-1')))).toEqual([START, FIRST, SECOND, GOAL]);
  });

  it('is not tangled when two pins change places', () => {
    // The pins are at 2 and 6, at 60 m and 100 m, and the route bends once before, twice between and once after them.
    const pinned = { ...scenario, stops: stopsThrough([START, at(2), at(6), GOAL]) };
    const [start, first, second, goal] = straightRoute(pinned);
    const pins = [
      { ...first, altitudeM: 60 },
      { ...second, altitudeM: 100 },
    ];
    const edited = [start, at(1, 1), pins[0], at(3, 1), at(5, 1), pins[1], at(7, 1), goal];
    const swapped = changed({ ...pinned, edited }, (stops) => withSwapped(stops, 1));
    expect(swapped.edited).toEqual([start, pins[1], at(5, 1), at(3, 1), pins[0], goal]);
  });

  it('flies back the way it went, to wherever the start is', () => {
    expect(placesOf(returning)).toEqual([...ROUTE, SECOND, VIA, FIRST, START]);
    const moved = changed(returning, (stops) => withEnd(stops, 'start', at(-1)));
    expect(placesOf(moved)).toEqual([at(-1), ...ROUTE.slice(1), SECOND, VIA, FIRST, at(-1)]);
  });

  it('heads for the take-off point when it is already in the air', () => {
    const flying = { ...scenario, inFlight: IN_AIR };
    expect(placesOf(changed(flying, (stops) => withReturn(stops, true)))).toEqual([...ROUTE, at(-5)]);
  });

  it('drops the way back and its pins when it lands at the goal', () => {
    const landing = changed({ ...returning, ...withPin(returning, 5, true) }, (stops) => withReturn(stops, false));
    expect([placesOf(landing), viasOf(landing)]).toEqual([ROUTE, [VIA]]);
  });

  it.each([
    ['a method is chosen', { method: 'shortest' }],
    ['the goal is cleared', { stops: withEnd(edit.stops, 'goal', null) }],
    ['the aircraft is placed', { stops: withEnd(edit.stops, 'start', at(1)), inFlight: IN_AIR }],
  ])('ends, and leaves its pins, when %s', (_, changes) => {
    const after = applyChanges(scenario, changes);
    expect([after.edited, viasOf(after)]).toEqual([null, [VIA]]);
  });
});

it("any sequence of edits keeps each stop's id once and in order, on the ground and in the air", () => {
  const place = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -2, max: 2 })).map(([x, y]) => at(x, y));
  const inner = (now, pick) => Math.max(0, Math.min(now.edited.length - 2, pick % now.edited.length));
  const stopAt = (now, pick) => now.stops[pick % now.stops.length].id;
  const steps = [
    (now, pick, to) => withAdded(now, inner(now, pick), to),
    (now, pick, to) =>
      ['via', 'free'].includes(roleAt(now, inner(now, pick))) ? withMoved(now, inner(now, pick), to) : {},
    (now, pick) => withDeleted(now, pick % now.edited.length),
    (now, pick) => withPin(now, pick % now.edited.length, true),
    (now, pick) => withPin(now, pick % now.edited.length, false),
    (now, pick, to) => withStopsMoved(now, new Map([[stopAt(now, pick), to]])),
    (now, pick) => ({ stops: withoutVia(now.stops, stopAt(now, pick)) }),
    (now, pick) => ({ stops: withSwapped(now.stops, pick % now.stops.length) }),
    (now, pick) => ({ stops: withReturn(now.stops, pick % 2 === 0) }),
  ];
  const flying = { ...scenario, stops: withNextStop(edit.stops, 'goal'), inFlight: IN_AIR };
  const beginnings = fc.constantFrom(scenario, returning, { ...flying, edited: straightRoute(flying) });
  const sequences = fc.array(fc.tuple(fc.constantFrom(...steps), fc.nat(50), place), { maxLength: 25, size: 'max' });
  fc.assert(
    fc.property(beginnings, sequences, (beginning, sequence) => {
      let now = beginning;
      for (const [step, pick, to] of sequence) {
        now = applyChanges(now, step(now, pick, to));
        const ahead = now.stops.filter(({ isPassed }) => !isPassed).map(({ id }) => id);
        expect(now.edited.flatMap(({ stopId }) => stopId ?? [])).toEqual(ahead);
        expect(joinsStops(now.edited, stopsAhead(now))).toBe(true);
      }
      expect(scenarioSchema.safeParse(now).error).toBeUndefined();
    }),
  );
});

describe('a new waypoint', () => {
  it('goes on the leg that it lengthens least', () => {
    expect([at(1, 1), at(5, 0.4), at(9, -1)].map((place) => nearestLeg(ROUTE, place))).toEqual([0, 2, 3]);
  });

  it('is halfway by the short way round, across the antimeridian', () => {
    expect(placeBetween({ lat: 0, lon: 179 }, { lat: 0, lon: -177 }, 0.5)).toEqual({ lat: 0, lon: -179 });
  });
});
