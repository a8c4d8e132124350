import { Refusal } from '../../base/refusal';
import type { Position } from '../../geo/position';
import { fieldNumber } from '../text';
import { circle, isRadius, polygon } from './shapes';
import { fieldsOf, linesOf, type TextLine } from './text-lines';
import { ALL_HEIGHTS, type ReadZones, type Rule, ZoneList } from './zone-reader';

interface Row {
  line: number;
  index: number;
  command: number;
  /** The number of corners of a polygon, or the radius of a circle in metres. */
  size: number;
  position: Position;
}

const FIELDS = 12;
const HEADER = /^"?QGC WPL \d+/i;
const COMMENT = /^"?#.*/;
const RETURN_POINT = 5000;
const POLYGONS: Record<number, Rule> = { 5001: 'keep-in', 5002: 'no-fly' };
const CIRCLES: Record<number, Rule> = { 5003: 'keep-in', 5004: 'no-fly' };
/** MAVLink numbers its fence commands from the return point up to the rally point. */
const RALLY_POINT = 5100;

const isFence = ({ command }: Row): boolean => command >= RETURN_POINT && command < RALLY_POINT;

function rowOf({ text, line }: TextLine): Row | null {
  const numbers = fieldsOf(text, [FIELDS])?.map(fieldNumber);
  if (!numbers || Number.isNaN(numbers[3])) return null;
  return {
    line,
    index: numbers[0],
    command: numbers[3],
    size: numbers[4],
    position: { lat: numbers[8], lon: numbers[9] },
  };
}

function placeOf({ position: { lat, lon }, line }: Row): Position {
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180) || (lat === 0 && lon === 0))
    throw new Error(`line ${line} has no latitude and longitude`);
  return { lat, lon };
}

export function isWaypointFile(opening: string): boolean {
  return HEADER.test(linesOf(opening, COMMENT).next().value?.text ?? '');
}

/** Whether a waypoint file holds a fence and nothing to fly. Mission Planner writes home as row 0 of either kind. */
export function isFenceList(opening: string): boolean {
  const rows = [...linesOf(opening, COMMENT)].flatMap((line) => rowOf(line) ?? []);
  return isWaypointFile(opening) && rows.some(isFence) && rows.every((row) => isFence(row) || row.index === 0);
}

/** The fence items of a "QGC WPL" file. Each says for itself whether to stay in or out. */
export function readFenceList(content: string): ReadZones {
  const list = new ZoneList('no-fly');
  let count = 0;
  let corners: Row[] = [];
  const closePolygon = (): void => {
    const [{ command, size, line }] = corners;
    list.read(`Fence ${++count}`, (finding) => {
      if (corners.length !== size)
        throw new Error(`line ${line} promises ${size} corners, but there are ${corners.length}`);
      finding.add(polygon([corners.map(placeOf)]), ALL_HEIGHTS, POLYGONS[command]);
    });
    corners = [];
  };
  for (const line of linesOf(content, COMMENT)) {
    if (HEADER.test(line.text)) continue;
    const row = rowOf(line);
    if (!row) throw new Refusal('bad-input', `Line ${line.line} does not have ${FIELDS} numbers.`);
    if (corners.length > 0 && (row.command !== corners[0].command || row.size !== corners[0].size)) closePolygon();
    if (row.command in POLYGONS) {
      if (corners.push(row) >= row.size) closePolygon();
    } else if (isFence(row) && row.command !== RETURN_POINT) {
      list.read(`Fence ${++count}`, (finding) => {
        if (!(row.command in CIRCLES)) return finding.unread(`it has the unknown fence command ${row.command}`, null);
        if (!isRadius(row.size)) throw new Error(`line ${row.line} has no radius between 0 and 1000 km`);
        finding.add(circle(placeOf(row), row.size), ALL_HEIGHTS, CIRCLES[row.command]);
      });
    }
  }
  if (corners.length > 0) closePolygon();
  return list.result();
}
