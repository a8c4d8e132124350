import { roundTo } from '../../base/numbers';
import { LENGTHS, SPEEDS } from '../../base/units';
import type { AddedPoint } from '../../model/amendment';
import { type CsvTable, parseCsv, writeCsv } from '../csv';
import { decodeText, fieldNumber } from '../text';
import { degrees, type Editor } from './mission-format';

type Row = (string | number)[];

const TO_METRIC: Record<string, number | undefined> = { ...LENGTHS, ...SPEEDS };
const NO_ACTION = -1;

export const editLitchi: Editor = (bytes, { added, heightsM, speedMps }) => {
  const table = parseCsv(
    decodeText(bytes),
    (names) => names.includes('latitude') && names.includes('longitude'),
  ) as CsvTable;
  const columnOf = (titles: string[], name: string): number =>
    titles.findIndex((title) => title.replace(/\s*\(.*/s, '') === name);
  const lacksSpeed = speedMps !== undefined && columnOf(table.header, 'speed') < 0;
  const header = [...table.header, ...(lacksSpeed ? ['speed(m/s)'] : [])];
  /** A figure goes in the unit that its column names. */
  const put = (row: Row, name: string, value: number | string | undefined): void => {
    const column = columnOf(header, name);
    if (column < 0 || value === undefined) return;
    const unit = /\((.*)\)/.exec(header[column])?.[1] ?? 'm';
    row[column] = typeof value === 'string' ? value : roundTo(value / (TO_METRIC[unit] ?? 1), 4);
  };

  const rows = table.rows.map(({ fields }, item) => {
    // Litchi itself reads only decimal points.
    const row: Row = header.map((_, column) =>
      Number.isNaN(fieldNumber(fields[column] ?? '')) ? (fields[column] ?? '') : fields[column].replace(',', '.'),
    );
    put(row, 'altitude', heightsM?.get(item));
    put(row, 'speed', speedMps);
    return row;
  });
  /** It goes on as the row before it does, in its speed, its heading and its camera, and does nothing itself. */
  const rowFor = ({ lat, lon, height }: AddedPoint, before: Row): Row => {
    const row = before.map((cell, column) => {
      if (header[column].startsWith('actiontype')) return NO_ACTION;
      return /^(actionparam|curvesize)/.test(header[column]) ? 0 : cell;
    });
    put(row, 'latitude', degrees(lat));
    put(row, 'longitude', degrees(lon));
    put(row, 'altitude', height.metres);
    put(row, 'altitudemode', Number(height.above === 'ground'));
    return row;
  };
  return writeCsv(
    header,
    rows.flatMap((row, item) => [...(added?.get(item) ?? []).map((point) => rowFor(point, rows[item - 1])), row]),
  );
};
