import type { Position } from '../../geo/position';
import { parsePosition } from '../../geo/typed-position';
import type { Clock } from '../../survey/clock';
import { hasLevel, type LogRow, type Measure, MEASURE_NAMES, MEASURES } from '../../survey/readings';
import { RowTally } from '../../survey/row-tally';
import { isOnEarth } from '../../survey/track';
import { type Columns, heightMeaning } from './columns';
import { isBlank, isOldTechnology, type Level, measuredNumber, readLevel, saysNoService } from './levels';
import type { ServingColumn } from './serving';
import { fieldAt } from './table';
import { pastMidnight, readTime } from './times';

const NOWHERE: Position = { lat: NaN, lon: NaN };
/** The label of a row that a spreadsheet adds below the readings. */
const SUMMARY =
  /^((sub|grand)[ -]?)?(totals?|sum|summary|average|avg|mean|median|min(imum)?|max(imum)?|count|std ?dev|summe|gesamt|ergebnis|mittelwert|moyenne)\b/i;
const NETWORK_CODE = /^([2-9]\d\d)[ /-]?(\d{2,3})$/;
const LONGEST_QUOTE = 40;
const LONGEST_NAME = 60;

/** A column with blanks in it is often saved with "232.0" for 232. */
const whole = (text: string): string => text.replace(/^(\d+)[.,]0+$/, '$1');

/** Turns the rows of one log into readings, and keeps count of what it could not use. */
export class RowReader {
  readonly rows: LogRow[] = [];
  readonly skipped = new RowTally();
  /** Rows that count as lost service although they do not say so. */
  readonly takenAsLost = new RowTally();
  /** Fields that hold something else than their column should. */
  readonly faults = new RowTally();
  readonly carrierNames = new Map<string, string>();
  clock: Clock | null = null;
  /** It has rows for cells that were only heard. */
  listsNeighbours = false;
  /** It has rows that say that there was no service. */
  statesLosses = false;
  /** Rows that were read as the link, though the row above has another cell of the same network at the same moment. */
  readonly rivals = new RowTally();
  private previousCell = { network: '', cell: '' };
  private readonly toMetres: number;
  /** Those in which a log may say that it has no service. */
  private readonly wordColumns: number[];
  private previousS = NaN;

  constructor(
    private readonly header: readonly string[],
    private readonly columns: Columns,
    private readonly serving: ServingColumn | null,
    private readonly nearS: number,
  ) {
    this.toMetres = heightMeaning(fieldAt(header, columns.height[0])).toMetres;
    this.wordColumns = [columns.status, columns.technology, columns.carrier, columns.code].flat();
  }

  read(fields: readonly string[], line: number): void {
    const { columns, header } = this;
    const text = (role: keyof Columns): string =>
      columns[role].map((column) => fieldAt(fields, column)).find((field) => !isBlank(field)) ?? '';
    if (fields.length < 2 || header.every((name, column) => column === 0 || fieldAt(fields, column) === name))
      return this.skipped.add('a title or a note', line);
    if (this.isSummary(fields)) return this.skipped.add('a total or an average', line);
    if (fields.slice(header.length).some((field) => field.trim() !== '')) {
      this.faults.add('fields', line, 'it has more fields than the header');
      return this.skipped.add('more fields than the header', line);
    }
    const { lat, lon } = this.position(text('lat'), text('lon'), line);
    const row: LogRow = {
      line,
      timeS: this.time(text('date'), text('time')),
      lat,
      lon,
      heightM: this.height(text('height'), line),
      rsrp: NaN,
      sinr: NaN,
      isLost: false,
      carrier: this.carrier(whole(text('mcc')), whole(text('mnc')), whole(text('code')), text('carrier')),
    };
    const isServing = this.serving ? this.serving.isServing(fieldAt(fields, this.serving.column)) : true;
    if (isServing === false || (isServing === null && typeof readLevel(text('rsrp'), 'rsrp') === 'number'))
      return this.addNeighbour(row);

    const isOld = isOldTechnology(text('technology'));
    const [rsrp, sinr] = MEASURES.map((measure) => (isOld ? 'blank' : this.level(text(measure), measure, line)));
    // A placeholder for SINR beside a good RSRP is no loss of service.
    const leading = rsrp === 'blank' ? sinr : rsrp;
    const saysLost = leading === 'lost' || this.wordColumns.some((column) => saysNoService(fieldAt(fields, column)));
    if (isOld) this.takenAsLost.add('the modem had fallen back to 2G or 3G', line);
    else if (!saysLost && leading === 'not-understood') this.takenAsLost.add('the level was not understood', line);
    this.statesLosses ||= saysLost;
    row.isLost = saysLost || isOld || leading === 'not-understood';
    if (typeof rsrp === 'number' && !row.isLost) row.rsrp = rsrp;
    if (typeof sinr === 'number' && !row.isLost) row.sinr = sinr;
    if (!this.serving && hasLevel(row)) this.noteCell(row, row.carrier + text('technology'), text('cell'));
    this.rows.push(row);
  }

  private isSummary(fields: readonly string[]): boolean {
    const first = fields.findIndex((field) => field.trim() !== '');
    return !this.wordColumns.includes(first) && SUMMARY.test(fieldAt(fields, first)) && !this.isTimed(fields);
  }

  private isTimed(fields: readonly string[]): boolean {
    return readTime(fieldAt(fields, this.columns.time[0]), this.nearS) !== null;
  }

  private sharesMoment(row: LogRow): boolean {
    const above = this.rows.at(-1);
    if (!above) return false;
    return this.clock ? above.timeS === row.timeS : above.lat === row.lat && above.lon === row.lon;
  }

  /** One row stands for each moment that has had only neighbours, as it may prove to have no serving cell at all. */
  private addNeighbour(row: LogRow): void {
    this.listsNeighbours = true;
    this.skipped.add('a neighbouring cell', row.line);
    // A neighbour may be of another network than the phone's.
    if (!this.sharesMoment(row)) this.rows.push({ ...row, carrier: '', hasNoServingCell: true });
  }

  private noteCell(row: LogRow, network: string, cell: string): void {
    const previous = this.previousCell;
    if (this.sharesMoment(row) && network === previous.network && cell !== previous.cell)
      this.rivals.add('cells', row.line);
    this.previousCell = { network, cell };
  }

  private level(text: string, measure: Measure, line: number): Level {
    const level = readLevel(text, measure);
    if (level === 'not-understood') {
      const unit = measure === 'rsrp' ? 'dBm' : 'dB';
      this.faults.add(measure, line, `"${text.slice(0, LONGEST_QUOTE)}" is not ${MEASURE_NAMES[measure]} in ${unit}`);
    }
    return level;
  }

  private position(latText: string, lonText: string, line: number): Position {
    if (latText === '' || lonText === '') return NOWHERE;
    const plain = { lat: measuredNumber(latText, /°$/), lon: measuredNumber(lonText, /°$/) };
    if (isOnEarth(plain)) return plain;
    if (plain.lat === 0) return NOWHERE;
    try {
      // Degrees and minutes, or a letter for the hemisphere.
      if (Number.isNaN(plain.lat + plain.lon)) return parsePosition(`${latText} ${lonText}`, 'The position');
    } catch {
      // It is counted below, with the numbers that are out of range.
    }
    const quoted = `${latText.slice(0, LONGEST_QUOTE)}, ${lonText.slice(0, LONGEST_QUOTE)}`;
    this.faults.add('position', line, `"${quoted}" is not a latitude and a longitude in degrees`);
    return NOWHERE;
  }

  private height(text: string, line: number): number {
    if (text === '') return NaN;
    const value = measuredNumber(text, /\s*(m|ft)$/i);
    if (Number.isNaN(value)) this.faults.add('height', line, `"${text.slice(0, LONGEST_QUOTE)}" is not a height`);
    return value * (/[a-z]$/i.test(text) ? heightMeaning(text.replace(/[^a-z]/gi, '')).toMetres : this.toMetres);
  }

  private time(date: string, text: string): number {
    const time = (date && readTime(`${date} ${text}`.trim(), this.nearS)) || readTime(text, this.nearS);
    if (!time || time.clock !== (this.clock ??= time.clock)) return NaN;
    return (this.previousS = time.clock === 'time-of-day' ? pastMidnight(time.seconds, this.previousS) : time.seconds);
  }

  /** The network's code where there is one, as its name is often left out of some rows. */
  private carrier(mcc: string, mnc: string, code: string, written: string): string {
    const name = saysNoService(written) ? '' : written.slice(0, LONGEST_NAME);
    const network = /^[2-9]\d\d$/.test(mcc) && /^\d{1,3}$/.test(mnc) ? mcc + mnc.padStart(2, '0') : '';
    const stated = /^0*$/.test(code) || saysNoService(code) ? '' : code.replace(NETWORK_CODE, '$1$2');
    const carrier = network || stated.slice(0, LONGEST_NAME) || name;
    // A column called "operator" holds a name in some logs, and a code in others.
    const called = name || (NETWORK_CODE.test(stated) ? '' : stated.slice(0, LONGEST_NAME));
    if (called !== '' && called !== carrier) this.carrierNames.set(carrier, called);
    return carrier;
  }
}
