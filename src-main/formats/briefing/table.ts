import { type Markup, markup } from '../markup';

interface Column {
  heading: string;
  /** Figures are set to the right. Neither they nor what is `unbroken` runs over two lines. */
  kind: 'figure' | 'unbroken' | 'words';
}

export interface Table {
  /** Says how to read it. */
  caption: string;
  columns: Column[];
  rows: { cells: string[]; isAlarming?: boolean }[];
}

/** A column with nothing in it is left out. The headings are printed again on each page. */
export function tableHtml({ caption, columns, rows }: Table): Markup {
  const filled = columns
    .map((column, index) => ({ ...column, index }))
    .filter(({ index }) => rows.some(({ cells }) => cells[index] !== ''));
  const headings = filled.map(({ heading, kind }) => markup`<th scope="col" class="${kind}">${heading}</th>`);
  const lines = rows.map(({ cells, isAlarming }) => {
    const shown = filled.map(({ kind, index }) => markup`<td class="${kind}">${cells[index]}</td>`);
    return markup`<tr class="${isAlarming ? 'alarm' : ''}">${shown}</tr>`;
  });
  return markup`<p class="aside">${caption}</p>
${rows.length > 0 ? markup`<table><thead><tr>${headings}</tr></thead><tbody>${lines}</tbody></table>` : ''}`;
}
