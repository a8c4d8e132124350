import * as z from 'zod';
import { field, positionSchema, text } from './schema-parts';

export const shapeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('polygon'), rings: z.array(z.array(positionSchema).min(3)).min(1) }),
  z.object({ kind: z.literal('circle'), centre: positionSchema, radiusM: field('radiusM') }),
]);

const heightLimit = z.object({ metres: z.number(), above: z.enum(['ground', 'sea', 'ellipsoid']) }).nullable();

export const zoneSchema = z.object({
  name: text,
  rule: z.enum(['no-fly', 'keep-in']),
  shape: shapeSchema,
  floor: heightLimit,
  ceiling: heightLimit,
});
