import { largest } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { distanceBetween, pathThrough } from '../../geo/geodesic';
import { longitudeNear, type Position } from '../../geo/position';
import type { Mission } from '../../model/mission';
import type { Scenario } from '../../model/scenario';
import { markDescents } from '../descents';
import type { Itinerary } from '../itinerary';
import type { Moment, Stray, Trajectory, WingFlight } from '../trajectory';
import type { Sample } from './aircraft';
import { offset, placeOf } from './place';
import { type Spread, spreadOf } from './spread';
import { stepped } from './stray-steps';
import type { WingModel } from './wing-model';

/** The track leaves out the samples that lie this near to where an even flight between the others would be. */
const EVEN_M = 0.2;
/** Over this many samples, a geodesic is within centimetres of the line that the autopilot holds. */
const MOST_SKIPPED = 100;

function unevennessM(from: Sample, sample: Sample, to: Sample): number {
  const share = (sample.timeS - from.timeS) / (to.timeS - from.timeS) || 0;
  const whole = offset(from, to);
  const part = offset(from, sample);
  const upM = sample.heightM - from.heightM - share * (to.heightM - from.heightM);
  return Math.hypot(part.north - share * whole.north, part.east - share * whole.east, upM);
}

/** The samples that the trajectory is made of. */
function keptOf({ samples, passages }: Spread): number[] {
  const marked = new Set(passages.flatMap(({ arrives, leaves }) => [arrives, leaves]));
  const differ = (one: Sample, other = one): boolean =>
    one.phase !== other.phase || one.isOnGround !== other.isOnGround;
  const kept = [0];
  const divide = (from: number, to: number): void => {
    let worst = { index: from, metres: 0 };
    for (let index = from + 1; index < to; index++) {
      const metres = unevennessM(samples[from], samples[index], samples[to]);
      if (metres > worst.metres) worst = { index, metres };
    }
    if (worst.metres <= EVEN_M) return void kept.push(to);
    divide(from, worst.index);
    divide(worst.index, to);
  };
  for (let index = 1, from = 0; index < samples.length; index++) {
    const isEdge = differ(samples[index], samples[index - 1]) || differ(samples[index], samples[index + 1]);
    if (!isEdge && !marked.has(index) && index - from < MOST_SKIPPED && index < samples.length - 1) continue;
    divide(from, index);
    from = index;
  }
  return kept;
}

function straysOf({ samples, straysM, heightStraysM, dropsM }: Spread, alongM: Float64Array): Stray[] {
  const strays: Stray[] = [];
  for (let index = 1; index < samples.length; index++) {
    const strayM = stepped(Math.max(straysM[index - 1], straysM[index]));
    const heightStrayM = stepped(Math.max(heightStraysM[index - 1], heightStraysM[index]));
    if (strayM + heightStrayM === 0) continue;
    const lows = [index - 1, index].map((at) => (samples[at].isOnGround ? Infinity : samples[at].heightM - dropsM[at]));
    const last = strays.at(-1);
    if (last?.toM === alongM[index - 1] && last.strayM === strayM && last.heightStrayM === heightStrayM)
      Object.assign(last, { toM: alongM[index], lowestM: Math.min(last.lowestM, ...lows) });
    else
      strays.push({ fromM: alongM[index - 1], toM: alongM[index], strayM, heightStrayM, lowestM: Math.min(...lows) });
  }
  return strays;
}

function phasesOf(samples: readonly Sample[], alongM: Float64Array): WingFlight['phases'] {
  const phases: WingFlight['phases'] = [];
  samples.forEach(({ phase: kind }, index) => {
    const last = phases.at(-1);
    if (kind === 'cruise' || index === 0 || alongM[index] === alongM[index - 1]) return;
    if (last?.kind === kind && last.toM === alongM[index - 1]) last.toM = alongM[index];
    else phases.push({ kind, fromM: alongM[index - 1], toM: alongM[index] });
  });
  return phases;
}

/** The trajectory of a mission on wings. A turn may last into the next, so the whole flight is stepped through. */
export function flyWing(mission: Mission, scenario: Scenario, itinerary: Itinerary, model: WingModel): Trajectory {
  const { calls, groundAt, hasHeights, homeAboveSeaM, returnAtM, home } = itinerary;
  const { runwayDeg } = scenario;
  const isExcerpt = mission.priorOutageS !== undefined;
  const spread = spreadOf(
    { ...model.conditions, homeAboveSeaM },
    {
      calls: calls.map((call) => ({ ...call, ...placeOf(call) })),
      starts: !mission.startsInAir ? 'on the ground' : isExcerpt ? 'on its leg' : 'in the air',
      endsInAir: mission.endsInAir ?? false,
      runway: runwayDeg === null ? null : runwayDeg * RADIANS,
      groundAt,
      columns: model,
    },
  );
  const { samples, passages, cruise } = spread;
  const positionOf = ({ lat, lon }: Position): Position => ({ lat, lon: longitudeNear(lon, 0) });
  const track = [positionOf(samples[0])];
  const alongM = new Float64Array(samples.length);
  const kept = keptOf(spread);
  kept.forEach((index, order) => {
    const before = kept[order - 1] ?? 0;
    const stepM = distanceBetween(track[track.length - 1], positionOf(samples[index]));
    if (stepM > 0) track.push(positionOf(samples[index]));
    const seconds = samples[index].timeS - samples[before].timeS;
    for (let at = before + 1; at < index; at++)
      alongM[at] = alongM[before] + stepM * ((samples[at].timeS - samples[before].timeS) / seconds || 0);
    alongM[index] = alongM[before] + stepM;
  });
  const moments = kept.map((index): Moment => {
    const { timeS, heightM, isOnGround, phase } = samples[index];
    const isNoCruise = phase === 'climb-out' || phase === 'approach';
    return {
      timeS: timeS - cruise.fromS,
      alongM: alongM[index],
      heightM,
      ...(isOnGround ? { isOnGround } : isNoCruise && { isLowered: true }),
    };
  });
  // A flight that goes from its climb straight into its glide still cruises at its top.
  if (moments.every(({ isOnGround, isLowered }) => isOnGround || isLowered)) {
    const top = moments.reduce((highest, moment) => (moment.heightM > highest.heightM ? moment : highest));
    top.isLowered = top.isOnGround = false;
  }
  const momentAt = new Map(kept.map((index, order) => [index, order]));
  const passed = passages.map(({ arrives, leaves }) => ({
    alongM: alongM[arrives],
    arrives: momentAt.get(arrives) ?? 0,
    leaves: momentAt.get(leaves) ?? 0,
  }));
  const circlesOn = !mission.endsInAir && !calls[calls.length - 1].lands;
  const isNoseKnown = !mission.startsInAir && (model.conditions.wing.airframe === 'vtol' || runwayDeg !== null);
  return {
    mission,
    track: pathThrough(track.length > 1 ? track : [track[0], track[0]]),
    moments,
    calls: calls.map((call, index) => ({
      alongM: index === 0 ? 0 : passed[index].alongM,
      arrivesAtM: call.heightM - groundAt(call),
      leavesAtM: call.leavesAtM - groundAt(call),
    })),
    strays: straysOf(spread, alongM),
    descents: markDescents(mission, scenario, itinerary, passed, moments),
    wing: {
      phases: phasesOf(samples, alongM),
      approaches: spread.approaches,
      takeOffDeg: isNoseKnown ? (spread.nose / RADIANS + 360) % 360 : null,
    },
    waitsM: passed.flatMap(({ alongM }, index) =>
      calls[index].waits || (circlesOn && index === calls.length - 1) ? alongM : [],
    ),
    cruiseS: cruise.toS - cruise.fromS,
    batteryS: spread.batteryS,
    topSpeedMps: model.topGroundMps(largest(calls.map(({ speedMps }) => speedMps))),
    isAircraft: true,
    errorM: model.errorM,
    home: { lat: home.lat, lon: home.lon },
    homeAboveSeaM,
    hasHeights,
    ownReturn: returnAtM === null ? null : { fromM: passed.at(-2)?.alongM ?? 0, heightM: returnAtM },
  };
}
