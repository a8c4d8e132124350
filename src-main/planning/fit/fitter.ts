import { between, clamp, largest, pairs, roundTo, sum } from '../../base/numbers';
import { seededRandom } from '../../base/random';
import { levelDistance } from '../../geo/plane';
import { asWritten, type Position } from '../../geo/position';
import { HEIGHT_DECIMALS } from '../../model/build-mission';
import { timeoutOf } from '../../model/lost-link';
import type { Range } from '../../model/terrain';
import { outageAllowedBy, secondsToBeHeard } from '../../model/vehicle';
import { reconnectDistance } from '../../verdict/crossings';
import type { Job } from '../../verdict/job';
import type { Budget } from '../budget';
import { type Problem, speedAfter, type Waypoint } from '../problem';
import { isAlongRunway } from '../runways';
import { anneal, keepsLimits, scoreOf, thinned } from './anneal';
import { type Circle, pinsNear } from './focus';
import type { Pin, Section } from './place';
import { Sketch } from './sketch';
import { type Objective, type State, stateOf } from './state';
import { mostCautionM, Surroundings, unsettledM } from './surroundings';
import type { Breach, LinkRules } from './tally';

/** How hard a route is fitted, and to what. */
export interface FitTerms {
  /** For each waypoint that may move. */
  moves: number;
  heatS: Range;
  riskPrice: number;
  /** What a second without link is worth on this route, as far as is known. */
  outagePrice: number;
  /** From 0 to 1: how much further from its limits the route keeps, after the verdict has refused what the sketch passed. */
  caution: number;
  /** The part of the limit on the share without link that the sketch may use. */
  shareKept: number;
  /** Null when all of the route may change. */
  parts: readonly Circle[] | null;
}

export interface Fitted {
  route: Waypoint[];
  /** Its time, with what its waypoints and its changes of height count for. */
  plainS: number;
  /** The same with its risk and its breaches, by which routes are ranked. */
  score: number;
  keepsLimits: boolean;
  breach: Breach;
  /** The middles of the legs that come too near a zone, an obstacle or the ground. */
  faults: Position[];
}

/** The sketch and the verdict time an outage alike to well within this, and to this much more at the most caution. */
const SAFETY = { seconds: 0.002, share: 2e-4, reconnectM: 0.02, lengthM: 0.002, aircraft: 5, most: 300 };
/** A flight this much longer than the route that it starts from earns no more outage. */
const PADDING = 1.03;
/** A route of few waypoints still gets the moves of this many. */
const LEAST_PINS = 6;
const SEED = 1;

function rulesOf({ priorS, limits }: Problem, { scenario, cells }: Job, safety: number, speedMps: number): LinkRules {
  const { maxOutage, reconnectS } = scenario;
  const timeoutS = timeoutOf(scenario);
  const less = (limit: number, by: number): number => Math.max(0, limit - safety * by);
  const outageS = limits.outageS === 0 ? 0 : maxOutage?.unit === 's' ? maxOutage.value : Infinity;
  return {
    maxOutageS: less(outageS, SAFETY.seconds),
    maxOutageM: less(limits.outageM, SAFETY.lengthM),
    maxShare: limits.share * (1 - safety * SAFETY.share),
    maxSilenceS: timeoutS ? less(outageAllowedBy(timeoutS, reconnectS), SAFETY.seconds) : Infinity,
    heardS: secondsToBeHeard(reconnectS) + safety * SAFETY.seconds,
    reconnectM:
      reconnectDistance({ cells, reconnectM: reconnectS * speedMps }) +
      Math.max(1, safety / SAFETY.aircraft) * SAFETY.reconnectM,
    prior: { seconds: priorS, lengthM: priorS * scenario.speedMps },
    speedMps,
  };
}

/** Places the waypoints of routes for the aircraft, by annealing. The same calls always give the same routes. */
export class Fitter {
  private readonly random = seededRandom(SEED);
  private around: Surroundings | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {}

  fit(route: readonly Waypoint[], terms: FitTerms): Fitted {
    const { budget } = this;
    const { objective, pins } = this.prepare(route, terms);
    const sharePrice = clamp(1.5 * terms.outagePrice, 0.3, 300);
    const start = thinned(objective, stateOf(objective, pins), sharePrice, budget);
    const movable = objective.focus ? pinsNear(start.pins, objective.focus) : start.pins;
    const moves = terms.moves * Math.max(LEAST_PINS, movable.length);
    const leastStepM = clamp(8 / terms.moves, 0.003, 0.04) * Math.min(10, this.problem.cellM);
    return this.fittedOf(
      objective,
      anneal(objective, start, { moves, heatS: terms.heatS, leastStepM, sharePrice }, this.random, budget),
    );
  }

  /** A route as it stands, by the measure of the fit. */
  measure(route: readonly Waypoint[], terms: FitTerms): Fitted {
    const { objective, pins } = this.prepare(route, terms);
    return this.fittedOf(objective, stateOf(objective, pins));
  }

  /** A route's pins, and what they are fitted to. */
  prepare(
    route: readonly Waypoint[],
    { riskPrice, caution, shareKept, parts }: FitTerms,
  ): { objective: Objective; pins: Pin[] } {
    const { problem } = this;
    const around = this.around?.holds(route) ? this.around : (this.around = new Surroundings(problem, route));
    const pins = this.pinsOf(around, route);
    const speedMps = largest(pins.map(({ section }) => section.speedMps));
    const cautionM = caution * mostCautionM(problem) + unsettledM(problem);
    const vehicles = problem.models.map((model, index) => {
      const safety = (model.isAircraft ? SAFETY.aircraft : 1) + caution * SAFETY.most;
      const rules = rulesOf(problem, problem.jobs[index], safety, speedMps);
      rules.maxShare *= shareKept;
      const berth = around.berthFor(model.errorM, cautionM);
      return { model, around, berth, cautionM, columns: new WeakMap(), rules };
    });
    const lengthM = sum(pairs(pins).map(([from, to]) => levelDistance(from, to)));
    const longest = { seconds: PADDING * Sketch.of(vehicles[0], pins).seconds, lengthM: PADDING * lengthM };
    const focus = parts?.map(({ centre, radiusM }) => ({ centre: around.toPoint(centre), radiusM })) ?? null;
    return { objective: { around, vehicles, riskPrice, longest, focus }, pins };
  }

  /** The route's own points, and those that following the ground and keeping legs short enough add. */
  private pinsOf(around: Surroundings, route: readonly Waypoint[]): Pin[] {
    const { problem } = this;
    const { stops, legs } = problem;
    const sections = pairs(stops).map(([from, to]): Section => ({
      from: around.toPoint(from.onward.axis?.[0] ?? from.position),
      to: around.toPoint(from.onward.axis?.[1] ?? to.position),
      speedMps: speedAfter(problem, from),
      corridorM: from.onward.corridorM ?? Infinity,
      heldM: (problem.hasWings && !isAlongRunway(from, to) ? from.onward.corridorM : null) ?? Infinity,
    }));
    const pinAt = (x: number, y: number, altitudeM: number, stop: Pin['stop'], section: Section): Pin => {
      return { x, y, altitudeM, groundM: around.ground.heightAt(x, y), stop, section };
    };
    let passed = 0;
    const own = route.map((point) => {
      const { x, y } = around.toPoint(point);
      const stop = point.stopId === undefined ? null : stops[passed++];
      return pinAt(x, y, point.altitudeM, stop, sections[Math.min(passed, sections.length) - 1]);
    });
    const divided = (pins: readonly Pin[], sharesOf: (from: Pin, to: Pin) => number[]): Pin[] => [
      pins[0],
      ...pairs(pins).flatMap(([from, to]) => [
        ...sharesOf(from, to).map((share) =>
          pinAt(
            between(from.x, to.x, share),
            between(from.y, to.y, share),
            between(from.altitudeM, to.altitudeM, share),
            null,
            from.section,
          ),
        ),
        to,
      ]),
    ];
    const following = divided(
      own.filter(({ groundM }) => !Number.isNaN(groundM)),
      (from, to) => around.ground.turnsOn(from, to),
    );
    return divided(following, (from, to) => {
      const lengthM = Math.hypot(levelDistance(from, to), to.groundM + to.altitudeM - from.groundM - from.altitudeM);
      const pieces = Math.ceil(lengthM / (legs.longestM - 0.05)) || 1;
      return Array.from({ length: pieces - 1 }, (_, piece) => (piece + 1) / pieces);
    }).filter(({ groundM }) => !Number.isNaN(groundM));
  }

  private fittedOf(objective: Objective, state: State): Fitted {
    const { around } = objective;
    const { pins, sketches, plainS, breach } = state;
    const isAtFault = (leg: number): boolean =>
      sketches.some((sketch) =>
        [sketch.linePart(leg, 'all'), ...sketch.turnParts(leg, 'all')].some(({ faultM }) => faultM > 0),
      );
    const faults = (breach.faultM > 0 ? pairs(pins) : [])
      .filter((_, leg) => isAtFault(leg))
      .map(([from, to]) => around.toPosition({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }));
    const route = pins.map((pin): Waypoint => ({
      ...(pin.stop?.position ?? asWritten(around.toPosition(pin))),
      altitudeM: roundTo(pin.altitudeM, HEIGHT_DECIMALS),
      ...(pin.stop && { stopId: pin.stop.id }),
    }));
    return { route, plainS, score: scoreOf(objective, state), keepsLimits: keepsLimits(state), breach, faults };
  }
}
