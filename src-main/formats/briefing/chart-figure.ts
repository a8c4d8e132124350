import { largest, smallest } from '../../base/numbers';
import { type Markup, markup } from '../markup';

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

const CHART = { width: 720, height: 88, left: 40, top: 16, bottom: 15 };

export function chartSvg({ title, along, values, reference, outages, lengthLabel }: ChartFigure): Markup {
  const { width, height, left, top, bottom } = CHART;
  const known = [reference, ...values.filter((value) => value !== null)];
  const low = smallest(known);
  const high = largest(known);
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
  return markup`<figure><svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">
${bands}<path class="series" d="${line}"/><path class="rule dashed" d="M${left} ${yOf(reference).toFixed(1)}H${width}"/>${ticks}
<text x="${left}" y="9">${title}</text><text x="${left}" y="${height - 2}">Start</text>
<text x="${width}" y="${height - 2}" text-anchor="end">${lengthLabel}</text>
</svg></figure>`;
}
