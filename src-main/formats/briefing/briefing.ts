import { type Markup, markup } from '../markup';
import { type ChartFigure, chartSvg } from './chart-figure';
import { type MapFigure, mapSvg } from './map-figure';
import { STYLE } from './style';
import { type Table, tableHtml } from './table';

export interface Fact {
  label: string;
  text: string;
  /** It takes a line of its own. The others stand two to a line. */
  isWide?: boolean;
}

export interface LostLinkCard {
  summary: string;
  /** Null for an aircraft that flies on. */
  stretches: Table | null;
  worst: Fact[];
  sites: Table | null;
}

/** Everything is already in the operator's words and units. */
export interface Briefing {
  title: string;
  /** When it was made, and by what. */
  origin: string;
  headline: string;
  /** The chance, with the error that it assumes. Null when that is not known. */
  chance: string | null;
  /** A doubtful flight is within limits, but that may well not hold in the air. */
  tone: 'kept' | 'doubtful' | 'broken';
  /** What the crew must know beside the verdict. */
  cautions: string[];
  facts: Fact[];
  map: MapFigure;
  charts: ChartFigure[];
  checklist: { label: string; detail: string; status: 'kept' | 'broken' | 'unchecked' }[];
  settings: Table;
  settingNotes: string[];
  lostLink: LostLinkCard;
  outages: Table;
  waypoints: Table;
  assumptions: string[];
  files: { name: string; sha256: string }[];
}

const STATUS_WORDS = { kept: 'Kept', broken: 'Broken', unchecked: 'Not checked' };

const itemsOf = (lines: readonly string[]): Markup[] => lines.map((line) => markup`<li>${line}</li>`);

function factsHtml(facts: readonly Fact[]): Markup {
  const terms = facts.map(
    ({ label, text, isWide }) => markup`<dt>${label}</dt><dd class="${isWide ? 'wide' : ''}">${text}</dd>`,
  );
  return markup`<dl>${terms}</dl>`;
}

function lostLinkHtml({ summary, stretches, worst, sites }: LostLinkCard): Markup {
  const heading = markup`<p class="aside">The worst of these flights, counted from where the aircraft turns:</p>`;
  return markup`<p class="lead">${summary}</p>
${stretches ? tableHtml(stretches) : ''}
${worst.length > 0 ? markup`<div class="whole">${heading}${factsHtml(worst)}</div>` : ''}
${sites ? tableHtml(sites) : ''}`;
}

function summaryHtml({ headline, chance, tone, cautions, facts }: Briefing): Markup {
  return markup`<p class="verdict ${tone}">${headline}${chance ? markup`<br>${chance}` : ''}</p>
${cautions.length > 0 ? markup`<ul class="cautions">${itemsOf(cautions)}</ul>` : ''}
${factsHtml(facts)}`;
}

function limitsHtml({ checklist }: Briefing): Markup {
  const rows = checklist.map(({ label, detail, status }) => {
    const what = label === STATUS_WORDS[status] ? detail : markup`<b>${label}:</b> ${detail}`;
    return markup`<p><b class="${status}">${STATUS_WORDS[status]}</b><span>${what}</span></p>`;
  });
  return markup`<div class="limits">${rows}</div>`;
}

/** HTML that loads nothing and runs nothing. What decides whether to fly comes first, and the long tables after it. */
export function briefingHtml(briefing: Briefing): string {
  const { title } = briefing;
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
<p class="aside">${briefing.origin}</p>
${summaryHtml(briefing)}
${mapSvg(briefing.map)}
${briefing.charts.map(chartSvg)}
<section class="whole"><h2>Limits</h2>${limitsHtml(briefing)}</section>
<section class="whole"><h2>Set on the aircraft</h2>${tableHtml(briefing.settings)}<ul>${itemsOf(briefing.settingNotes)}</ul></section>
<div class="whole">
<section><h2>On a lost link</h2>${lostLinkHtml(briefing.lostLink)}</section>
<section><h2>Outages</h2>${tableHtml(briefing.outages)}</section>
</div>
<section><h2>Waypoints</h2>${tableHtml(briefing.waypoints)}</section>
<section><h2>What the figures assume</h2><ul>${itemsOf(briefing.assumptions)}</ul></section>
<section class="whole"><h2>Map files and their SHA-256 checksums</h2>
${briefing.files.map(({ name, sha256 }) => markup`<div>${name} <code>${sha256}</code></div>`)}
</section>
</body>
</html>
`.text;
}
