import { Markup } from '../markup';

/** Made for A4 paper. Nothing is told by colour alone, since many a briefing is printed in grey. */
export const STYLE = new Markup(`
@page {
  size: A4;
  margin: 11mm 11mm 14mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt system-ui, sans-serif; color: #55616e }
}
body { font: 9pt/1.35 system-ui, sans-serif; color: #15202b; background: #fff; max-width: 188mm; margin: 0 auto; overflow-wrap: break-word; print-color-adjust: exact }
@media screen { body { padding: 11mm } }
h1 { font-size: 15pt; margin: 0 }
h2 { font-size: 10.5pt; margin: 11pt 0 3pt; break-after: avoid }
p { margin: 0 0 4pt }
ul { margin: 0; padding-left: 12pt; font-size: 8.5pt }
li, tr, figure, .whole { break-inside: avoid }
code { font-size: 7.5pt }
.aside, figcaption { font-size: 8pt; color: #55616e }
.lead { font-weight: 600 }
h2 + .aside, .lead { break-after: avoid }

.verdict { font-size: 11pt; font-weight: 600; margin: 6pt 0; padding: 4pt 8pt; border: 1pt solid; border-left-width: 5pt }
.kept { color: #0b6b3a }
.doubtful { color: #6b4300 }
.broken, .unchecked { color: #b3261e }
.cautions { margin: 0 0 6pt; padding: 4pt 8pt 4pt 20pt; font-size: 9pt; background: #fff4d6 }
dl { display: grid; grid-template-columns: auto 5fr auto 4fr; gap: 2pt 8pt; margin: 0 0 7pt }
dt { font-weight: 600 }
dd { margin: 0 }
.wide { grid-column: 2 / -1 }

table { width: 100%; border-collapse: collapse; margin-bottom: 4pt; font-size: 8.5pt; line-height: 1.2; font-variant-numeric: tabular-nums }
th, td { padding: 1pt 4pt; text-align: left; vertical-align: top; border-bottom: 0.5pt solid #d3d9e0 }
th { vertical-align: bottom; border-bottom-color: #15202b }
.figure { text-align: right; padding-right: 8pt }
td.figure, td.unbroken { white-space: nowrap }
.limits { columns: 2; column-gap: 14pt; font-size: 8.5pt }
.limits p { display: grid; grid-template-columns: 42pt 1fr; gap: 4pt; margin: 0 0 2pt; break-inside: avoid }
.alarm { color: #b3261e; font-weight: 600 }

figure { margin: 0 0 5pt }
svg { display: block; width: 100% }
text { font-size: 10px; fill: #15202b }
path { fill: none; stroke-linejoin: round }
.map text { paint-order: stroke; stroke: #fff; stroke-width: 2.5px; stroke-linejoin: round }
.route, .series { stroke: #1558b0 }
.route { stroke-width: 2 }
.outage { stroke: #d9480f; stroke-width: 6; stroke-linecap: round }
.outage-label { fill: #a8350a; font-weight: 700 }
.waypoint { fill: #fff; stroke: #1558b0; stroke-width: 1.2 }
.waypoint-label { fill: #1558b0; font-weight: 600 }
.no-fly { stroke: #b3261e; fill: #b3261e33; fill-rule: evenodd }
.keep-in { stroke: #0b6b3a; stroke-dasharray: 5 3 }
.risk { stroke: #ffd43b; stroke-width: 13; stroke-linecap: round }
.site { fill: #fff; stroke: #0b6b3a; stroke-width: 2 }
.site-label { fill: #0b6b3a; font-weight: 700 }
.stop { fill: #15202b }
.map .stop-label { fill: #fff; stroke: none; font-weight: 700 }
.rule { stroke: #15202b }
.dashed { stroke-dasharray: 4 3 }
.band { fill: #d9480f44 }`);
