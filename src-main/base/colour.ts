type Rgb = [number, number, number];

export const channels = (colour: number): Rgb => [colour >> 16, (colour >> 8) & 255, colour & 255];

export function colourDistance(a: number, b: number): number {
  const red = (a >> 16) - (b >> 16);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = (a & 255) - (b & 255);
  return Math.sqrt(red * red + green * green + blue * blue);
}

export const colourText = (colour: number): string => `#${colour.toString(16).padStart(6, '0')}`;

/** Reads "#1a9850" or "26, 152, 80" as 0xRRGGBB. Null if it is neither. */
export function parseColour(text: string): number | null {
  const hex = /^#?([0-9a-f]{6})$/i.exec(text);
  if (hex) return parseInt(hex[1], 16);
  const parts = /^(?:rgb\s*\()?(\d+)[ ,;]+(\d+)[ ,;]+(\d+)\)?$/i.exec(text)?.slice(1).map(Number);
  return parts?.every((channel) => channel <= 255) ? (parts[0] << 16) | (parts[1] << 8) | parts[2] : null;
}
