import { seededRandom } from '../../src-main/base/random';

/** Smooth noise: the sum of random lattices, each given as its spacing in cells and its amplitude. */
export function noiseField(width: number, height: number, seed: number, octaves: [number, number][]): Float32Array {
  const random = seededRandom(seed);
  const field = new Float32Array(width * height);
  const ease = (t: number) => t * t * (3 - 2 * t);
  for (const [spacing, amplitude] of octaves) {
    const across = Math.ceil(width / spacing) + 2;
    const nodes = Float32Array.from(
      { length: across * (Math.ceil(height / spacing) + 2) },
      () => amplitude * (2 * random() - 1),
    );
    for (let y = 0; y < height; y++) {
      const v = ease((y / spacing) % 1);
      for (let x = 0; x < width; x++) {
        const u = ease((x / spacing) % 1);
        const at = Math.floor(y / spacing) * across + Math.floor(x / spacing);
        field[y * width + x] +=
          (nodes[at] * (1 - u) + nodes[at + 1] * u) * (1 - v) +
          (nodes[at + across] * (1 - u) + nodes[at + across + 1] * u) * v;
      }
    }
  }
  return field;
}
