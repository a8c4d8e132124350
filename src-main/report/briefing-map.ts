import { clamp } from '../base/numbers';
import { FOOT_M } from '../base/units';
import { strengthTile, TILE } from '../coverage/display-tile';
import { thresholdStrength } from '../coverage/layer';
import { isStack, type Level, levelNearest } from '../coverage/stack';
import { blocksTouching, cellCount, copyOverlap, type Window, windowAround } from '../coverage/window';
import { altitudeAt, type Trajectory } from '../flight/trajectory';
import type { MapFigure } from '../formats/briefing/map-figure';
import type { Point } from '../geo/plane';
import { longitudeNear, type Position } from '../geo/position';
import { ringWithin } from '../geo/ring';
import { boundsAround, boundsOf, circleRing, overlap } from '../geo/shape';
import { pixelMetres, worldPixel } from '../geo/web-mercator';
import { wholeLength } from '../model/words';
import { zonesOf } from '../model/zone';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { endsOf } from './briefing-facts';
import { siteLabel } from './briefing-lost-link';
import { drawingOf } from './drawing';
import type { RouteReport } from './route-report';

const FIGURE = { width: 720, height: 330 };
const PADDING = 30;
const CLOSEST_ZOOM = 20;
const LONGEST_SCALE_PIXELS = 300;
const HEIGHT_SAMPLES = 101;

/** The pixels of the world that the figure shows, at the zoom at which the line just fits. */
function viewOf(line: readonly Position[]): Window & { zoom: number } {
  const extent = windowAround(line.map((position) => worldPixel(position, CLOSEST_ZOOM)));
  const fit = Math.min((FIGURE.width - 2 * PADDING) / extent.width, (FIGURE.height - 2 * PADDING) / extent.height);
  const zoom = clamp(CLOSEST_ZOOM + Math.log2(fit), 0, CLOSEST_ZOOM);
  const shrink = 2 ** (zoom - CLOSEST_ZOOM);
  const left = Math.round((extent.left + extent.width / 2) * shrink - FIGURE.width / 2);
  const top = Math.round((extent.top + extent.height / 2) * shrink - FIGURE.height / 2);
  return { left, top, ...FIGURE, zoom };
}

/** One picture can show only one map of a stack, so it shows the one for the middle of the heights that are flown. */
function levelShown({ levels }: Job, { calls, track }: Trajectory): Level {
  const heightsM = Array.from({ length: HEIGHT_SAMPLES }, (_, step) =>
    altitudeAt(calls, (track.lengthM * step) / (HEIGHT_SAMPLES - 1)),
  );
  return levelNearest(levels, heightsM.sort((a, b) => a - b)[HEIGHT_SAMPLES >> 1]);
}

function coveragePixels({ task }: Job, { signal }: Level, view: Window & { zoom: number }): Uint8Array {
  const strengths = new Float32Array(cellCount(view));
  for (const tile of blocksTouching(view, TILE)) {
    const address = { x: tile.left / TILE.width, y: tile.top / TILE.height, zoom: view.zoom };
    const drawn = strengthTile(signal, ({ overviews }) => overviews, address, task);
    copyOverlap(drawn, tile, strengths, view);
  }
  const threshold = thresholdStrength(signal.scale);
  return Uint8Array.from(strengths, (strength) => (Number.isNaN(strength) ? 0 : strength >= threshold ? 2 : 1));
}

export function mapFigure(job: Job, verdict: Verdict, report: RouteReport): MapFigure {
  const { scenario, lengths } = job;
  const { trajectory } = verdict;
  const { line, outages } = drawingOf(job, trajectory.track, verdict.link.outages);
  const nearLine = ({ lat, lon }: Position): Position => ({ lat, lon: longitudeNear(lon, line[0].lon) });
  // A site that no failsafe goes to may lie far off, and would shrink the route.
  const view = viewOf([...line, ...report.lostLink.stretches.map(({ to }) => nearLine(to))]);
  const pixelOf = (position: Position): Point => {
    const { x, y } = worldPixel(position, view.zoom);
    return { x: x - view.left, y: y - view.top };
  };
  const place = (position: Position): Point => pixelOf(nearLine(position));
  const metresAPixel = pixelMetres(line[0].lat, view.zoom);
  const near = boundsAround(line, FIGURE.width * metresAPixel);
  const unitM = lengths === 'feet' ? FOOT_M : 1;
  const scaleM = unitM * 10 ** Math.floor(Math.log10((LONGEST_SCALE_PIXELS * metresAPixel) / unitM));
  const lost = scenario.lostAreas.map((shape) => ({ name: 'Lost coverage', rule: 'no-fly' as const, shape }));
  const level = levelShown(job, trajectory);
  const { start, goal } = endsOf(scenario, report);
  return {
    ...FIGURE,
    pixels: coveragePixels(job, level, view),
    heightLabel: isStack(job.levels) ? wholeLength(level.heightM ?? 0, lengths) : null,
    route: line.map(place),
    waypoints: report.waypoints.map(place),
    risks: drawingOf(job, trajectory.track, report.risks).outages.map((risk) => risk.line.map(place)),
    outages: outages.map((outage) => outage.line.map(place)),
    zones: [...zonesOf(scenario).filter((zone) => !verdict.zones.passed.includes(zone)), ...lost]
      .filter(({ shape }) => overlap(boundsOf(shape), near))
      .map(({ name, rule, shape }) => {
        const rings = shape.kind === 'circle' ? [circleRing(shape.centre, shape.radiusM)] : shape.rings;
        return { name, rule, rings: rings.flatMap((ring) => ringWithin(ring, near)).map((ring) => ring.map(pixelOf)) };
      }),
    stops: [
      { label: 'B', at: place(goal) },
      { label: 'A', at: place(start) },
    ],
    sites: verdict.lostLink.refuges.sites
      .map((site, index) => ({ label: siteLabel(index), at: place(site) }))
      .filter(({ at }) => at.x >= 0 && at.x <= FIGURE.width && at.y >= 0 && at.y <= FIGURE.height),
    scale: { pixels: scaleM / metresAPixel, label: wholeLength(scaleM, lengths) },
  };
}
