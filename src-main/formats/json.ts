import fs from 'node:fs';
import type * as z from 'zod';
import { messageOf, Refusal } from '../base/refusal';

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal('damaged', `It is not valid JSON (${messageOf(error).slice(0, 120)}). Get a fresh copy.`);
  }
}

/** The first thing that is wrong, and where. */
export function firstProblem({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}

/** `what` names the thing that the value should be, as in "a QGroundControl plan". */
export function validated<Value>(schema: z.ZodType<Value>, value: unknown, what: string): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new Refusal('bad-input', `It is not ${what} (${firstProblem(result.error)}).`);
}

export function writeJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function readJsonOrNull(file: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8'));
  } catch {
    return null;
  }
}
