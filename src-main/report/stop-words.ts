import { sum } from '../base/numbers';
import { declaredAs, type Descent, type Trajectory } from '../flight/trajectory';
import { worksPayload } from '../model/delivery';
import type { Waypoint } from '../model/mission';
import { duration, type Lengths, seconds, shortLength, wholeLength } from '../model/words';
import type { Job } from '../verdict/job';
import { namesOfDescents } from '../verdict/stop-doubts';

const LINK_WORDS = { covered: 'is declared covered', outage: 'is a permitted outage', unknown: 'the link is unknown' };

/** What happens at a stop, in sentences. A descent is told from its own figures, as a file spreads it over several points. */
export function doingsAt(point: Waypoint, descent: Descent | undefined, lengths: Lengths): string[] {
  const { delivery, holdS } = point;
  const said: string[] = [];
  if (!delivery && descent?.lands)
    said.push(`Lands and takes off again${holdS > 0 ? `, with ${seconds(holdS)} of waiting` : ''}.`);
  else if (holdS > 0) said.push(`Holds for ${seconds(holdS)}.`);
  if (delivery?.kind === 'land')
    said.push(`Lands${delivery.seconds > 0 ? ` for ${seconds(delivery.seconds)}` : ''}, and takes off again.`);
  if (delivery?.kind === 'release')
    said.push(
      `Releases its payload at ${shortLength(delivery.heightM, lengths)}, and waits for ${seconds(delivery.seconds)}.`,
    );
  if (worksPayload(point)) said.push('Works its gripper or winch.');
  if (!descent || descent.unmapped.length === 0) return said;
  const below = `${descent.link ? 'The part below' : 'Below'} ${wholeLength(descent.mappedFromM, lengths)}`;
  return [...said, `${below} ${LINK_WORDS[descent.link ?? 'unknown']}.`];
}

function spentBelow(descents: readonly Descent[]): string {
  const periods = descents.flatMap(({ unmapped }) => unmapped);
  return duration(sum(periods.map(({ fromS, toS }) => toS - fromS)), 'up');
}

/** What the verdict takes on the operator's word. */
export function stopAssumptions(job: Job, trajectory: Trajectory): string[] {
  const covered = declaredAs(trajectory, 'covered');
  const lost = declaredAs(trajectory, 'outage');
  const said: string[] = [];
  if (covered.length > 0)
    said.push(
      `At ${namesOfDescents(job, covered)} the aircraft is below the maps for ${spentBelow(covered)}. It has a link there on your word alone.`,
    );
  if (lost.length > 0 && !trajectory.mission.leavesOnLinkLoss)
    said.push(
      `At ${namesOfDescents(job, lost)} the aircraft is below the maps for ${spentBelow(lost)}. You permit an outage there, so that time is left out of the link limits and the timeout.`,
    );
  return said;
}

/** A declaration with nothing to act on is named, so that nobody takes it to have been allowed for. */
export function idleDeclarationWarnings({ mission, descents }: Trajectory): string[] {
  if (!mission.stopLink || descents.some(({ unmapped }) => unmapped.length > 0)) return [];
  return [
    'What is declared of the link at stops changes nothing, because the mission does not land on the way, or go down on the spot below a map of stated height.',
  ];
}

/** The settings say how, and this says it where nobody can miss it. */
export function permittedOutageWarnings(job: Job, trajectory: Trajectory): string[] {
  const lost = declaredAs(trajectory, 'outage');
  if (lost.length === 0) return [];
  return [
    `To go on through the permitted outage at ${namesOfDescents(job, lost)}, the aircraft must be set to fly on without a link. It will then not turn home for a lost link anywhere in the mission.`,
  ];
}
