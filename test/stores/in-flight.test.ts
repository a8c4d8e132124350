import { describe, expect, it } from 'vitest';
import { blankLayer } from '../../src-main/model/defaults';
import { withReturn } from '../../src-main/model/stop-edits';
import { useEditing } from '../../src-renderer/editing/editing';
import { useInFlight } from '../../src-renderer/editing/in-flight';
import { usePlan } from '../../src-renderer/state/plan';
import { useProject } from '../../src-renderer/state/project';
import { stopsThrough, straightRoute } from '../support/jobs';
import { at, mapOf } from '../support/scene';
import { dropped, noticeKinds, openFlight, settled } from './window';

// Cells are 30 m wide, and with no limits every leg is straight.
const HOME = at(10, 50);
const GOAL = at(90, 50);
/** 340 m east of home. */
const NEAR_HOME = at(10 + 340 / 30, 50);

async function lengthAfter(action: () => void) {
  action();
  await settled();
  return Math.round(usePlan().currentRoute!.route.lengthM);
}

const placed = (position) => lengthAfter(() => useInFlight().place(position));

describe('an aircraft 340 m from home on the way back', () => {
  it('flies only those 340 m', async () => {
    // The way out bends 900 m to the north, and is 204 m from the aircraft at its nearest.
    await openFlight({ stops: stopsThrough([HOME, at(50, 20), GOAL], { returns: true }) });
    expect([await placed(NEAR_HOME), noticeKinds()]).toEqual([340, []]);
  });

  it('is told from the route, where the straight lines between the stops would overlap', async () => {
    const stops = stopsThrough([HOME, GOAL], { returns: true });
    await openFlight({ stops, edited: straightRoute({ stops, inFlight: null }).toSpliced(1, 0, at(50, 20)) });
    expect(await placed(NEAR_HOME)).toBe(340);
  });

  it('skips no stop on a guess where the ways overlap, says so, and is corrected in one step', async () => {
    await openFlight({ stops: stopsThrough([HOME, GOAL], { returns: true }) });
    expect([await placed(NEAR_HOME), noticeKinds()]).toEqual([2060 + 2400, ['warning']]);
    expect([await lengthAfter(() => useInFlight().setNextStop('home')), noticeKinds()]).toEqual([340, []]);
    // Once it is known to be on the way back, it stays so.
    expect([await placed(at(15, 50)), noticeKinds()]).toEqual([150, []]);
  });

  it('flies to a goal that is set anew', async () => {
    await openFlight({ stops: stopsThrough([HOME, at(50, 20), GOAL], { returns: true }) });
    await placed(NEAR_HOME);
    expect(await lengthAfter(() => useEditing().setEnd('goal', at(30, 50)))).toBe(260 + 600);
  });

  it('has the goal ahead again when the flight is to land there', async () => {
    await openFlight({ stops: stopsThrough([HOME, at(50, 20), GOAL], { returns: true }) });
    await placed(NEAR_HOME);
    const project = useProject();
    expect(await lengthAfter(() => project.edit({ stops: withReturn(project.scenario.stops, false) }))).toBe(2060);
  });
});

describe('an aircraft that has passed a via point', () => {
  const stops = stopsThrough([HOME, at(50, 20), GOAL]);
  /** Half way from the via point to the goal. */
  const BEYOND = at(70, 35);

  it('gets it back when it is back on the ground', async () => {
    await openFlight({ stops });
    expect(await placed(BEYOND)).toBe(750);
    expect(await lengthAfter(useInFlight().backOnTheGround)).toBe(3000);
    expect(useProject().scenario).toMatchObject({ inFlight: null });
    expect(useProject().scenario.stops).toEqual(stops);
  });

  it('flies through a new one', async () => {
    await openFlight({ stops });
    await placed(BEYOND);
    // 15 cells south, and 20 east.
    expect(await lengthAfter(() => useEditing().addVia(at(70, 50)))).toBe(450 + 600);
  });

  it('is moved on by a position that is typed', async () => {
    await openFlight({ stops });
    expect(await placed(at(30, 35))).toBe(750 + 1500);
    expect(await lengthAfter(() => useInFlight().setStart(BEYOND))).toBe(750);
  });
});

describe('an aircraft that is placed on a stack', () => {
  async function openStack() {
    const reading = { legend: null, unit: 'dBm', threshold: -90, noData: 'hole' };
    const layers = [60, 100].map((heightM) => ({
      ...blankLayer(
        dropped(
          `${heightM}.tif`,
          mapOf(() => -70),
        ),
      ),
      reading,
      heightM,
    }));
    const stops = stopsThrough([HOME, GOAL], { returns: true });
    const altitudesM = [60, 100, 100];
    const edited = straightRoute({ stops, inFlight: null }).map((point, index) => ({
      ...point,
      altitudeM: altitudesM[index],
    }));
    await openFlight({ layers, stops, edited, altitudeM: 85 });
  }
  const heightsM = () => usePlan().currentRoute!.route.waypoints.map(({ heightM }) => heightM);

  it("takes the route's altitude there", async () => {
    await openStack();
    // A quarter of the way up the climb from 60 m to 100 m.
    await placed(at(30, 50));
    expect(heightsM()).toEqual([70, 70, 70]);
  });

  it('takes that of the way back when it is said to be on it', async () => {
    await openStack();
    await placed(at(30, 50));
    await lengthAfter(() => useInFlight().setNextStop('home'));
    expect(heightsM()).toEqual([100, 100]);
  });
});
