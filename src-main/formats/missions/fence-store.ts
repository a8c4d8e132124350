import type { Shape } from '../../geo/shape';
import type { Autopilot } from '../../model/vehicle';

/** How an autopilot keeps a geofence. It refuses one that is too large whole, and keeps the fence that it had. */
export interface FenceStore {
  room: number;
  /** What one polygon or circle takes of the room. */
  sizeOf(shape: Shape): number;
  /** The room, in an operator's words. */
  limit: string;
  whenItActs: string;
  /** How to keep the autopilot from acting on a fence that the flight comes no nearer to than `room`. */
  ownMargin(room: string): string;
}

type Firmware = 'px4' | 'ardupilot';

const ARDUPILOT_BYTES = { all: 560, header: 4, circle: 13, polygon: 2, corner: 8 };
const PX4_POINTS = 64;

export const FENCE_STORES: Record<Firmware, FenceStore> = {
  ardupilot: {
    room: ARDUPILOT_BYTES.all - ARDUPILOT_BYTES.header,
    sizeOf: (shape) =>
      shape.kind === 'circle'
        ? ARDUPILOT_BYTES.circle
        : ARDUPILOT_BYTES.polygon + ARDUPILOT_BYTES.corner * shape.rings[0].length,
    limit: `ArduPilot stores ${ARDUPILOT_BYTES.all} bytes of fence, or at most 69 corners`,
    whenItActs:
      'The geofence acts only when FENCE_ENABLE is 1. As shipped, that also turns on a 300 m circle and a 100 m ceiling, so set FENCE_TYPE to 4 for the polygons and circles of this file alone.',
    ownMargin: (room) => `Keep FENCE_MARGIN under ${room}.`,
  },
  px4: {
    room: PX4_POINTS,
    sizeOf: (shape) => (shape.kind === 'circle' ? 1 : shape.rings[0].length),
    limit: `PX4 stores ${PX4_POINTS} corners and circles`,
    whenItActs:
      'PX4 acts on the geofence as soon as it is uploaded. As shipped, GF_ACTION is 2, so an aircraft that breaches it stops and holds there, with or without a link.',
    ownMargin: () => 'Set GF_PREDICT to 0, or PX4 may act on the fence as the aircraft heads for it before a turn.',
  },
};

/** A plan is written for PX4 unless the vehicle is an ArduPilot. */
export const firmwareOf = (autopilot: Autopilot | null): Firmware => (autopilot === 'ardupilot' ? autopilot : 'px4');
