import type L from 'leaflet';
import {
  CenteredTextSymbolizer,
  leafletLayer,
  LineLabelSymbolizer,
  LineSymbolizer,
  PolygonSymbolizer,
} from 'protomaps-leaflet';
import { themeColour } from './places';

const POLYGON = 3;

/** A quiet street map from vector tiles. Each rule names its layer in both the Protomaps and the OpenMapTiles schema. */
export function vectorLayer(url: string, maxDataZoom: number, attribution: string): L.Layer {
  const [land, sea, line, edge, text] = ['--land', '--sea', '--line', '--edge', '--muted'].map(themeColour);
  const areas = (fill: string, ...layers: string[]): object[] =>
    layers.map((dataLayer) => ({
      dataLayer,
      symbolizer: new PolygonSymbolizer({ fill }),
      filter: (_: number, { geomType }: { geomType: number }) => geomType === POLYGON,
    }));
  const lines = (color: string, width: (zoom: number) => number, ...layers: string[]): object[] =>
    layers.map((dataLayer) => ({ dataLayer, symbolizer: new LineSymbolizer({ color, width }) }));
  const label = { fill: text, stroke: land, width: 2, labelProps: ['name'] };
  const options = {
    ...{ url, maxDataZoom, attribution, zIndex: 1, maxZoom: 24 },
    paintRules: [
      // A tile has no colour of its own, so the built-in world shows wherever the file holds nothing.
      ...areas(land, 'earth', 'landcover', 'landuse'),
      ...areas(sea, 'water'),
      ...areas(line, 'buildings', 'building'),
      ...lines(sea, () => 1.5, 'waterway'),
      ...lines(edge, (zoom) => Math.max(0.5, (zoom - 12) / 2), 'roads', 'transportation', 'aeroway'),
      ...lines(text, () => 0.7, 'boundaries', 'boundary'),
    ],
    labelRules: [
      ...['places', 'place'].map((dataLayer) => ({
        dataLayer,
        symbolizer: new CenteredTextSymbolizer({ ...label, font: '600 12px sans-serif' }),
      })),
      ...['roads', 'transportation_name'].map((dataLayer) => ({
        dataLayer,
        minzoom: 15,
        symbolizer: new LineLabelSymbolizer({ ...label, font: '11px sans-serif' }),
      })),
    ],
  };
  return leafletLayer(options as Parameters<typeof leafletLayer>[0]) as unknown as L.Layer;
}
