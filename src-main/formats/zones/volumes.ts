import { Properties } from './properties';

type Json = Record<string, unknown>;

/** Only ED-269 and ED-318 have these keys, so other nested heights, such as those of a permit, are not taken for limits. */
const VOLUME_MARK = /^((lower|upper)(vertical)?reference|horizontalprojection)$/;
const LIMIT = /^(lower|upper)limit$/;
const UNIT = /^uomdimensions$/;
/** A table has no nesting, so converters write keys such as `geometry.0.upperLimit`. */
const FLATTENED = /^(.+?)((?:lower|upper)(?:limit|verticalreference)|uomdimensions)$/;
const DEEPEST = 5;

/** Formats whose attributes are plain text hold a nested value as JSON. */
function unpacked(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

function flattenedIn(properties: Properties): Json[] {
  const groups = new Map<string, Json>();
  for (const [key, value] of properties.all(FLATTENED)) {
    const [, prefix, name] = FLATTENED.exec(key) ?? [];
    groups.set(prefix, { ...groups.get(prefix), [name]: value });
  }
  return [...groups.values()];
}

/** The ED-269 volumes that lie anywhere within a feature's properties. */
export function volumesIn(holder: Properties, depth = 0): Properties[] {
  if (depth === DEEPEST) return [];
  return [...Object.values(holder.written), ...flattenedIn(holder)]
    .flatMap(unpacked)
    .filter((value): value is Json => typeof value === 'object' && value !== null && !Array.isArray(value))
    .flatMap((value) => {
      const own = new Properties(value);
      const inner = own.has(UNIT) ? own : new Properties({ ...value, uomDimensions: holder.get(UNIT) });
      const isVolume = own.has(VOLUME_MARK) || (own.has(LIMIT) && own.has(UNIT));
      return [...(isVolume ? [inner] : []), ...volumesIn(inner, depth + 1)];
    });
}
