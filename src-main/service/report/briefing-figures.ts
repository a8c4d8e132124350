import { clamp } from '../../base/numbers';
import { FOOT_M } from '../../base/units';
import { strengthTile, TILE } from '../../coverage/display-tile';
import { thresholdStrength } from '../../coverage/layer';
import { isStack } from '../../coverage/stack';
import { blocksTouching, cellCount, copyOverlap, windowAround } from '../../coverage/window';
import type { ChartFigure, MapFigure } from '../../formats/briefing/figures';
import type { Point } from '../../geo/plane';
import { longitudeNear, type Position } from '../../geo/position';
import { boundsAround, boundsOf, circleRing, overlap } from '../../geo/shape';
import { pixelMetres, worldPixel } from '../../geo/web-mercator';
import { distance, UNIT_SYMBOLS } from '../../model/words';
import { zonesOf } from '../../model/zone';
import type { Job } from '../../verdict/job';
import type { Verdict } from '../../verdict/judge';
import { drawingOf } from './drawing';
import { profileOf } from './profile';

const FIGURE = { width: 720, height: 330 };
const PADDING = 24;

export function mapFigure(job: Job, verdict: Verdict): MapFigure {
  const { signal, task, scenario, lengths } = job;
  const { line, outages } = drawingOf(job, verdict.trajectory.track, verdict.link.outages);
  const extent = windowAround(line.map((position) => worldPixel(position, 20)));
  const zoom = clamp(
    20 +
      Math.log2(Math.min((FIGURE.width - 2 * PADDING) / extent.width, (FIGURE.height - 2 * PADDING) / extent.height)),
    0,
    20,
  );
  const shrink = 2 ** (zoom - 20);
  const [left, top] = [
    (extent.left + extent.width / 2) * shrink - FIGURE.width / 2,
    (extent.top + extent.height / 2) * shrink - FIGURE.height / 2,
  ];
  const view = { left: Math.round(left), top: Math.round(top), ...FIGURE };

  const strengths = new Float32Array(cellCount(view));
  for (const tile of blocksTouching(view, TILE)) {
    const address = { x: tile.left / TILE.width, y: tile.top / TILE.height, zoom };
    copyOverlap(
      strengthTile(signal, ({ overviews }) => overviews, address, task),
      tile,
      strengths,
      view,
    );
  }
  const threshold = thresholdStrength(signal.scale);
  const place = ({ lat, lon }: Position): Point => {
    const { x, y } = worldPixel({ lat, lon: longitudeNear(lon, line[0].lon) }, zoom);
    return { x: x - view.left, y: y - view.top };
  };
  const metresAPixel = pixelMetres(line[0].lat, zoom);
  const near = boundsAround(line, FIGURE.width * metresAPixel);
  const unitM = lengths === 'feet' ? FOOT_M : 1;
  const scaleM = unitM * 10 ** Math.floor(Math.log10((300 * metresAPixel) / unitM));
  const [first, last] = [line[0], line[line.length - 1]];
  const stops = scenario.checked ? [first, last] : [first, ...scenario.vias, scenario.goal ?? last];
  const lost = scenario.lostAreas.map((shape) => ({ name: 'Lost coverage', rule: 'no-fly' as const, shape }));
  return {
    ...FIGURE,
    pixels: Uint8Array.from(strengths, (strength) => (Number.isNaN(strength) ? 0 : strength >= threshold ? 2 : 1)),
    route: line.map(place),
    risks: drawingOf(job, verdict.trajectory.track, verdict.chance?.risks ?? []).outages.map((risk) =>
      risk.line.map(place),
    ),
    outages: outages.map((outage) => outage.line.map(place)),
    zones: [...zonesOf(scenario).filter((zone) => !verdict.zones.passed.includes(zone)), ...lost]
      .filter(({ shape }) => overlap(boundsOf(shape), near))
      .map(({ name, rule, shape }) => {
        const rings = shape.kind === 'circle' ? [circleRing(shape.centre, shape.radiusM)] : shape.rings;
        return { name, rule, rings: rings.map((ring) => ring.map(place)) };
      }),
    stops: stops.map((stop, index) => ({
      label: index === 0 ? 'A' : index === stops.length - 1 ? 'B' : String(index),
      at: place(stop),
    })),
    scale: { pixels: scaleM / metresAPixel, label: distance(scaleM, lengths) },
  };
}

export function chartFigures(job: Job, verdict: Verdict): ChartFigure[] {
  const { unit, threshold, distancesM, values, heights } = profileOf(job, verdict);
  const { lengthM } = verdict.trajectory.track;
  const common = {
    along: distancesM.map((at) => at / lengthM),
    outages: verdict.link.outages.map(({ fromM, toM }): [number, number] => [fromM / lengthM, toM / lengthM]),
    lengthLabel: distance(lengthM, job.lengths),
  };
  const symbol = UNIT_SYMBOLS[unit];
  const signal = {
    ...common,
    title: `Signal along the route${symbol && `, ${symbol}`}. The dashed line is the threshold.`,
    values,
    reference: threshold,
  };
  if (!heights || !(job.terrain || isStack(job.levels))) return [signal];
  const [perUnit, unitName] = job.lengths === 'feet' ? [FOOT_M, 'ft'] : [1, 'm'];
  const clearances = heights.flightM.map((level, index) => (level - heights.groundM[index]) / perUnit);
  return [
    signal,
    {
      ...common,
      title: `Ground clearance, ${unitName}. The dashed line is the ground.`,
      values: clearances,
      reference: 0,
    },
  ];
}
