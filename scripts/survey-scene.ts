// A simulated survey flight, for the sample log and the benchmark.
import { seededRandom } from '../src-main/base/random';
import { writeCsv } from '../src-main/formats/csv';
import type { Georeference, GridPoint } from '../src-main/geo/georeference';

export interface SurveyFlight {
  grid: Georeference;
  /** The area flown, in cells of the grid. Lines run along its width. */
  area: { left: number; top: number; width: number; height: number };
  lines: number;
  readingsALine: number;
  heightsM: number[];
  /** The mean levels at a place, or null where there is no service. */
  signalAt(point: GridPoint, heightM: number): { rsrp: number; sinr: number } | null;
}

const START_MS = Date.UTC(2026, 5, 1, 9);
const FADING_DB = 2;

/** One reading a second, on lines to and fro at each height in turn. */
export function surveyLog({ grid, area, lines, readingsALine, heightsM, signalAt }: SurveyFlight): string {
  const random = seededRandom(15);
  // The sum of three uniform draws is near enough to a normal one.
  const faded = (level: number): number => Math.round(level + 2 * FADING_DB * (random() + random() + random() - 1.5));
  const rows: (string | number)[][] = [];
  for (const heightM of heightsM) {
    for (let line = 0; line < lines; line++) {
      for (let step = 0; step < readingsALine; step++) {
        const along = (line % 2 === 0 ? step : readingsALine - 1 - step) / (readingsALine - 1);
        const point = { x: area.left + along * area.width, y: area.top + (line / (lines - 1)) * area.height };
        const { lat, lon } = grid.toPosition(point);
        const signal = signalAt(point, heightM);
        const time = new Date(START_MS + 1000 * rows.length).toISOString().replace('.000', '');
        const levels = signal ? [faded(signal.rsrp), faded(signal.sinr)] : ['no service', ''];
        rows.push([time, lat.toFixed(6), lon.toFixed(6), heightM, ...levels]);
      }
    }
  }
  const header = ['time', 'latitude', 'longitude', 'height_agl_m', 'rsrp_dbm', 'sinr_db'];
  return `# Simulated by Linkway. Not for flight.\n${writeCsv(header, rows)}`;
}
