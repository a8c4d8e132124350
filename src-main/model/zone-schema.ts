import * as z from 'zod';
import { settledRings } from '../geo/wide-rings';
import { field, positionSchema, text } from './schema-parts';

/** A stored mask of the world may have edges that run from 180° W to 180° E in one step. */
const rings = z
  .array(z.array(positionSchema).min(3))
  .min(1)
  .transform((stored) => settledRings(stored, ({ isAsWritten, surely }) => isAsWritten && surely));

export const shapeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('polygon'), rings }),
  z.object({ kind: z.literal('circle'), centre: positionSchema, radiusM: field('radiusM') }),
]);

const heightLimit = z.object({ metres: z.number(), above: z.enum(['ground', 'sea', 'ellipsoid']) }).nullable();

export const zoneSchema = z.object({
  name: text,
  rule: z.enum(['no-fly', 'keep-in']),
  shape: shapeSchema,
  floor: heightLimit,
  ceiling: heightLimit,
  partOf: text.optional(),
});
