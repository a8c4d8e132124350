import * as z from 'zod';
import { COMMANDS, FRAMES, order, type ReadItem, SPEED } from './mavlink/items';

const coordinate = z.tuple([z.number(), z.number(), z.number()]);
const flag = z.boolean().optional();

/** Version 1 has a reference for each height. Older files of both versions call the approach point the loiter. */
const patternSchema = z.object({
  complexItemType: z.enum(['fwLandingPattern', 'vtolLandingPattern']),
  landingApproachCoordinate: coordinate.optional(),
  loiterCoordinate: coordinate.optional(),
  landCoordinate: coordinate,
  loiterRadius: z.number(),
  loiterClockwise: z.boolean(),
  useLoiterToAlt: flag,
  altitudesAreRelative: flag,
  loiterAltitudeRelative: flag,
  landAltitudeRelative: flag,
  useDoChangeSpeed: flag,
  finalApproachSpeed: z.number().optional(),
  stopTakingPhotos: flag,
  stopVideoPhotos: flag,
});

const CAMERA = { triggerDistance: 206, stopPhotos: 2001, stopVideo: 2501 };

/** The items that QGroundControl sends for a landing pattern. Anything else has none. */
export function landingItems(raw: unknown): ReadItem[] {
  const { data: pattern } = patternSchema.safeParse(raw);
  const approach = pattern?.landingApproachCoordinate ?? pattern?.loiterCoordinate;
  if (!pattern || !approach) return [];
  const { loiterAltitudeRelative, landAltitudeRelative, finalApproachSpeed = 0, useLoiterToAlt = true } = pattern;
  const isRelative = pattern.altitudesAreRelative ?? (loiterAltitudeRelative !== false || landAltitudeRelative);
  const frame = isRelative ? FRAMES.aboveHome : FRAMES.aboveSea;
  const radiusM = pattern.loiterRadius * (pattern.loiterClockwise ? 1 : -1);
  const landing = pattern.complexItemType === 'vtolLandingPattern' ? COMMANDS.vtolLand : COMMANDS.land;
  return [
    order(COMMANDS.landStart),
    ...(pattern.useDoChangeSpeed ? [order(COMMANDS.changeSpeed, SPEED.air, Math.trunc(finalApproachSpeed), -1)] : []),
    ...(pattern.stopTakingPhotos ? [order(CAMERA.triggerDistance), order(CAMERA.stopPhotos)] : []),
    ...(pattern.stopVideoPhotos ? [order(CAMERA.stopVideo)] : []),
    useLoiterToAlt
      ? { command: COMMANDS.loiterToHeight, frame, params: [1, radiusM, 0, 1, ...approach] }
      : { command: COMMANDS.waypoint, frame, params: [0, 0, 0, NaN, ...approach] },
    { command: landing, frame, params: [0, 0, 0, NaN, ...pattern.landCoordinate] },
  ].map((item) => ({ ...item, id: NaN, autoContinue: true }));
}
