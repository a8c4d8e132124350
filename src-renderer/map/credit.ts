const OSM_LINK = '<a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">OpenStreetMap</a>';

export const OSM_CREDIT = '© OpenStreetMap contributors';

/** A credit as HTML for Leaflet. It stays plain text, but for the link that OpenStreetMap asks for wherever it is named. */
export function creditHtml(text: string): string {
  const escaped = Object.assign(document.createElement('span'), { textContent: text }).innerHTML;
  return escaped.replace('OpenStreetMap', OSM_LINK);
}
