import type { CellGrid } from '../coverage/cell-grid';
import type { SignalMap } from '../coverage/signal-map';
import type { Scenario } from '../model/scenario';
import type { Job } from '../verdict/job';

/** What a report needs besides the job itself. */
export interface ReportedJob extends Job {
  /** What is said of its files. */
  warnings: string[];
  /** Gives a map's covered cells under other margins than the job's own. */
  workspace: { cells(signal: SignalMap, margins: Pick<Scenario, 'signalMarginDb' | 'lostAreas'>): CellGrid };
}
