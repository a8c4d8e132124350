import * as z from 'zod';
import { readJsonOrNull, writeJson } from '../formats/json';
import { writeAtomically } from '../formats/write-files';
import { SPEED_UNITS } from '../model/words';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

export function isSecure(url: string): boolean {
  try {
    const { protocol, hostname } = new URL(url);
    return protocol === 'https:' || (protocol === 'http:' && LOOPBACK.includes(hostname));
  } catch {
    return false;
  }
}

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  lengths: z.enum(['metres', 'feet']),
  /** Left out until the operator chooses one. Speeds then suit the lengths. */
  speeds: z.enum(SPEED_UNITS).optional(),
  background: z.enum(['built-in', 'offline', 'osm', 'custom']),
  tileUrl: z
    .string()
    .max(2000)
    .refine(
      (url) => url === '' || (isSecure(url) && ['{z}', '{x}', '{y}'].every((part) => url.includes(part))),
      'it must begin with https:// and hold {z}, {x} and {y}',
    ),
  tileAttribution: z.string().max(300),
});

export type Preferences = z.infer<typeof preferencesSchema>;

const { shape } = preferencesSchema;
/** A field that is missing or damaged falls back alone, so the rest are kept. */
const settingsSchema = z.looseObject({
  version: z.number().catch(1),
  theme: shape.theme.catch('system'),
  lengths: shape.lengths.catch('metres'),
  speeds: shape.speeds.catch(undefined),
  background: shape.background.catch('built-in'),
  tileUrl: shape.tileUrl.catch(''),
  tileAttribution: shape.tileAttribution.catch(''),
  offlineMap: z.string().nullable().catch(null),
  lastFolder: z.string().nullable().catch(null),
  recentFiles: z.array(z.string()).catch([]),
});

type Values = z.infer<typeof settingsSchema>;

export class Settings {
  values: Values;

  constructor(private readonly file: string) {
    this.values = settingsSchema.safeParse(readJsonOrNull(file)).data ?? settingsSchema.parse({});
  }

  change(changes: Partial<Values>): void {
    this.values = { ...this.values, ...changes };
    try {
      writeAtomically(this.file, writeJson(this.values));
    } catch {
      // A full disk must not stop the operator from working. The change still holds until the app is closed.
    }
  }
}
