import * as z from 'zod';
import { UNITS } from '../coverage/layer';
import { type FieldName, FIELDS } from '../model/fields';
import { MOST_PLACES } from '../model/place';
import {
  coverageSchema,
  layerSchema,
  legendEntriesSchema,
  routeSchema,
  scenarioSchema,
  terrainSchema,
} from '../model/scenario';
import { positionSchema } from '../model/schema-parts';
import { AUTOPILOTS } from '../model/vehicle';
import { AIRFRAMES } from '../model/wing';
import { surveySchema } from '../survey/log-settings';
import { MEASURES } from '../survey/readings';
import { preferencesSchema } from './settings';

const file = z.string().min(1).max(4096);
const typed = z.string().max(2000);
const route = routeSchema.max(100_000);
const tile = z.object({ x: z.number().int(), y: z.number().int(), zoom: z.number().int().min(0).max(26) });
const mapHeight = layerSchema.shape.heightM.unwrap();
const overlay = z.object({ survey: surveySchema, layer: layerSchema, heightM: mapHeight });
const withScenario = z.object({
  scenario: scenarioSchema,
  lengths: z.enum(['metres', 'feet']),
  speeds: preferencesSchema.shape.speeds,
});

/** The work on screen. `file` is where it was opened from or last saved. */
export const documentSchema = z.object({ scenario: scenarioSchema, route: route.nullable(), file: file.nullable() });

/** Everything that the window can ask of the main process. No request reaches a handler without passing this. */
export const REQUESTS = {
  startUp: z.null(),
  chooseFiles: z.enum(['any', 'maps', 'zones', 'legend', 'terrain', 'logs', 'places']),
  chooseSample: z.enum(['city', 'valley', 'stack', 'survey', 'delivery', 'vtol']),
  openFile: z.object({ file, as: z.enum(['maps', 'zones', 'legend', 'logs', 'places', 'mission']).nullable() }),
  locateMap: z.object({ name: typed, sha256: z.string().nullable() }),
  describeLayer: layerSchema,
  describeTerrain: terrainSchema,
  proposeStack: coverageSchema.pick({ layers: true }),
  coverageTile: coverageSchema.extend({ tile }),
  pictureTile: z.object({ layer: layerSchema, tile }),
  readout: coverageSchema.extend({ position: positionSchema }),
  plan: withScenario.extend({
    keep: route.nullable(),
    isPicked: z.boolean().optional(),
    anchor: route.nullish(),
  }),
  compare: withScenario,
  tradeoff: withScenario,
  safer: withScenario.extend({ planned: route }),
  replan: withScenario,
  reach: withScenario,
  exportSites: withScenario.extend({ routes: z.array(route.nullable()).max(MOST_PLACES), name: typed, ending: typed }),
  takeMission: z.object({ scenario: scenarioSchema, mission: scenarioSchema.shape.checked.unwrap() }),
  changeProfile: z.object({ scenario: scenarioSchema, autopilot: z.enum(AUTOPILOTS), airframe: z.enum(AIRFRAMES) }),
  /** A mission that is being checked has no planned route. */
  previewExport: withScenario.extend({ planned: route.or(z.tuple([])), file: typed }),
  readField: z.object({ field: z.enum(Object.keys(FIELDS) as FieldName[]), text: typed, shownUnit: typed }),
  readPosition: z.object({ text: typed, name: typed }),
  searchCrs: typed,
  exportMission: withScenario.extend({
    planned: route.or(z.tuple([])),
    name: typed,
    ending: typed,
    allowBreach: z.boolean(),
  }),
  exportBriefing: withScenario.extend({ planned: route.nullable(), name: typed }),
  exportCorridor: withScenario.extend({ planned: route.or(z.tuple([])), name: typed }),
  saveLegend: z.object({ unit: z.enum(UNITS), keys: z.enum(['colours', 'numbers']), entries: legendEntriesSchema }),
  saveProject: documentSchema.extend({ name: typed, bundle: z.boolean() }),
  /** Null when there is nothing unsaved. */
  keepUnsaved: documentSchema.nullable(),
  setPreferences: preferencesSchema,
  describeSurvey: surveySchema,
  buildSurvey: z.object({
    survey: surveySchema,
    heightsM: z.array(mapHeight).min(1).max(16),
    measures: z.array(z.enum(MEASURES)).min(1).max(2),
  }),
  compareSurvey: overlay,
  correctWithSurvey: overlay,
  chooseOfflineMap: z.null(),
  close: z.null(),
};

export type RequestName = keyof typeof REQUESTS;
export type Request<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>;
export type OpenDocument = z.infer<typeof documentSchema>;
