import type { Command } from 'commander';
import type { Wing } from '../model/wing';

interface WingOption {
  field: Exclude<keyof Wing, 'airframe'>;
  value: string;
  help: string;
}

/** The option for each figure of a wing. */
export const WING_OPTIONS = {
  leastAirspeed: { field: 'leastAirspeedMps', value: 'm/s', help: 'the slowest that it flies on its wings' },
  cruiseAirspeed: {
    field: 'cruiseAirspeedMps',
    value: 'm/s',
    help: 'what it flies where no speed is set, and what its endurance is for',
  },
  highestAirspeed: { field: 'mostAirspeedMps', value: 'm/s', help: 'the fastest that it may be told to fly' },
  bank: { field: 'bankDeg', value: 'degrees', help: 'the most that it banks in a turn' },
  turnRate: {
    field: 'turningPercent',
    value: 'percent',
    help: 'how much of the rate of a balanced turn it makes, if you have measured it',
  },
  steeringPeriod: { field: 'periodS', value: 'seconds', help: 'NAVL1_PERIOD, or NPFG_PERIOD on PX4' },
  steeringDamping: { field: 'damping', value: 'ratio', help: 'NAVL1_DAMPING, or NPFG_DAMPING on PX4' },
  waypointRadius: { field: 'waypointRadiusM', value: 'metres', help: 'how early ArduPilot may turn for the next leg' },
  circleRadius: { field: 'circleRadiusM', value: 'metres', help: 'the radius of a circle for which none is given' },
  wingClimbRate: { field: 'wingClimbMps', value: 'm/s', help: 'the fastest climb on its wings' },
  sinkRate: { field: 'sinkMps', value: 'm/s', help: 'the fastest descent on its wings' },
  braking: { field: 'brakingMps2', value: 'm/s2', help: 'how hard a VTOL brakes for its hover' },
  hoverDrain: { field: 'hoverDrain', value: 'times', help: 'how much faster a VTOL drains its battery in a hover' },
} as const satisfies Record<string, WingOption>;

export type WingOptions = Partial<Record<keyof typeof WING_OPTIONS | 'runway' | 'landingRunway', string>>;

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function addWingOptions(command: Command): Command {
  command
    .optionsGroup('Wings (these need a VTOL or a fixed wing):')
    .option('--runway <degrees>', 'the direction in which a fixed wing takes off, from true north')
    .option('--landing-runway <degrees>', 'the direction in which it lands (default: the same)');
  for (const [option, { value, help }] of Object.entries(WING_OPTIONS))
    command.option(`${flagOf(option)} <${value}>`, help);
  return command;
}
