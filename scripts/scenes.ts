// Made-up radio scenes: free-space loss from several masts, less a knife-edge loss behind buildings or hills.
import { seededRandom } from '../src-main/base/random';
import { noiseField } from '../test/support/random';

export interface Scene {
  width: number;
  height: number;
  /** The top of the ground or the buildings, in metres. */
  ground: Float32Array;
  /** The strongest mast's power at the flight height, in dBm. */
  signal: Float32Array;
}

interface Mast {
  x: number;
  y: number;
  topM: number;
}

interface Radio {
  cellM: number;
  /** The power one metre from a mast, and how it falls with each tenfold distance. */
  nearDbm: number;
  perDecadeDb: number;
  flightHeight(cell: number): number;
}

const WAVELENGTH_M = 0.15;

/** ITU-R P.526's approximation, for the obstacle that reaches furthest into the line of sight. */
function shadowDb({ width, ground }: Omit<Scene, 'signal'>, mast: Mast, to: Mast, cellM: number): number {
  const steps = Math.ceil(Math.hypot(to.x - mast.x, to.y - mast.y));
  let worst = -Infinity;
  for (let step = 2; step < steps; step++) {
    const t = step / steps;
    const top = ground[Math.round(mast.y + t * (to.y - mast.y)) * width + Math.round(mast.x + t * (to.x - mast.x))];
    const above = top - (mast.topM + t * (to.topM - mast.topM));
    worst = Math.max(worst, above * Math.sqrt(2 / (WAVELENGTH_M * steps * cellM * t * (1 - t))));
  }
  return worst < -0.78 ? 0 : Math.min(30, 6.9 + 20 * Math.log10(Math.hypot(worst - 0.1, 1) + worst - 0.1));
}

function withSignal(scene: Omit<Scene, 'signal'>, masts: Mast[], radio: Radio, fading: Float32Array): Scene {
  const signal = fading.map((fade, cell) => {
    const to = { x: cell % scene.width, y: Math.floor(cell / scene.width), topM: radio.flightHeight(cell) };
    const powers = masts.map((mast) => {
      const rangeM = Math.hypot((to.x - mast.x) * radio.cellM, (to.y - mast.y) * radio.cellM, to.topM - mast.topM);
      return radio.nearDbm - radio.perDecadeDb * Math.log10(rangeM) - shadowDb(scene, mast, to, radio.cellM);
    });
    return Math.round(8 * (Math.max(...powers) + fade)) / 8;
  });
  return { ...scene, signal };
}

/** Blocks of towers up to 100 m, and six masts in the streets between them. */
export function cityScene(seed = 3): Scene {
  const width = 100;
  const height = 102;
  const block = 14;
  const street = 5;
  const random = seededRandom(seed);
  const towers = Array.from({ length: 64 }, () => (random() < 0.25 ? 0 : 25 + 75 * random()));
  const ground = new Float32Array(width * height).map((_, cell) => {
    const x = cell % width;
    const y = Math.floor(cell / width);
    return x % block < street || y % block < street ? 0 : towers[Math.floor(y / block) * 8 + Math.floor(x / block)];
  });
  const crossings = [
    [1, 5],
    [1, 1],
    [3, 6],
    [4, 2],
    [6, 1],
    [6, 5],
  ];
  const masts = crossings.map(([column, row]) => ({ x: column * block + 2, y: row * block + 2, topM: 22 }));
  const radio = { cellM: 4.95, nearDbm: -6.7, perDecadeDb: 20, flightHeight: () => 110 };
  return withSignal(
    { width, height, ground },
    masts,
    radio,
    noiseField(width, height, seed, [
      [9, 3],
      [3, 2],
    ]),
  );
}

/** Wooded hills, 8.4 by 6 km, with masts on some of the lower slopes. */
export function valleyScene(): Scene {
  const width = 420;
  const height = 300;
  const ground = noiseField(width, height, 11, [
    [110, 150],
    [45, 55],
    [16, 9],
  ]).map((rise) => Math.round(4 * (620 + rise)) / 4);
  const sites = [
    [45, 235],
    [130, 150],
    [175, 255],
    [250, 90],
    [310, 190],
    [380, 60],
    [90, 50],
  ];
  const masts = sites.map(([x, y]) => ({ x, y, topM: ground[y * width + x] + 25 }));
  const radio = { cellM: 20, nearDbm: -7, perDecadeDb: 28.5, flightHeight: (cell: number) => ground[cell] + 80 };
  return withSignal(
    { width, height, ground },
    masts,
    radio,
    noiseField(width, height, 5, [
      [24, 4],
      [7, 4],
      [3, 2],
    ]),
  );
}

/** A plain of 4 by 3 km at one height. Each mast's beam points down, so aloft the signal comes in rings of side lobes. */
export function plainScene(heightM: number): Scene {
  const width = 200;
  const height = 150;
  const cellM = 20;
  const sites = [
    [25, 120],
    [70, 40],
    [115, 115],
    [175, 35],
    [185, 130],
  ];
  const fading = noiseField(width, height, 21, [
    [22, 3],
    [6, 2],
  ]);
  const own = noiseField(width, height, heightM, [
    [30, 7],
    [9, 2],
  ]);
  const signal = fading.map((fade, cell) => {
    const powers = sites.map(([x, y]) => {
      const levelM = cellM * Math.hypot((cell % width) - x, Math.floor(cell / width) - y);
      // The array factor of eight elements half a wave apart, tilted down by 6°, with its nulls partly filled.
      const phase = (Math.PI / 2) * (Math.sin(Math.atan2(heightM - 25, levelM)) + Math.sin(0.105));
      const gain = (Math.sin(8 * phase) / (8 * Math.sin(phase))) ** 2 + 0.002;
      return -24 - 23 * Math.log10(Math.hypot(levelM, heightM)) + (heightM - 60) / 9 + 10 * Math.log10(gain);
    });
    return Math.round(8 * (Math.max(...powers) + fade + own[cell])) / 8;
  });
  return { width, height, ground: new Float32Array(width * height), signal };
}
