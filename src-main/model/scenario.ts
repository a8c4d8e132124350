import * as z from 'zod';
import { UNITS } from '../coverage/layer';
import { MOST_LEGEND_ENTRIES } from '../coverage/legend';
import { type FieldName, isInRange, rangeMessage } from './fields';
import { PUBLISHED_METHODS } from './method';
import { AUTOPILOTS, DJI_MODELS, type DjiModel } from './vehicle';

const field = (name: FieldName): z.ZodNumber =>
  z.number().refine((value) => isInRange(name, value), rangeMessage(name));
const text = z.string().max(1000);
const filePath = z.string().min(1).max(4096);
const crsCode = z.number().int().nullable();

export const positionSchema = z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-360).max(360) });

const shape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('polygon'), rings: z.array(z.array(positionSchema).min(3)).min(1) }),
  z.object({ kind: z.literal('circle'), centre: positionSchema, radiusM: field('radiusM') }),
]);
const heightLimit = z.object({ metres: z.number(), above: z.enum(['ground', 'sea', 'ellipsoid']) }).nullable();
const zone = z.object({
  name: text,
  rule: z.enum(['no-fly', 'keep-in']),
  shape,
  floor: heightLimit,
  ceiling: heightLimit,
});

export const legendEntriesSchema = z
  .array(z.object({ key: z.number(), value: z.number().nullable() }))
  .max(MOST_LEGEND_ENTRIES);
const legend = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('painted') }),
  z.object({ kind: z.literal('minus-red') }),
  z.object({ kind: z.literal('table'), entries: legendEntriesSchema, blend: z.boolean() }),
]);

export const layerSchema = z.object({
  path: filePath,
  part: z.number().int().min(0),
  band: field('band').nullable(),
  crs: crsCode,
  visible: z.boolean(),
  /** Null until the operator has said what the map means. */
  reading: z
    .object({
      legend: legend.nullable(),
      unit: z.enum(UNITS),
      threshold: field('threshold'),
      noData: z.enum(['hole', 'obstacle']),
    })
    .nullable(),
});

export const coverageSchema = z.object({ layers: z.array(layerSchema).max(256), combination: z.enum(['any', 'all']) });

const vehicle = z.object({
  autopilot: z.enum(AUTOPILOTS),
  djiModel: z.enum(Object.keys(DJI_MODELS) as DjiModel[]),
  enduranceMin: field('enduranceMin').nullable(),
  reservePercent: field('reservePercent'),
  timeoutS: field('timeoutS').nullable(),
  mostWaypoints: field('mostWaypoints').nullable(),
  shortestLegM: field('shortestLegM'),
  longestLegM: field('longestLegM').nullable(),
});

const checkedMission = z.object({
  name: text,
  points: z
    .array(
      positionSchema.extend({
        speedMps: z.number().positive().nullable(),
        holdS: z.number().min(0),
        height: z.object({ metres: z.number(), above: z.enum(['take-off', 'ground', 'sea', 'ellipsoid']) }).nullable(),
      }),
    )
    .min(2),
  returnsToLaunch: z.boolean(),
  unchecked: z.array(z.string()),
  extras: z.array(z.string()),
  notes: z.array(z.string()),
});

/** Everything that the operator has set. A route is a function of this and the map files alone. */
export const scenarioSchema = coverageSchema.extend({
  start: positionSchema.nullable(),
  vias: z.array(positionSchema).max(10_000),
  goal: positionSchema.nullable(),
  ending: z.enum(['land', 'return']),
  maxOutage: z
    .discriminatedUnion('unit', [
      z.object({ unit: z.literal('m'), value: field('maxOutageM') }),
      z.object({ unit: z.literal('s'), value: field('maxOutageS') }),
    ])
    .nullable(),
  sharePercent: field('sharePercent').nullable(),
  altitudeM: field('altitudeM'),
  speedMps: field('speedMps'),
  lateralMarginM: field('lateralMarginM'),
  signalMarginDb: field('signalMarginDb'),
  reconnectS: field('reconnectS'),
  vehicle: vehicle.nullable(),
  zones: z.array(zone),
  lostAreas: z.array(shape),
  terrain: z.object({ path: filePath, crs: crsCode, toleranceM: field('toleranceM') }).nullable(),
  /** Set when the start is where an aircraft is now. */
  inFlight: z.object({ tookOffAt: positionSchema, outageS: field('priorOutageS') }).nullable(),
  method: z.enum(['best', ...PUBLISHED_METHODS]),
  diagonalCost: field('diagonalCost').nullable(),
  /** A mission made elsewhere. While there is one, it is checked, and nothing is planned. */
  checked: checkedMission.nullable(),
});

export type Scenario = z.infer<typeof scenarioSchema>;
export type CoverageSettings = z.infer<typeof coverageSchema>;
export type LayerSettings = z.infer<typeof layerSchema>;
export type Method = Scenario['method'];
