import * as z from 'zod';
import { FOOT_M } from '../../base/units';
import type { Shape } from '../../geo/shape';
import { readFeature } from './feature';
import type { Part } from './parts';
import { Properties } from './properties';
import { circle, lonLat, point, polygon } from './shapes';
import { type Finding, type ReadZones, type Rule, ZoneList } from './zone-reader';

const volume = z.looseObject({
  horizontalProjection: z.discriminatedUnion('type', [
    z.object({ type: z.literal('Polygon'), coordinates: z.array(z.array(point)) }),
    z.object({ type: z.literal('Circle'), center: point, radius: z.number() }),
  ]),
});
const zone = z.looseObject({ name: z.string().nullish(), geometry: z.array(z.unknown()) });
const zoneList = z.array(zone).min(1);
const file = z.union([
  zoneList,
  z.object({ features: zoneList }).transform(({ features }) => features),
  z.object({ UASZoneList: zoneList }).transform(({ UASZoneList }) => UASZoneList),
]);

function shapeOf({ horizontalProjection: outline, uomDimensions }: z.infer<typeof volume>, finding: Finding): Shape {
  if (outline.type === 'Polygon') return polygon(outline.coordinates.map((ring) => ring.map(lonLat)));
  const centre = lonLat(outline.center);
  if (String(uomDimensions).toUpperCase() !== 'FT') return circle(centre, outline.radius);
  // Publishers differ on whether the unit of the heights is also that of the radius.
  const isKeepIn = finding.rule === 'keep-in';
  finding.note(`gives heights in feet. Its radius is taken as ${isKeepIn ? 'feet' : 'metres'}, the stricter reading.`);
  return circle(centre, outline.radius * (isKeepIn ? FOOT_M : 1));
}

/** Null when the JSON is something else. ED-269 looks like GeoJSON, but each zone's geometry is a list. */
export function readEd269(json: unknown, rule: Rule): ReadZones | null {
  const zones = file.safeParse(json).data;
  if (!zones) return null;
  const list = new ZoneList(rule);
  zones.forEach(({ name, identifier, restriction, applicability, geometry }, index) => {
    list.read(name || String(identifier ?? `Zone ${index + 1}`), (finding) => {
      const partOf = (each: z.infer<typeof volume>): Part => ({
        kind: 'area',
        shape: shapeOf(each, finding),
        heights: {
          lower: { value: each.lowerLimit, unit: each.uomDimensions, reference: each.lowerVerticalReference },
          upper: { value: each.upperLimit, unit: each.uomDimensions, reference: each.upperVerticalReference },
        },
      });
      readFeature(
        new Properties({ restriction, applicability }),
        () => z.array(volume).parse(geometry).map(partOf),
        finding,
      );
    });
  });
  return list.result();
}
