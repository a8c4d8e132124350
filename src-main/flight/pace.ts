/** A spell of constant jerk, with the state in which it begins. */
interface Phase {
  fromS: number;
  fromM: number;
  speed: number;
  acceleration: number;
  jerk: number;
}

/** Halving this often finds a time within a phase to a millionth of its length. */
const HALVINGS = 20;

function distanceIn({ fromM, speed, acceleration, jerk }: Phase, seconds: number): number {
  return fromM + seconds * (speed + seconds * (acceleration / 2 + (seconds * jerk) / 6));
}

/** How long it takes to change speed by `changeMps`, beginning and ending with no acceleration. */
export function rampSeconds(changeMps: number, acceleration: number, jerk: number): number {
  const reachesAcceleration = changeMps * jerk >= acceleration * acceleration;
  return reachesAcceleration ? changeMps / acceleration + acceleration / jerk : 2 * Math.sqrt(changeMps / jerk);
}

/** Progress along one leg over time. It is built from the start of the leg on, a phase at a time. */
export class Pace {
  seconds = 0;
  lengthM = 0;
  private readonly phases: Phase[] = [];

  constructor(private speed = 0) {}

  add(seconds: number, acceleration = 0, jerk = 0): this {
    if (!(seconds > 0)) return this;
    const phase = { fromS: this.seconds, fromM: this.lengthM, speed: this.speed, acceleration, jerk };
    this.phases.push(phase);
    this.seconds += seconds;
    this.lengthM = distanceIn(phase, seconds);
    this.speed += seconds * (acceleration + (seconds * jerk) / 2);
    return this;
  }

  /** Changes to a speed as quickly as the acceleration and the jerk allow. */
  rampTo(speed: number, acceleration: number, jerk: number): this {
    const seconds = rampSeconds(Math.abs(speed - this.speed), acceleration, jerk);
    const easingS = Math.min(acceleration / jerk, seconds / 2);
    const signed = speed > this.speed ? jerk : -jerk;
    return this.add(easingS, 0, signed)
      .add(seconds - 2 * easingS, signed * easingS)
      .add(easingS, signed * easingS, -signed);
  }

  /** Holds the present speed for a distance. */
  cruise(lengthM: number): this {
    return this.add(lengthM / this.speed);
  }

  distanceAt(timeS: number): number {
    const phase = this.phases[this.indexAt(timeS)];
    return phase ? distanceIn(phase, timeS - phase.fromS) : 0;
  }

  speedAt(timeS: number): number {
    const { fromS, speed, acceleration, jerk } = this.phases[this.indexAt(timeS)];
    return speed + (timeS - fromS) * (acceleration + ((timeS - fromS) * jerk) / 2);
  }

  timeAt(distanceM: number): number {
    const { phases } = this;
    let index = phases.length - 1;
    while (index > 0 && phases[index].fromM > distanceM) index--;
    const phase = phases[index];
    if (phase.acceleration === 0 && phase.jerk === 0) return phase.fromS + (distanceM - phase.fromM) / phase.speed;
    let timeS = 0;
    let step = (phases[index + 1]?.fromS ?? this.seconds) - phase.fromS;
    for (let halving = 0; halving < HALVINGS; halving++) {
      step /= 2;
      if (distanceIn(phase, timeS + step) <= distanceM) timeS += step;
    }
    return phase.fromS + timeS;
  }

  /** The times at which phases begin, and times at most `stepS` apart wherever the speed is changing. */
  sampleTimes(stepS: number): number[] {
    return this.phases.flatMap(({ fromS, acceleration, jerk }, index) => {
      const seconds = (this.phases[index + 1]?.fromS ?? this.seconds) - fromS;
      const steps = acceleration === 0 && jerk === 0 ? 1 : Math.ceil(seconds / stepS);
      return Array.from({ length: steps }, (_, step) => fromS + (seconds * step) / steps);
    });
  }

  private indexAt(timeS: number): number {
    let index = this.phases.length - 1;
    while (index > 0 && this.phases[index].fromS > timeS) index--;
    return index;
  }
}
