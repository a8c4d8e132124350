import { beforeEach, expect, it } from 'vitest';
import { useEditing } from '../../src-renderer/editing/editing';
import { roleAt } from '../../src-renderer/editing/turns';
import { usePlan } from '../../src-renderer/state/plan';
import { useProject } from '../../src-renderer/state/project';
import { at } from '../support/scene';
import { openFlight, settled } from './window';

let editing: ReturnType<typeof useEditing>;

/** The middle of a cell, to within about 5 m. */
const near = (x: number, y: number) => ({ lat: expect.closeTo(at(x, y).lat, 4), lon: expect.closeTo(at(x, y).lon, 4) });
const roles = () => editing.route!.edited.map((_, index) => roleAt(editing.route!, index));
const vias = () =>
  useProject()
    .scenario.stops.filter(({ role }) => role === 'via')
    .map(({ position }) => position);

beforeEach(async () => {
  editing = useEditing();
  await openFlight({ maxOutage: { unit: 'm', value: 100 } });
});

it('an added waypoint is judged as it stands, and is one step to undo', async () => {
  editing.addAt(at(50, 20));
  await settled();
  // Two legs of 40 by 30 cells. The second crosses the 90 m of the band aslant, in 90 × 5 / 4 m.
  const { lengthM, maxOutageM, withinLimits } = usePlan().currentRoute!.route;
  expect([lengthM, maxOutageM, withinLimits]).toEqual([expect.closeTo(3000, 0), expect.closeTo(112.5, 0), false]);
  useProject().undo();
  await settled();
  expect(roles()).toEqual(['start', 'goal']);
});

it('a repair keeps the pinned waypoint and brings the route within limits', async () => {
  editing.addAt(at(50, 20));
  editing.repair();
  await settled();
  expect(editing.isEdited).toBe(false);
  expect(editing.route!.edited.filter(({ stopId }) => stopId === 'via-1')).toMatchObject([near(50, 20)]);
  expect(usePlan().currentRoute!.route.withinLimits).toBe(true);
});

it('an edit never starts from the route of older settings', () => {
  useProject().edit({ speedMps: 20 });
  editing.addAt(at(50, 20));
  expect(useProject().scenario.edited).toBeNull();
});

it('via points go in the order of the flight, and leave the rest to the planner', async () => {
  for (const x of [70, 30]) editing.addVia(at(x, 50));
  await settled();
  expect([vias(), editing.isEdited]).toEqual([[at(30, 50), at(70, 50)], false]);
  editing.remove(1);
  expect([vias(), editing.isEdited]).toEqual([[at(70, 50)], false]);
});

it('a waypoint that is added after another lies half way to the next', () => {
  editing.addAfter(0);
  expect(editing.route!.edited[1]).toMatchObject(near(50, 50));
});
