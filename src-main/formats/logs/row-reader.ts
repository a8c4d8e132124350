import type { Position } from '../../geo/position';
import { parsePosition } from '../../geo/typed-position';
import type { Clock } from '../../survey/clock';
import { type LogRow, type Measure, MEASURE_NAMES, MEASURES } from '../../survey/readings';
import { RowTally } from '../../survey/row-tally';
import { isOnEarth } from '../../survey/track';
import { type Columns, heightMeaning } from './columns';
import { isBlank, isOldTechnology, type Level, measuredNumber, readLevel, saysNoService } from './levels';
import { fieldAt } from './table';
import { pastMidnight, readTime } from './times';

const NOWHERE: Position = { lat: NaN, lon: NaN };
const YES = /^(true|yes|1)$/i;
const NO = /^(false|no|0)$/i;
const LONGEST_QUOTE = 40;
const LONGEST_NAME = 60;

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
  private readonly toMetres: number;
  private previousS = NaN;

  constructor(
    private readonly header: readonly string[],
    private readonly columns: Columns,
    private readonly nearS: number,
  ) {
    this.toMetres = heightMeaning(fieldAt(header, columns.height[0])).toMetres;
  }

  read(fields: readonly string[], line: number): void {
    const { columns, header } = this;
    const text = (role: keyof Columns): string =>
      columns[role].map((column) => fieldAt(fields, column)).find((field) => !isBlank(field)) ?? '';
    if (fields.length < 2 || header.every((name, column) => column === 0 || fieldAt(fields, column) === name))
      return this.skipped.add('a title or a note', line);
    if (fields.slice(header.length).some((field) => field.trim() !== '')) {
      this.faults.add('fields', line, 'it has more fields than the header');
      return this.skipped.add('more fields than the header', line);
    }
    if (NO.test(text('serving')) || YES.test(text('neighbour'))) return this.skipped.add('a neighbouring cell', line);

    const isOld = isOldTechnology(text('technology'));
    const [rsrp, sinr] = MEASURES.map((measure) => (isOld ? 'blank' : this.level(text(measure), measure, line)));
    // A placeholder for SINR beside a good RSRP is no loss of service.
    const leading = rsrp === 'blank' ? sinr : rsrp;
    const saysLost = leading === 'lost' || (['status', 'technology', 'carrier'] as const).map(text).some(saysNoService);
    if (isOld) this.takenAsLost.add('the modem had fallen back to 2G or 3G', line);
    else if (!saysLost && leading === 'not-understood') this.takenAsLost.add('the level was not understood', line);
    const isLost = saysLost || isOld || leading === 'not-understood';
    const { lat, lon } = this.position(text('lat'), text('lon'), line);
    this.rows.push({
      line,
      timeS: this.time(text('date'), text('time')),
      lat,
      lon,
      heightM: this.height(text('height'), line),
      rsrp: typeof rsrp === 'number' && !isLost ? rsrp : NaN,
      sinr: typeof sinr === 'number' && !isLost ? sinr : NaN,
      isLost,
      carrier: this.carrier(text('mcc'), text('mnc'), text('code'), text('carrier')),
    });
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
    const carrier = network || (/^0*$/.test(code) || saysNoService(code) ? name : code.slice(0, LONGEST_NAME));
    if (name !== '' && name !== carrier) this.carrierNames.set(carrier, name);
    return carrier;
  }
}
