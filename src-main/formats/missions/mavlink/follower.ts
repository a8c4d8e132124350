import { type Action, type Command, holdFor } from '../../../model/action';
import { PX4_PAYLOAD_S } from '../../../model/delivery';
import type { Waypoint } from '../../../model/mission';
import { PROFILES } from '../../../model/vehicle';
import { counted } from '../../../model/words';
import { MOST_MISSION_POINTS } from '../point-count';
import { doing, ENDS_IN_A_HOVER, plainMission, type ReadMission, readPoint } from '../read-mission';
import {
  asStored,
  COMMANDS,
  CONDITIONS,
  isCamera,
  MOVES,
  type ReadItem,
  REFERENCE_OF_FRAME,
  SPEED,
  STILL_COMMANDS,
} from './items';
import { Legs } from './legs';

const { waypoint, loiterUnlimited, loiterTurns, loiterTime, loiterToHeight, splineWaypoint, takeOff, land } = COMMANDS;

/** CIRCLE_RADIUS, which ArduPilot uses when an item gives none. */
const USUAL_CIRCLE_M = 10;
/** LAND_SPEED: a payload is lowered this slowly all the way. */
const PLACING_MPS = 0.5;
const RELEASE_PARACHUTE = 2;
/** A jump without end is followed this often, so that the way from one lap into the next is measured too. */
const ENDLESS_REPEATS = 2;
/** Jumps that fly nowhere could otherwise be followed for ever. */
const MOST_STEPS = 500_000;

/** Follows a list of items as a multicopter would, one at a time. */
export class Follower {
  readonly mission = plainMission([]);
  protected readonly unchecked = new Set<string>();
  protected readonly seen = new Set<number>();
  private readonly jumpsTaken = new Map<number, number>();
  protected speedMps: number | null = null;
  /** Whether a condition holds back the commands after it, until the next move. */
  protected isHeldBack = false;
  /** Moves to "here" that came before any place was known. */
  private unplaced: Waypoint[] = [];
  /** Commands that came before any move. They belong to the first point. */
  private readonly opening: Action[] = [];
  protected readonly legs: Legs;
  protected index = 0;

  constructor(
    protected readonly items: readonly ReadItem[],
    protected readonly isPx4: boolean,
  ) {
    this.legs = new Legs(items);
  }

  follow(): ReadMission {
    const { items, mission } = this;
    for (let steps = 0; this.index < items.length; steps++) {
      if (this.jumpsTaken.size > 0 && (steps > MOST_STEPS || mission.points.length > MOST_MISSION_POINTS)) {
        this.unchecked.add(
          `With its repeats it has over ${MOST_MISSION_POINTS.toLocaleString('en')} waypoints. The rest are not checked.`,
        );
        break;
      }
      const next = this.step(items[this.index]);
      this.seen.add(this.index);
      this.index = next ?? this.index + 1;
    }
    this.legs.finish();
    this.finish();
    const [first] = mission.points;
    if (first) Object.assign(first, doing([...this.opening, ...(first.actions ?? [])]));
    return { ...mission, unchecked: [...this.unchecked] };
  }

  protected finish(): void {
    const { mission } = this;
    const last = mission.points.at(-1);
    if (!last || last.lands || mission.returnsToLaunch || mission.isEndless) return;
    last.waits = true;
    mission.notes.push(ENDS_IN_A_HOVER);
  }

  protected get where(): string {
    return `Item ${this.index + 1}`;
  }

  /** Returns the index of the next item, when that is not the one below. */
  protected step(item: ReadItem): number | undefined {
    const { command, params } = item;
    const last = this.mission.points.at(-1);
    this.legs.note(this.index);
    if (command === COMMANDS.jump || command === COMMANDS.jumpToTag) return this.jump(item);
    if (command === COMMANDS.returnToLaunch) return this.returnToLaunch();
    if (MOVES.includes(command)) this.move(item);
    else if (command === COMMANDS.changeSpeed) this.changeSpeed(params[0], params[1]);
    else if (command === COMMANDS.delay) this.delay(params[0]);
    else if (CONDITIONS.includes(command)) this.isHeldBack = true;
    else if (this.changesNothing(item)) this.keep('raw', item);
    else if (isCamera(command)) this.keep('camera', item);
    else if (command === COMMANDS.gripper || command === COMMANDS.winch) {
      this.keep('payload', item);
      if (last && this.isPx4) last.holdS += PX4_PAYLOAD_S;
    } else if (command !== COMMANDS.jumpTag)
      this.unchecked.add(`${this.where} (command ${command}) is not understood.`);
    // ArduPilot goes on by itself whatever this says, but a file does not always tell which autopilot will fly it.
    const stopped = this.mission.points.at(-1);
    if (!item.autoContinue && stopped && !stopped.lands) stopped.waits = true;
    return undefined;
  }

  /** A command belongs to the point before it. A lap that a jump repeats does not list it again. */
  private keep(kind: Command['kind'], item: ReadItem): void {
    if (this.seen.has(this.index)) return;
    const last = this.mission.points.at(-1) ?? this.unplaced.at(-1);
    (last ? (last.actions ??= []) : this.opening).push({ kind, item: asStored(item) });
  }

  protected move({ command, frame, params }: ReadItem): void {
    const [first, second, third, , lat, lon, metres] = params;
    const above = REFERENCE_OF_FRAME[frame];
    const lands = command === land;
    // A position of 0, 0 means "here", never the Gulf of Guinea. To ArduPilot a height of 0 means the same.
    const isHere = !lat && !lon;
    const keepsHeight = lands || !Number.isFinite(metres) || (metres === 0 && !this.isPx4);
    const leg = this.legs.arriveAt(this.index, this.isHeldBack);
    this.isHeldBack = false;
    if (!above && !(isHere && keepsHeight)) {
      this.unchecked.add(
        `${this.where} gives its position in MAVLink frame ${frame}, which Linkway cannot place on a map.`,
      );
      return;
    }
    const holds = command === waypoint || command === loiterTime || command === splineWaypoint;
    const holdS = holds ? Math.max(0, first || 0) : 0;
    const point = readPoint(isHere ? { lat: 0, lon: 0 } : { lat, lon }, this.where, {
      speedMps: this.speedMps,
      holdS,
      leg,
      ...doing(holdFor(holdS)),
      height: above && !keepsHeight ? { metres, above } : null,
      ...(this.seen.has(this.index) && { isImplied: true }),
      ...(lands && { lands }),
      ...(command === takeOff && { takesOff: true }),
      ...(command === loiterUnlimited && { waits: true }),
      ...(command === loiterTurns && {
        circles: { radiusM: Math.abs(third) || USUAL_CIRCLE_M, turns: Math.max(0, first || 0) },
      }),
      ...(command === splineWaypoint && { isSpline: true }),
      ...(command === waypoint && second > 0 && { acceptanceM: second }),
      ...(above === 'ground' && { followsGround: true }),
    });
    // A multicopter flies to such a loiter at the height that it has, and only then climbs.
    if (command === loiterToHeight) this.add({ ...point, height: null, isImplied: true }, isHere);
    this.add(point, isHere);
    if (command === COMMANDS.placePayload) this.placePayload();
  }

  /** The aircraft sinks until the payload touches the ground, and climbs back. A slow landing bounds that. */
  private placePayload(): void {
    const { points } = this.mission;
    const here = points.at(-1);
    const height = points.findLast((point) => point.height)?.height;
    if (!here || !height || height.above === 'sea') {
      this.unchecked.add(`${this.where} lowers a payload from a height that is not known.`);
      return;
    }
    const same = { lat: here.lat, lon: here.lon, speedMps: here.speedMps, isImplied: true };
    points.push(
      { ...same, height: null, lands: true, holdS: Math.abs(height.metres) / PLACING_MPS },
      { ...same, height, takesOff: true, holdS: 0 },
    );
  }

  protected changesNothing({ command, params: [first, , , , lat, lon] }: ReadItem): boolean {
    if (command === COMMANDS.parachute) return first !== RELEASE_PARACHUTE;
    // Home may be set to where the aircraft stands before it has moved. Any other home shifts heights and the return.
    if (command === COMMANDS.setHome)
      return this.mission.points.every(({ isImplied }) => isImplied) && (first === 1 || (!lat && !lon));
    return STILL_COMMANDS.has(command);
  }

  protected add(point: Waypoint, isHere: boolean): void {
    const { points } = this.mission;
    const place = isHere ? points.at(-1) : point;
    if (!place) {
      this.unplaced.push(point);
      return;
    }
    points.push(...[...this.unplaced, point].map((each) => ({ ...each, lat: place.lat, lon: place.lon })));
    this.unplaced = [];
  }

  private changeSpeed(kind: number, speedMps: number): void {
    if (kind === SPEED.climb || kind === SPEED.descent) {
      const rate = kind === SPEED.climb ? 'climbMps' : 'descentMps';
      if (speedMps > 0) this.mission[rate] = Math.min(speedMps, this.mission[rate] ?? Infinity);
      return;
    }
    if (!(speedMps > 0) && speedMps !== SPEED.usual) return;
    const wanted = speedMps > 0 ? speedMps : null;
    // A command that a condition holds back acts somewhere along the leg, or never. The slower speed bounds both.
    const slowerMps = Math.min(...[this.speedMps, wanted].map((each) => each ?? PROFILES.px4.speedMps));
    this.speedMps = this.isHeldBack ? slowerMps : wanted;
    const last = this.mission.points.at(-1);
    if (last) last.speedMps = this.speedMps;
  }

  /** A negative time waits for a time of day. Before the take-off, a delay is spent on the ground and is no part of the flight. */
  protected delay(seconds: number): void {
    const last = this.mission.points.at(-1) ?? this.unplaced.at(-1);
    this.isHeldBack = false;
    if (!last || (last.isImplied && this.mission.points.length === 1)) return;
    if (seconds >= 0)
      Object.assign(last, { holdS: last.holdS + seconds }, doing([...(last.actions ?? []), ...holdFor(seconds)]));
    else last.waits = true;
  }

  private jump({ command, params: [name, repeats] }: ReadItem): number | undefined {
    const { items, index, jumpsTaken } = this;
    const target = items.findIndex(({ id, command: other, params }) =>
      command === COMMANDS.jump ? id === name : other === COMMANDS.jumpTag && params[0] === name,
    );
    if (target < 0) {
      this.unchecked.add(`${this.where} jumps to item ${name}, which the mission does not have.`);
      return undefined;
    }
    const taken = jumpsTaken.get(index) ?? 0;
    const isEndless = repeats < 0 && target <= index;
    if (isEndless && taken >= ENDLESS_REPEATS) {
      this.mission.isEndless = true;
      this.mission.notes.push(`It repeats without end, so only its first ${ENDLESS_REPEATS + 1} laps are checked.`);
      return items.length;
    }
    // Newer autopilots count a finished jump afresh when they meet it again, which makes the longer flight.
    const isDone = repeats >= 0 && taken >= repeats;
    jumpsTaken.set(index, isDone ? 0 : taken + 1);
    if (!isDone) this.legs.jumpTo(target);
    return isDone ? undefined : target;
  }

  private returnToLaunch(): number {
    const left = this.items.length - 1 - this.index;
    this.mission.returnsToLaunch = true;
    this.mission.returnLeg = this.legs.arriveAt(this.index, this.isHeldBack);
    if (left > 0)
      this.mission.notes.push(
        `A mission ends at its return to launch, so Linkway leaves out the ${counted(left, 'item')} after that.`,
      );
    return this.items.length;
  }
}
