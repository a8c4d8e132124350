import { between } from '../../base/numbers';
import type { Point } from '../../geo/plane';
import type { Range } from '../../model/terrain';
import type { Pin } from './surroundings';

/** The pins strictly between `first` and `last` give way to `places`. */
export interface Move {
  first: number;
  last: number;
  places: Point[];
}

type Random = () => number;
/** Proposes a change at pin `at`, which is never the first. `stepM` is a signed distance to move by. */
type Proposal = (pins: readonly Pin[], at: number, stepM: number, random: Random) => Move | null;

const MOST_SKIPPED = 5;

function partWay(from: Point, to: Point, share: number): Point {
  return { x: between(from.x, to.x, share), y: between(from.y, to.y, share) };
}

function towards(from: Point, to: Point, stepM: number): Point {
  return partWay(from, to, stepM / (Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2) || 1));
}

function beside({ x, y }: Point, stepM: number, random: Random): Point {
  const angle = Math.PI * random();
  return { x: x + stepM * Math.cos(angle), y: y + stepM * Math.sin(angle) };
}

/** Where the line through `a` and `b` meets the one through `c` and `d`. */
function meeting(a: Point, b: Point, c: Point, d: Point): Point {
  const across = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  return partWay(a, b, ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / across);
}

/** Replaces `count` pins from `at` on, unless one of them is a stop. */
function replacing(pins: readonly Pin[], at: number, count: number, places: () => Point[]): Move | null {
  for (let pin = at; pin < at + count; pin++) if (pins[pin].stop) return null;
  return { first: at - 1, last: at + count, places: places() };
}

const shift: Proposal = (pins, at, stepM, random) => replacing(pins, at, 1, () => [beside(pins[at], stepM, random)]);

/** One of the pin's two legs keeps its line, and so keeps what it has found between the holes. */
const slide: Proposal = (pins, at, stepM, random) =>
  replacing(pins, at, 1, () => [towards(pins[at], pins[random() < 0.5 ? at - 1 : at + 1], stepM)]);

/** A leg moves, while the legs before and after it keep their lines. */
const slideLeg: Proposal = (pins, at, stepM, random) =>
  replacing(pins, at, 2, () => [
    towards(pins[at], pins[at - 1], stepM),
    towards(pins[at + 1], pins[at + 2], stepM * (4 * random() - 2)),
  ]);

const shiftLeg: Proposal = (pins, at, stepM, random) =>
  replacing(pins, at, 2, () => {
    const { x, y } = beside({ x: 0, y: 0 }, stepM, random);
    return [pins[at], pins[at + 1]].map((pin) => ({ x: pin.x + x, y: pin.y + y }));
  });

const drop: Proposal = (pins, at, _, random) =>
  replacing(pins, at, 1 + Math.floor(MOST_SKIPPED * random() ** 3), () => []);

/** Two or three corners become one, where the legs on either side would meet or somewhere between them. */
const merge: Proposal = (pins, at, stepM, random) => {
  const count = random() < 0.75 ? 2 : 3;
  const end = at + count - 1;
  return replacing(pins, at, count, () => [
    random() < 0.4
      ? meeting(pins[at - 1], pins[at], pins[end], pins[end + 1])
      : beside(partWay(pins[at], pins[end], random()), stepM, random),
  ]);
};

const insert: Proposal = (pins, at, stepM, random) =>
  replacing(pins, at, 0, () => [beside(partWay(pins[at - 1], pins[at], random()), stepM, random)]);

/** One corner becomes two gentler ones. */
const split: Proposal = (pins, at, stepM, random) =>
  replacing(pins, at, 1, () =>
    [at - 1, at + 1].map((other) => beside(partWay(pins[at], pins[other], 0.6 * random()), stepM / 2, random)),
  );

/** Each is listed as often as it is to be tried. */
const PROPOSALS = [
  shift,
  shift,
  shift,
  shift,
  slide,
  slide,
  slide,
  slideLeg,
  slideLeg,
  shiftLeg,
  drop,
  merge,
  merge,
  insert,
  split,
];

/** A random change to a route, with a step between the two lengths. Null when it would have moved a stop. */
export function randomMove(pins: readonly Pin[], steps: Range, random: Random): Move | null {
  const proposal = PROPOSALS[Math.floor(random() * PROPOSALS.length)];
  const at = 1 + Math.floor(random() * (pins.length - 1));
  const stepM = (random() < 0.5 ? -1 : 1) * steps.low * (steps.high / steps.low) ** random();
  return proposal(pins, at, stepM, random);
}
