import path from 'node:path';
import { Refusal } from '../base/refusal';
import { endingOf } from '../formats/files';
import { type FieldName, readField } from '../model/fields';
import type { WantedMap } from '../service/survey/build';
import { COLUMN_ROLES, DATUMS, type LogSettings, SILENCES, type SurveySettings } from '../survey/log-settings';
import { type Measure, MEASURES } from '../survey/readings';
import type { MapOptions, Options } from './options';
import { terrainFrom } from './terrain';

export interface SurveyOptions extends MapOptions, Pick<Options, 'terrain' | 'terrainCrs' | 'terrainUnit'> {
  mapHeight?: string[];
  out?: string[];
  measure?: string[];
  carrier?: string[];
  correct?: string;
  logHeights?: string[];
  groundHeight?: string[];
  flownAt?: string[];
  clockOffset?: string[];
  silence?: string[];
  column?: string[];
}

/** The value for one of `count` things, of an option that is given once for all or once for each. "-" leaves it out. */
function ownValue(flag: string, values: string[] | undefined, index: number, count: number): string | null {
  if (values && values.length > 1 && values.length !== count)
    throw new Refusal(
      'bad-input',
      `${flag} is given ${values.length} times. Give it once${count > 1 ? `, or once for each of the ${count}` : ''}.`,
    );
  const value = values?.[values.length > 1 ? index : 0] ?? '-';
  return value === '-' ? null : value;
}

function oneOf<Word extends string>(flag: string, text: string, words: readonly Word[]): Word {
  const word = words.find((each) => each === text.trim().toLowerCase());
  if (word) return word;
  throw new Refusal('bad-input', `${flag} must be one of ${words.join(', ')}, not "${text}".`);
}

const measureOf = (text: string | null): Measure => oneOf('--measure', text ?? 'rsrp', MEASURES);

function columnsOf({ column = [], measure = [] }: SurveyOptions): LogSettings['columns'] {
  const entries = column.map((text) => {
    const [, written, name] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new Refusal('bad-input', `Write --column as in lat=NAME, not "${text}".`);
    const role = oneOf('The role in --column', written, [...COLUMN_ROLES, 'value']);
    if (role === 'value' && new Set(measure).size > 1)
      throw new Refusal('bad-input', 'With both measures, write --column rsrp=NAME and --column sinr=NAME.');
    return [role === 'value' ? measureOf(measure[0] ?? null) : role, name.trim()];
  });
  return Object.fromEntries(entries) as LogSettings['columns'];
}

export function surveyOf(files: readonly string[], options: SurveyOptions): SurveySettings {
  const logs = files.map((file, index): LogSettings => {
    const numberOf = (flag: string, values: string[] | undefined, field: FieldName): number | null => {
      const text = ownValue(flag, values, index, files.length);
      return text === null ? null : readField(field, text);
    };
    const datum = ownValue('--log-heights', options.logHeights, index, files.length);
    const silence = ownValue('--silence', options.silence, index, files.length);
    return {
      path: path.resolve(file),
      columns: columnsOf(options),
      heightsAbove: datum === null ? null : oneOf('--log-heights', datum, DATUMS),
      groundM: numberOf('--ground-height', options.groundHeight, 'groundM'),
      flownAtM: numberOf('--flown-at', options.flownAt, 'altitudeM'),
      clockOffsetS: numberOf('--clock-offset', options.clockOffset, 'clockOffsetS'),
      silence: silence === null ? undefined : oneOf('--silence', silence, SILENCES),
    };
  });
  return { logs, carriers: options.carrier ?? [], terrain: terrainFrom(options, null) };
}

export function wantedMaps({ mapHeight = [], out = [], measure, correct }: SurveyOptions): WantedMap[] {
  if (mapHeight.length !== out.length || (correct !== undefined && out.length !== 1)) {
    const rule = correct === undefined ? 'for each map' : 'for the corrected map';
    throw new Refusal('bad-input', `Give one --map-height and one --out ${rule}, as in --map-height 80 --out 80m.tif.`);
  }
  return out.map((file, index) => {
    if (!['.tif', '.tiff'].includes(endingOf(file)))
      throw new Refusal('bad-input', `--out ${file} must end in .tif, as a map is a GeoTIFF.`);
    return {
      file,
      heightM: readField('mapHeightM', mapHeight[index]),
      measure: measureOf(ownValue('--measure', measure, index, out.length)),
    };
  });
}
