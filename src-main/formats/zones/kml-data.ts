import { child, descendants, textAt, type XmlElement } from '../xml';
import { Properties } from './properties';

const LONGEST_DESCRIPTION = 20_000;
const TABLE_ROW = /<t[dh]\b[^<>]*>([^<>]{1,60})<\/t[dh]>\s*<td\b[^<>]*>([^<>]*)<\/td>\s*<\/tr>/gi;
/** Only these are taken from prose, where any other "word: value" could be a remark. */
const LIMIT_LINE = /(?:^|>)[ \t]*((?:upper|lower) limit) ?:([^<\n]*)/gim;

/** GIS tools export attributes as a table in the description. It is searched as text, and never rendered. */
function describedData(description: string): [string, string][] {
  const html = description
    .slice(0, LONGEST_DESCRIPTION)
    .replaceAll('&nbsp;', ' ')
    .replace(/&lt;null&gt;/gi, '');
  return [...html.matchAll(TABLE_ROW), ...html.matchAll(LIMIT_LINE)].map(([, key, value]) => [
    key.trim(),
    value.trim(),
  ]);
}

/** A placemark's name, description and data, as the properties that the same feature would have in GeoJSON. */
export function propertiesOf(placemark: XmlElement): Properties {
  const named = (element: XmlElement, value: string): [string, string] => [element.getAttribute('name') ?? '', value];
  const extended = child(placemark, 'ExtendedData');
  const within = (name: string): XmlElement[] => (extended ? descendants(extended, name) : []);
  const description = textAt(placemark, 'description');
  const entries = [
    ...within('Data').map((data) => named(data, textAt(data, 'value'))),
    ...within('SimpleData').map((data) => named(data, textAt(data))),
    ...describedData(description),
  ];
  // Values that disagree are joined, so that neither is taken for the whole truth.
  const values = new Map<string, string>();
  for (const [key, value] of entries) {
    const known = values.get(key);
    values.set(key, known && value && known !== value ? `${known} / ${value}` : known || value);
  }
  return new Properties({
    ...Object.fromEntries(values),
    placemarkName: textAt(placemark, 'name'),
    placemarkDescription: description,
    timeSpan: textAt(placemark, 'TimeSpan'),
  });
}
