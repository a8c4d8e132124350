import type { FileLeg } from '../../../model/mission';
import { COMMANDS, type ReadItem } from './items';

/** The commands that turn a camera or a sprayer on or off. */
const SWITCHES: Record<number, ((params: number[]) => [tool: string, isOn: boolean]) | undefined> = {
  206: ([distanceM]) => ['trigger', distanceM > 0],
  214: ([periodMs]) => ['trigger', periodMs !== 0],
  216: ([enable]) => ['sprayer', enable > 0],
  2000: ([, intervalS, count]) => ['photos', intervalS > 0 && count !== 1],
  2001: () => ['photos', false],
  2003: ([enable]) => ['trigger', enable > 0],
  2500: () => ['video', true],
  2501: () => ['video', false],
};
const OUTPUTS = { relay: 181, servo: 183 };
const MIDDLE_PWM = 1500;

/** Whether the aircraft is at work, as it goes through a mission's items. */
class Work {
  private readonly running = new Set<string>();
  /** The place of the last item that sets each relay and each servo. */
  private readonly lastSet = new Map<string, number>();

  constructor(items: readonly ReadItem[]) {
    items.forEach(({ command, params }, index) => this.lastSet.set(`${command} ${params[0]}`, index));
  }

  get isOn(): boolean {
    return this.running.size > 0;
  }

  /** A file does not say what an output drives. One that is turned on, and set again later, is taken for a sprayer. */
  note({ command, params }: ReadItem, index: number): void {
    const output = `${command} ${params[0]}`;
    const isHigh = params[1] > (command === OUTPUTS.servo ? MIDDLE_PWM : 0);
    const isOutput = command === OUTPUTS.relay || command === OUTPUTS.servo;
    const [tool, isOn] = isOutput
      ? [output, isHigh && this.lastSet.get(output) !== index]
      : (SWITCHES[command]?.(params) ?? []);
    if (tool && isOn) this.running.add(tool);
    else if (tool) this.running.delete(tool);
  }
}

/** Tells what the file says of each leg, as an autopilot goes through its items. */
export class Legs {
  private readonly work: Work;
  private readonly told: FileLeg[] = [];
  /** The items whose way in is flown after a jump as well, so that waypoints added there would be flown both times. */
  private readonly shared = new Set<number>();
  private jumpedTo: number | null = null;
  private lastPattern: number | undefined;

  constructor(private readonly items: readonly ReadItem[]) {
    this.work = new Work(items);
  }

  note(index: number): void {
    this.work.note(this.items[index], index);
  }

  jumpTo(index: number): void {
    this.jumpedTo = index;
  }

  /** The leg to an item that moves the aircraft. A command that a condition holds back acts somewhere along it. */
  arriveAt(item: number, isHeldBack: boolean): FileLeg {
    const { command, pattern } = this.items[item];
    const isWork = this.work.isOn || isHeldBack || (pattern !== undefined && pattern === this.lastPattern);
    const isFixed = this.jumpedTo !== null || command === COMMANDS.takeOff || command === COMMANDS.vtolTakeOff;
    if (this.jumpedTo !== null && this.jumpedTo !== item) this.shared.add(item);
    this.jumpedTo = null;
    this.lastPattern = pattern;
    const leg = { item, ...(isWork && { isWork }), ...(isFixed && { isFixed }) };
    this.told.push(leg);
    return leg;
  }

  /** Only at the end is it known which legs a jump shares, and which are work on some lap. */
  finish(): void {
    const worked = new Set(this.told.flatMap(({ item, isWork, isFixed }) => (isWork && !isFixed ? item : [])));
    for (const leg of this.told) {
      if (this.shared.has(leg.item)) leg.isFixed = true;
      if (worked.has(leg.item)) leg.isWork = true;
    }
  }
}
