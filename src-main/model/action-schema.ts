import * as z from 'zod';
import { type Action, LITCHI_SETTINGS, STOP_LINKS } from './action';
import { field } from './schema-parts';

const item = z.discriminatedUnion('format', [
  z.object({
    format: z.literal('mavlink'),
    command: z.number(),
    frame: z.number(),
    params: z.array(z.number().nullable()),
  }),
  z.object({
    format: z.literal('dji'),
    name: z.string(),
    trigger: z.string(),
    parameters: z.record(z.string(), z.string()),
  }),
  z.object({ format: z.literal('litchi'), type: z.number(), parameter: z.number() }),
  z.object({
    format: z.literal('litchi-setting'),
    setting: z.enum(LITCHI_SETTINGS),
    columns: z.record(z.string(), z.number()),
  }),
  z.object({ format: z.literal('words'), words: z.string() }),
]);

const delivery = z.object({ seconds: field('stayS'), link: z.enum(STOP_LINKS).nullable().default(null) });

export const actionSchema: z.ZodType<Action> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('hold'), seconds: z.number().min(0) }),
  delivery.extend({ kind: z.literal('land'), seconds: field('groundStayS') }),
  delivery.extend({ kind: z.literal('release'), heightM: field('releaseHeightM') }),
  z.object({ kind: z.enum(['camera', 'payload', 'raw']), item }),
]);
