import type { Lengths } from '../../src-main/model/words';
import type { LayerInfo } from '../../src-main/service/layers';
import { distance, number, percent } from '../format';

export function describeMap(info: LayerInfo, lengths: Lengths, withValues: boolean): string {
  const { width, height, crs, histogram } = info;
  const cell = `${distance(info.cellWidthM, lengths)} × ${distance(info.cellHeightM, lengths)}`;
  const accuracy = crs.accuracyM ? `, placed to ${distance(crs.accuracyM, lengths)}` : '';
  return [
    `${width} × ${height} cells of ${cell}, in ${crs.name}${accuracy}.`,
    ...(withValues && histogram ? [`Values run from ${number(histogram.min)} to ${number(histogram.max)}.`] : []),
    `${percent(info.noDataShare)} has no data${info.sampled ? ', going by a sample' : ''}.`,
  ].join(' ');
}
