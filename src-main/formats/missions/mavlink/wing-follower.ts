import { pairs } from '../../../base/numbers';
import { distanceBetween, headingBetween } from '../../../geo/geodesic';
import { holdFor } from '../../../model/action';
import type { FileLeg, Height, Waypoint } from '../../../model/mission';
import { PROFILES } from '../../../model/vehicle';
import type { WingAirframe } from '../../../model/wing';
import { counted } from '../../../model/words';
import { doing, readPoint } from '../read-mission';
import { Follower } from './follower';
import {
  COMMANDS,
  DISARM,
  LANDINGS,
  MOVES,
  type ReadItem,
  REFERENCE_OF_FRAME,
  SPEED,
  TAKE_OFFS,
  VTOL_STATES,
} from './items';
import { acceptanceOf, circlesOf, doubtOf } from './wing-items';

/** NAV_ACC_RAD: PX4 flies on to the position of a VTOL's take-off when that is further off than this. */
const PX4_THERE_M = 10;
/** A transition takes longer than this, so a point so near on the way to the next only gives it its direction. */
const ON_THE_WAY = { withinM: 100, detourM: 0.01 };
/** The speed at which a hover leg is judged. */
const HOVER_MPS = 5;

/** Follows a list of items as ArduPlane does, or PX4 on an aircraft with wings. */
export class WingFollower extends Follower {
  private hovers: boolean;
  private isOnGround = true;
  private isLeavingHover = true;
  private leastGroundMps: number | undefined;
  /** The place of the item that began the landing sequence, and whether a move has come since. */
  private landing: { item: number; hasMoved: boolean } | null = null;
  /** The position of PX4's take-off item, when that is flown to. */
  private transitionTo: Waypoint | null = null;

  constructor(
    items: readonly ReadItem[],
    isPx4: boolean,
    private readonly airframe: WingAirframe,
  ) {
    super(items, isPx4);
    this.mission.airframe = airframe;
    this.hovers = this.startsHovering;
  }

  /** PX4 stays a multicopter until it is told otherwise. ArduPilot takes to its wings after any take-off. */
  private get startsHovering(): boolean {
    return this.isPx4 && this.airframe === 'vtol';
  }

  protected override step(item: ReadItem): number | undefined {
    const { command, params } = item;
    if (command === COMMANDS.landStart) this.landing = { item: this.index, hasMoved: false };
    if (command === COMMANDS.vtolTransition) this.transition(params[0]);
    else if (command === COMMANDS.changeSpeed) this.changeAirspeed(params);
    else {
      const next = super.step({ ...item, autoContinue: item.autoContinue || !this.isPx4 });
      return LANDINGS.includes(command) ? this.afterLanding() : next;
    }
    return undefined;
  }

  protected override changesNothing(item: ReadItem): boolean {
    const disarms = item.command === DISARM.command && item.params[0] === DISARM.params[0];
    const isOver = this.isOnGround && !this.items.slice(this.index).some(({ command }) => MOVES.includes(command));
    return (disarms && isOver) || super.changesNothing(item);
  }

  private doubt(ending: string): void {
    this.unchecked.add(`${this.where} ${ending}.`);
  }

  private transition(state: number): void {
    if (state !== VTOL_STATES.hover && state !== VTOL_STATES.wings) return this.doubt('asks for an unknown transition');
    const hovers = state === VTOL_STATES.hover;
    if (hovers === this.hovers) return;
    this.hovers = hovers;
    this.isLeavingHover = true;
    // PX4 forgets a speed at each transition.
    if (this.isPx4) this.setSpeed(null);
  }

  private setSpeed(speedMps: number | null): void {
    this.speedMps = speedMps;
    const last = this.mission.points.at(-1);
    if (last) last.speedMps = speedMps;
  }

  /** PX4 takes a speed of any kind as the one to fly. To ArduPlane a ground speed is only the least. */
  private changeAirspeed([kind, speedMps, throttle]: number[]): void {
    const wanted = speedMps > 0 ? speedMps : null;
    if (this.isHeldBack) this.doubt('changes the speed somewhere along a leg, which changes how it turns');
    if (this.isPx4 && this.hovers) {
      if (wanted && wanted < HOVER_MPS) this.doubt('sets a slower hover than is modelled');
    } else if (this.isPx4 || (kind === SPEED.air && (wanted || speedMps === SPEED.usual))) this.setSpeed(wanted);
    else if (kind === SPEED.ground) {
      this.leastGroundMps = wanted ?? undefined;
      const last = this.mission.points.at(-1);
      if (last) last.leastGroundMps = this.leastGroundMps;
      return;
    }
    if (throttle > 0 && (this.isPx4 || kind !== SPEED.air || !wanted))
      this.doubt('sets a throttle, and the speed that this gives is not known');
  }

  /** ArduPlane waits only while it is disarmed. */
  protected override delay(seconds: number): void {
    if (!this.isPx4) return;
    if (this.hovers || this.isOnGround) super.delay(seconds);
    else if (seconds !== 0) this.doubt('waits on the wing, where its track is not known');
  }

  /** A repair leaves the way out of a hover, a hover, the approach and the landing sequence as they are. */
  private legTo(lands: boolean): FileLeg {
    const { landing } = this;
    const leg = this.legs.arriveAt(this.index, this.isHeldBack);
    if (this.isLeavingHover || this.hovers || lands || landing?.hasMoved) leg.isFixed = true;
    if (landing) {
      // The way to the sequence is no part of it, so waypoints that are added to that go before its start.
      Object.assign(leg, { isLanding: true }, !landing.hasMoved && { item: landing.item });
      this.landing = lands ? null : { ...landing, hasMoved: true };
    }
    this.isHeldBack = false;
    return leg;
  }

  protected override move(item: ReadItem): void {
    const { command, frame, params } = item;
    const [seconds, , , , lat, lon, metres] = params;
    const { isPx4, hovers } = this;
    const above = REFERENCE_OF_FRAME[frame];
    const lands = LANDINGS.includes(command);
    const isHere = !lat && !lon;
    const circles = circlesOf(item, isPx4);
    const isLevel = !isPx4 && metres === 0 && (isHere || (circles !== undefined && above !== 'sea'));
    const keepsHeight = lands || !Number.isFinite(metres) || isLevel;
    const leg = this.legTo(lands);
    if (!above && !(isHere && keepsHeight))
      return this.doubt(`gives its position in MAVLink frame ${frame}, which Linkway cannot place on a map`);
    const doubt = doubtOf(item, isPx4, hovers);
    if (doubt) this.doubt(doubt);
    const holds = command === COMMANDS.loiterTime || (command === COMMANDS.waypoint && isPx4 && hovers);
    const holdS = holds && seconds > 0 ? (isPx4 ? seconds : Math.trunc(seconds)) : 0;
    const acceptanceM = acceptanceOf(item, isPx4);
    const point = readPoint(isHere ? { lat: 0, lon: 0 } : { lat, lon }, this.where, {
      speedMps: this.speedMps,
      ...(this.leastGroundMps && { leastGroundMps: this.leastGroundMps }),
      holdS,
      leg,
      ...doing(holdFor(holdS)),
      height: above && !keepsHeight ? { metres, above } : null,
      ...(this.seen.has(this.index) && { isImplied: true }),
    });
    if (TAKE_OFFS.includes(command)) return this.takeOff(command, point, isHere);
    Object.assign(point, {
      ...(lands && { lands }),
      ...(hovers ? { hovers } : circles && { circles }),
      ...(command === COMMANDS.loiterUnlimited && { waits: true }),
      ...(acceptanceM > 0 && { acceptanceM }),
      ...(above === 'ground' && !lands && { followsGround: true }),
    });
    if (hovers && !isPx4 && command !== COMMANDS.loiterToHeight && this.isOutOfReach(point, isHere))
      this.doubt('changes its height in a hover, and ArduPlane may go on before it is there. Loiter to that height');
    // PX4 keeps its height until it is on the circle.
    if (isPx4 && command === COMMANDS.loiterToHeight) {
      const level = point.circles && { circles: { ...point.circles, untilHeight: false } };
      this.add({ ...point, ...level, height: null, isImplied: true }, isHere);
    }
    this.add(point, isHere);
    this.isOnGround = lands;
    this.isLeavingHover = lands || hovers;
    if (lands && this.startsHovering) Object.assign(this, { hovers: true, speedMps: null });
  }

  /** Whether a hover comes to a point, and ends its hold there, sooner than it can reach that point's height. */
  private isOutOfReach(point: Waypoint, isHere: boolean): boolean {
    const { points } = this.mission;
    const before = points.findLast(({ height }) => height)?.height;
    if (!point.height || !before) return false;
    const seconds = (isHere ? 0 : distanceBetween(points[points.length - 1], point)) / HOVER_MPS + point.holdS;
    const changeM = before.above === point.height.above ? Math.abs(point.height.metres - before.metres) : Infinity;
    return changeM > seconds * PROFILES.ardupilot.vehicle.motion.descentMps;
  }

  private takeOff(command: number, point: Waypoint, isHere: boolean): void {
    const { mission, isPx4 } = this;
    const from = mission.points.at(-1);
    if (!this.isOnGround) return this.doubt('is a take-off, which it meets in the air');
    const height = this.airframe === 'vtol' && !isPx4 ? this.climbOf(point.height) : point.height;
    const place = from ? { lat: from.lat, lon: from.lon } : {};
    this.add({ ...point, ...place, height, takesOff: true }, isHere);
    this.isOnGround = false;
    if (!isPx4) return;
    const isElsewhere = from !== undefined && !isHere && distanceBetween(from, point) > PX4_THERE_M;
    if (this.airframe === 'fixed-wing') {
      if (isElsewhere) mission.takeOffDeg = headingBetween(from, point);
      return;
    }
    const hovers = command === COMMANDS.takeOff;
    if (isElsewhere) {
      const onward = { ...point, isImplied: true, ...(hovers && { hovers }) };
      mission.points.push(onward);
      this.transitionTo = hovers ? null : onward;
    } else if (!hovers)
      this.doubt('has PX4 take to its wings towards its position, which is too near home to give a direction');
    if (!hovers) this.transition(VTOL_STATES.wings);
  }

  /** ArduPilot climbs by the item's figure from where it stands, whatever the frame, unless Q_OPTIONS says otherwise. */
  private climbOf(height: Height | null): Height | null {
    if (height?.above === 'sea') this.doubt("is above sea level, which a quadplane's take-off ignores as a rule");
    return height && this.mission.points.some(({ lands }) => lands) ? { ...height, above: 'ground' } : height;
  }

  /** ArduPilot goes on only to a take-off. What else follows is another landing sequence, for the pilot to choose. */
  private afterLanding(): number | undefined {
    const later = this.items.slice(this.index + 1);
    const next = later.find(({ command }) => MOVES.includes(command) || command === COMMANDS.jump);
    const goesOn = next && (this.isPx4 || TAKE_OFFS.includes(next.command) || this.jumpsToTakeOff(next));
    if (!next || (goesOn && this.airframe === 'vtol')) return next ? undefined : this.endOnGround(later);
    if (goesOn) this.doubt('lands, and what a fixed wing does after that is not known');
    else
      this.mission.notes.push(
        `A mission ends at its landing, so Linkway leaves out the ${counted(later.length, 'item')} after that.`,
      );
    return this.items.length;
  }

  /** Commands after the last landing are kept, but a return from the ground is not flown. */
  private endOnGround(later: readonly ReadItem[]): number | undefined {
    return later.some(({ command }) => command === COMMANDS.returnToLaunch) ? this.items.length : undefined;
  }

  private jumpsToTakeOff({ command, params: [name] }: ReadItem): boolean {
    const target = this.items.findIndex(({ id }) => command === COMMANDS.jump && id === name);
    const move = this.items.slice(target).find((item) => MOVES.includes(item.command));
    return target >= 0 && move !== undefined && TAKE_OFFS.includes(move.command);
  }

  protected override finish(): void {
    const { mission, isPx4 } = this;
    this.dropPointOnTheWay();
    const last = mission.points.at(-1);
    if (last && !last.lands && !last.waits && !mission.returnsToLaunch && !mission.isEndless) {
      if (isPx4) last.waits = true;
      else mission.returnsToLaunch = true;
      mission.notes.push(
        `It ends without a landing, so it ${isPx4 ? 'waits at its last waypoint' : 'flies home and circles there'} until the pilot lands it.`,
      );
    }
    if (!mission.returnsToLaunch) return;
    const draws = ({ command }: ReadItem): boolean =>
      command === COMMANDS.landStart || (isPx4 && LANDINGS.includes(command));
    if (this.items.some(draws))
      this.unchecked.add("Its return may go by its landing sequence, as the aircraft's settings decide.");
    if (isPx4 && this.hovers) this.unchecked.add('It returns in a hover, which is not modelled for a VTOL.');
  }

  private dropPointOnTheWay(): void {
    const { points } = this.mission;
    const at = this.transitionTo ? points.indexOf(this.transitionTo) : -1;
    if (at < 0 || at === points.length - 1) return;
    const [from, point, to] = points.slice(at - 1);
    const [outM, onM] = pairs([from, point, to]).map(([one, other]) => distanceBetween(one, other));
    if (outM > ON_THE_WAY.withinM || outM + onM - distanceBetween(from, to) > ON_THE_WAY.detourM) return;
    points.splice(at - 1, 2, { ...from, speedMps: point.speedMps, ...doing(point.actions ?? []) });
  }
}
