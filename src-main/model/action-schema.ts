import * as z from 'zod';
import { type Action, LITCHI_SETTINGS } from './action';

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

export const actionSchema: z.ZodType<Action> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('hold'), seconds: z.number().min(0) }),
  z.object({ kind: z.enum(['camera', 'payload', 'raw']), item }),
]);
