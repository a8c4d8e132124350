import { largest, smallest } from '../../base/numbers';
import type { Size } from '../../coverage/window';
import type { Point } from '../../geo/plane';
import { encodePng } from '../maps/png/encode';
import { type Markup, markup } from '../markup';

/** All points are in pixels. */
export interface MapFigure extends Size {
  /** A pixel is 0 for no data, 1 for a hole and 2 for coverage. */
  pixels: Uint8Array;
  route: Point[];
  outages: Point[][];
  risks: Point[][];
  zones: { name: string; rule: 'no-fly' | 'keep-in'; rings: Point[][] }[];
  stops: { label: string; at: Point }[];
  scale: { pixels: number; label: string };
}

export interface ChartFigure {
  title: string;
  /** Shares of the route's length, from 0 to 1. */
  along: number[];
  values: (number | null)[];
  /** A level to draw as a dashed line. */
  reference: number;
  outages: [from: number, to: number][];
  lengthLabel: string;
}

const COLOURS = [0xf1f1ee, 0xcfc9dd, 0xdff0e3];
const CHART = { width: 720, height: 84, left: 40, top: 14, bottom: 14 };

const pathOf = (points: readonly Point[]): string =>
  points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

export function mapSvg(map: MapFigure): Markup {
  const { width, height, scale } = map;
  const picture = encodePng(map, map.pixels, COLOURS).toString('base64');
  const zones = map.zones.map(
    ({ name, rule, rings }) =>
      markup`<path class="${rule}" d="${rings.map((ring) => `${pathOf(ring)}Z`).join('')}"><title>${name}</title></path>`,
  );
  const outages = map.outages.map(
    (points, index) =>
      markup`<path class="outage" d="${pathOf(points)}"/><text class="number" x="${Math.round(points[0].x + 4)}" y="${Math.round(points[0].y - 5)}">${index + 1}</text>`,
  );
  const risks = map.risks.map((points) => markup`<path class="risk" d="${pathOf(points)}"/>`);
  const stops = map.stops.map(
    ({ label, at }) =>
      markup`<g transform="translate(${Math.round(at.x)} ${Math.round(at.y)})"><circle class="stop" r="8"/><text class="stop-label" y="3.5">${label}</text></g>`,
  );
  return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="The route on the coverage map">
<image width="${width}" height="${height}" href="data:image/png;base64,${picture}"/>
${zones}${risks}<path class="route" d="${pathOf(map.route)}"/>${outages}${stops}
<path class="rule" d="M10 ${height - 14}v5h${scale.pixels.toFixed(1)}v-5"/><text x="14" y="${height - 13}">${scale.label}</text>
<text x="${width - 8}" y="${height - 9}" text-anchor="end">North is up. Green: covered. Violet: hole. Orange: outage.${risks.length > 0 ? ' Yellow: most at risk.' : ''}</text>
</svg>`;
}

export function chartSvg({ title, along, values, reference, outages, lengthLabel }: ChartFigure): Markup {
  const { width, height, left, top, bottom } = CHART;
  const known = [reference, ...values.filter((value) => value !== null)];
  const [low, high] = [smallest(known), largest(known)];
  const xOf = (share: number): number => left + share * (width - left);
  const yOf = (value: number): number =>
    height - bottom - ((value - low) / (high - low || 1)) * (height - top - bottom);
  const line = values
    .map((value, index) =>
      value === null
        ? ''
        : `${(values[index - 1] ?? null) === null ? 'M' : 'L'}${xOf(along[index]).toFixed(1)} ${yOf(value).toFixed(1)}`,
    )
    .join('');
  const bands = outages.map(
    ([from, to]) =>
      markup`<path class="band" d="M${xOf(from).toFixed(1)} ${top}H${(xOf(to) + 0.5).toFixed(1)}V${height - bottom}H${xOf(from).toFixed(1)}Z"/>`,
  );
  const ticks = [low, high].map(
    (value) =>
      markup`<text x="${left - 4}" y="${(yOf(value) + 3).toFixed(1)}" text-anchor="end">${Math.round(value)}</text>`,
  );
  return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">
${bands}<path class="series" d="${line}"/><path class="rule dashed" d="M${left} ${yOf(reference).toFixed(1)}H${width}"/>${ticks}
<text x="${left}" y="9">${title}</text><text x="${left}" y="${height - 2}">Start</text>
<text x="${width}" y="${height - 2}" text-anchor="end">${lengthLabel}</text>
</svg>`;
}
