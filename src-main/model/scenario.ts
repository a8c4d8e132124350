import * as z from 'zod';
import { UNITS } from '../coverage/layer';
import { MOST_LEGEND_ENTRIES } from '../coverage/legend';
import { HEIGHT_UNITS } from '../geo/vertical';
import { LONGEST_LINK_NAME } from './links';
import { LOST_LINK_ACTIONS } from './lost-link';
import { PUBLISHED_METHODS } from './method';
import { checkedMission, djiModel } from './mission-schema';
import { LONGEST_PLACE_NAME, MOST_PLACES } from './place';
import { field, positionSchema, text } from './schema-parts';
import { stopsSchema } from './stops-schema';
import { AUTOPILOTS, PX4_RELEASES } from './vehicle';
import { WING_AIRFRAMES } from './wing';
import { shapeSchema, zoneSchema } from './zone-schema';

const filePath = z.string().min(1).max(4096);
const crsCode = z.number().int().nullable();

/** A planned route. A point without an altitude has the scenario's. */
export const routeSchema = z
  .array(positionSchema.extend({ altitudeM: field('altitudeM').optional(), stopId: text.optional() }))
  .min(2);

export const legendEntriesSchema = z
  .array(z.object({ key: z.number(), value: z.number().nullable() }))
  .max(MOST_LEGEND_ENTRIES);
const legend = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('painted') }),
  z.object({ kind: z.literal('minus-red') }),
  z.object({ kind: z.literal('linear'), offsetDb: z.number() }),
  z.object({ kind: z.literal('table'), entries: legendEntriesSchema, blend: z.boolean() }),
]);

/** model/links.ts says what these mean. */
const link = z.object({
  name: z.string().trim().min(1).max(LONGEST_LINK_NAME),
  reconnectS: field('reconnectS').optional(),
  isReportedOnly: z.literal(true).optional(),
  proposed: z.literal(true).optional(),
});

export const layerSchema = z.object({
  path: filePath,
  part: z.number().int().min(0),
  band: field('band').nullable(),
  crs: crsCode,
  visible: z.boolean(),
  /** The height above the ground for which the map holds, when the operator has said. */
  heightM: field('mapHeightM').optional(),
  /** The band that holds the standard error of each cell, in decibels. */
  errorBand: field('band').optional(),
  /** The SIM or radio that the map is for. Once maps have links, `combination` has no say. */
  link: link.optional(),
  /** Null until the operator has said what the map means. */
  reading: z
    .object({
      legend: legend.nullable(),
      unit: z.enum(UNITS),
      threshold: field('threshold'),
      noData: z.enum(['hole', 'obstacle']),
      proposed: z.literal(true).optional(),
    })
    .nullable(),
});

export const terrainSchema = z.object({
  path: filePath,
  /** The files of further tiles. */
  more: z.array(filePath).max(256).optional(),
  /** The system and the unit are for the files that state none. */
  crs: crsCode,
  unit: z.enum(HEIGHT_UNITS).optional(),
  toleranceM: field('toleranceM'),
});

export const coverageSchema = z.object({ layers: z.array(layerSchema).max(256), combination: z.enum(['any', 'all']) });

const motion = z.object({
  accelerationMps2: field('accelerationMps2'),
  jerkMps3: field('jerkMps3'),
  cornerM: field('cornerM'),
  climbMps: field('climbMps'),
  descentMps: field('descentMps'),
  topSpeedMps: field('topSpeedMps'),
  topAirspeedMps: field('topAirspeedMps'),
});

const wing = z.object({
  airframe: z.enum(WING_AIRFRAMES),
  leastAirspeedMps: field('leastAirspeedMps'),
  cruiseAirspeedMps: field('cruiseAirspeedMps'),
  mostAirspeedMps: field('mostAirspeedMps'),
  bankDeg: field('bankDeg'),
  periodS: field('periodS'),
  damping: field('damping'),
  waypointRadiusM: field('waypointRadiusM'),
  circleRadiusM: field('circleRadiusM'),
  wingClimbMps: field('wingClimbMps'),
  sinkMps: field('sinkMps'),
  brakingMps2: field('brakingMps2'),
  turningPercent: field('turningPercent').nullable(),
  hoverDrain: field('hoverDrain'),
});

const vehicle = z.object({
  autopilot: z.enum(AUTOPILOTS),
  djiModel,
  px4Release: z.enum(PX4_RELEASES).optional(),
  motion: motion.nullable(),
  wing: wing.optional(),
  returnHeightM: field('returnHeightM'),
  enduranceMin: field('enduranceMin').nullable(),
  reservePercent: field('reservePercent'),
  timeoutS: field('timeoutS').nullable(),
  mostWaypoints: field('mostWaypoints').nullable(),
  shortestLegM: field('shortestLegM'),
  longestLegM: field('longestLegM').nullable(),
});

const places = z
  .array(
    positionSchema.extend({
      name: z
        .string()
        .min(1)
        .max(2 * LONGEST_PLACE_NAME),
    }),
  )
  .max(MOST_PLACES)
  .default([]);

const settings = coverageSchema.extend({
  stops: stopsSchema,
  /** A route through the stops that the operator has edited by hand. While there is one, it is judged as it stands. */
  edited: routeSchema.max(100_000).nullable().default(null),
  /** A line to inspect. The way out follows all of it, within the corridor. */
  line: z
    .object({ name: text, points: z.array(positionSchema).min(2).max(100_000) })
    .nullable()
    .default(null),
  /** How far a route may lie from that line, or a repaired mission from the one that it was. */
  corridorM: field('corridorM').nullable().default(null),
  /** Places to serve from the start. Each is a flight of its own, with that place as its goal. */
  sites: places,
  maxOutage: z
    .discriminatedUnion('unit', [
      z.object({ unit: z.literal('m'), value: field('maxOutageM') }),
      z.object({ unit: z.literal('s'), value: field('maxOutageS') }),
    ])
    .nullable(),
  /** Set until the operator types a longest outage. Till then it is what the link-loss timeout bears. */
  outageFollowsTimeout: z.boolean().default(false),
  sharePercent: field('sharePercent').nullable(),
  /** The least chance that the link limits must have of holding. */
  confidencePercent: field('confidencePercent').nullable().default(null),
  /** With no confidence as a limit, whether to plan for the usual one all the same, or as near to it as can be. */
  prefersSure: z.boolean().default(false),
  /** The standard error of the maps that have no band of their own for it. Null when it is not known. */
  mapErrorDb: field('mapErrorDb').nullable().default(null),
  altitudeM: field('altitudeM'),
  /** Whether a route through a stack of maps stays at the altitude, as it does on one map. */
  keepsAltitude: z.boolean().default(false),
  /** Through a stack, the cruise stays between these heights above the ground. Null is as far as the stack goes. */
  floorM: field('floorM').nullable().default(null),
  ceilingM: field('ceilingM').nullable().default(null),
  speedMps: field('speedMps'),
  /** How far the aircraft may drift. Holes, obstacles and zones are all this much wider. */
  lateralMarginM: field('lateralMarginM'),
  /** The distance to keep from zones, where that is more than the drift. */
  zoneMarginM: field('zoneMarginM'),
  signalMarginDb: field('signalMarginDb'),
  reconnectS: field('reconnectS'),
  vehicle: vehicle.nullable(),
  windMps: field('windMps'),
  /** Null when it is not known, and every leg then has a headwind. */
  windFromDeg: field('windFromDeg').nullable(),
  /** The direction, from true north, in which a fixed wing takes off. */
  runwayDeg: field('runwayDeg').nullable().default(null),
  /** The direction in which it lands. Null is that of the take-off. */
  landingRunwayDeg: field('runwayDeg').nullable().default(null),
  /** What the failsafe does. Null is what that autopilot's missions usually do, or what a checked one says. */
  onLostLink: z.enum(LOST_LINK_ACTIONS).nullable().default(null),
  /** Places besides home at which the aircraft can land. */
  landingSites: places,
  /** A limit: from every point of the route, the failsafe's flight misses the zones and the ground. */
  clearFailsafe: z.boolean().default(false),
  /** A limit: home or a landing site is always this near. */
  siteWithinM: field('siteWithinM').nullable().default(null),
  /** How far a fence lies from the route and its failsafe flights, on each side. Null is no such fence. */
  fenceMarginM: field('fenceMarginM').nullable().default(null),
  zones: z.array(zoneSchema),
  /** What zone files held that may be a zone and was not understood, until the operator dismisses it. */
  unreadZones: z.array(z.object({ name: text, reason: text, reach: shapeSchema.nullable() })).default([]),
  lostAreas: z.array(shapeSchema),
  terrain: terrainSchema.nullable(),
  /** Set when the start is where an aircraft is now. */
  inFlight: z
    .object({
      tookOffAt: positionSchema,
      outageS: field('priorOutageS'),
      batteryPercent: field('batteryPercent').nullable(),
    })
    .nullable(),
  method: z.enum(['best', ...PUBLISHED_METHODS]),
  diagonalCost: field('diagonalCost').nullable(),
  /** A mission made elsewhere. While there is one, it is checked, and nothing is planned. */
  checked: checkedMission.nullable(),
});

/** Everything that the operator has set. A route is a function of this and the map files alone. */
export const scenarioSchema = settings.refine(
  ({ stops, inFlight }) => inFlight || !stops.some(({ isPassed }) => isPassed),
  {
    path: ['stops'],
    message: 'Only an aircraft in the air can have passed a stop',
  },
);

export type Scenario = z.infer<typeof scenarioSchema>;
export type CoverageSettings = z.infer<typeof coverageSchema>;
export type LayerSettings = z.infer<typeof layerSchema>;
export type Method = Scenario['method'];
export type CheckedMission = z.infer<typeof checkedMission>;
