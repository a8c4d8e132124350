import * as z from 'zod';
import { roundTo, smallest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { holdFor } from '../../model/action';
import { type PlannedMission, speedsOf } from '../../model/mission';
import { parseJson, validated, writeJson } from '../json';
import { refuseDeliveries } from './carrying';
import type { MissionFormat, WriteOptions } from './mission-format';
import { countedText, POINT_MARKS } from './point-count';
import { doing, joinedLines, onlyFirstOf, plainMission, type ReadMission, readPoint } from './read-mission';

/** A third coordinate would mean height above the ellipsoid, which is not known, so heights go in named properties. */
function write(mission: PlannedMission, { name }: WriteOptions): string {
  const reason = 'a GeoJSON file cannot say so';
  refuseDeliveries(mission, { land: reason, release: reason });
  const { points, homeAboveSeaM } = mission;
  const speedsMps = speedsOf(mission);
  const properties = {
    name,
    // A reader that knows of only one speed takes the slowest, at which an outage is longest.
    speedMps: smallest(speedsMps),
    ...(speedsMps.length > 1 && { onwardSpeedsMps: points.map(({ speedMps }) => speedMps) }),
    ...(points.some(({ holdS }) => holdS > 0) && { holdsS: points.map(({ holdS }) => holdS) }),
    heightsAboveTakeOffM: points.map(({ height }) => height.metres),
    heightsAboveSeaLevelM:
      homeAboveSeaM === null ? null : points.map(({ height }) => roundTo(homeAboveSeaM + height.metres, 2)),
  };
  const geometry = { type: 'LineString', coordinates: points.map(({ lat, lon }) => [lon, lat]) };
  return writeJson({ type: 'FeatureCollection', features: [{ type: 'Feature', properties, geometry }] });
}

function read(bytes: Uint8Array): ReadMission {
  const positions = z.array(z.array(z.number()).min(2));
  const line = z.union([
    z.object({ type: z.literal('LineString'), coordinates: positions }).transform(({ coordinates }) => [coordinates]),
    z
      .object({ type: z.literal('MultiLineString'), coordinates: z.array(positions) })
      .transform(({ coordinates }) => coordinates),
  ]);
  const properties = z.object({
    speedMps: z.number().positive().optional().catch(undefined),
    heightsAboveTakeOffM: z.array(z.number()).optional().catch(undefined),
    onwardSpeedsMps: z.array(z.number().positive()).nullish().catch([]),
    holdsS: z.array(z.number().min(0)).nullish().catch([]),
  });
  const feature = z.union([
    z.object({ geometry: line, properties: properties.catch({}) }),
    line.transform((geometry) => ({ geometry, properties: properties.parse({}) })),
  ]);
  const root = validated(
    z.looseObject({ features: z.array(z.unknown()).optional() }),
    parseJson(countedText(bytes, POINT_MARKS.jsonPositions)),
    'GeoJSON',
  );
  const lines = (root.features ?? [root]).flatMap((each) => feature.safeParse(each).data ?? []);
  if (lines.length === 0) throw new Refusal('bad-input', 'It holds no line, so it is not a route.');
  const parts = lines.flatMap(({ geometry, properties: own }) => {
    const { speedMps = null, heightsAboveTakeOffM: heights = [], onwardSpeedsMps, holdsS } = own;
    for (const [name, list] of Object.entries({ onwardSpeedsMps, holdsS })) {
      if (list && list.length !== geometry.flat().length)
        throw new Refusal('bad-input', `Its property "${name}" must have one valid number for each point of the line.`);
    }
    let count = 0;
    return geometry.map((coordinates) =>
      coordinates.map(([lon, lat]) => {
        const index = count++;
        return readPoint({ lat, lon }, `Point ${index + 1}`, {
          speedMps: onwardSpeedsMps?.[index] ?? speedMps,
          holdS: holdsS?.[index] ?? 0,
          ...doing(holdFor(holdsS?.[index] ?? 0)),
          height: index < heights.length ? { metres: heights[index], above: 'take-off' } : null,
        });
      }),
    );
  });
  const joined = joinedLines(parts);
  return onlyFirstOf(plainMission(joined[0] ?? []), joined.length, 'lines');
}

export const geoJsonRoute: MissionFormat = { write, read };
