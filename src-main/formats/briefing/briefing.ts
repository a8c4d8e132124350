import { Markup, markup } from '../markup';
import { type ChartFigure, chartSvg, type MapFigure, mapSvg } from './figures';

/** Everything is already in the operator's words and units. */
export interface Briefing {
  title: string;
  headline: string;
  withinLimits: boolean;
  isFragile: boolean;
  /** How sure the limits are to hold, and where they are most at risk. Empty when that is not known. */
  sureness: string[];
  map: MapFigure;
  charts: ChartFigure[];
  checklist: { label: string; detail: string; status: string }[];
  assumptions: string[];
  outages: { time: string; duration: string; place: string }[];
  files: { name: string; sha256: string }[];
}

const STYLE = new Markup(`
@page { size: A4; margin: 10mm }
body { font: 8.5pt/1.3 system-ui, sans-serif; color: #15202b; background: #fff; max-width: 190mm; margin: 0 auto; overflow-wrap: anywhere }
h1 { font-size: 14pt; margin: 0 } h2 { font-size: 9.5pt; margin: 6pt 0 2pt }
.verdict { font-size: 10.5pt; font-weight: 600; margin: 3pt 0 5pt } .kept { color: #0b6b3a } .broken, .unchecked { color: #b3261e }
.halves { display: grid; grid-template-columns: 1fr 1fr; gap: 12pt } ul { margin: 0; padding-left: 11pt } td { padding: 0 5pt 1pt 0; vertical-align: top }
td:first-child { white-space: nowrap; font-weight: 600 } table { border-spacing: 0 }
ol { columns: 3; margin: 0; padding: 0; list-style-position: inside; font-size: 7.5pt; font-variant-numeric: tabular-nums }
ol.many { columns: 4; column-gap: 4pt; font-size: 5.5pt; line-height: 1.15 } code { font-size: 7pt }
svg { display: block; width: 100%; margin-bottom: 3pt } text { font-size: 9px; fill: #15202b } path { fill: none; stroke-linejoin: round }
.route { stroke: #1558b0; stroke-width: 2 } .outage { stroke: #d9480f; stroke-width: 5; stroke-dasharray: 3 1.5 } .number { font-size: 7px }
.no-fly { stroke: #b3261e; fill: #b3261e33; fill-rule: evenodd } .keep-in { stroke: #0b6b3a; stroke-dasharray: 5 3 }
.fragile { color: #6b4300 } .risk { stroke: #ffd43b; stroke-width: 12; stroke-linecap: round } p { margin: 0 0 4pt }
.stop { fill: #15202b } .stop-label { fill: #fff; text-anchor: middle; font-weight: 700 }
.rule { stroke: #15202b } .dashed { stroke-dasharray: 4 3 } .series { stroke: #1558b0 } .band { fill: #d9480f44 }`);

const MANY_OUTAGES = 48;

/** One page of HTML that loads nothing and runs nothing. */
export function briefingHtml(briefing: Briefing): string {
  const { title, outages } = briefing;
  const checks = briefing.checklist.map(
    ({ label, detail, status }) =>
      markup`<tr><td class="${status}">${status}</td><td><b>${label}.</b> ${detail}</td></tr>`,
  );
  const outageList = markup`<ol class="${outages.length > MANY_OUTAGES ? 'many' : ''}">${outages.map(({ time, duration, place }) => markup`<li>${time}, ${duration}, ${place}</li>`)}</ol>`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Flight briefing: ${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Flight briefing: ${title}</h1>
<p class="verdict ${!briefing.withinLimits ? 'broken' : briefing.isFragile ? 'fragile' : 'kept'}">${briefing.headline}</p>
${briefing.sureness.length > 0 ? markup`<p>${briefing.sureness.join(' ')}</p>` : ''}
${mapSvg(briefing.map)}
${briefing.charts.map(chartSvg)}
<div class="halves">
<section><h2>Limits</h2><table>${checks}</table></section>
<section><h2>Assumptions</h2><ul>${briefing.assumptions.map((assumption) => markup`<li>${assumption}</li>`)}</ul></section>
</div>
<h2>Outages: time after the climb, duration, and where each begins</h2>
${outages.length > 0 ? outageList : markup`<p>None.</p>`}
<h2>Map files and their SHA-256</h2>
${briefing.files.map(({ name, sha256 }) => markup`<div>${name} <code>${sha256}</code></div>`)}
</body>
</html>
`.text;
}
