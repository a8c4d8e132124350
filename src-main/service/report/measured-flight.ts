import { largest } from '../../base/numbers';
import { type Leg, pathThrough } from '../../geo/geodesic';
import type { Range } from '../../model/terrain';
import { Timeline } from '../../model/timeline';
import type { Conditions } from '../../planning/problem';
import { type Airspace, airspaceOf, conditionsOf, cruiseHeights, type Setting } from '../setting';
import type { Flight } from './flight';
import { type GroundProfile, groundProfile, heightsAboveGround } from './ground-profile';
import { type LinkFigures, measureLink } from './link-figures';

export interface MeasuredFlight extends Flight {
  path: Leg;
  timeline: Timeline;
  airspace: Airspace;
  conditions: Conditions;
  link: LinkFigures;
  /** Above sea level. Null without terrain, or when the flight's heights are not known. */
  ground: GroundProfile | null;
  /** Above the ground. */
  heights: Range | null;
}

export function measureFlight(setting: Setting, flight: Flight): MeasuredFlight {
  const { points, isPlanned } = flight;
  const { speedMps, inFlight } = setting.scenario;
  const [path, timeline] = [pathThrough(points), new Timeline(points, speedMps)];
  const ground = groundProfile(setting, flight, path, timeline);
  const heights = heightsAboveGround(flight, ground);
  const columns = [...(isPlanned && inFlight ? [] : [points[0]]), points[points.length - 1]];
  const airspace = airspaceOf(
    setting,
    isPlanned ? cruiseHeights(setting) : (heights ?? { low: 0, high: Infinity }),
    columns,
  );
  // At the top speed a reconnect time spans the most ground, which is the safe way to err.
  const conditions = conditionsOf(setting, airspace.fences, largest(points.map((point) => point.speedMps ?? speedMps)));
  return {
    ...flight,
    path,
    timeline,
    airspace,
    conditions,
    ground,
    heights,
    link: measureLink(setting, conditions, flight, timeline),
  };
}
