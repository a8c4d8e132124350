import * as z from 'zod';
import type { Position } from '../../geo/position';
import type { Shape } from '../../geo/shape';
import { validated } from '../json';
import { circle, lonLat, point, polygon } from './shapes';
import { ALL_HEIGHTS, type ReadZones, ZoneList } from './zone-reader';

const plan = z.object({
  mission: z.object({ plannedHomePosition: z.array(z.number().nullable()).optional() }).optional(),
  geoFence: z
    .object({
      polygons: z.array(z.object({ inclusion: z.boolean(), polygon: z.array(point) })).default([]),
      circles: z
        .array(
          z.object({
            inclusion: z.boolean(),
            homeCentered: z.boolean().optional(),
            circle: z.object({ center: point, radius: z.number() }),
          }),
        )
        .default([]),
      // A version 1 fence is a single area to stay inside.
      polygon: z.array(point).default([]),
    })
    .optional(),
});

const latLon = ([lat, lon]: readonly (number | null)[]): Position => lonLat([lon ?? NaN, lat ?? NaN]);

/** Null when the JSON is not a QGroundControl plan. */
export function readQgcFence(json: unknown): ReadZones | null {
  if (!z.object({ fileType: z.literal('Plan') }).safeParse(json).success) return null;
  const { mission, geoFence } = validated(plan, json, 'a QGroundControl plan');
  const list = new ZoneList('no-fly');
  let count = 0;
  const add = (inclusion: boolean, shape: () => Shape): void => {
    count += 1;
    list.read(`Fence ${count}`, (finding) => finding.add(shape(), ALL_HEIGHTS, inclusion ? 'keep-in' : 'no-fly'));
  };
  if (!geoFence) return list.result();
  if (geoFence.polygon.length > 0) add(true, () => polygon([geoFence.polygon.map(latLon)]));
  for (const fence of geoFence.polygons) add(fence.inclusion, () => polygon([fence.polygon.map(latLon)]));
  for (const { inclusion, homeCentered, circle: round } of geoFence.circles) {
    const centre = homeCentered ? (mission?.plannedHomePosition ?? []) : round.center;
    add(inclusion, () => circle(latLon(centre), round.radius));
  }
  return list.result();
}
