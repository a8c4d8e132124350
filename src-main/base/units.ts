export const FOOT_M = 0.3048;
export const MILE_M = 5280 * FOOT_M;
/** In one degree. */
export const RADIANS = Math.PI / 180;

/** What each unit is in metres, and in metres a second. */
export const LENGTHS: Record<string, number> = { m: 1, km: 1000, ft: FOOT_M };
export const SPEEDS: Record<string, number> = {
  'm/s': 1,
  'km/h': 1000 / 3600,
  'ft/s': FOOT_M,
  mph: MILE_M / 3600,
  kt: 1852 / 3600,
};
