import { type Reading, signOf } from '../../src-main/coverage/layer';
import { type Shape, shapeContains } from '../../src-main/geo/shape';
import { capitalised } from '../../src-main/model/words';
import { level } from '../labels';
import type { PlacedReadout } from './use-readout';

const STATES: Record<PlacedReadout['state'], string> = {
  covered: 'covered',
  hole: 'hole',
  'no-data': 'no data',
  obstacle: 'obstacle',
};

/** A place is called covered only if a route may count on it. `leastStrength` is the threshold with its margin. */
export function readoutWords(
  { state, value, position }: PlacedReadout,
  { unit }: Reading,
  leastStrength: number,
  lostAreas: readonly Shape[],
): string {
  const isLost = state !== 'obstacle' && lostAreas.some((shape) => shapeContains(shape, position));
  const isInMargin = state === 'covered' && value !== null && signOf(unit) * value < leastStrength;
  const words = isLost ? 'marked as lost' : isInMargin ? 'within the margin' : STATES[state];
  return value === null ? capitalised(words) : `${level(value, unit)}, ${words}`;
}
