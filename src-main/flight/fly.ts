import { largest } from '../base/numbers';
import type { Task } from '../base/task';
import { RADIANS } from '../base/units';
import { courseBetween, pathThrough, travel } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { Mission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import type { Terrain } from '../model/terrain';
import { circlingSeconds, cornerCut, splineSpeed, splineStray } from './curves';
import { type Call, type Itinerary, itineraryOf } from './itinerary';
import { modelOf } from './models';
import type { Pace } from './pace';
import { type Mark, Recorder } from './recorder';
import type { Stray, Trajectory } from './trajectory';
import { type Corner, NO_CORNER, type Run, type VehicleModel } from './vehicle-model';

/** At this step, taking the speed as even misplaces the aircraft by about a centimetre. */
const STEP_S = 0.2;

function runTo(calls: readonly Call[], index: number, model: VehicleModel): Run {
  const from = calls[index - 1];
  const to = calls[index];
  const { lengthM: levelM, leaves, arrives } = courseBetween(from, to);
  const riseM = to.heightM - from.leavesAtM;
  const speedMps = to.isSpline
    ? splineSpeed(from.speedMps, Math.hypot(levelM, riseM), splineStray(calls, index).strayM)
    : from.speedMps;
  return model.run({ levelM, riseM, leaves, arrives }, speedMps);
}

/** Where the aircraft is at one step of a corner. */
function placeIn(corner: Corner, step: number, call: Call, before: Run, after: Run): Position & { heightM: number } {
  if (corner === NO_CORNER) return call;
  const back = corner.shortM[step] / before.lengthM;
  const on = corner.pastM[step] / after.lengthM;
  const east = on * after.levelM * Math.sin(after.leaves) - back * before.levelM * Math.sin(before.arrives);
  const north = on * after.levelM * Math.cos(after.leaves) - back * before.levelM * Math.cos(before.arrives);
  return {
    ...travel(call, Math.atan2(east, north) / RADIANS, Math.hypot(east, north)),
    heightM: call.heightM + on * after.riseM - back * before.riseM,
  };
}

/** The timing of the part of a leg that lies between its corners. */
function straightMarks(pace: Pace, entry: Corner, exit: Corner): Mark[] {
  const endS = pace.seconds - exit.seconds;
  const fromM = pace.distanceAt(entry.seconds);
  const lengthM = pace.distanceAt(endS) - fromM;
  return pace
    .sampleTimes(STEP_S)
    .filter((timeS) => timeS > entry.seconds && timeS < endS && lengthM > 0)
    .map((timeS) => [timeS - entry.seconds, (pace.distanceAt(timeS) - fromM) / lengthM]);
}

/** An autopilot takes up a higher speed only some seconds after the waypoint. A stop there is no quicker than that. */
function comesToRest(before: Call, call: Call, next: Call): boolean {
  const pauses = call.holdS > 0 || call.stops || call.lands || call.waits || call.circles || call.takesOff;
  return Boolean(pauses || call.isSpline || next.isSpline || call.speedMps > before.speedMps);
}

function takeOff(recorder: Recorder, heightM: number, model: VehicleModel): void {
  const groundM = recorder.now.heightM;
  recorder.stay(model.takeOffSeconds(0), groundM, true);
  recorder.stay(model.takeOffSeconds(heightM - groundM) - model.takeOffSeconds(0), heightM);
}

/** The slow end of a landing is kept apart, so that the time at each height above it is right. */
function land(recorder: Recorder, groundM: number, model: VehicleModel): void {
  const heightM = recorder.now.heightM - groundM;
  const slowM = Math.min(heightM, model.slowLandingM(groundM));
  const slowS = model.landingSeconds(slowM, groundM);
  recorder.stay(model.landingSeconds(heightM, groundM) - slowS, groundM + slowM, true);
  recorder.stay(slowS, groundM, true);
}

/** What the aircraft does once it has come to a call. The last landing is not part of the cruise. */
function pause(recorder: Recorder, call: Call, isLast: boolean, { groundAt }: Itinerary, model: VehicleModel): void {
  recorder.drain = model.drain(null);
  const holdS = call.holdS + circlingSeconds(call) + (call.holdS > 0 ? model.settlingS : 0);
  if (call.lands && !isLast) {
    const groundM = Math.min(groundAt(call), call.heightM, call.leavesAtM);
    land(recorder, groundM, model);
    recorder.stay(holdS, groundM, true);
    takeOff(recorder, call.leavesAtM, model);
  } else if (holdS > 0) recorder.stay(holdS);
  if (call.circles) recorder.now.circledM = 2 * Math.PI * call.circles.radiusM * call.circles.turns;
}

/** Flies from the first call to the last. Returns the distance along the track at each. */
function cruise(
  recorder: Recorder,
  itinerary: Itinerary,
  runs: readonly Run[],
  model: VehicleModel,
  task: Task,
): number[] {
  const { calls } = itinerary;
  const callsM = [0];
  let entry = NO_CORNER;
  pause(recorder, calls[0], runs.length === 0, itinerary, model);
  runs.forEach((run, index) => {
    task.checkpoint();
    const call = calls[index + 1];
    const next = runs[index + 1];
    const exit = next && !comesToRest(calls[index], call, calls[index + 2]) ? model.corner(run, next) : NO_CORNER;
    const pace = model.pace(run, entry, exit);
    const steps = exit.shortM.length - 1;
    recorder.drain = model.drain(run);
    const end = placeIn(exit, 0, call, run, next);
    const bends = (model.bendsOn?.(itinerary.home, calls[index], call) ?? []).filter(
      ({ share }) =>
        share * run.lengthM > entry.pastM[entry.pastM.length - 1] && (1 - share) * run.lengthM > exit.shortM[0],
    );
    recorder.flyTo(
      end,
      end.heightM,
      pace.seconds - entry.seconds - exit.seconds,
      straightMarks(pace, entry, exit),
      bends,
    );
    const cornerFromM = recorder.now.alongM;
    for (let step = 1; step <= steps; step++) {
      const place = placeIn(exit, step, call, run, next);
      recorder.flyTo(place, place.heightM, exit.seconds / steps);
    }
    callsM.push((cornerFromM + recorder.now.alongM) / 2);
    pause(recorder, call, !next, itinerary, model);
    entry = exit;
  });
  return callsM;
}

function straysOf(calls: readonly Call[], runs: readonly Run[], callsM: readonly number[]): Stray[] {
  return calls.flatMap(({ isSpline, circles, curveM, heightM }, index): Stray[] => {
    const atM = callsM[index];
    const beforeM = callsM[index - 1] ?? atM;
    const afterM = callsM[index + 1] ?? atM;
    const strays: Stray[] = [];
    if (isSpline && index > 0) strays.push({ fromM: beforeM, toM: atM, ...splineStray(calls, index) });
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
export function fly(mission: Mission, scenario: Scenario, terrain: Terrain | null, task: Task): Trajectory {
  const model = modelOf(scenario, mission);
  const itinerary = itineraryOf(mission, scenario, terrain, task);
  const { calls, groundAt, hasHeights, homeAboveSeaM, returnAtM } = itinerary;
  const first = calls[0];
  const last = calls[calls.length - 1];
  const runs = calls.slice(1).map((_, index) => runTo(calls, index + 1, model));

  const startM = mission.startsInAir ? first.heightM : Math.min(first.heightM, groundAt(first));
  const climbS = mission.startsInAir ? 0 : model.takeOffSeconds(first.heightM - startM);
  const recorder = new Recorder(first, {
    timeS: -climbS,
    alongM: 0,
    heightM: startM,
    isOnGround: !mission.startsInAir,
  });
  recorder.drain = model.drain(null);
  if (mission.startsInAir) recorder.stay(0);
  else takeOff(recorder, first.heightM, model);
  // The climb's two parts are sums, and the cruise must begin at zero exactly.
  recorder.now.timeS = 0;
  const callsM = cruise(recorder, itinerary, runs, model, task);
  const cruiseS = recorder.now.timeS;
  land(recorder, Math.min(recorder.now.heightM, groundAt(last)), model);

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
    waitsM: callsM.filter((_, index) => calls[index].waits),
    cruiseS,
    batteryS,
    topSpeedMps: largest(calls.map(({ speedMps }) => speedMps)),
    errorM: model.errorM,
    home: { lat: itinerary.home.lat, lon: itinerary.home.lon },
    homeAboveSeaM,
    hasHeights,
    ownReturn: returnAtM === null ? null : { fromM: callsM.at(-2) ?? 0, heightM: returnAtM },
  };
}
