/** A copy with more room. */
export function enlarged<Items extends Uint8Array | Int32Array | Float32Array | Float64Array>(
  items: Items,
  factor = 2,
): Items {
  const larger = new (items.constructor as new (length: number) => Items)(factor * items.length);
  larger.set(items);
  return larger;
}
