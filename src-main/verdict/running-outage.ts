/**
 * The outage rule in its incremental form, for searches. Told a flight stretch by stretch, it knows the outage that is
 * running. outage-tally.ts has the plain form, which the verdict uses, and a property test holds the two alike.
 */
export class RunningOutage {
  // A field that began as 0 would be laid out as an integer, and every function compiled for that thrown away.
  lengthM = NaN;
  seconds = NaN;
  /** The coverage since the last hole. It belongs to the outage only if another hole comes too soon. */
  gapM = NaN;
  gapS = NaN;

  constructor(private readonly reconnectM: number) {
    this.resume(0, 0, 0, 0);
  }

  resume(lengthM: number, seconds: number, gapM: number, gapS: number): void {
    this.lengthM = lengthM;
    this.seconds = seconds;
    this.gapM = gapM;
    this.gapS = gapS;
  }

  addCovered(lengthM: number, seconds: number): void {
    if (this.seconds === 0) return;
    this.gapM += lengthM;
    this.gapS += seconds;
    if (this.gapM >= this.reconnectM) this.resume(0, 0, 0, 0);
  }

  /** Returns the seconds by which the outage has grown. */
  addHole(lengthM: number, seconds: number): number {
    const grownS = this.gapS + seconds;
    this.resume(this.lengthM + this.gapM + lengthM, this.seconds + grownS, 0, 0);
    return grownS;
  }
}
