import { sum } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { LENGTHS, SPEEDS } from '../../base/units';
import { bearingBetween } from '../../geo/geodesic';
import { type Action, holdFor, type LitchiSetting } from '../../model/action';
import { NOT_ON_DJI } from '../../model/delivery';
import { type PlannedMission, type PlannedPoint, speedsOf } from '../../model/mission';
import { lengthInBoth } from '../../model/words';
import { parseCsv, writeCsv } from '../csv';
import { fieldNumber } from '../text';
import { checkHolds, refuseDeliveries } from './carrying';
import { checkDjiSpeed, DJI_ACTION_S, MOST_ON_BOARD } from './dji-limits';
import { degrees, type MissionFormat } from './mission-format';
import { countedText, POINT_MARKS } from './point-count';
import { doing, plainMission, type ReadMission, readPoint, TAKES_OFF_AT_FIRST } from './read-mission';

const ACTIONS = Array.from({ length: 15 }, (_, index) => [`actiontype${index + 1}`, `actionparam${index + 1}`]);
const NO_ACTION = -1;
const WAIT = 0;
const VIDEO = { start: 2, stop: 3 };
const TURN = 4;
const LONGEST_WAIT_S = 32;
const LOWEST_M = -200;
const HIGHEST_M = 500;
const TO_METRIC: Record<string, number | undefined> = { ...LENGTHS, ...SPEEDS };

/** One of the actions of a row. */
interface Step {
  type: number;
  parameter: number;
}

/** Litchi reads columns by their place, so all are written, in its order. */
function rowOf({ lat, lon, height, speedMps, holdS }: PlannedPoint, heading: number): Record<string, string | number> {
  return {
    latitude: degrees(lat),
    longitude: degrees(lon),
    'altitude(m)': height.metres,
    'heading(deg)': heading,
    'curvesize(m)': 0,
    rotationdir: 0,
    gimbalmode: 0,
    gimbalpitchangle: 0,
    ...Object.assign({}, ...ACTIONS.map(([type, parameter]) => ({ [type]: NO_ACTION, [parameter]: 0 }))),
    ...(holdS > 0 && { actiontype1: WAIT, actionparam1: Math.round(1000 * holdS) }),
    altitudemode: 0,
    'speed(m/s)': speedMps,
    poi_latitude: 0,
    poi_longitude: 0,
    'poi_altitude(m)': 0,
    poi_altitudemode: 0,
    photo_timeinterval: -1,
    photo_distinterval: -1,
  };
}

function write(mission: PlannedMission): string {
  refuseDeliveries(mission, NOT_ON_DJI);
  checkDjiSpeed(mission, 'Litchi');
  checkHolds(mission, (seconds) => seconds <= LONGEST_WAIT_S, `a wait in Litchi lasts at most ${LONGEST_WAIT_S} s`);
  const { points } = mission;
  if (points.some(({ height }) => height.metres < LOWEST_M || height.metres > HIGHEST_M)) {
    throw new Refusal(
      'bad-input',
      `Litchi flies from ${lengthInBoth(-LOWEST_M)} below take-off to ${lengthInBoth(HIGHEST_M)} above it, and this mission leaves that range.`,
    );
  }
  const rows = points.map((point, index) => {
    const leg = Math.min(index, points.length - 2);
    return rowOf(point, Math.round(bearingBetween(points[leg], points[leg + 1]) + 360) % 360);
  });
  return writeCsv(Object.keys(rows[0]), rows.map(Object.values));
}

function secondsFor({ type, parameter }: Step): number {
  if (type === WAIT) return Math.max(0, parameter) / 1000;
  return type === TURN ? DJI_ACTION_S.turn : type > WAIT ? DJI_ACTION_S.other : 0;
}

function actionsOf(step: Step): Action[] {
  if (step.type > WAIT) return [{ kind: step.type === TURN ? 'raw' : 'camera', item: { format: 'litchi', ...step } }];
  return holdFor(secondsFor(step));
}

/** What a row sets for the camera, each with the columns that hold it. */
function settingsOf(cell: (name: string, fallback: number) => number): Action[] {
  const held = (setting: LitchiSetting, isSet: boolean, names: string[]): Action[] => {
    if (!isSet) return [];
    const columns = Object.fromEntries(names.map((name) => [name, cell(name, 0)]));
    return [{ kind: 'camera', item: { format: 'litchi-setting', setting, columns } }];
  };
  const intervals = ['photo_timeinterval', 'photo_distinterval'];
  return [
    ...held(
      'photo intervals',
      intervals.some((name) => cell(name, 0) > 0),
      intervals,
    ),
    ...held('gimbal angles', cell('gimbalmode', 0) > 0, ['gimbalmode', 'gimbalpitchangle']),
    ...held('points of interest', cell('poi_latitude', 0) !== 0, [
      'poi_latitude',
      'poi_longitude',
      'poi_altitude',
      'poi_altitudemode',
    ]),
  ];
}

function read(bytes: Uint8Array): ReadMission {
  const table = parseCsv(
    countedText(bytes, POINT_MARKS.rows),
    (names) => names.includes('latitude') && names.includes('longitude'),
  );
  if (!table)
    throw new Refusal('bad-input', 'It is not a Litchi mission, whose header has "latitude" and "longitude".');
  const columns = new Map(
    table.header.map((title, index) => {
      const [, name, unit] = /^(.*?)\s*(?:\((.*)\))?$/s.exec(title) ?? [];
      return [name, { index, unit }];
    }),
  );
  let isFilming = false;
  let isWork = false;
  const points = table.rows.map(({ line, fields }, item) => {
    if (fields.length < columns.size - 1 || fields.slice(table.header.length).some(Boolean)) {
      const counts = `${fields.length} fields, and the header ${table.header.length}`;
      throw new Refusal(
        'bad-input',
        `Line ${line} has ${counts}. If it uses decimal commas, save it with semicolons or decimal points.`,
      );
    }
    const cell = (name: string, fallback = NaN): number => {
      const { index = -1, unit = 'm' } = columns.get(name) ?? {};
      if (!fields[index]) return fallback;
      const value = fieldNumber(fields[index]) * (TO_METRIC[unit] ?? NaN);
      if (Number.isNaN(value))
        throw new Refusal(
          'bad-input',
          `Line ${line} has "${fields[index]}" under "${table.header[index]}", which Linkway cannot read.`,
        );
      return value;
    };
    const steps = ACTIONS.map(([type, parameter]) => ({ type: cell(type, NO_ACTION), parameter: cell(parameter, 0) }));
    const leg = { item, ...(isWork && { isWork }) };
    for (const { type } of steps) if (type === VIDEO.start || type === VIDEO.stop) isFilming = type === VIDEO.start;
    isWork = isFilming || cell('photo_timeinterval', 0) > 0 || cell('photo_distinterval', 0) > 0;
    return readPoint({ lat: cell('latitude'), lon: cell('longitude') }, `Line ${line}`, {
      leg,
      speedMps: cell('speed', 0) > 0 ? cell('speed') : null,
      holdS: sum(steps.map(secondsFor)),
      ...doing([...steps.flatMap(actionsOf), ...settingsOf(cell)]),
      // The file does not say whether curved turns are on, so the bound holds for both.
      ...(cell('curvesize', 0) > 0 && { curveM: cell('curvesize') }),
      height: Number.isNaN(cell('altitude'))
        ? null
        : { metres: cell('altitude'), above: cell('altitudemode', 0) === 1 ? 'ground' : 'take-off' },
    });
  });
  const notes = [
    TAKES_OFF_AT_FIRST,
    'A Litchi file does not say what happens after its last point. Linkway assumes a landing there, so set one in Litchi.',
  ];
  return { ...plainMission(points, notes), autopilot: 'dji' };
}

function cautions(mission: PlannedMission): string[] {
  const { points } = mission;
  return [
    mission.leavesOnLinkLoss
      ? "Set the mission in Litchi to fly straight lines, to land at the end and to end when the signal is lost, and set the aircraft's own action on a lost signal to a return home. The file cannot hold those settings."
      : 'Set the mission in Litchi to fly straight lines, to land at the end and to fly on when the signal is lost. The file cannot hold those settings. An aircraft that Litchi steers from the controller cannot fly on.',
    ...(speedsOf(mission).length > 1
      ? [
          'Its legs have different speeds. With Litchi, many aircraft change speed only while the controller reaches them.',
        ]
      : []),
    ...(points.length > MOST_ON_BOARD
      ? [`It has ${points.length} points, and many DJI aircraft take only ${MOST_ON_BOARD}.`]
      : []),
  ];
}

export const litchi: MissionFormat = { write, read, cautions };
