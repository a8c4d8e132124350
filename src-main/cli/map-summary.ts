import { colourText } from '../base/colour';
import { describePosition } from '../geo/position';
import { percent } from '../model/words';
import type { LayerInfo } from '../service/layers';

export interface MapSummary {
  json: object;
  lines: string[];
}

/** Cells are 32-bit floats. The digits beyond those would be noise. */
export const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(7)));

function classesOf({ ramp, classes, holds }: LayerInfo): { key: string | number; share: number }[] {
  const shares = new Map(classes?.map(({ key, share }) => [key, share]));
  return (ramp ?? [...shares.keys()]).map((key) => ({
    key: holds === 'colours' ? colourText(key) : tidy(key),
    share: shares.get(key) ?? 0,
  }));
}

export function summaryOf(info: LayerInfo, withClasses: boolean): MapSummary {
  const { name, width, height, crs, cellWidthM, cellHeightM, bounds } = info;
  const { holds, bands, label, noDataShare, sampled, proposal, histogram } = info;
  const range = histogram && { min: tidy(histogram.min), max: tidy(histogram.max) };
  const classes = withClasses ? classesOf(info) : [];
  const code = crs.code ? ` (EPSG:${crs.code})` : '';
  const values = range ? `Values: ${range.min} to ${range.max} ${label}`.trim() : 'No values';
  const southWest = describePosition({ lat: bounds.south, lon: bounds.west });
  return {
    json: {
      ...{ name, width, height, crs, cellWidthM, cellHeightM, bounds },
      ...{ holds, bands, label, range, noDataShare, sampled, proposal },
      ...(withClasses && { classes }),
    },
    lines: [
      `${name}: ${width} × ${height} cells of ${cellWidthM.toFixed(2)} × ${cellHeightM.toFixed(2)} m`,
      `Coordinate system: ${crs.name}${code}${crs.accuracyM ? `, placed to ${crs.accuracyM} m` : ''}`,
      `From ${southWest} to ${describePosition({ lat: bounds.north, lon: bounds.east })}`,
      `${values}, no data in ${percent(noDataShare)}${sampled ? ' (from a sample)' : ''}`,
      ...(proposal
        ? [`Proposal: --unit ${proposal.unit} --threshold ${proposal.threshold}, as ${proposal.reason}`]
        : []),
      ...classes.map(({ key, share }) => `  ${key}  ${percent(share)}`),
    ],
  };
}
