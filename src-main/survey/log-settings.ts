import * as z from 'zod';
import { scenarioSchema } from '../model/scenario';

export const COLUMN_ROLES = ['lat', 'lon', 'height', 'time', 'rsrp', 'sinr', 'carrier'] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const DATUMS = ['ground', 'take-off', 'sea', 'ellipsoid'] as const;
export type Datum = (typeof DATUMS)[number];

export const SILENCES = ['lost', 'paused'] as const;

/** What the operator has said about one log. Null is not yet said. */
const logSchema = z.object({
  path: z.string().min(1).max(4096),
  /** Names of columns, in place of those that are recognised. "" means that the log has no such column. */
  columns: z.partialRecord(z.enum(COLUMN_ROLES), z.string().max(1000)),
  heightsAbove: z.enum(DATUMS).nullable(),
  /** What the log's height reads on the ground, which stands in for terrain at a level site. */
  groundM: z.number().nullable(),
  /** The one height above the ground at which a log with no heights was flown. */
  flownAtM: z.number().nullable(),
  /** How far the log's clock is ahead of UTC. */
  clockOffsetS: z.number().nullable(),
  /** What it means when the log writes nothing in flight. Left out, the log itself decides. */
  silence: z.enum(SILENCES).optional(),
});

/** Logs are evidence for maps and no part of a project, which so never holds a device's identifiers. */
export const surveySchema = z.object({
  logs: z.array(logSchema).min(1).max(500),
  /** The carrier to map, by each name that the logs have for it. Empty will do when they hold only one. */
  carriers: z.array(z.string().max(1000)),
  terrain: scenarioSchema.shape.terrain,
});

export type LogSettings = z.infer<typeof logSchema>;
export type SurveySettings = z.infer<typeof surveySchema>;

export function blankLog(path: string): LogSettings {
  return { path, columns: {}, heightsAbove: null, groundM: null, flownAtM: null, clockOffsetS: null };
}
