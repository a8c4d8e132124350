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

function classesOf({
  ramp,
  classes,
  holds,
  classNames,
}: LayerInfo): { key: string | number; share: number; name?: string }[] {
  const shares = new Map(classes?.map(({ key, share }) => [key, share]));
  const keys = new Set([...(ramp?.colours.filter((colour) => shares.has(colour)) ?? []), ...shares.keys()]);
  return [...keys].map((key) => ({
    key: holds === 'colours' ? colourText(key) : tidy(key),
    share: shares.get(key) ?? 0,
    name: classNames?.[key],
  }));
}

function proposalLines({ proposal, isTerrain, needsBand, bands }: LayerInfo): string[] {
  if (isTerrain) return ['It seems to be terrain. Give it as --terrain.'];
  if (needsBand) return [`Name the attribute that holds the signal with --band: ${bands.join(', ')}.`];
  if (!proposal) return [];
  const unit = proposal.legend ? '' : `--unit ${proposal.unit} `;
  return [`Linkway suggests ${unit}--threshold ${proposal.threshold}, as ${proposal.reason}.`];
}

export function summaryOf(info: LayerInfo, withClasses: boolean): MapSummary {
  const { name, width, height, crs, cellWidthM, cellHeightM, bounds } = info;
  const { holds, bands, label, noDataShare, sampled, proposal, histogram } = info;
  const range = histogram && !info.classNames ? { min: tidy(histogram.min), max: tidy(histogram.max) } : null;
  const classes = withClasses ? classesOf(info) : [];
  const code = crs.code ? ` (EPSG:${crs.code})` : '';
  const values = range ? `Values: ${range.min} to ${range.max} ${label}`.trim() : 'No values';
  const southWest = describePosition({ lat: bounds.south, lon: bounds.west });
  return {
    json: {
      ...{ name, width, height, crs, cellWidthM, cellHeightM, bounds },
      ...{ holds, bands, label, range, noDataShare, sampled, proposal, isTerrain: info.isTerrain },
      ...(withClasses && { classes }),
    },
    lines: [
      `${name}: ${width} × ${height} cells of ${cellWidthM.toFixed(2)} × ${cellHeightM.toFixed(2)} m`,
      `Coordinate system: ${crs.name}${code}${crs.accuracyM ? `, which may lie ${crs.accuracyM} m off` : ''}`,
      `Corners: ${southWest} (south-west) and ${describePosition({ lat: bounds.north, lon: bounds.east })} (north-east)`,
      `${values}${noDataShare > 0 ? `, with no data for ${percent(noDataShare)} of the map` : ''}${sampled ? ' (from a sample of it)' : ''}`,
      ...proposalLines(info),
      ...classes.map((each) => `  ${each.name ?? each.key}  ${percent(each.share)}`),
    ],
  };
}
