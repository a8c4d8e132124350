import { Refusal } from '../../base/refusal';
import type { PlannedMission } from '../../model/mission';
import { fieldNumber } from '../text';
import { airframesFitting } from './mavlink/airframes';
import { amendedItems, type ItemList } from './mavlink/amend';
import { fromItems } from './mavlink/follow';
import { COMMANDS, FRAMES, type ReadItem, REFERENCE_OF_FRAME } from './mavlink/items';
import { toItems } from './mavlink/write';
import { degrees, type Editor, type Flier, type MissionFormat, type WriteOptions } from './mission-format';
import { countedText, POINT_MARKS } from './point-count';
import type { ReadMission } from './read-mission';

const FIELDS = 12;

function write(mission: PlannedMission, options: WriteOptions): string {
  const { lat, lon } = mission.home;
  const home = {
    command: COMMANDS.waypoint,
    frame: FRAMES.aboveSea,
    params: [0, 0, 0, 0, lat, lon, mission.homeAboveSeaM ?? 0],
  };
  const rows = [home, ...toItems(mission, options.autopilot === 'px4' ? 'px4' : 'ardupilot', options)].map(
    ({ command, frame, params }, index) =>
      [index, index === 0 ? 1 : 0, frame, command, ...params.map(degrees), 1].join('\t'),
  );
  // QGroundControl refuses a blank last line, and MAVSDK refuses CRLF.
  return `QGC WPL 110\n${rows.join('\n')}\n`;
}

/** Commas separate fields only when nothing else does, so a decimal comma is never taken for a separator. */
function readRow(text: string, line: number): ReadItem {
  const splits = [/\s*;\s*/, /,\s+/, /\s+/, /,/].map((separator) => text.replace(/[;,]+$/, '').split(separator));
  const fields = splits.find((split) => split.length === FIELDS)?.map((field) => field.replace(/^"(.*)"$/, '$1'));
  if (!fields) throw new Refusal('bad-input', `Line ${line} does not have ${FIELDS} fields.`);
  const numbers = fields.map(fieldNumber);
  const bad = fields.find((field, at) => Number.isNaN(numbers[at]) && !(at >= 4 && /^-?nan$/i.test(field)));
  if (bad !== undefined)
    throw new Refusal('bad-input', `Line ${line} holds "${bad.slice(0, 30)}", which is not a number.`);
  return {
    id: numbers[0],
    frame: numbers[2],
    command: numbers[3],
    params: numbers.slice(4, 11),
    autoContinue: numbers[11] !== 0,
  };
}

/** The rows of a file. The first is apart from the rest when it is home, whether or not it says where that is. */
function parse(bytes: Uint8Array): ItemList & { version: string; homeRow: ReadItem | null } {
  const [header, ...lines] = countedText(bytes, POINT_MARKS.itemRows)
    .split('\n')
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => /[^\s;,]/.test(text) && !text.startsWith('#'));
  const version = /^"?QGC\s+WPL\s+(110|120)\b/i.exec(header?.text ?? '')?.[1];
  if (!version) throw new Refusal('bad-input', 'It is not a waypoint file, which begins with "QGC WPL 110".');
  const rows = lines.map(({ text, line }) => readRow(text, line));
  const hasHome =
    version === '110' && rows[0]?.id === 0 && (rows[0].command === 0 || rows[0].command === COMMANDS.waypoint);
  const [lat, lon, metres] = hasHome ? rows[0].params.slice(4) : [];
  // A height of 0 is what ground stations write when they do not know it.
  const aboveSeaM = (REFERENCE_OF_FRAME[rows[0]?.frame] === 'sea' && metres) || null;
  const home = lat || lon ? { lat, lon, aboveSeaM } : null;
  return { version, homeRow: hasHome ? rows[0] : null, home, items: rows.slice(hasHome ? 1 : 0) };
}

function read(bytes: Uint8Array, flier: Flier = {}): ReadMission {
  const { items, home } = parse(bytes);
  return fromItems(items, home, airframesFitting(items), undefined, flier);
}

export const itemsOfWaypoints: (bytes: Uint8Array) => ItemList = parse;

/** Every digit is kept, and no reader is given an exponent. */
function rowsText(version: string, rows: readonly ReadItem[]): string {
  const spelled = (value: number): string => (String(value).includes('e') ? value.toFixed(12) : String(value));
  const lines = rows.map(({ id, frame, command, params, autoContinue }, index) =>
    [id, Number(index === 0), frame, command, ...params.map(spelled), Number(autoContinue)].join('\t'),
  );
  return `QGC WPL ${version}\n${lines.join('\n')}\n`;
}

export const editWaypoints: Editor = (bytes, amendment, options) => {
  const { version, homeRow, items } = parse(bytes);
  const firstId = homeRow ? 1 : items[0].id;
  return rowsText(version, [...(homeRow ? [homeRow] : []), ...amendedItems(items, amendment, options, firstId)]);
};

/** The items of a plan as a waypoint file. ArduPilot refuses an unset parameter where PX4 wants one. */
export function waypointsFrom({ home, items }: ItemList, options: WriteOptions): string {
  const params = [0, 0, 0, 0, home?.lat ?? 0, home?.lon ?? 0, home?.aboveSeaM ?? 0];
  const homeRow = { id: 0, frame: FRAMES.aboveSea, command: COMMANDS.waypoint, params, autoContinue: true };
  const rows = amendedItems(items, {}, options, 1).map((item) => ({
    ...item,
    params: item.params.slice(0, 7).map((value) => (options.autopilot === 'px4' ? value : value || 0)),
  }));
  return rowsText('110', [homeRow, ...rows]);
}

function cautions(_: PlannedMission, { autopilot }: WriteOptions): string[] {
  return autopilot === 'px4'
    ? ['This file is written for PX4, and ArduPilot may refuse it. For PX4, a .plan is the better choice.']
    : [];
}

export const waypoints: MissionFormat = {
  write,
  read,
  cautions,
};
