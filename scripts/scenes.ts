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

interface Mast extends Site {
  topM: number;
}

/** The bearing and the width, in degrees, of something tall beside a mast, such as a silo or a clump of trees. */
type Screen = [bearingDeg: number, widthDeg: number];

interface Site {
  x: number;
  y: number;
  screens?: Screen[];
}

interface Radio {
  cellM: number;
  /** The power one metre from a mast, and how it falls with each tenfold distance. */
  nearDbm: number;
  perDecadeDb: number;
  flightHeight(cell: number): number;
}

const WAVELENGTH_M = 0.15;
const DEEPEST_SHADOW_DB = 30;

/** A screen casts a spoke of shadow, as predicted maps show them. It is deepest in its middle half. */
function screenDb({ x, y, screens = [] }: Site, to: Site): number {
  const towardsDeg = (Math.atan2(to.x - x, y - to.y) * 180) / Math.PI;
  const depths = screens.map(([bearingDeg, widthDeg]) => {
    const asideDeg = Math.abs(((towardsDeg - bearingDeg + 540) % 360) - 180);
    return Math.min(1, 2 - (4 * asideDeg) / widthDeg);
  });
  return DEEPEST_SHADOW_DB * Math.max(0, ...depths);
}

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
  return worst < -0.78
    ? 0
    : Math.min(DEEPEST_SHADOW_DB, 6.9 + 20 * Math.log10(Math.hypot(worst - 0.1, 1) + worst - 0.1));
}

function withSignal(scene: Omit<Scene, 'signal'>, masts: Mast[], radio: Radio, fading: Float32Array): Scene {
  const signal = fading.map((fade, cell) => {
    const to = { x: cell % scene.width, y: Math.floor(cell / scene.width), topM: radio.flightHeight(cell) };
    const powers = masts.map((mast) => {
      const rangeM = Math.hypot((to.x - mast.x) * radio.cellM, (to.y - mast.y) * radio.cellM, to.topM - mast.topM);
      const lossDb = Math.max(shadowDb(scene, mast, to, radio.cellM), screenDb(mast, to));
      return radio.nearDbm - radio.perDecadeDb * Math.log10(rangeM) - lossDb;
    });
    return Math.round(8 * (Math.max(...powers) + fade)) / 8;
  });
  return { ...scene, signal };
}

/** Blocks of towers up to 100 m, and six masts in the streets between them. */
export function cityScene(): Scene {
  const seed = 18;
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
  const radio = { cellM: 4.95, nearDbm: -43, perDecadeDb: 20, flightHeight: () => 110 };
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

/** Wooded hills, 8.4 by 6 km, with six masts that the hills and their own surroundings screen. */
export function valleyScene(): Scene {
  const width = 420;
  const height = 300;
  const ground = noiseField(width, height, 11, [
    [110, 230],
    [45, 100],
    [16, 9],
  ]).map((rise) => Math.round(4 * (620 + rise)) / 4);
  const sites: Site[] = [
    { x: 38, y: 205, screens: [[325, 9]] },
    { x: 35, y: 85, screens: [[118, 40]] },
    { x: 140, y: 40, screens: [[160, 60]] },
    {
      x: 180,
      y: 232,
      screens: [
        [0, 2.8],
        [140, 12],
      ],
    },
    { x: 325, y: 60, screens: [[240, 50]] },
    {
      x: 270,
      y: 165,
      screens: [
        [272, 120],
        [100, 12],
      ],
    },
  ];
  const masts = sites.map((site) => ({ ...site, topM: ground[site.y * width + site.x] + 25 }));
  const radio = { cellM: 20, nearDbm: -4, perDecadeDb: 27, flightHeight: (cell: number) => ground[cell] + 80 };
  return withSignal(
    { width, height, ground },
    masts,
    radio,
    noiseField(width, height, 5, [
      [24, 3],
      [7, 2],
      [3, 1],
    ]),
  );
}

/** Low country, 30 by 14 km, with a chain of masts whose coverage only just meets. */
export function countryScene(): Scene {
  const width = 300;
  const height = 140;
  const ground = noiseField(width, height, 3, [
    [70, 7],
    [28, 2],
  ]).map((rise) => Math.round(40 + rise));
  const sites: Site[] = [
    { x: 22, y: 100, screens: [[100, 30]] },
    { x: 62, y: 58, screens: [[170, 40]] },
    { x: 122, y: 42, screens: [[165, 70]] },
    { x: 172, y: 80, screens: [[30, 40]] },
    { x: 228, y: 98, screens: [[335, 50]] },
    { x: 276, y: 56, screens: [[290, 40]] },
  ];
  const masts = sites.map((site) => ({ ...site, topM: ground[site.y * width + site.x] + 45 }));
  const radio = { cellM: 100, nearDbm: 43, perDecadeDb: 38, flightHeight: (cell: number) => ground[cell] + 100 };
  return withSignal(
    { width, height, ground },
    masts,
    radio,
    noiseField(width, height, 8, [
      [16, 2.5],
      [5, 1.5],
    ]),
  );
}

/** A plain of 4 by 3 km at one height. Each mast's beam points down, so aloft the signal comes in rings of side lobes. */
export function plainScene(heightM: number): Scene {
  const width = 200;
  const height = 150;
  const cellM = 20;
  const sites: Site[] = [
    { x: 25, y: 120, screens: [[52, 110]] },
    { x: 105, y: 118, screens: [[0, 3.2]] },
    { x: 175, y: 35, screens: [[250, 130]] },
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
    const to = { x: cell % width, y: Math.floor(cell / width) };
    const powers = sites.map((site) => {
      const levelM = cellM * Math.hypot(to.x - site.x, to.y - site.y);
      // The array factor of eight elements half a wave apart, tilted down by 6°, with its nulls partly filled.
      const phase = (Math.PI / 2) * (Math.sin(Math.atan2(heightM - 25, levelM)) + Math.sin(0.105));
      const gain = (Math.sin(8 * phase) / (8 * Math.sin(phase))) ** 2 + 0.002;
      const lossDb = 28 * Math.log10(Math.hypot(levelM, heightM)) + screenDb(site, to);
      return (heightM - 60) / 9 + 10 * Math.log10(gain) - lossDb;
    });
    return Math.round(8 * (Math.max(...powers) + fade + own[cell])) / 8;
  });
  return { width, height, ground: new Float32Array(width * height), signal };
}
