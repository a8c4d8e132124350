import { Refusal } from '../base/refusal';
import { FIELDS } from '../model/fields';
import { isLine } from '../model/line';
import type { CheckedMission, Scenario } from '../model/scenario';
import { profileOf, type Vehicle } from '../model/vehicle';
import { type Airframe, airframeOf } from '../model/wing';
import { speedInBoth } from '../model/words';

const NOUNS: Record<Airframe, string> = { multicopter: 'a multicopter', vtol: 'a VTOL', 'fixed-wing': 'a fixed wing' };
/** A take-off is allowed to veer by more than this. */
const ALONG_RUNWAY_DEG = 5;

/** The operator's airframe, if the file may be for that, and else the file's. Wings are always chosen on purpose. */
export function airframeFlying(checked: CheckedMission, vehicle: Vehicle | null): Airframe {
  const { name, airframe: own = 'multicopter', fits = [own] } = checked;
  const chosen = airframeOf(vehicle);
  if (isLine(checked) || (vehicle?.motion && fits.includes(chosen))) return chosen;
  if (!vehicle?.wing) return own;
  throw new Refusal(
    'bad-input',
    `${name} is a mission for ${NOUNS[own]}, and the vehicle is ${NOUNS[chosen]}. Choose the airframe that it is for.`,
  );
}

/** A wing of which the operator has said nothing is taken to fly at whatever airspeeds its mission asks for. */
export function withAirspeedsOf(checked: CheckedMission, vehicle: Vehicle): Pick<Scenario, 'checked' | 'vehicle'> {
  const { wing, autopilot, enduranceMin, timeoutS, mostWaypoints, reservePercent } = vehicle;
  const hasLimits = (enduranceMin ?? timeoutS ?? mostWaypoints) !== null || reservePercent > 0;
  if (!wing || hasLimits) return { checked, vehicle };
  const usual = profileOf(autopilot, wing.airframe).vehicle.wing;
  const { low, high } = FIELDS.leastAirspeedMps;
  const askedMps = new Set(checked.points.flatMap(({ speedMps }) => speedMps ?? []));
  const possibleMps = [...askedMps].filter((speedMps) => speedMps >= low && speedMps <= high);
  const leastAirspeedMps = Math.min(wing.leastAirspeedMps, ...possibleMps);
  const mostAirspeedMps = Math.max(wing.mostAirspeedMps, ...possibleMps);
  const isUsual = wing.leastAirspeedMps === usual?.leastAirspeedMps && wing.mostAirspeedMps === usual.mostAirspeedMps;
  const fits = leastAirspeedMps === wing.leastAirspeedMps && mostAirspeedMps === wing.mostAirspeedMps;
  if (!isUsual || fits) return { checked, vehicle };
  const note = `No vehicle is chosen, so it is taken to fly at ${speedInBoth(leastAirspeedMps)} to ${speedInBoth(mostAirspeedMps)}, as its speeds need.`;
  return {
    checked: { ...checked, notes: [...checked.notes, note] },
    vehicle: { ...vehicle, wing: { ...wing, leastAirspeedMps, mostAirspeedMps } },
  };
}

/** PX4 steers a take-off towards its item, whatever runway the operator has in mind. */
export function requireSameRunway({ name, takeOffDeg }: CheckedMission, runwayDeg: number | null): void {
  if (takeOffDeg === undefined || runwayDeg === null) return;
  if (Math.abs(((takeOffDeg - runwayDeg + 540) % 360) - 180) <= ALONG_RUNWAY_DEG) return;
  throw new Refusal(
    'bad-input',
    `${name} has PX4 take off heading ${Math.round(takeOffDeg)}°, and the runway heads ${Math.round(runwayDeg)}°. Change one of them.`,
  );
}
