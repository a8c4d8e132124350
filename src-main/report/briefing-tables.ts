import { lastWhere } from '../base/numbers';
import { RADIANS } from '../base/units';
import { declaredAs } from '../flight/trajectory';
import type { Table } from '../formats/briefing/table';
import { courseBetween, type Path } from '../geo/geodesic';
import { describePosition } from '../geo/position';
import { type AircraftSetup, spellingsOf } from '../model/aircraft-setup';
import { timeoutOf } from '../model/lost-link';
import { listedPoints, type Waypoint } from '../model/mission';
import type { Role } from '../model/route';
import { outageAllowedBy } from '../model/vehicle';
import { airframeOf } from '../model/wing';
import { clock, CLOSING_NAMES, compass, counted, seconds, shortLength, wholeLength } from '../model/words';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import type { Outage } from '../verdict/outage-tally';
import type { WaypointRow } from './waypoint-table';

type TimedRow = Table['rows'][number] & { fromS: number };

/** Places nearer than this count as one, and a shorter stretch has no heading. */
const NEAR_M = 0.5;
const ARITHMETIC_S = 1e-9;

function headingAt(track: Path, alongM: number): string {
  const before = track.at(Math.max(0, alongM - NEAR_M / 2));
  const after = track.at(Math.min(track.lengthM, alongM + NEAR_M / 2));
  return compass(courseBetween(before, after).leaves / RADIANS);
}

/** The number of the last waypoint that has been passed. */
export function waypointBefore(waypoints: readonly WaypointRow[], alongM: number): string {
  const isPassed = (index: number): boolean => !waypoints[index].closes && waypoints[index].alongM <= alongM;
  return String(Math.max(0, lastWhere(waypoints.length, isPassed)) + 1);
}

export function timesFrom({ scenario }: Job): string {
  const start = airframeOf(scenario.vehicle) === 'fixed-wing' ? 'the start of the take-off' : 'the top of the climb';
  return `Times are in minutes and seconds from ${start}.`;
}

export function settingsTable({ failsafe, motion }: AircraftSetup): Table {
  return {
    caption: 'The figures hold only if all of this is true of the aircraft. Check it before take-off.',
    columns: [
      { heading: 'Parameter', kind: 'unbroken' },
      { heading: 'Value', kind: 'words' },
      { heading: 'Meaning', kind: 'words' },
      { heading: 'Checked', kind: 'figure' },
    ],
    rows: [...failsafe, ...motion].flatMap((setting) =>
      spellingsOf(setting).map(({ name, value, since }) => ({
        cells: [name, value, since ? `The same, from release ${since}` : setting.parameter.meaning, '☐'],
      })),
    ),
  };
}

const ROLE_REMARKS: Record<Role, string> = {
  start: 'Start.',
  via: 'Via point.',
  goal: 'Goal.',
  home: 'Take-off point.',
};

/** On wings, a row's doings already tell of its circles and its landing. */
function remarksOn({ role, doings }: WaypointRow, point: Waypoint, isOnWings: boolean): string {
  const remarks = [
    role && ROLE_REMARKS[role],
    !isOnWings && point.circles && `Flies ${counted(point.circles.turns, 'circle')}.`,
    !isOnWings && point.lands && 'Lands.',
    doings,
    point.waits && 'Waits until told to go on.',
  ];
  return remarks.filter(Boolean).join(' ');
}

function closingRemarks(closes: keyof typeof CLOSING_NAMES, { outage }: WaypointRow): string {
  const onTheWay = outage ? ` The longest outage on the way lasts ${seconds(outage.durationS, 'up')}.` : '';
  return `${CLOSING_NAMES[closes]}.${onTheWay}`;
}

export function waypointsTable(job: Job, { trajectory }: Verdict, waypoints: readonly WaypointRow[]): Table {
  const { track, calls, mission } = trajectory;
  const points = listedPoints(mission);
  const length = (metres: number | null): string => (metres === null ? '' : wholeLength(metres, job.lengths));
  const rows = waypoints.map((waypoint, index) => {
    const { alongM, timeS } = waypoint;
    // A jump leads to a place that is not the next row.
    const next = calls.at(lastWhere(calls.length, (call) => calls[call].alongM < alongM + NEAR_M) + 1);
    const isStacked = (waypoints.at(index + 1)?.alongM ?? Infinity) < alongM + NEAR_M;
    const legM = next && !isStacked ? next.alongM - alongM : null;
    const cells = [
      waypoint.closes ? '' : String(index + 1),
      describePosition(waypoint),
      length(waypoint.aboveGroundM),
      length(waypoint.aboveTakeOffM),
      timeS === null ? '' : clock(timeS),
      length(alongM),
      legM === null ? '' : headingAt(track, alongM + legM / 2),
      length(legM),
      waypoint.closes
        ? closingRemarks(waypoint.closes, waypoint)
        : remarksOn(waypoint, points[index], !!trajectory.wing),
    ];
    return { cells };
  });
  return {
    caption: `${timesFrom(job)} Headings are over the ground, from true north. A ground station also counts the take-off and other commands, so its numbers may differ.`,
    columns: [
      { heading: 'No.', kind: 'figure' },
      { heading: 'Position', kind: 'unbroken' },
      { heading: 'Above ground', kind: 'figure' },
      { heading: 'Above take-off', kind: 'figure' },
      { heading: 'Time', kind: 'figure' },
      { heading: 'Flown', kind: 'figure' },
      { heading: 'Next heading', kind: 'figure' },
      { heading: 'Next leg', kind: 'figure' },
      { heading: 'Remarks', kind: 'words' },
    ],
    rows,
  };
}

/** The outages that the operator permits at stops count against no limit, but a crew must expect them. */
function permittedRows({ trajectory }: Verdict, waypoints: readonly WaypointRow[]): TimedRow[] {
  return declaredAs(trajectory, 'outage').flatMap((stop) =>
    stop.unmapped.map(({ fromS, toS }) => ({
      fromS,
      cells: [
        ...['', clock(Math.max(0, fromS)), clock(Math.ceil(Math.max(0, toS))), seconds(toS - fromS, 'up'), ''],
        ...[
          waypointBefore(waypoints, stop.alongM + NEAR_M),
          describePosition(stop),
          '',
          'Permitted, near the ground at a stop.',
        ],
      ],
    })),
  );
}

function alarmsOn({ scenario }: Job, { trajectory, link }: Verdict, outage: Outage): string[] {
  const timeoutS = timeoutOf(scenario) ?? Infinity;
  const isTooLong = outage.durationS > outageAllowedBy(timeoutS, scenario.reconnectS) + ARITHMETIC_S;
  const waits = trajectory.waitsM.some((atM) => atM >= outage.fromM && atM <= outage.toM);
  return [
    ...(link.isStranded && waits ? ['It never ends, as the aircraft waits there for a command.'] : []),
    ...(outage.breaksLimit ? ['Over the limit.'] : []),
    ...(isTooLong || trajectory.mission.leavesOnLinkLoss ? ['May trip the failsafe.'] : []),
  ];
}

export function outagesTable(job: Job, verdict: Verdict, waypoints: readonly WaypointRow[]): Table {
  const { trajectory, link } = verdict;
  const { track } = trajectory;
  const mapped = link.outages.map((outage, index): TimedRow => {
    const { fromM, toM, startS, endS } = outage;
    const alarms = alarmsOn(job, verdict, outage);
    const cells = [
      `O${index + 1}`,
      startS === 0 ? 'At the start' : clock(startS),
      clock(Math.ceil(endS)),
      seconds(outage.durationS, 'up'),
      shortLength(outage.lengthM, job.lengths, 'up'),
      waypointBefore(waypoints, fromM),
      describePosition(track.at(fromM)),
      toM - fromM < NEAR_M ? '' : headingAt(track, fromM + NEAR_M / 2),
      [...(startS >= trajectory.cruiseS ? ['In the descent.'] : []), ...alarms].join(' '),
    ];
    return { fromS: startS, cells, isAlarming: alarms.length > 0 };
  });
  const rows = [...mapped, ...permittedRows(verdict, waypoints)].sort((a, b) => a.fromS - b.fromS);
  return {
    caption:
      rows.length === 0
        ? 'The maps show no outage on this route, so take any loss of the link for a fault.'
        : `Expect these. Take a loss of the link elsewhere, or one that lasts much longer, for a fault. ${timesFrom(job)} How long each outage lasts is rounded up.`,
    columns: [
      { heading: 'No.', kind: 'figure' },
      { heading: 'Begins', kind: 'figure' },
      { heading: 'Ends', kind: 'figure' },
      { heading: 'Lasts', kind: 'figure' },
      { heading: 'Length', kind: 'figure' },
      { heading: 'After waypoint', kind: 'figure' },
      { heading: 'Link is lost at', kind: 'unbroken' },
      { heading: 'Heading', kind: 'figure' },
      { heading: 'Remarks', kind: 'words' },
    ],
    rows,
  };
}
