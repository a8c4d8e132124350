// What an aircraft needs in order to land on the way, to release a payload, and to go on through a permitted outage.
import { declaredAs, type Trajectory } from '../flight/trajectory';
import { type Setting, when } from '../model/aircraft-setup';
import { bottomsAmong, flownPoints, PX4_PAYLOAD_S } from '../model/delivery';
import type { Waypoint } from '../model/mission';
import { ARDUPILOT, PX4 } from '../model/parameters';
import type { Scenario } from '../model/scenario';
import { namesOfDescents } from '../verdict/stop-doubts';

export interface StopSetup {
  settings: Setting[];
  notes: string[];
}

interface Needs {
  lands: boolean;
  grips: boolean;
  fliesOn: boolean;
}

const GRIPPER_COMMAND = 211;
const STAYS_ARMED = 'The aircraft stays armed on the ground, and takes off again by itself. Keep people clear of it.';

function usesGripper({ actions = [] }: Waypoint): boolean {
  return actions.some(
    (action) => 'item' in action && action.item.format === 'mavlink' && action.item.command === GRIPPER_COMMAND,
  );
}

function ardupilotSetup({ lands, grips, fliesOn }: Needs): StopSetup {
  return {
    settings: [
      ...when<Setting>(fliesOn && grips, { parameter: ARDUPILOT.dropsPayload, rule: 'lacks bit', value: 5 }),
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

function arduplaneSetup({ lands, grips }: Needs): StopSetup {
  const gripping = ardupilotSetup({ lands: false, grips, fliesOn: false });
  return {
    settings: [
      ...when<Setting>(lands, { parameter: ARDUPILOT.goesOnAfterLanding, rule: 'has bit', value: 2 }),
      ...gripping.settings,
    ],
    notes: [...when(lands, `${STAYS_ARMED} Bit 2 of MIS_OPTIONS has the value 4.`), ...gripping.notes],
  };
}

function px4Setup({ lands, grips }: Needs): StopSetup {
  return {
    settings: [...when<Setting>(grips, { parameter: PX4.payloadWait, rule: 'is', value: PX4_PAYLOAD_S })],
    notes: [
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

function setupFor({ vehicle }: Scenario, needs: Needs): StopSetup {
  if (vehicle?.autopilot === 'ardupilot') return vehicle.wing ? arduplaneSetup(needs) : ardupilotSetup(needs);
  if (vehicle?.autopilot === 'px4') return px4Setup(needs);
  const notes = when(
    !vehicle && (needs.lands || needs.grips),
    'A landing on the way and a release each need settings of their own. Choose a vehicle to have them listed.',
  );
  return { settings: [], notes };
}

export function stopSetupOf(scenario: Scenario, trajectory: Trajectory, fliesOn: boolean): StopSetup {
  const { vehicle } = scenario;
  const bottoms = bottomsAmong(flownPoints(trajectory.mission.points, vehicle?.autopilot));
  const needs = {
    // The landing that stands for the placing of a payload is none of the autopilot's.
    lands: bottoms.some(({ lands, isImplied }) => lands && !isImplied),
    grips: bottoms.some(usesGripper),
    fliesOn,
  };
  const { settings, notes } = setupFor(scenario, needs);
  const outagesAt = fliesOn && namesOfDescents({ scenario }, declaredAs(trajectory, 'outage'));
  const why = `The aircraft must fly on without a link, or its failsafe acts at ${outagesAt}. That holds for the whole mission.`;
  return { settings, notes: [...when(outagesAt, why), ...notes] };
}
