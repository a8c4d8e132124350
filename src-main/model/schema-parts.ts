import * as z from 'zod';
import { type FieldName, isInRange, rangeMessage } from './fields';

export const field = (name: FieldName): z.ZodNumber =>
  z.number().refine((value) => isInRange(name, value), rangeMessage(name));

export const text = z.string().max(1000);

export const positionSchema = z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-360).max(360) });
