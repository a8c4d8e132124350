import * as z from 'zod';
import {
  checkRestriction,
  circle,
  collect,
  heightLimit,
  lonLat,
  noFly,
  noteTimes,
  point,
  polygon,
  type ReadZones,
} from './zone-reader';

const volume = z.looseObject({
  lowerLimit: z.number().nullish(),
  upperLimit: z.number().nullish(),
  horizontalProjection: z.discriminatedUnion('type', [
    z.object({ type: z.literal('Polygon'), coordinates: z.array(z.array(point)) }),
    z.object({ type: z.literal('Circle'), center: point, radius: z.number() }),
  ]),
});
const zone = z.looseObject({
  name: z.string().nullish(),
  applicability: z.array(z.looseObject({})).catch([]),
  geometry: z.array(z.unknown()),
});
const zoneList = z.array(zone).min(1);
const file = z.union([
  zoneList,
  z.object({ features: zoneList }).transform(({ features }) => features),
  z.object({ UASZoneList: zoneList }).transform(({ UASZoneList }) => UASZoneList),
]);

/** Null when the JSON is something else. ED-269 looks like GeoJSON, but each zone's geometry is a list. */
export function readEd269(json: unknown): ReadZones | null {
  const zones = file.safeParse(json).data;
  if (!zones) return null;
  const found: ReadZones = { zones: [], notes: [] };
  for (const { name: title, identifier, restriction, applicability, geometry } of zones) {
    const name = title || String(identifier);
    collect(found, name, () => {
      checkRestriction(restriction);
      if (applicability.some(({ permanent }) => permanent === 'NO')) noteTimes(found, name);
      return z
        .array(volume)
        .parse(geometry)
        .map(({ horizontalProjection: outline, uomDimensions: unit, ...limits }) => {
          if (outline.type === 'Circle' && unit === 'FT')
            found.notes.push(`"${name}" gives heights in feet. Its radius is taken as metres, the larger reading.`);
          const shape =
            outline.type === 'Circle'
              ? circle(lonLat(outline.center), outline.radius)
              : polygon(outline.coordinates.map((ring) => ring.map(lonLat)));
          return noFly(name, shape, {
            floor: heightLimit(limits.lowerLimit, unit, limits.lowerVerticalReference),
            ceiling: heightLimit(limits.upperLimit, unit, limits.upperVerticalReference),
          });
        });
    });
  }
  return found;
}
