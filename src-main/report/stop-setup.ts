// What an aircraft needs in order to land on the way, to release a payload, and to go on through a permitted outage.
import { declaredAs, type Trajectory } from '../flight/trajectory';
import { is, type Setting } from '../model/aircraft-setup';
import { bottomsAmong, flownPoints, PX4_PAYLOAD_S } from '../model/delivery';
import type { Waypoint } from '../model/mission';
import { ARDUPILOT, PX4 } from '../model/parameters';
import type { Scenario } from '../model/scenario';
import { ARDUPLANE } from '../model/wing-parameters';
import { namesOfDescents } from '../verdict/stop-doubts';

export interface StopSetup {
  settings: Setting[];
  notes: string[];
}

interface Needs {
  lands: boolean;
  grips: boolean;
  /** The names of the stops at which an outage is permitted. Empty when there are none. */
  outagesAt: string;
}

const GRIPPER_COMMAND = 211;
const COST =
  'That holds for the whole mission: wherever the link is lost, and for however long, the aircraft flies on to its last landing and does not turn home.';
const STAYS_ARMED = 'The aircraft stays armed on the ground, and takes off again by itself. Keep people clear of it.';

export const when = <Item>(isNeeded: boolean | string, ...items: Item[]): Item[] => (isNeeded ? items : []);

function usesGripper({ actions = [] }: Waypoint): boolean {
  return actions.some(
    (action) => 'item' in action && action.item.format === 'mavlink' && action.item.command === GRIPPER_COMMAND,
  );
}

function ardupilotSetup({ lands, grips, outagesAt }: Needs): StopSetup {
  return {
    settings: [
      ...when<Setting>(outagesAt, { parameter: ARDUPILOT.fliesOn, rule: 'has bit', value: 1 }),
      ...when<Setting>(outagesAt && grips, { parameter: ARDUPILOT.dropsPayload, rule: 'lacks bit', value: 5 }),
      ...when<Setting>(
        lands,
        { parameter: ARDUPILOT.staysLanded, rule: 'lacks bit', value: 3 },
        { parameter: ARDUPILOT.goesOnAfterLanding, rule: 'has bit', value: 2 },
        { parameter: ARDUPILOT.disarmDelay, rule: 'is', value: 0 },
        { parameter: ARDUPILOT.disarmsOnLanding, rule: 'lacks bit', value: 2 },
      ),
      ...when<Setting>(grips, { parameter: ARDUPILOT.gripper, rule: 'is', value: 1 }),
    ],
    notes: [
      ...when(
        outagesAt,
        `Bit 1 of FS_OPTIONS, whose value is 2, keeps the failsafe from acting at ${outagesAt}. ${COST}`,
      ),
      ...when(
        lands,
        `${STAYS_ARMED} Bit 2 of MIS_OPTIONS has the value 4. With DISARM_DELAY at 0, an aircraft that is armed and left standing never disarms by itself.`,
      ),
      ...when(
        grips,
        'Set GRIP_TYPE for your gripper, and give its output the function 28. The mission goes on whether or not the payload has come away.',
      ),
    ],
  };
}

/** Its failsafe lands an aircraft in a vertical take-off whatever the action is, so it has to be off altogether. */
function arduplaneSetup({ lands, grips, outagesAt }: Needs): StopSetup {
  const gripping = ardupilotSetup({ lands: false, grips, outagesAt: '' });
  return {
    settings: [
      ...when(outagesAt, is(ARDUPLANE.fliesOn, 0)),
      ...when<Setting>(lands, { parameter: ARDUPILOT.goesOnAfterLanding, rule: 'has bit', value: 2 }),
      ...gripping.settings,
    ],
    notes: [
      ...when(
        outagesAt,
        `Only FS_GCS_ENABL 0 keeps the failsafe from acting at ${outagesAt}. ${COST} Nor does it in any other mode.`,
      ),
      ...when(lands, `${STAYS_ARMED} Bit 2 of MIS_OPTIONS has the value 4.`),
      ...gripping.notes,
    ],
  };
}

/** Before release 1.16, PX4 cannot exempt a mission, so its failsafe has to be off altogether. */
function px4Setup({ lands, grips, outagesAt }: Needs, canExempt: boolean): StopSetup {
  const fliesOn: Setting = canExempt
    ? { parameter: PX4.fliesOn, rule: 'has bit', value: 0 }
    : { parameter: PX4.noAction, rule: 'is', value: 0 };
  const why = canExempt
    ? `Bit 0 of COM_DLL_EXCEPT, whose value is 1, keeps the failsafe from acting at ${outagesAt}. ${COST}`
    : `Up to release 1.15, only NAV_DLL_ACT 0 keeps the failsafe from acting at ${outagesAt}. ${COST} Nor does it in any other mode.`;
  return {
    settings: [
      ...when(outagesAt, fliesOn),
      ...when<Setting>(grips, { parameter: PX4.payloadWait, rule: 'is', value: PX4_PAYLOAD_S }),
    ],
    notes: [
      ...when(outagesAt, why),
      ...when(
        lands,
        `${STAYS_ARMED} That needs PX4 1.14 or newer, which does not disarm during a mission. Up to release 1.16 its home moves to that stop, and a later failsafe returns there.`,
      ),
      ...when(
        grips,
        'Set PD_GRIPPER_TYPE for your gripper, and PD_GRIPPER_EN to 1 if your release has it. Give its output the function Gripper. The mission goes on whether or not the payload has come away.',
      ),
    ],
  };
}

export function stopSetupOf(scenario: Scenario, trajectory: Trajectory): StopSetup {
  const { vehicle } = scenario;
  const bottoms = bottomsAmong(flownPoints(trajectory.mission.points, vehicle?.autopilot));
  const needs = {
    // The landing that stands for the placing of a payload is none of the autopilot's.
    lands: bottoms.some(({ lands, isImplied }) => lands && !isImplied),
    grips: bottoms.some(usesGripper),
    outagesAt: namesOfDescents({ scenario }, declaredAs(trajectory, 'outage')),
  };
  if (vehicle?.autopilot === 'ardupilot') return vehicle.wing ? arduplaneSetup(needs) : ardupilotSetup(needs);
  if (vehicle?.autopilot === 'px4') return px4Setup(needs, vehicle.px4Release === '1.16');
  const notes = [
    ...when(
      needs.outagesAt,
      `The aircraft must be set to fly on without a link, or its failsafe acts at ${needs.outagesAt}. ${COST}`,
    ),
    ...when(
      !vehicle && (needs.lands || needs.grips),
      'A landing on the way and a release each need settings of their own. Choose a vehicle to have them listed.',
    ),
  ];
  return { settings: [], notes };
}
