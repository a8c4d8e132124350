import { clamp, largest } from '../../base/numbers';
import { HIGHEST_UNSTATED_M, USUAL_TURNING_PERCENT, type Wing } from '../../model/wing';
import { SLUGGISH_CLIMBING } from '../../model/wing-legs';
import { type Conditions, type Handling, type Sample, STEP_S } from './aircraft';
import { dot, offset, sizeOf, turnBetween } from './place';
import { flySortie, type Orders, type Sortie } from './sortie';

/** A flight, with how far from each of its samples any airframe of the profile may be, beyond a straight leg's error. */
export interface Spread extends Sortie {
  straysM: Float64Array;
  heightStraysM: Float64Array;
  /** The part of that which lies below. */
  dropsM: Float64Array;
  batteryS: number;
}

/** Another airframe is sought this long before and after the same time along a leg, or anywhere on a circle's last lap. */
const SOUGHT_S = { leg: 5, circle: 90 };
/** Past this, which way the aircraft turns is decided by chance. */
const HAIRPIN_RAD = (172 * Math.PI) / 180;

/** The sluggish airframe, the keen one, and the one between them whose track is shown. */
export function handlingsOf({ turningPercent }: Wing): Record<'sluggish' | 'keen' | 'usual', Handling> {
  const { low, high } = turningPercent === null ? USUAL_TURNING_PERCENT : { low: turningPercent, high: turningPercent };
  return {
    sluggish: {
      turning: low / 100,
      heeding: 1,
      heightLagS: 7,
      climbing: SLUGGISH_CLIMBING,
      takeOffClimbing: SLUGGISH_CLIMBING,
    },
    keen: { turning: high / 100, heeding: 1, heightLagS: 2, climbing: 1, takeOffClimbing: 1.8 },
    // The radius of a turn goes with the inverse, so this one's lies half way.
    usual: { turning: 0.02 / (1 / low + 1 / high), heeding: 0.5, heightLagS: 4.5, climbing: 0.75, takeOffClimbing: 1 },
  };
}

export function apartM(sample: Sample, from: Sample, to: Sample): number {
  const step = offset(from, to);
  const { north, east } = offset(from, sample);
  const share = clamp(dot({ north, east }, step) / dot(step, step) || 0, 0, 1);
  return sizeOf({ north: north - share * step.north, east: east - share * step.east });
}

/** Widens the strays until every sample of another flight lies within them. */
function widen({ samples, passages, straysM, heightStraysM, dropsM }: Spread, other: Sortie): void {
  let at = 0;
  let call = -1;
  for (const sample of other.samples) {
    // Each leg starts both flights level again, however far apart in time they have come.
    if (sample.call !== call) at = passages[(call = sample.call) - 1]?.leaves ?? 0;
    const last = samples.length - 2;
    const steps = Math.ceil((sample.phase === 'circle' ? SOUGHT_S.circle : SOUGHT_S.leg) / (4 * STEP_S));
    let nearest = { index: Math.min(at, last), cost: Infinity, metres: 0, heightM: 0 };
    for (let index = Math.max(0, Math.min(at, last) - steps); index <= Math.min(last, at + steps); index++) {
      const from = samples[index];
      const to = samples[index + 1];
      const metres = apartM(sample, from, to);
      const heightM = Math.max(
        0,
        sample.heightM - Math.max(from.heightM, to.heightM),
        Math.min(from.heightM, to.heightM) - sample.heightM,
      );
      const cost = metres + heightM / 10;
      if (cost < nearest.cost) nearest = { index, cost, metres, heightM };
    }
    at = Math.min(nearest.index, passages[call].leaves);
    for (const index of [nearest.index, nearest.index + 1]) {
      straysM[index] = Math.max(straysM[index], nearest.metres + sample.doubtM);
      if (samples[index].isOnGround || sample.isOnGround) continue;
      const isBelow = sample.heightM < samples[nearest.index].heightM;
      heightStraysM[index] = Math.max(heightStraysM[index], nearest.heightM + sample.heightDoubtM);
      dropsM[index] = Math.max(dropsM[index], (isBelow ? 1 : -1) * nearest.heightM + sample.heightDoubtM);
    }
  }
}

/** A turn that is nearly about may go either way, so all of it may be mirrored about its leg. */
function widenHairpins({ samples, passages, straysM }: Spread, { calls }: Orders): void {
  for (let call = 1; call + 1 < calls.length; call++) {
    const [from, corner, to] = calls.slice(call - 1);
    const turns = !corner.lands && !corner.hovers && passages[call].circledS === 0;
    if (!turns || Math.abs(turnBetween(offset(from, corner), offset(corner, to))) < HAIRPIN_RAD) continue;
    const leg = offset(corner, to);
    for (let index = passages[call].leaves; index <= passages[call + 1].arrives; index++) {
      const asideM =
        sizeOf(offset(corner, samples[index])) * Math.abs(Math.sin(turnBetween(leg, offset(corner, samples[index]))));
      straysM[index] += 2 * asideM;
    }
  }
}

/** Flies the usual airframe, and bounds all the others. */
export function spreadOf(conditions: Conditions, orders: Orders): Spread {
  const { sluggish, keen, usual } = handlingsOf(conditions.wing);
  const highestM = Math.max(conditions.homeAboveSeaM, conditions.isAirKnown ? -Infinity : HIGHEST_UNSTATED_M);
  const others = (conditions.autopilot === 'px4' ? [0, 1] : [1]).flatMap((heeding) => [
    flySortie({ ...conditions, homeAboveSeaM: highestM }, { ...sluggish, heeding }, orders),
    flySortie(conditions, { ...keen, heeding }, orders),
  ]);
  const circledS = orders.calls.map((_, call) => largest(others.map(({ passages }) => passages[call].circledS)));
  // Most of a lap less, or the shown flight would go round once more than either.
  const sortie = flySortie(
    conditions,
    usual,
    orders,
    circledS.map((seconds) => seconds - 10),
  );
  const { samples } = sortie;
  const heightStraysM = Float64Array.from(samples, ({ heightDoubtM, isOnGround }) => (isOnGround ? 0 : heightDoubtM));
  const spread = {
    ...sortie,
    straysM: Float64Array.from(samples, ({ doubtM }) => doubtM),
    heightStraysM,
    dropsM: heightStraysM.slice(),
    approaches: sortie.approaches.map((approach, index) => ({
      ...approach,
      leftM: largest(others.map(({ approaches }) => approaches[index].leftM)),
    })),
    batteryS: largest([sortie, ...others].map((each) => each.samples[each.samples.length - 1].batteryS)),
  };
  for (const other of others) widen(spread, other);
  widenHairpins(spread, orders);
  return spread;
}
