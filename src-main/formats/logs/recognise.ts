import { endingOf } from '../files';
import { openingOf } from '../text';
import { formatOf, rolesIn } from './columns';
import { isTrackFile, LOG_ENDINGS } from './kinds';
import { logTableOf } from './log-table';
import { plainName } from './names';
import { findHeader } from './table';

const LEGEND_KEY = /^(colou?r|hex|rgb|r|red|class)$/;
const SIGNAL = /\b(rsrp|si?nr|rssi|signal|level|dbm)\b/;
/** Two coordinates and a level. */
const FEWEST_COLUMNS = 3;

/**
 * Whether a dropped file is a flight log. Missions, legends and maps come with the same endings, so it is only
 * "perhaps" for a table whose names do not tell.
 */
export function looksLikeLog(file: string): 'yes' | 'perhaps' | 'no' {
  const ending = endingOf(file);
  if (!LOG_ENDINGS.includes(ending) || ending === '.gpx') return 'no';
  if (isTrackFile(file)) return 'yes';
  const opening = openingOf(file);
  if (formatOf(logTableOf(opening)?.header ?? []).marks.length > 0) return 'yes';
  const head = findHeader(opening);
  // A comment in a mission or in airspace can pass for a header, but has no rows like it below.
  const isRow = (line: string): boolean =>
    !/^\s*[*#]/.test(line) && /\d/.test(line) && line.includes(head?.delimiter ?? '');
  if (!head || head.header[0].startsWith('*') || !opening.split('\n').slice(head.line).some(isRow)) return 'no';
  const { header } = head;
  const names = header.map(plainName);
  const roles = rolesIn(header);
  const hasSignal = names.some((name) => SIGNAL.test(name));
  if (hasSignal && roles.includes('time')) return 'yes';
  if (ending === '.txt') return hasSignal && roles.includes('lat') ? 'yes' : 'no';
  return header.length >= FEWEST_COLUMNS && !names.some((name) => LEGEND_KEY.test(name)) ? 'perhaps' : 'no';
}
