import { z } from 'zod';
import { STOP_LINKS } from './action';
import { actionSchema } from './action-schema';
import { positionSchema, text } from './schema-parts';
import { AUTOPILOTS, DJI_MODELS, type DjiModel } from './vehicle';
import { AIRFRAMES, WING_AIRFRAMES } from './wing';
import { zoneSchema } from './zone-schema';

export const djiModel = z.enum(Object.keys(DJI_MODELS) as DjiModel[]);

const flag = z.boolean().optional();

const fileLeg = z.object({
  item: z.number().int().min(0),
  isWork: flag,
  isFixed: flag,
  isLanding: flag,
  isLocked: flag,
});

/** model/mission.ts says what these mean. */
const waypoint = positionSchema.extend({
  speedMps: z.number().positive().nullable(),
  leastGroundMps: z.number().positive().optional(),
  hovers: flag,
  holdS: z.number().min(0),
  actions: z.array(actionSchema).optional(),
  height: z.object({ metres: z.number(), above: z.enum(['take-off', 'ground', 'sea', 'ellipsoid']) }).nullable(),
  isImplied: flag,
  takesOff: flag,
  lands: flag,
  waits: flag,
  circles: z
    .object({
      radiusM: z.number().min(0),
      turns: z.number().min(0),
      untilHeight: flag,
      isAnticlockwise: flag,
      leavesOnTangent: flag,
    })
    .optional(),
  curveM: z.number().min(0).optional(),
  acceptanceM: z.number().min(0).optional(),
  isSpline: flag,
  curvesFreely: flag,
  followsGround: flag,
  leg: fileLeg.optional(),
});

export const checkedMission = z.object({
  name: text,
  points: z.array(waypoint).min(2),
  airframe: z.enum(WING_AIRFRAMES).optional(),
  /** The airframes that a MAVLink file may be for, with the likeliest first. */
  fits: z.array(z.enum(AIRFRAMES)).min(1).optional(),
  /** On wings, the autopilot as which the items were followed. */
  readFor: z.enum(AUTOPILOTS).optional(),
  /** The direction in which the file has a fixed wing take off. */
  takeOffDeg: z.number().optional(),
  homeAboveSeaM: z.number().nullable().optional(),
  returnsToLaunch: z.boolean(),
  returnLeg: fileLeg.optional(),
  returnHeightM: z.number().optional(),
  climbMps: z.number().positive().optional(),
  descentMps: z.number().positive().optional(),
  itemCount: z.number().int().min(0).optional(),
  isEndless: flag,
  leavesOnLinkLoss: flag,
  /** If it does leave its route, it hovers or lands where it is, and does not go home. */
  staysOnLinkLoss: flag,
  stopLink: z.enum(STOP_LINKS).optional(),
  /** The autopilot that the file names. */
  autopilot: z.enum(AUTOPILOTS).optional(),
  djiModel: djiModel.optional(),
  /** The speed that the file expects where it sets none. */
  usualSpeedMps: z.number().positive().optional(),
  /** Its own geofence, which comes and goes with it. */
  fences: z.array(zoneSchema),
  unchecked: z.array(z.string()),
  /** The kind of each QGroundControl pattern that some of its points come from, such as "survey". */
  patterns: z.array(z.string()).optional(),
  rallyPointCount: z.number().int().min(0).optional(),
  /** Projects before version 3 hold only their count. */
  rallyPoints: z.array(positionSchema.extend({ heightM: z.number() })).optional(),
  notes: z.array(z.string()),
  /** The file itself, deflated and in base 64, when an aircraft can fly it. A repair edits this, so that all else stays. */
  source: z.object({ ending: text, packed: z.string() }).optional(),
});
