import * as z from 'zod';
import { isDelivery } from './action';
import { actionSchema } from './action-schema';
import { FREE_LEG, type StopSetting } from './route';
import { field, positionSchema, text } from './schema-parts';

/** The start, the goal and home, and ten thousand via points each way. */
const MOST_STOPS = 20_003;

const stop = z.object({
  id: text.min(1),
  role: z.enum(['start', 'via', 'goal', 'home']),
  position: positionSchema.nullable(),
  altitudeM: field('altitudeM').nullable().default(null),
  actions: z
    .array(actionSchema)
    .refine((actions) => actions.filter(isDelivery).length <= 1, 'A stop can have only one landing or release')
    .default([]),
  onward: z
    .object({ speedMps: field('speedMps').nullable(), corridorM: field('corridorM').nullable() })
    .default(FREE_LEG),
  isPassed: z.literal(true).optional(),
});

const initialsOf = (stops: readonly StopSetting[]): string => stops.map(({ role }) => role[0]).join('');
const passedOf = (stops: readonly StopSetting[]): string =>
  stops.map(({ isPassed }) => (isPassed ? 'p' : '-')).join('');

/** model/route.ts says what these mean. */
export const stopsSchema: z.ZodType<StopSetting[]> = z
  .array(stop)
  .max(MOST_STOPS)
  .refine(
    (stops) => /^sv*g(v*h)?$/.test(initialsOf(stops)),
    'The stops must be the start, any via points and the goal, and for a way back any more via points and home',
  )
  .refine((stops) => new Set(stops.map(({ id }) => id)).size === stops.length, 'Each stop must have an id of its own')
  .refine((stops) => stops.every(({ role, position }) => role !== 'via' || position), 'A via point needs a position')
  .refine(
    (stops) => stops.every(({ role, position }) => role !== 'home' || !position),
    'Home is the take-off point, so its position must be null',
  )
  .refine(
    (stops) => /^-p*-+$/.test(passedOf(stops)),
    'The stops that are passed must follow the start without a gap, and leave at least one ahead',
  );
