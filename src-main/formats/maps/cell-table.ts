import { largest, smallest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { crsByCode } from '../../geo/crs';
import { type CsvTable, parseCsv } from '../csv';
import { isAboveCellIds, positionColumns } from './csv-columns';
import { cellOf, type GridCell, isCellId } from './grid-cell-id';
import { checkSize } from './map-format';
import { checkFieldCounts, type TableLayout } from './table-layout';

/** As for the other rasters that are held whole. It is a country of 1000 km by 1000 km in cells of 100 m. */
const MOST_CELLS = 100_000_000;

function cellsUnder({ header, rows }: CsvTable, column: number): GridCell[] {
  let first: GridCell | undefined;
  return rows.map(({ line, fields }) => {
    const text = fields[column] ?? '';
    const cell = cellOf(text);
    first ??= cell ?? undefined;
    if (cell && cell.sizeM === first?.sizeM && cell.crs === first.crs) return cell;
    const problem = cell
      ? 'a cell of another size or grid than the first. Keep one grid in a file'
      : 'no cell of the European grid. An id looks like 100mN27000E46000 or CRS3035RES100mN2700000E4600000';
    throw new Refusal(
      'bad-input',
      `Line ${line} has "${text.slice(0, 50)}" under "${header[column]}", which is ${problem}.`,
    );
  });
}

/** A table whose rows name their cells by id. Null for any other text. */
export function cellTableIn(text: string): TableLayout | null {
  const parsed = parseCsv(text, isAboveCellIds);
  const sample = parsed?.rows.find(({ fields }) => fields.some(isCellId))?.fields;
  if (!parsed || !sample) return null;
  checkFieldCounts(parsed);
  const { header } = parsed;
  const idColumns = sample.flatMap((field, column) => (isCellId(field) ? column : []));
  // A table may also name the larger squares that each cell lies in.
  const sizeUnder = (column: number): number => cellOf(sample[column])?.sizeM ?? 0;
  const [finest] = [...idColumns].sort((a, b) => sizeUnder(a) - sizeUnder(b));
  // A row of units or of totals names no cell, and so covers none.
  const table = { header, rows: parsed.rows.filter(({ fields }) => /\d/.test(fields[finest] ?? '')) };
  const cells = cellsUnder(table, finest);
  const [{ sizeM, crs }] = cells;
  const xs = cells.map(({ x }) => x);
  const ys = cells.map(({ y }) => y);
  const west = smallest(xs);
  const top = largest(ys);
  const size = { width: (largest(xs) - west) / sizeM + 1, height: (top - smallest(ys)) / sizeM + 1 };
  checkSize(size, MOST_CELLS);
  const position = positionColumns(header);
  return {
    table,
    placeColumns: [...idColumns, ...(position ? [position.x, position.y] : [])],
    size,
    affine: [west, sizeM, 0, top + sizeM, 0, -sizeM],
    crs: crsByCode(crs),
    cellOf: (row) => ((top - ys[row]) / sizeM) * size.width + (xs[row] - west) / sizeM,
  };
}
