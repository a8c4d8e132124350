import { enlarged } from '../../base/typed-arrays';

/** How alike two labels must be for the cheaper to stand for both. Zero loses nothing. */
export interface Likeness {
  price: number;
  /** Infinity compares by what is left of the outage limit alone. */
  cost: number;
  /** Metres of running outage, and of covered distance since. */
  run: number;
  gap: number;
  /** Metres of total outage. Infinity compares by cost alone. */
  outage: number;
  /** Whether the label with the least running outage stays, however alike. It may be the only one to get across. */
  keepsLeastRun: boolean;
}

const COST = 0;
const OUTAGE = 1;
const RUN = 2;
const GAP = 3;
const NUMBERS = 4;
const PLACE = 0;
const PARENT = 1;
const NEXT = 2;
const LINKS = 3;
/** Memory costs nothing until it is touched. So at this many labels all the room is taken, which saves long copies. */
const LAST_COPIED = 2 ** 19;
const FINAL_GROWTH = 16;
const DEAD = -1;
const NOISE = 1e-7;

/**
 * Partial routes, each known by its last place, cost, total outage, running outage and covered distance since.
 * Every place keeps a list of those that no other beats. Labels are numbered from 1, and 0 means none.
 */
export class Labels {
  count = 0;
  private numbers = new Float64Array(NUMBERS << 12);
  private links = new Int32Array(LINKS << 12);
  private readonly lists: Int32Array;

  constructor(places: number) {
    this.lists = new Int32Array(places);
  }

  cost(label: number): number {
    return this.numbers[label * NUMBERS + COST];
  }

  outage(label: number): number {
    return this.numbers[label * NUMBERS + OUTAGE];
  }

  run(label: number): number {
    return this.numbers[label * NUMBERS + RUN];
  }

  gap(label: number): number {
    return this.numbers[label * NUMBERS + GAP];
  }

  place(label: number): number {
    return this.links[label * LINKS + PLACE];
  }

  parent(label: number): number {
    return this.links[label * LINKS + PARENT];
  }

  isAlive(label: number): boolean {
    return this.links[label * LINKS + NEXT] !== DEAD;
  }

  /** A quick test that spares most calls of `offer`: whether a label with its link up got here for less. */
  isSettledBelow(place: number, cost: number): boolean {
    const label = this.lists[place];
    return label !== 0 && this.run(label) === 0 && this.cost(label) <= cost;
  }

  /** Empties the lists that labels after `label` are in. The labels themselves stay, as parents. */
  unlistAfter(label: number): void {
    for (let later = label + 1; later <= this.count; later++) this.lists[this.place(later)] = 0;
  }

  /** Adds a label unless one at its place beats it, and retires those that it beats. Returns it, or 0. */
  offer(
    place: number,
    parent: number,
    cost: number,
    outage: number,
    run: number,
    gap: number,
    likeness: Likeness,
  ): number {
    const label = this.count + 1;
    if ((label + 1) * LINKS > this.links.length) {
      const factor = label === LAST_COPIED ? FINAL_GROWTH : 2;
      [this.numbers, this.links] = [enlarged(this.numbers, factor), enlarged(this.links, factor)];
    }
    const { numbers, links, lists } = this;
    numbers[label * NUMBERS + COST] = cost;
    numbers[label * NUMBERS + OUTAGE] = outage;
    numbers[label * NUMBERS + RUN] = run;
    numbers[label * NUMBERS + GAP] = gap;
    let isBeaten = false;
    let isLeast = likeness.keepsLeastRun;
    for (let other = lists[place]; other !== 0; other = links[other * LINKS + NEXT]) {
      isBeaten ||= this.beats(other * NUMBERS, label * NUMBERS, likeness);
      isLeast &&= run + NOISE < numbers[other * NUMBERS + RUN];
      if (isBeaten && !isLeast) return 0;
    }
    let last = label;
    for (let other = lists[place], next; other !== 0; other = next) {
      next = links[other * LINKS + NEXT];
      const isSpared = likeness.keepsLeastRun && numbers[other * NUMBERS + RUN] + NOISE < run;
      if (!isSpared && this.beats(label * NUMBERS, other * NUMBERS, likeness)) links[other * LINKS + NEXT] = DEAD;
      else last = links[last * LINKS + NEXT] = other;
    }
    links[last * LINKS + NEXT] = 0;
    links[label * LINKS + PLACE] = place;
    links[label * LINKS + PARENT] = parent;
    return (lists[place] = this.count = label);
  }

  private beats(a: number, b: number, likeness: Likeness): boolean {
    const { numbers } = this;
    const saving = numbers[b + COST] - numbers[a + COST] + likeness.cost + NOISE;
    if (saving < 0 || numbers[a + RUN] > numbers[b + RUN] + likeness.run + NOISE) return false;
    if (numbers[a + RUN] > 0) {
      // A longer gap reconnects sooner, but costs more if another hole comes first.
      const lead = numbers[a + GAP] - numbers[b + GAP];
      if (lead < -likeness.gap - NOISE || saving < likeness.price * (lead - likeness.gap)) return false;
    }
    const lessOutage = numbers[b + OUTAGE] - numbers[a + OUTAGE];
    return Math.abs(lessOutage) <= likeness.outage || (lessOutage > 0 && saving >= likeness.price * lessOutage);
  }
}
