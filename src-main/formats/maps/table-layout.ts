import { Refusal } from '../../base/refusal';
import type { Size } from '../../coverage/window';
import type { Crs } from '../../geo/crs';
import type { Affine } from '../../geo/georeference';
import type { CsvTable } from '../csv';

/** The grid that the rows of a table lie on. */
export interface TableLayout {
  table: CsvTable;
  /** The columns that say where a row is, and hold no values. */
  placeColumns: number[];
  size: Size;
  affine: Affine;
  /** Null when the table does not name its system. */
  crs: Crs | null;
  cellOf(row: number): number;
}

export function checkFieldCounts({ header, rows }: CsvTable): void {
  const long = rows.find(({ fields }) => fields.slice(header.length).some(Boolean));
  if (!long) return;
  const advice = 'If it uses decimal commas, save it with semicolons or decimal points.';
  throw new Refusal('bad-input', `Line ${long.line} has more fields than the header. ${advice}`);
}
