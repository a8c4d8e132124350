import { distance, type Lengths, percent } from '../../src-main/model/words';
import type { LayerInfo } from '../../src-main/service/layers';
import { number } from '../labels';

/** Linear powers are far too small for decimals. */
const spelled = (value: number): string => (value > 0 && value < 0.1 ? value.toPrecision(2) : number(value));

export function describeMap(info: LayerInfo, lengths: Lengths, withValues: boolean): string {
  const { width, height, crs, histogram } = info;
  const cell = `${distance(info.cellWidthM, lengths)} × ${distance(info.cellHeightM, lengths)}`;
  const accuracy = crs.accuracyM ? `, placed to ${distance(crs.accuracyM, lengths)}` : '';
  return [
    `${width} × ${height} cells of ${cell}, in ${crs.name}${accuracy}.`,
    ...(withValues && histogram ? [`Values run from ${spelled(histogram.min)} to ${spelled(histogram.max)}.`] : []),
    ...(info.noDataShare > 0 ? [`${info.sampled ? 'About ' : ''}${percent(info.noDataShare)} of it has no data.`] : []),
  ].join(' ');
}
