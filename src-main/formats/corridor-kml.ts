import type { Position } from '../geo/position';
import type { Place } from '../model/place';
import { type Markup, markup, xmlDocument } from './markup';
import { degrees } from './missions/mission-format';

export interface CorridorDocument {
  name: string;
  /** A sentence a line. */
  description: string[];
  /** Its edge, anticlockwise, and then its holes. */
  rings: Position[][];
  route: readonly Position[];
  places: (Place & { description: string })[];
}

function coordinates(points: readonly Position[]): Markup {
  return markup`<coordinates>
${points.map(({ lat, lon }) => `${degrees(lon)},${degrees(lat)},0`)}
</coordinates>`;
}

const linearRing = (ring: readonly Position[]): Markup =>
  markup`<LinearRing>${coordinates([...ring, ring[0]])}</LinearRing>`;

/** All of it is drawn on the ground. Its heights are in the description. */
export function corridorKml({ name, description, rings: [edge, ...holes], route, places }: CorridorDocument): string {
  return xmlDocument(markup`<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
<name>${name}</name>
<Placemark>
<name>Corridor</name>
<description>${description}</description>
<Style><LineStyle><color>ff00a5ff</color><width>2</width></LineStyle><PolyStyle><color>4000a5ff</color></PolyStyle></Style>
<Polygon>
<tessellate>1</tessellate>
<outerBoundaryIs>${linearRing(edge)}</outerBoundaryIs>${holes.map((hole) => markup`<innerBoundaryIs>${linearRing(hole)}</innerBoundaryIs>`)}
</Polygon>
</Placemark>
<Placemark>
<name>Route</name>
<Style><LineStyle><color>ffd86b1f</color><width>3</width></LineStyle></Style>
<LineString><tessellate>1</tessellate>${coordinates(route)}</LineString>
</Placemark>
${places.map(
  (place) => markup`<Placemark>
<name>${place.name}</name>
<description>${place.description}</description>
<Point>${coordinates([place])}</Point>
</Placemark>`,
)}
</Document>
</kml>`);
}
