import { largest, sum } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { RADIANS } from '../base/units';
import { courseBetween, pathThrough, travel } from '../geo/geodesic';
import { describePosition, type Position } from '../geo/position';
import type { Mission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import type { Terrain } from '../model/terrain';
import { circlingSeconds, cornerCut, legStray, splineSpeed } from './curves';
import { stopOver } from './delivery-pieces';
import { markDescents, type Passage } from './descents';
import { type Call, type Itinerary, itineraryOf } from './itinerary';
import { modelOf } from './models';
import { NO_CURVE, type Offset, type Run, type Spot } from './pieces';
import { Recorder } from './recorder';
import type { Stray, Trajectory } from './trajectory';
import { comesToRest, type VehicleModel } from './vehicle-model';
import { flyWing } from './wing/fly-wing';
import { WingModel } from './wing/wing-model';

const IN_THE_AIR: Spot = { seconds: 0, riseM: 0, isOnGround: false };

function runTo(calls: readonly Call[], index: number, model: VehicleModel): Run {
  const from = calls[index - 1];
  const to = calls[index];
  const { lengthM: levelM, leaves, arrives } = courseBetween(from, to);
  const riseM = to.heightM - from.leavesAtM;
  const stray = legStray(calls, index);
  const speedMps = stray ? splineSpeed(from.speedMps, Math.hypot(levelM, riseM), stray.strayM) : from.speedMps;
  return model.run({ levelM, riseM, leaves, arrives }, speedMps);
}

function placeAt(call: Call, { east, north, up }: Offset): Position & { heightM: number } {
  const place =
    east === 0 && north === 0 ? call : travel(call, Math.atan2(east, north) / RADIANS, Math.hypot(east, north));
  return { lat: place.lat, lon: place.lon, heightM: call.heightM + up };
}

function flown<Pieces>(pieces: Pieces | null, what: string, place: Position): Pieces {
  if (pieces) return pieces;
  throw new Refusal('bad-input', `The aircraft cannot fly ${what} at ${describePosition(place)}.`);
}

function pausesAt(before: Call, call: Call, next: Call): boolean {
  const pauses = call.stops || call.lands || call.waits || call.circles || call.takesOff;
  return (
    Boolean(pauses || call.isSpline || next.isSpline || call.curvesFreely) ||
    comesToRest(call.holdS, before.speedMps, call.speedMps)
  );
}

function land(recorder: Recorder, call: Call, groundM: number, model: VehicleModel): void {
  recorder.stay(flown(model.arrive(recorder.now.heightM - groundM, groundM), 'the landing', call));
}

/** What the aircraft does once it has come to a call. The last landing is not part of the cruise. */
function pause(recorder: Recorder, call: Call, isLast: boolean, { groundAt }: Itinerary, model: VehicleModel): void {
  recorder.drain = model.drain(null);
  if (call.lands && !isLast) {
    const groundM = Math.min(groundAt(call), call.heightM, call.leavesAtM);
    const pieces = stopOver(model, groundM, recorder.now.heightM - groundM, call.holdS, call.leavesAtM - groundM);
    recorder.stay(flown(pieces, 'the landing and the take-off', call));
  } else if (call.holdS > 0) recorder.stay(flown(model.hold(call.holdS), 'the hold', call));
  if (!call.circles) return;
  recorder.stay([{ seconds: circlingSeconds(call), riseM: 0, isOnGround: false }]);
  recorder.now.circledM = 2 * Math.PI * call.circles.radiusM * call.circles.turns;
}

/** Flies from the first call to the last. Returns how it passes each. */
function cruise(
  recorder: Recorder,
  itinerary: Itinerary,
  runs: readonly Run[],
  model: VehicleModel,
  task: Task,
): Passage[] {
  const { calls } = itinerary;
  const passages: Passage[] = [];
  /** A call that is turned at is passed half way round the corner, which is some steps back. */
  const pass = (index: number, alongM: number, stepsBack: number): void => {
    const arrives = recorder.moments.length - 1 - stepsBack;
    pause(recorder, calls[index], index === runs.length, itinerary, model);
    passages.push({ alongM, arrives, leaves: recorder.moments.length - 1 - stepsBack });
  };
  let entry = NO_CURVE;
  pass(0, 0, 0);
  runs.forEach((run, index) => {
    task.checkpoint();
    const call = calls[index + 1];
    const next = runs[index + 1];
    const turns = next && !pausesAt(calls[index], call, calls[index + 2]);
    const exit = turns ? flown(model.turn(run, next), 'the turn', call) : NO_CURVE;
    const line = flown(model.cruise(run, entry, exit), 'the leg that ends', call);
    const bends = (model.bendsOn?.(itinerary.home, calls[index], call) ?? []).filter(
      ({ share }) => share * run.lengthM > line.fromM && share * run.lengthM < line.toM,
    );
    recorder.drain = model.drain(run);
    const end = placeAt(call, exit.offsetAt(0));
    recorder.flyTo(end, end.heightM, line.seconds, line.marks(), bends);
    const cornerFromM = recorder.now.alongM;
    for (let step = 1; step <= exit.steps; step++) {
      const place = placeAt(call, exit.offsetAt(step));
      recorder.flyTo(place, place.heightM, exit.seconds / exit.steps);
    }
    pass(index + 1, (cornerFromM + recorder.now.alongM) / 2, Math.floor(exit.steps / 2));
    entry = exit;
  });
  return passages;
}

function straysOf(calls: readonly Call[], runs: readonly Run[], callsM: readonly number[]): Stray[] {
  return calls.flatMap(({ circles, curveM, heightM }, index): Stray[] => {
    const atM = callsM[index];
    const beforeM = callsM[index - 1] ?? atM;
    const afterM = callsM[index + 1] ?? atM;
    const strays: Stray[] = [];
    const bow = index > 0 && legStray(calls, index);
    if (bow) strays.push({ fromM: beforeM, toM: atM, ...bow });
    // A circle is joined and left at its edge, so both legs shift by up to its radius.
    if (circles)
      strays.push({ fromM: beforeM, toM: afterM, strayM: circles.radiusM, heightStrayM: 0, lowestM: heightM });
    if (curveM && index > 0 && index < runs.length) {
      const cut = cornerCut(curveM, heightM, runs[index - 1], runs[index]);
      strays.push({ fromM: Math.max(beforeM, atM - curveM), toM: Math.min(afterM, atM + curveM), ...cut });
    }
    return strays;
  });
}

/** Turns any mission into the trajectory on which the scenario's vehicle flies it. */
export function fly(
  mission: Mission,
  scenario: Scenario,
  terrain: Terrain | null,
  task: Task,
  model = modelOf(scenario, mission),
): Trajectory {
  const itinerary = itineraryOf(mission, scenario, terrain, task);
  if (model instanceof WingModel) return flyWing(mission, scenario, itinerary, model);
  const { calls, groundAt, hasHeights, homeAboveSeaM, returnAtM } = itinerary;
  const first = calls[0];
  const last = calls[calls.length - 1];
  const runs = calls.slice(1).map((_, index) => runTo(calls, index + 1, model));

  const startM = mission.startsInAir ? first.heightM : Math.min(first.heightM, groundAt(first));
  const climb = mission.startsInAir ? [IN_THE_AIR] : flown(model.depart(first.heightM - startM), 'the take-off', first);
  const recorder = new Recorder(first, {
    timeS: -sum(climb.map(({ seconds }) => seconds)),
    alongM: 0,
    heightM: startM,
    isOnGround: !mission.startsInAir,
  });
  recorder.drain = model.drain(null);
  recorder.stay(climb);
  // The climb's pieces are sums, and the cruise must begin at zero and at its height exactly.
  Object.assign(recorder.now, { timeS: 0, heightM: first.heightM });
  const passages = cruise(recorder, itinerary, runs, model, task);
  const callsM = passages.map(({ alongM }) => alongM);
  const cruiseS = recorder.now.timeS;
  if (!mission.endsInAir) land(recorder, last, Math.min(recorder.now.heightM, groundAt(last)), model);

  const { track, moments, batteryS } = recorder;
  return {
    mission,
    track: pathThrough(track.length > 1 ? track : [track[0], track[0]]),
    moments,
    calls: calls.map((call, index) => {
      const groundM = groundAt(call);
      return { alongM: callsM[index], arrivesAtM: call.heightM - groundM, leavesAtM: call.leavesAtM - groundM };
    }),
    strays: straysOf(calls, runs, callsM),
    descents: markDescents(mission, scenario, itinerary, passages, moments),
    waitsM: callsM.filter((_, index) => calls[index].waits),
    cruiseS,
    batteryS,
    topSpeedMps: largest(calls.map(({ speedMps }) => speedMps)),
    isAircraft: model.isAircraft,
    errorM: model.errorM,
    home: { lat: itinerary.home.lat, lon: itinerary.home.lon },
    homeAboveSeaM,
    hasHeights,
    ownReturn: returnAtM === null ? null : { fromM: callsM.at(-2) ?? 0, heightM: returnAtM },
  };
}
