import { distanceBetween } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import { boundsAround, circleRing, type Shape, shapeContains } from '../../geo/shape';
import { corridorRings } from './curves';
import { strictHeights } from './heights';
import { isOutline, loopsTwice } from './outlines';
import { NO_GEOMETRY, type Part } from './parts';
import { isPartTime, type Properties, unrestrictedMark } from './properties';
import { heightsIn } from './property-heights';
import { reachAround, reachOf } from './reach';
import { circle, polygon } from './shapes';
import { NO_SIZE, sizeOf, statedBufferM } from './sizes';
import { settledArea } from './wide-areas';
import { type Finding, noteTimes } from './zone-reader';

type Line = Extract<Part, { kind: 'line' }>;

export const OPEN_LINE = 'it is a line that does not close';
/** A polygon whose corners are all within this share of its buffer from its middle is that buffer, drawn. */
const DRAWN_BUFFER_ERROR = 0.05;

function isDrawnBuffer(ring: readonly Position[], bufferM: number): boolean {
  const { south, west, north, east } = boundsAround(ring);
  const middle = { lat: (south + north) / 2, lon: (west + east) / 2 };
  return ring.every((corner) => Math.abs(distanceBetween(middle, corner) / bufferM - 1) <= DRAWN_BUFFER_ERROR);
}

/** Some files draw the buffer into the outline, and others leave it to the reader. */
function checkBuffer(shape: Shape, properties: Properties, finding: Finding): void {
  const bufferM = statedBufferM(properties);
  if (bufferM === 0 || finding.rule === 'keep-in') return;
  const ring = shape.kind === 'circle' ? circleRing(shape.centre, shape.radiusM) : shape.rings[0];
  if (bufferM !== null && isDrawnBuffer(ring, bufferM)) return;
  const reach = bufferM === null ? reachOf(ring, properties) : reachAround(ring, bufferM);
  finding.unread('it states a buffer that its outline may not include', reach);
}

/** Adds a zone at the heights of the part that it comes from. */
function add(shape: Shape, { heights }: Part, properties: Properties, finding: Finding): void {
  const limits = (heights ? [heights] : heightsIn(properties, finding)).map((each) => strictHeights(each, finding));
  for (const each of new Map(limits.map((limit) => [JSON.stringify(limit), limit])).values()) finding.add(shape, each);
  if (isPartTime(properties)) noteTimes(finding);
}

function readLines(lines: Line[], properties: Properties, finding: Finding): void {
  if (lines.length === 0) return;
  const size = sizeOf('line', properties, finding);
  const open: Line[] = [];
  for (const line of lines) {
    const { positions } = line;
    if (typeof size === 'number') {
      const side = finding.rule === 'no-fly' ? 'outside' : 'inside';
      for (const ring of corridorRings(positions, size, side)) add(polygon([ring]), line, properties, finding);
      // A closed line with a size may be a loop to follow, so only a no-fly zone takes in what it surrounds.
      if (finding.rule === 'keep-in') continue;
    }
    if (isOutline(positions)) {
      const shape = settledArea(polygon([positions]), finding);
      add(shape, line, properties, finding);
      if (typeof size !== 'number') checkBuffer(shape, properties, finding);
      if (loopsTwice(positions))
        finding.unread('it is an outline that loops over itself', reachOf(positions, properties));
    } else if (typeof size !== 'number') open.push(line);
  }
  // A boundary may come in pieces, so all of a feature's open lines share one reach.
  const loose = open.flatMap(({ positions }) => positions);
  if (loose.length > 0) finding.unread(`${OPEN_LINE} with ${size}`, reachOf(loose, properties));
}

function readPoints(parts: Part[], properties: Properties, finding: Finding): void {
  const points = parts.filter((part) => part.kind === 'point');
  if (points.length === 0) return;
  const size = sizeOf('point', properties, finding);
  const areas = parts.flatMap((part) => {
    if (part.kind === 'line') return isOutline(part.positions) ? [polygon([part.positions])] : [];
    return part.kind === 'area' ? [part.shape] : [];
  });
  const isLabel = (position: Position): boolean =>
    size === NO_SIZE && areas.some((area) => shapeContains(area, position));
  for (const point of points) {
    if (typeof size === 'number') add(circle(point.position, size), point, properties, finding);
    else if (!isLabel(point.position))
      finding.unread(`it is a point with ${size}`, reachOf([point.position], properties));
  }
}

/** Turns the parts of a feature into zones, and lists those that it cannot. */
export function readFeature(properties: Properties, readParts: () => Part[], finding: Finding): void {
  if (skipsUnrestricted(properties, finding)) return;
  const parts = readParts().map((part) =>
    part.kind === 'area' ? { ...part, shape: settledArea(part.shape, finding) } : part,
  );
  if (parts.length === 0) finding.unread(NO_GEOMETRY, null);
  for (const part of parts) {
    if (part.kind === 'other') finding.unread(part.reason, reachOf(part.positions, properties));
    if (part.kind !== 'area') continue;
    add(part.shape, part, properties, finding);
    checkBuffer(part.shape, properties, finding);
  }
  readLines(
    parts.filter((part) => part.kind === 'line'),
    properties,
    finding,
  );
  readPoints(parts, properties, finding);
}

/** Whether the feature is marked as no restriction. A keep-in area stays, since a route could go anywhere without it. */
export function skipsUnrestricted(properties: Properties, finding: Finding): boolean {
  const mark = finding.rule === 'no-fly' ? unrestrictedMark(properties) : null;
  if (mark) finding.skip(`it is marked ${mark}`);
  return mark !== null;
}
