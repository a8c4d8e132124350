import { fieldNumber } from '../text';
import { descendants, parseXml, textAt } from '../xml';
import type { Scaling } from './pixels';

/** What GDAL's .aux.xml says of a map. Text that is missing is "". */
export interface Aux {
  geoTransform: string;
  srs: string;
  /** By band number. */
  bands: (Partial<Scaling> & { label: string; unit: string })[];
}

export function parseAux(text: string): Aux {
  const root = parseXml(text);
  const aux: Aux = { geoTransform: textAt(root, 'GeoTransform'), srs: textAt(root, 'SRS'), bands: [] };
  for (const band of descendants(root, 'PAMRasterBand')) {
    const stated = (name: string): number | undefined =>
      textAt(band, name) === '' ? undefined : fieldNumber(textAt(band, name));
    aux.bands[Number(band.getAttribute('band'))] = {
      scale: stated('Scale'),
      offset: stated('Offset'),
      noData: stated('NoDataValue'),
      unit: textAt(band, 'UnitType'),
      label: `${textAt(band, 'Description')} ${textAt(band, 'UnitType')}`.trim(),
    };
  }
  return aux;
}
