// Drags the goal of a planned flight as the window does, and holds each route against a whole plan for the same place.
import { UNWATCHED } from '../../src-main/base/task';
import { blankLayer, blankScenario, VEHICLE_MARGINS } from '../../src-main/model/defaults';
import { stopsAlong } from '../../src-main/model/stop-edits';
import { plan } from '../../src-main/service/plan';
import { Workspace } from '../../src-main/service/workspace';
import { vehicleOf } from '../support/jobs';
import { endsOf, placeOf, writeMap } from './scenes';

const SIZE = 512;
const STEPS = 40;
/** The goal goes out along a spiral, about 40 m a step. */
const offsetAt = (step: number) => [Math.cos, Math.sin].map((turn) => 0.5 * step * turn(step / 3));

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

export async function timeDrag() {
  const [from, to] = endsOf(SIZE);
  const goals = Array.from({ length: STEPS + 1 }, (_, step) => offsetAt(step).map((cells, axis) => to[axis] + cells));
  const reading = { legend: null, unit: 'dBm', threshold: -95, noData: 'hole' };
  const scenario = {
    ...blankScenario(),
    ...VEHICLE_MARGINS,
    layers: [{ ...blankLayer(writeMap('drag', SIZE, 0, [from, ...goals])), reading }],
    maxOutage: { unit: 's', value: 10 },
    sharePercent: 10,
    mapErrorDb: 3,
    vehicle: vehicleOf('ardupilot', { timeoutS: 11 }),
  };
  const context = { workspace: new Workspace(), task: UNWATCHED };
  const timedPlan = async (goal: number[], anchor: unknown) => {
    const started = performance.now();
    const request = {
      scenario: { ...scenario, stops: stopsAlong([from, goal].map((cell) => placeOf(cell))) },
      lengths: 'metres',
      keep: null,
      draw: true,
      anchor,
    };
    return { ...(await plan(context, request)), ms: performance.now() - started };
  };
  const dragged = [await timedPlan(goals[0], null)];
  for (const goal of goals.slice(1)) dragged.push(await timedPlan(goal, dragged.at(-1).anchor));
  const whole = [];
  for (const goal of goals) whole.push(await timedPlan(goal, null));
  const spread = (values: number[], digits: number) =>
    [0.5, 0.9, 1].map((share) => quantile(values, share).toFixed(digits));
  const times = (results) => results.slice(1).map(({ ms }) => ms);
  const slower = dragged.map(({ route }, step) => (100 * route.durationS) / whole[step].route.durationS - 100);
  return [
    [`Dragging a goal on ${SIZE}²`, 'Median', '9 in 10', 'Worst'],
    ['Following it (ms)', ...spread(times(dragged), 0)],
    ['A whole plan (ms)', ...spread(times(whole), 0)],
    ['Flight longer by (%)', ...spread(slower.slice(1), 1)],
  ];
}
