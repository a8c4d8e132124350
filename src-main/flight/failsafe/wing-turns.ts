import { largest, pairs } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import type { Conditions, Handling, Sample } from '../wing/aircraft';
import { Pilot, type PlacedCall } from '../wing/pilot';
import { along, bearingOf, cross, dot, moved, offset, placeOf, sizeOf, turnBetween } from '../wing/place';
import { apartM, handlingsOf } from '../wing/spread';

/** A wing's turn for its landing place, in metres along the course that it had and to the right of that. */
export interface Turn {
  points: { onM: number; rightM: number; strayM: number; timeS: number }[];
  /** How far off its line some airframe may still head, when the place is so near that it gets there as it turns. */
  askewRad: number;
}

/** The course over the ground, the bearing of the landing place from that course, and how far off it is. */
export interface Aim {
  course: number;
  turn: number;
  distanceM: number;
}

const ORIGIN = placeOf({ lat: 0, lon: 0 });
/** Turns are looked up by these steps. Beyond the farthest, the distance makes no odds. */
const STEPS = { turn: 4 * RADIANS, wind: 10 * RADIANS, growth: 1.2, farthestM: 3000 };
/** Short of straight astern, so that it turns the way that is asked for. */
const SHARPEST = 178 * RADIANS;
const LINED_UP = { headingRad: 3 * RADIANS, asideM: 6, withinS: 90 };
const CHORD_S = 2;

/** Plans for one aircraft in one wind ask for the same turns. */
const latest = { key: '', turns: new Map<string, Turn>() };

/** The turns of one aircraft, flown by the same steps as its missions. */
export class WingTurns {
  private readonly known: Map<string, Turn>;

  constructor(
    private readonly conditions: Conditions,
    /** The slowest and the fastest airspeed at which a turn may begin. */
    private readonly airspeeds: { low: number; high: number },
    /** How near to its place it leaves the line, to circle or to brake. */
    private readonly arrivesM: number,
    /** Set when it heads for its place. Otherwise it goes back to the line from where it began to turn. */
    private readonly isHoming: boolean,
  ) {
    const key = JSON.stringify([conditions, airspeeds, arrivesM, isHoming]);
    if (key !== latest.key) Object.assign(latest, { key, turns: new Map() });
    this.known = latest.turns;
  }

  turnFor({ course, turn, distanceM }: Aim): Turn {
    const { wind } = this.conditions;
    const windSteps = sizeOf(wind) > 0 ? Math.round(turnBetween(wind, along(course)) / STEPS.wind) : 0;
    const turnSteps = Math.round(turn / STEPS.turn);
    const distanceSteps = Math.round(Math.log(Math.min(1, distanceM / STEPS.farthestM)) / Math.log(STEPS.growth));
    const key = `${windSteps} ${turnSteps} ${distanceSteps}`;
    let found = this.known.get(key);
    if (!found) {
      found = this.spread({
        course: bearingOf(wind) + windSteps * STEPS.wind,
        turn: Math.sign(turnSteps) * Math.min(SHARPEST, Math.abs(turnSteps) * STEPS.turn),
        distanceM: STEPS.farthestM * STEPS.growth ** distanceSteps,
      });
      this.known.set(key, found);
    }
    return found;
  }

  private spread(aim: Aim): Turn {
    const { conditions, airspeeds } = this;
    const { sluggish, keen, usual } = handlingsOf(conditions.wing);
    const others = [this.flown(aim, sluggish, airspeeds.high, 0), this.flown(aim, keen, airspeeds.low, 0)];
    const longestS = largest(others.map(({ samples }) => samples[samples.length - 1].timeS));
    const shown = this.flown(aim, usual, airspeeds.high, longestS);
    const chords = Math.ceil(longestS / CHORD_S) || 1;
    const kept = Array.from(
      { length: chords + 1 },
      (_, chord) => shown.samples[Math.round((chord * (shown.samples.length - 1)) / chords)],
    );
    const straysM = kept.map(() => 0);
    for (const sample of [shown, ...others].flatMap(({ samples }) => samples)) {
      const gapsM = pairs(kept).map(([from, to]) => apartM(sample, from, to));
      const chord = gapsM.indexOf(Math.min(...gapsM));
      for (const end of [chord, chord + 1]) straysM[end] = Math.max(straysM[end], gapsM[chord] + sample.doubtM);
    }
    const axis = along(aim.course);
    const points = kept.map((sample, index) => {
      const place = offset(ORIGIN, sample);
      // The turn that is laid on the route was flown at rounded bearings.
      const roundingM = (sizeOf(place) * STEPS.turn + sizeOf(conditions.wind) * sample.timeS * STEPS.wind) / 2;
      return {
        onM: dot(axis, place),
        rightM: cross(axis, place),
        strayM: straysM[index] + roundingM,
        timeS: sample.timeS,
      };
    });
    return { points, askewRad: largest(others.map(({ askewRad }) => askewRad)) };
  }

  /** It is flown for at least `leastS`, unless it gets there first. */
  private flown(
    { course, turn, distanceM }: Aim,
    handling: Handling,
    airspeedMps: number,
    leastS: number,
  ): { samples: Sample[]; askewRad: number } {
    const { conditions, isHoming } = this;
    const pilot = new Pilot(conditions, handling, ORIGIN, 0, course);
    const { aircraft } = pilot;
    aircraft.cruiseAlong(course, airspeedMps);
    aircraft.record();
    const line = along(course + turn);
    const to: PlacedCall = {
      ...moved(ORIGIN, distanceM * line.north, distanceM * line.east),
      ...{ height: null, heightM: 0, leavesAtM: 0, holdS: 0, speedMps: conditions.wing.cruiseAirspeedMps },
    };
    const askewRad = (): number => Math.abs(turnBetween(aircraft.velocity, offset(aircraft.place, to)));
    const isLinedUp = (): boolean =>
      askewRad() < LINED_UP.headingRad &&
      (isHoming || Math.abs(cross(line, offset(ORIGIN, aircraft.place))) < LINED_UP.asideM);
    pilot.flyLeg(to, to, undefined, {
      isHoming,
      isDone: (leftM) =>
        leftM < this.arrivesM || aircraft.timeS > LINED_UP.withinS || (aircraft.timeS >= leastS && isLinedUp()),
    });
    aircraft.record();
    return { samples: aircraft.samples, askewRad: isLinedUp() ? 0 : askewRad() };
  }
}
