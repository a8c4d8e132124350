import type { FieldName } from '../../src-main/model/fields';
import type { Motion, Vehicle } from '../../src-main/model/vehicle';
import { USUAL_TURNING_PERCENT, type Wing } from '../../src-main/model/wing';

interface Figure<Owner> {
  field: keyof Owner & FieldName;
  label: string;
  unit: string;
  whenEmpty?: string;
  title?: string;
}

const MULTICOPTER: Figure<Motion>[] = [
  { field: 'accelerationMps2', label: 'Acceleration', unit: 'm/s²' },
  { field: 'jerkMps3', label: 'Jerk', unit: 'm/s³' },
  { field: 'climbMps', label: 'Climb rate', unit: 'm/s' },
  { field: 'descentMps', label: 'Descent rate', unit: 'm/s' },
  { field: 'topSpeedMps', label: 'Top mission speed', unit: 'm/s' },
  { field: 'topAirspeedMps', label: 'Top airspeed', unit: 'm/s' },
  { field: 'cornerM', label: 'Corner radius', unit: 'm' },
];

const HOVER: Figure<Motion>[] = [
  { field: 'climbMps', label: 'Climb in a hover', unit: 'm/s' },
  { field: 'descentMps', label: 'Descent in a hover', unit: 'm/s' },
];

const WING: Figure<Wing>[] = [
  { field: 'leastAirspeedMps', label: 'Least airspeed', unit: 'm/s' },
  { field: 'mostAirspeedMps', label: 'Highest airspeed', unit: 'm/s' },
  {
    field: 'cruiseAirspeedMps',
    label: 'Cruise airspeed',
    unit: 'm/s',
    title: 'What the aircraft flies where a mission sets no speed. The endurance is for this.',
  },
  { field: 'bankDeg', label: 'Bank limit', unit: '°' },
  { field: 'periodS', label: 'Steering period', unit: 's' },
  { field: 'damping', label: 'Steering damping', unit: '' },
  { field: 'wingClimbMps', label: 'Climb rate', unit: 'm/s' },
  { field: 'sinkMps', label: 'Sink rate', unit: 'm/s' },
  { field: 'circleRadiusM', label: 'Circle radius', unit: 'm' },
  {
    field: 'turningPercent',
    label: 'Turn rate',
    unit: '%',
    whenEmpty: `${USUAL_TURNING_PERCENT.low} to ${USUAL_TURNING_PERCENT.high}`,
    title:
      "How much of a balanced turn's rate the aircraft reaches. While it is empty, the verdict holds for the whole range.",
  },
];

const ARDUPILOT_WING: Figure<Wing>[] = [{ field: 'waypointRadiusM', label: 'Waypoint radius', unit: 'm' }];

const VTOL: Figure<Wing>[] = [
  { field: 'brakingMps2', label: 'Braking', unit: 'm/s²' },
  {
    field: 'hoverDrain',
    label: 'Drain in a hover',
    unit: '×',
    title: 'How many times faster the battery drains in a hover than in the cruise.',
  },
];

/** The figures of its motion that this aircraft's flight depends on. */
export function motionFigures({ wing, autopilot }: Vehicle): { wing: Figure<Wing>[]; rotors: Figure<Motion>[] } {
  if (!wing) return { wing: [], rotors: MULTICOPTER };
  const isVtol = wing.airframe === 'vtol';
  return {
    wing: [...WING, ...(autopilot === 'ardupilot' ? ARDUPILOT_WING : []), ...(isVtol ? VTOL : [])],
    rotors: isVtol ? HOVER : [],
  };
}
