import * as z from 'zod';
import { distanceBetween } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import type { Action } from '../../model/action';
import { USUAL_CEILING_M } from '../../model/defaults';
import { plainStop, type StopSetting } from '../../model/route';
import { positionSchema } from '../../model/schema-parts';
import { validated } from '../json';

const route = z.array(positionSchema.loose()).nullable().default(null);
const checkedMission = z.looseObject({ points: z.array(z.looseObject({})), extras: z.array(z.string()).default([]) });

/** Only what the migration changes is looked at here. The whole is validated afterwards. */
const version2 = z.looseObject({
  scenario: z.looseObject({
    layers: z.array(z.looseObject({ visible: z.boolean(), heightM: z.number().nullish() })),
    start: positionSchema.nullable(),
    vias: z.array(positionSchema),
    goal: positionSchema.nullable(),
    ending: z.enum(['land', 'return']),
    returnVias: z.array(positionSchema).default([]),
    edited: route,
    inFlight: z.looseObject({ tookOffAt: positionSchema }).nullable(),
    checked: checkedMission.nullable(),
  }),
  route,
});

type OldScenario = z.infer<typeof version2>['scenario'];
type OldRoute = z.infer<typeof route>;

/** Version 2 took two places this close as one. */
const SAME_PLACE_M = 0.01;

function stopsOf({ start, vias, goal, ending, returnVias }: OldScenario): StopSetting[] {
  const via = (position: Position, number: number): StopSetting => plainStop('via', position, `via-${number}`);
  const wayBack = [
    ...returnVias.map((position, index) => via(position, vias.length + index + 1)),
    plainStop('home', null),
  ];
  return [
    plainStop('start', start),
    ...vias.map((position, index) => via(position, index + 1)),
    plainStop('goal', goal),
    ...(ending === 'return' ? wayBack : []),
  ];
}

/** Version 2 knew a stop in a route only by its place. A route that misses one is planned again, as it was then. */
function withStopIds(points: OldRoute, stops: readonly StopSetting[], home: Position | null): OldRoute {
  let passed = 0;
  const stamped = points?.map((point, index) => {
    const stop = stops.at(passed);
    const place = stop?.role === 'home' ? home : stop?.position;
    // A route may pass over its last stop on the way, and it is only there at its end.
    const isDue = passed < stops.length - 1 || index === points.length - 1;
    if (!place || !isDue || distanceBetween(point, place) >= SAME_PLACE_M) return point;
    return { ...point, stopId: stops[passed++].id };
  });
  return stamped ?? null;
}

/** It kept a mission's commands only as words, with no place. They go to the first point. */
function withActions({ extras, points, ...mission }: z.infer<typeof checkedMission>): object {
  const actions = extras.map((words): Action => ({ kind: 'raw', item: { format: 'words', words } }));
  return { ...mission, points: points.map((point, index) => (index === 0 ? { ...point, actions } : point)) };
}

/** It said that a flight through a stack is level by a floor and a ceiling at its altitude, which it could stray past. */
function levelOf({ altitudeM, floorM, ceilingM, terrain, checked }: OldScenario): object {
  const isLevel = floorM === altitudeM && ceilingM === altitudeM && Boolean(terrain ?? checked);
  return isLevel ? { keepsAltitude: true, floorM: null, ceilingM: null } : {};
}

/** It gave all new work the usual ceiling, which was hidden and had no effect without a stack. */
function ceilingOf({ layers, ceilingM }: OldScenario): object {
  const heightsM = new Set(layers.flatMap(({ visible, heightM }) => (visible ? (heightM ?? []) : [])));
  return heightsM.size < 2 && ceilingM === USUAL_CEILING_M ? { ceilingM: null } : {};
}

export function fromVersion2(stored: unknown): unknown {
  const old = validated(version2, stored, 'a valid Linkway project');
  const { start, edited, inFlight, checked } = old.scenario;
  const stops = stopsOf(old.scenario);
  const home = inFlight?.tookOffAt ?? start;
  return {
    ...old,
    scenario: {
      ...old.scenario,
      ...ceilingOf(old.scenario),
      ...levelOf(old.scenario),
      stops,
      edited: withStopIds(edited, stops, home),
      checked: checked && withActions(checked),
    },
    route: withStopIds(old.route, stops, home),
  };
}
