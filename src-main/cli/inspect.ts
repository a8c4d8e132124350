import { Refusal } from '../base/refusal';
import { refuseOverwriting } from '../formats/same-file';
import { writeAtomically } from '../formats/write-files';
import { describePosition } from '../geo/position';
import { parsePosition } from '../geo/typed-position';
import { describeLayer, type LayerInfo, sampleLayer } from '../service/layers';
import type { Context } from '../service/workspace';
import { chooseLayers, needsLegend } from './layers';
import { summaryOf, tidy } from './map-summary';
import type { MapOptions } from './options';
import { type Output, warningLines } from './output';

export interface InspectOptions extends MapOptions {
  at?: string[];
  classes?: true;
  saveLegend?: string;
}

async function saveBlankLegend(file: string, infos: LayerInfo[]): Promise<void> {
  const keys = [...new Set(infos.flatMap(({ classes }) => classes?.map(({ key }) => key) ?? []))];
  if (keys.length === 0) throw new Refusal('bad-input', 'This map has no colours or classes to make a legend of.');
  const [{ holds, ramp }] = infos;
  const entries = [
    ...new Set([...(ramp?.colours.filter((colour) => ramp.source === 'key' || keys.includes(colour)) ?? []), ...keys]),
  ].map((key) => ({ key, value: null }));
  writeAtomically(file, (await import('../formats/legend-file')).writeLegend({ unit: 'dBm', keys: holds, entries }));
}

export async function inspect(context: Context, file: string, options: InspectOptions): Promise<Output> {
  const positions = (options.at ?? []).map((text) => parsePosition(text, 'The position'));
  const infos: LayerInfo[] = [];
  let values: (number | null)[] = positions.map(() => null);
  for (const { layer, map, legend } of await chooseLayers(context, [file], options)) {
    if (options.saveLegend) refuseOverwriting([options.saveLegend], [file, ...map.files, ...(options.legend ?? [])]);
    const isListing = (options.classes ?? options.saveLegend) && positions.length === 0;
    if (map.holds === 'colours' && !legend && !isListing) throw needsLegend(map, 'colours');
    const read = { ...layer, reading: legend && { ...legend, threshold: 0, noData: 'hole' as const } };
    infos.push(await describeLayer(context, read));
    // Where the overlays of one file overlap, the strongest counts, as it does in planning.
    const own = await sampleLayer(context, read, positions);
    const stronger = legend?.unit === 'loss' ? Math.min : Math.max;
    values = values.map((value, index) =>
      value === null || own[index] === null ? (value ?? own[index]) : stronger(value, own[index]),
    );
  }
  if (options.saveLegend) await saveBlankLegend(options.saveLegend, infos);
  const summaries = infos.map((info) => summaryOf(info, options.classes ?? false));
  const samples = positions.map((position, index) => ({ ...position, value: values[index] && tidy(values[index]) }));
  const warnings = infos.flatMap((info) => info.warnings);
  return {
    exitCode: 0,
    json: {
      ...summaries[0].json,
      ...(infos.length > 1 && { overlays: summaries.map(({ json }) => json) }),
      samples,
      warnings,
    },
    lines: [
      ...summaries.flatMap(({ lines }) => lines),
      ...samples.map((sample) => `At ${describePosition(sample)}: ${sample.value ?? 'no data'}`),
      ...warningLines(warnings),
      ...(options.saveLegend ? [`Wrote ${options.saveLegend}`] : []),
    ],
  };
}
