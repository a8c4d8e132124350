import { Refusal } from '../../base/refusal';
import { isSamePlace, type Position } from '../../geo/position';
import { fieldNumber } from '../text';
import { polygon } from './shapes';
import { fieldsOf, linesOf } from './text-lines';
import { settledArea } from './wide-areas';
import { checkCornerCount, type ReadZones, type Rule, ZoneList } from './zone-reader';

function positionsIn(content: string): Position[] {
  if (/^END\s*$/m.test(content))
    throw new Refusal(
      'unsupported',
      'It is an Osmosis polygon file, not a Mission Planner one. Convert it to GeoJSON.',
    );
  const positions: Position[] = [];
  for (const { text, line } of linesOf(content, /#.*/)) {
    // Scripts often add a height. A line that begins with a whole number may be numbered, or have decimal commas.
    const mayHaveHeight = /^"?[+-]?\d+\.\d/.test(text);
    const fields = fieldsOf(text, mayHaveHeight ? [2, 3] : [2]);
    const [lat, lon] = fields?.map(fieldNumber) ?? [];
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
      throw new Refusal(
        'bad-input',
        `Line ${line} holds "${text.slice(0, 60)}", which is not a latitude and a longitude.`,
      );
    }
    checkCornerCount(positions.push({ lat, lon }));
  }
  return positions;
}

function oneArea(name: string, ring: Position[], rule: Rule): ReadZones {
  const list = new ZoneList(rule);
  list.read(name, (finding) => finding.add(settledArea(polygon([ring]), finding)));
  return list.result();
}

/** Mission Planner's .poly has one corner a line, and does not say what the area is for. */
export function readPolygonFile(content: string, name: string, rule: Rule): ReadZones {
  return oneArea(name, positionsIn(content), rule);
}

/** Mission Planner's .fen has the point to return to, and then the closed outline of the area to stay inside. */
export function readFenceFile(content: string, name: string): ReadZones {
  const positions = positionsIn(content);
  const closesOn = (index: number): boolean =>
    positions.length > 1 && isSamePlace(positions[index], positions[positions.length - 1]);
  const lacksReturnPoint = closesOn(0) && !closesOn(1);
  return oneArea(name, positions.slice(lacksReturnPoint ? 0 : 1), 'keep-in');
}
