import { deflateSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { pngChunk } from '../../src-main/formats/maps/png/encode';

/** An RGBA picture. A colour is 0xRRGGBB, or null for transparent. Rows take each of the five filters in turn. */
export function rgbaPng(width: number, colours: (number | null)[], interlaced = false) {
  const height = colours.length / width;
  const passes = interlaced ? ['0088', '4088', '0448', '2044', '0224', '1022', '0112'] : ['0011'];
  const bytes: number[] = [];
  for (const [left, top, stepX, stepY] of passes.map((pass) => [...pass].map(Number))) {
    let above: number[] = [];
    for (let y = top; y < height && left < width; y += stepY) {
      const picked = colours.slice(y * width, (y + 1) * width).filter((_, x) => x % stepX === left);
      const row = picked.flatMap((colour) =>
        colour === null ? [0, 0, 0, 0] : [colour >> 16, (colour >> 8) & 255, colour & 255, 255],
      );
      const filtered = row.map((byte, at) => {
        const near = [row[at - 4] ?? 0, above[at] ?? 0, above[at - 4] ?? 0];
        const misses = near.map((value) => Math.abs(near[0] + near[1] - near[2] - value));
        return byte - [0, near[0], near[1], (near[0] + near[1]) >> 1, near[misses.indexOf(Math.min(...misses))]][y % 5];
      });
      bytes.push(y % 5, ...filtered);
      above = row;
    }
  }
  const header = Buffer.from([
    0,
    0,
    width >> 8,
    width & 255,
    0,
    0,
    height >> 8,
    height & 255,
    8,
    6,
    0,
    0,
    Number(interlaced),
  ]);
  const chunks = [
    pngChunk('IHDR', header),
    pngChunk('IDAT', deflateSync(Uint8Array.from(bytes))),
    pngChunk('IEND', Buffer.alloc(0)),
  ];
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks]);
}

/** Each box is south, west, north, east and rotation. */
export function kmz(overlays: { png: Uint8Array; box: number[] }[]) {
  const sides = ['south', 'west', 'north', 'east', 'rotation'];
  const elements = overlays.map(({ box }, index) => {
    const edges = box.map((value, side) => `<${sides[side]}>${value}</${sides[side]}>`).join('');
    return `<GroundOverlay><Icon><href>files/map%20${index}.png</href></Icon><LatLonBox>${edges}</LatLonBox></GroundOverlay>`;
  });
  const key = '<ScreenOverlay><name>Key</name><Icon><href>files/map 0.png</href></Icon></ScreenOverlay>';
  return zipSync({
    'doc.kml': strToU8(
      `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${elements.join('')}${key}</Document></kml>`,
    ),
    ...Object.fromEntries(overlays.map(({ png }, index) => [`files/map ${index}.png`, png])),
  });
}

/** In an order that neither hue nor likeness would give. */
export const KEY_COLOURS = [0xf01010, 0x10d0f0, 0xf0c010, 0x1010f0, 0x10f060];

/** An overlay with a key as CloudRF draws one: a grey title, then a band for each colour with black text on it. */
export function keyedKmz(width: number, colours: (number | null)[], box: number[]) {
  const band = (colour: number) =>
    Array.from({ length: 60 }, (_, pixel) => (pixel % 6 > 2 && pixel % 5 === 0 ? 0 : colour));
  const files = unzipSync(kmz([{ png: rgbaPng(width, colours), box }]));
  return zipSync({
    ...files,
    'doc.kml': strToU8(strFromU8(files['doc.kml']).replace('files/map 0.png', 'key.png')),
    'key.png': rgbaPng(6, [0x969696, ...KEY_COLOURS].flatMap(band)),
  });
}
