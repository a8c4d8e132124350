import { Refusal } from '../base/refusal';
import { mapFilesAt } from '../formats/maps';
import { afterWriting } from '../formats/write-files';
import { counted, joined, spellRange } from '../model/words';
import { type BuiltMap, type WantedMap, writeMaps } from '../service/survey/build';
import { type CorrectedMap, writeCorrectedMap } from '../service/survey/overlay';
import { Question, type Topic } from '../service/survey/question';
import { type OpenSurvey, openSurvey, summariseReadings, usableMeasures } from '../service/survey/summary';
import type { Context } from '../service/workspace';
import { MEASURE_NAMES } from '../survey/readings';
import { readLayers } from './layers';
import { checkOutputs } from './out-files';
import { type Output, warningLines } from './output';
import { surveyOf, type SurveyOptions, wantedMaps } from './survey-settings';

const REMEDIES: Record<Topic, string> = {
  columns: 'Name its columns with --column, as in --column lat=NAME --column lon=NAME --column value=NAME.',
  track: "Name it with --column lat=NAME --column lon=NAME, or add the flight's .tlog, .BIN, .ulg or .gpx file.",
  height: "Give --flown-at METRES or --column height=NAME, or add the flight's track.",
  datum: 'Give --log-heights ground, take-off, sea or ellipsoid.',
  ground: 'Give --terrain FILE, or for a level site --ground-height METRES.',
  clock: 'Say how far its clock is ahead of UTC, as in --clock-offset 2h.',
  carrier: 'Choose it with --carrier.',
};

/** Only the count of losses where the map promised coverage depends on the threshold, so the usual one will do. */
const USUAL_THRESHOLD = '-100';

async function open(context: Context, files: string[], options: SurveyOptions): Promise<OpenSurvey> {
  try {
    return await openSurvey(context, surveyOf(files, options));
  } catch (error) {
    throw error instanceof Question ? new Refusal(error.code, `${error.message} ${REMEDIES[error.topic]}`) : error;
  }
}

function silenceAdvice({ logs }: OpenSurvey): string[] {
  if (logs.some(({ silences }) => silences.paused > 0))
    return ['If the logger writes nothing while it has no service, give --silence lost.'];
  return logs.some(({ silences }) => silences.lost > 0)
    ? ['If you are sure that the logger was only paused, give --silence paused.']
    : [];
}

function sinrBeside({ file, heightM }: WantedMap): WantedMap {
  return { file: file.replace(/\.tiff?$/i, '-sinr$&'), heightM, measure: 'sinr' };
}

/** These were not asked for by name, so too few readings of SINR do not fail the command. */
function writeSinrMaps({ task }: Context, survey: OpenSurvey, written: WantedMap[], warnings: string[]): BuiltMap[] {
  warnings.push('A strong signal may still be drowned by interference. Plan on both measures, with the same --link.');
  try {
    return writeMaps(survey, written.map(sinrBeside), task);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'bad-input')
      throw afterWriting(
        written.map(({ file }) => file),
        error,
      );
    warnings.push(`No map of SINR was written. ${error.message}`);
    return [];
  }
}

function checkFiles(maps: readonly WantedMap[], inputs: string[]): void {
  const out = maps.map(({ file }) => file);
  checkOutputs({ out }, inputs);
  const twice = out.find((file, index) => out.indexOf(file) < index);
  if (twice) throw new Refusal('bad-input', `Two maps would be written to ${twice}. Give each its own --out.`);
}

function mapLine({ file, measure, heightM, mappedKm2, lostKm2, crossValidatedErrorDb: errorDb }: BuiltMap): string {
  const lost = lostKm2 > 0 ? `, and no service over ${lostKm2.toPrecision(2)} km²` : '';
  const error =
    errorDb === null
      ? 'There are too few readings to measure its error.'
      : `Tested against readings that were held back, it is typically ${errorDb.toFixed(1)} dB out.`;
  return `Wrote ${file}: ${MEASURE_NAMES[measure]} at ${Number(heightM.toFixed(1))} m over ${Number(mappedKm2.toPrecision(3))} km²${lost}. ${error}`;
}

function usualHeights(heightsM: readonly number[]): string {
  return heightsM.length > 0 ? `, mostly at ${joined(heightsM.map((heightM) => `${heightM} m`))}` : '';
}

function agreementLines({ comparison: { readings, agreement } }: CorrectedMap): string[] {
  if (!agreement) return [];
  const { biasDb, scatterDb } = agreement;
  const bias = `${Math.abs(biasDb).toFixed(1)} dB ${biasDb < 0 ? 'weaker' : 'stronger'}`;
  return [
    `Over ${counted(readings, 'reading')}, the signal is ${bias} than the map predicted, give or take ${scatterDb.toFixed(1)} dB.`,
  ];
}

export async function surveyCommand(context: Context, files: string[], options: SurveyOptions): Promise<Output> {
  const asked = wantedMaps(options);
  const inputs = [
    files,
    options.terrain?.flatMap(mapFilesAt) ?? [],
    options.legend ?? [],
    options.correct ?? [],
  ].flat();
  checkFiles(asked, inputs);
  const survey = await open(context, files, options);
  const summary = summariseReadings(survey.readings);
  const warnings = survey.logs.flatMap(({ name, notes }) => notes.map((note) => `${name}: ${note}`));
  warnings.push(...summary.cautions);
  if (options.silence === undefined) warnings.push(...silenceAdvice(survey));
  let maps: BuiltMap[] = [];
  let corrected: CorrectedMap | null = null;
  if (options.correct !== undefined) {
    const layers = await readLayers(context, [options.correct], { ...options, threshold: [USUAL_THRESHOLD] });
    if (layers.length > 1)
      throw new Refusal('bad-input', `${options.correct} holds several maps. Correct them in the app.`);
    checkFiles(asked, [layers[0].path]);
    corrected = await writeCorrectedMap(context, survey, { ...asked[0], layer: layers[0] });
    maps = [corrected];
  } else if (asked.length > 0) {
    const beside = options.measure === undefined && usableMeasures(summary).length > 1 ? asked.map(sinrBeside) : [];
    checkFiles([...asked, ...beside], inputs);
    maps = writeMaps(survey, asked, context.task);
    if (beside.length > 0) maps.push(...writeSinrMaps(context, survey, asked, warnings));
  }
  const { counts, heights, flownHeightsM } = summary;
  const names = survey.logs.map(({ name, format }) => `${name} (${format})`).join(', ');
  return {
    exitCode: 0,
    json: { logs: survey.logs, carriers: survey.carriers, readings: summary, maps, warnings },
    lines: [
      `Read ${counted(counts.all, 'reading')} from ${names}: ${counts.rsrp} of RSRP, ${counts.sinr} of SINR and ${counts.lost} without service.`,
      `They were taken at ${spellRange(heights, 'metres')} above the ground${usualHeights(flownHeightsM)}.`,
      ...(corrected ? agreementLines(corrected) : []),
      ...maps.map(mapLine),
      ...warningLines(warnings),
    ],
  };
}
