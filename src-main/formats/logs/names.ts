/** "ssRsrp", "SS_RSRP" and "ss-rsrp" all become "ss rsrp". */
export function plainName(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/dBm?\b/g, (unit) => ` ${unit.toLowerCase()}`)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}
