import { Refusal } from '../base/refusal';
import { RADIANS } from '../base/units';
import { travel } from '../geo/geodesic';
import { asWritten } from '../geo/position';
import { nameOf, type Stop } from '../model/route';
import { MOST_TAILWIND_MPS } from '../model/wing';
import { climbOutLengthM, glideLengthM } from '../model/wing-legs';
import { distance, speed } from '../model/words';
import { JOINT } from './corridors';
import type { Problem } from './problem';
import { blockageAt } from './stops';

function straight(from: Stop, to: Stop): Stop {
  return { ...from, onward: { ...from.onward, corridorM: 0, axis: [from.position, to.position] } };
}

export function isAlongRunway(from: Stop, to: Stop): boolean {
  return to.id === `${JOINT}take-off` || from.id === `${JOINT}landing`;
}

/** A problem's stops, with the end of a fixed wing's climb along its runway, and the start of its glide down to one. */
export function stopsWithRunways(problem: Problem): Stop[] {
  const { stops, jobs, takesOff, lands, altitudesM } = problem;
  const [{ scenario, lengths, speeds, signal }] = jobs;
  const { vehicle, runwayDeg, landingRunwayDeg, windMps, windFromDeg } = scenario;
  if (vehicle?.wing?.airframe !== 'fixed-wing') return stops;
  const headwindMps = (directionDeg: number): number =>
    windMps * Math.cos((directionDeg - (windFromDeg ?? 0)) * RADIANS);

  const jointAt = (
    end: Stop,
    onward: Stop['onward'],
    what: 'take-off' | 'landing',
    directionDeg: number,
    metres: number,
  ): Stop => {
    const name = `The ${what} at ${nameOf(end, stops).toLowerCase()}`;
    if (-headwindMps(directionDeg) > MOST_TAILWIND_MPS) {
      throw new Refusal(
        'bad-input',
        `${name} would have ${speed(-headwindMps(directionDeg), speeds)} of wind behind it. Use the runway the other way, heading ${Math.round(directionDeg + 180) % 360}°.`,
      );
    }
    const position = asWritten(travel(end.position, directionDeg + (what === 'landing' ? 180 : 0), metres));
    const joint: Stop = {
      id: JOINT + what,
      role: 'via',
      position,
      altitudeM: end.altitudeM ?? (altitudesM.length > 1 ? altitudesM[0] : null),
      actions: [],
      onward,
    };
    const isOnMap = signal.grid.contains(position);
    if (isOnMap && !blockageAt(problem, joint, position)) return joint;
    throw new Refusal(
      isOnMap ? 'in-obstacle' : 'off-map',
      `${name} needs ${distance(metres, lengths)} in line with the runway, and that ends ${isOnMap ? 'in a zone or an obstacle' : 'off the map'}. Change the runway's direction, or fly lower.`,
    );
  };

  const all = [...stops];
  if (lands) {
    const [before, last] = stops.slice(-2);
    const glideM = glideLengthM(last.altitudeM ?? altitudesM[0]);
    const joint = jointAt(last, before.onward, 'landing', landingRunwayDeg ?? runwayDeg ?? 0, glideM);
    all.splice(-1, 1, straight(joint, last), { ...last, altitudeM: joint.altitudeM });
  }
  if (takesOff) {
    const [first] = stops;
    const climbM = climbOutLengthM(vehicle.wing, first.altitudeM ?? altitudesM[0], headwindMps(runwayDeg ?? 0));
    const joint = jointAt(first, first.onward, 'take-off', runwayDeg ?? 0, climbM);
    all.splice(0, 1, straight({ ...first, altitudeM: joint.altitudeM }, joint), joint);
  }
  return all;
}
