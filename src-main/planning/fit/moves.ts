import { clamp } from '../../base/numbers';
import { levelDistance } from '../../geo/plane';
import type { Range } from '../../model/terrain';
import { partWay, type Pin, type Proposed } from './place';

/** The pins from `first` to `last` give way to `places`. Those that are already pins are kept as they are. */
export interface Move {
  first: number;
  last: number;
  places: (Proposed | Pin)[];
}

/** What a proposal has to go on. */
interface Dice {
  /** A signed distance to move by. */
  stepM: number;
  heightsM: readonly number[];
  random(): number;
}

/** Proposes a change at pin `at`, which is never the first. */
type Proposal = (pins: readonly Pin[], at: number, dice: Dice) => Move | null;

const MOST_SKIPPED = 5;
const MOST_LIFTED = 6;

function towards(from: Proposed, to: Proposed, stepM: number): Proposed {
  return { ...partWay(from, to, stepM / (levelDistance(from, to) || 1)), altitudeM: from.altitudeM };
}

function beside({ x, y, altitudeM }: Proposed, stepM: number, { random }: Dice): Proposed {
  const angle = Math.PI * random();
  return { x: x + stepM * Math.cos(angle), y: y + stepM * Math.sin(angle), altitudeM };
}

/** Somewhere on a leg. On a climb it may also take the height of either end, which shortens the climb. */
function onLeg(from: Proposed, to: Proposed, share: number, { random }: Dice): Proposed {
  const place = partWay(from, to, share);
  if (from.altitudeM !== to.altitudeM) place.altitudeM = [place, from, to][Math.floor(3 * random())].altitudeM;
  return place;
}

/** Where the line through `a` and `b` meets the one through `c` and `d`. */
function meeting(a: Proposed, b: Proposed, c: Proposed, d: Proposed): Proposed {
  const across = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  return { ...partWay(a, b, ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / across), altitudeM: b.altitudeM };
}

/** Replaces `count` pins from `at` on, unless one of them is a stop. */
export function replacing(pins: readonly Pin[], at: number, count: number, places: () => Proposed[]): Move | null {
  for (let pin = at; pin < at + count; pin++) if (pins[pin].stop) return null;
  return { first: at - 1, last: at + count, places: [pins[at - 1], ...places(), pins[at + count]] };
}

const shift: Proposal = (pins, at, dice) => replacing(pins, at, 1, () => [beside(pins[at], dice.stepM, dice)]);

/** One of the pin's two legs keeps its line, and so keeps what it has found between the holes. */
const slide: Proposal = (pins, at, { stepM, random }) =>
  replacing(pins, at, 1, () => [towards(pins[at], pins[random() < 0.5 ? at - 1 : at + 1], stepM)]);

/** A leg moves, while the legs before and after it keep their lines. */
const slideLeg: Proposal = (pins, at, { stepM, random }) =>
  replacing(pins, at, 2, () => [
    towards(pins[at], pins[at - 1], stepM),
    towards(pins[at + 1], pins[at + 2], stepM * (4 * random() - 2)),
  ]);

const shiftLeg: Proposal = (pins, at, dice) =>
  replacing(pins, at, 2, () => {
    const { x, y } = beside({ x: 0, y: 0, altitudeM: 0 }, dice.stepM, dice);
    return [pins[at], pins[at + 1]].map((pin) => ({ x: pin.x + x, y: pin.y + y, altitudeM: pin.altitudeM }));
  });

const drop: Proposal = (pins, at, { random }) =>
  replacing(pins, at, 1 + Math.floor(MOST_SKIPPED * random() ** 3), () => []);

/** Two or three corners become one, where the legs on either side would meet or somewhere between them. */
const merge: Proposal = (pins, at, dice) => {
  const count = dice.random() < 0.75 ? 2 : 3;
  const end = at + count - 1;
  return replacing(pins, at, count, () => [
    dice.random() < 0.4
      ? meeting(pins[at - 1], pins[at], pins[end], pins[end + 1])
      : beside(onLeg(pins[at], pins[end], dice.random(), dice), dice.stepM, dice),
  ]);
};

const insert: Proposal = (pins, at, dice) =>
  replacing(pins, at, 0, () => [beside(onLeg(pins[at - 1], pins[at], dice.random(), dice), dice.stepM, dice)]);

/** One corner becomes two gentler ones. */
const split: Proposal = (pins, at, dice) =>
  replacing(pins, at, 1, () =>
    [at - 1, at + 1].map((other) =>
      beside(onLeg(pins[at], pins[other], 0.6 * dice.random(), dice), dice.stepM / 2, dice),
    ),
  );

/** A run of pins, which may hold stops, goes to one of the mapped heights. */
const lift: Proposal = (pins, at, { heightsM, random }) => {
  const from = at - Math.round(random());
  const to = Math.min(pins.length - 1, from + Math.floor(MOST_LIFTED * random() ** 2));
  const altitudeM = heightsM[Math.floor(heightsM.length * random())];
  const first = Math.max(0, from - 1);
  const last = Math.min(pins.length - 1, to + 1);
  const places = pins
    .slice(first, last + 1)
    .map((pin, index) =>
      first + index >= from && first + index <= to && (pin.stop?.altitudeM ?? null) === null
        ? { ...pin, altitudeM }
        : pin,
    );
  return { first, last, places };
};

/** A pin part of the way up a climb goes a little higher or lower, so that the legs on both sides can take it. */
const tilt: Proposal = (pins, at, { stepM, heightsM }) =>
  replacing(pins, at, 1, () => {
    const { x, y, altitudeM } = pins[at];
    return [{ x, y, altitudeM: clamp(altitudeM + stepM / 5, heightsM[0], heightsM[heightsM.length - 1]) }];
  });

/** Each is listed as often as it is to be tried. */
const LEVEL_PROPOSALS = [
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
const STACK_PROPOSALS = [...LEVEL_PROPOSALS, lift, lift, tilt];

/**
 * A random change at one of the `movable` pins, or at any if that is null, with a step between the two lengths.
 * Null when it would have moved a stop, or when no pin may move because the route has gone round all that is in focus.
 */
export function randomMove(
  pins: readonly Pin[],
  movable: readonly number[] | null,
  steps: Range,
  heightsM: readonly number[],
  random: () => number,
): Move | null {
  if (movable?.length === 0) return null;
  const proposals = heightsM.length > 1 ? STACK_PROPOSALS : LEVEL_PROPOSALS;
  const proposal = proposals[Math.floor(random() * proposals.length)];
  const at = movable
    ? clamp(movable[Math.floor(random() * movable.length)], 1, pins.length - 1)
    : 1 + Math.floor(random() * (pins.length - 1));
  const stepM = (random() < 0.5 ? -1 : 1) * steps.low * (steps.high / steps.low) ** random();
  return proposal(pins, at, { stepM, heightsM, random });
}
