import type { Size } from '../../coverage/window';
import type { Point } from '../../geo/plane';
import { encodePng } from '../maps/png/encode';
import { type Markup, markup } from '../markup';

/** All points are in pixels. */
export interface MapFigure extends Size {
  /** A pixel is 0 for no data, 1 for a hole and 2 for coverage. */
  pixels: Uint8Array;
  /** The height that the pixels are for, when there are maps for several. */
  heightLabel: string | null;
  route: Point[];
  waypoints: Point[];
  outages: Point[][];
  risks: Point[][];
  zones: { name: string; rule: 'no-fly' | 'keep-in'; rings: Point[][] }[];
  stops: { label: string; at: Point }[];
  sites: { label: string; at: Point }[];
  scale: { pixels: number; label: string };
}

interface Label {
  text: string;
  style: string;
  /** The middle of the text. */
  at: Point;
}

const COLOURS = [0xf1f1ee, 0xcfc9dd, 0xdff0e3];
const LABEL_ROOM = { width: 22, height: 12 };
const SITE_LABEL_OFFSET = 14;
const SCALE_ROOM = 24;
/** How far from the route a label stands. */
const LABEL_OFFSET = 13;

const pathOf = (points: readonly Point[]): string =>
  points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

/** A place beside `point`, to the left of the way from `from` to `to`, or to the right for a `side` of -1. */
function beside(point: Point, from: Point, to: Point, side: 1 | -1): Point {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  return { x: point.x + side * LABEL_OFFSET * Math.sin(angle), y: point.y - side * LABEL_OFFSET * Math.cos(angle) };
}

/** Outages are numbered on one side of the route and waypoints on the other. One that would cover another is left out. */
function labelsOf({ outages, waypoints, stops, sites, height }: MapFigure): Label[] {
  const wanted: Label[] = [
    // Far enough above a site to be shown when a stop lies on it.
    ...sites.map(({ label, at }) => ({
      text: label,
      style: 'site-label',
      at: { x: at.x, y: at.y - SITE_LABEL_OFFSET },
    })),
    ...outages.map((points, index) => ({
      text: `O${index + 1}`,
      style: 'outage-label',
      at: beside(points[0], points[0], points[points.length - 1], 1),
    })),
    ...waypoints.map((point, index) => ({
      text: String(index + 1),
      style: 'waypoint-label',
      at: beside(point, waypoints[index - 1] ?? point, waypoints[index + 1] ?? point, -1),
    })),
  ];
  const placed: Label[] = stops.map(({ label, at }) => ({ text: label, style: 'stop-label', at }));
  for (const label of wanted) {
    const collides = ({ at }: Label): boolean =>
      Math.abs(at.x - label.at.x) < LABEL_ROOM.width && Math.abs(at.y - label.at.y) < LABEL_ROOM.height;
    if (!placed.some(collides) && label.at.y < height - SCALE_ROOM) placed.push(label);
  }
  return placed;
}

function captionOf({ heightLabel, outages, risks, zones, sites }: MapFigure): string {
  const sentences = [
    'North is up. Green is covered, violet has no link, and pale grey has no data.',
    heightLabel &&
      `This is the map for ${heightLabel} above the ground. The route is judged at the heights that it flies.`,
    outages.length > 0 && 'Outages are thick and orange.',
    sites.length > 0 && 'Squares marked S are landing sites.',
    risks.length > 0 && 'Yellow is where the link is most at risk.',
    zones.some(({ rule }) => rule === 'no-fly') && 'Red is a no-fly zone or lost coverage.',
    zones.some(({ rule }) => rule === 'keep-in') && 'A dashed green line is the area to stay inside.',
  ];
  return sentences.filter(Boolean).join(' ');
}

export function mapSvg(map: MapFigure): Markup {
  const { width, height, scale } = map;
  const picture = encodePng(map, map.pixels, COLOURS).toString('base64');
  const zones = map.zones.map(
    ({ name, rule, rings }) =>
      markup`<path class="${rule}" d="${rings.map((ring) => `${pathOf(ring)}Z`).join('')}"><title>${name}</title></path>`,
  );
  const lines = (style: string, all: Point[][]): Markup[] =>
    all.map((points) => markup`<path class="${style}" d="${pathOf(points)}"/>`);
  const dot = (style: string, { x, y }: Point, radius: number): Markup =>
    markup`<circle class="${style}" cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${radius}"/>`;
  const sites = map.sites.map(
    ({ at }) =>
      markup`<rect class="site" x="${(at.x - 4).toFixed(1)}" y="${(at.y - 4).toFixed(1)}" width="8" height="8"/>`,
  );
  const labels = labelsOf(map).map(
    ({ text, style, at }) =>
      markup`<text class="${style}" x="${at.x.toFixed(1)}" y="${at.y.toFixed(1)}" dy="3.5" text-anchor="middle">${text}</text>`,
  );
  return markup`<figure><svg class="map" viewBox="0 0 ${width} ${height}" role="img" aria-label="The route on the coverage map">
<image width="${width}" height="${height}" href="data:image/png;base64,${picture}"/>
${zones}${lines('risk', map.risks)}${lines('route', [map.route])}
${map.waypoints.map((point) => dot('waypoint', point, 2.2))}${lines('outage', map.outages)}${sites}${map.stops.map(({ at }) => dot('stop', at, 8))}${labels}
<path class="rule" d="M10 ${height - 12}v5h${scale.pixels.toFixed(1)}v-5"/><text x="14" y="${height - 11}">${scale.label}</text>
</svg><figcaption>${captionOf(map)}</figcaption></figure>`;
}
