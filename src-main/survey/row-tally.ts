export interface RowCount {
  reason: string;
  rows: number;
  /** The line of the file on which the first of them stands. */
  firstRow: number;
  /** What was wrong with that one, or "". */
  example: string;
}

/** Counts rows by the reason for which they were set aside. */
export class RowTally {
  private readonly counts = new Map<string, RowCount>();

  add(reason: string, line: number, example = ''): void {
    const count = this.counts.get(reason);
    if (count) count.rows++;
    else this.counts.set(reason, { reason, rows: 1, firstRow: line, example });
  }

  list(): RowCount[] {
    return [...this.counts.values()];
  }
}
