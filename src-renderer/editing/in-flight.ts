import { defineStore } from 'pinia';
import type { Position } from '../../src-main/geo/position';
import { endOf, nameOf, stopsAhead } from '../../src-main/model/route';
import { withEnd, withNextStop } from '../../src-main/model/stop-edits';
import { useNotices } from '../state/notices';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useEditing } from './editing';
import { type Approach, approachesTo, likeliestOf } from './progress';

const DOUBT =
  'Another part of the route passes there too. If it is on that one, change "Next stop" under "Replan from here".';

/** What the operator can say of a flight under way. The stops that it has passed stay in the project. */
export const useInFlight = defineStore('inFlight', () => {
  const project = useProject();
  const plan = usePlan();
  const editing = useEditing();
  const notices = useNotices();
  /** What the route was like at each place where the aircraft was put, for when the next stop is corrected. */
  const approachesAt = new WeakMap<Position, Approach[]>();

  function settleDoubt(): void {
    notices.list.filter(({ details }) => details.includes(DOUBT)).forEach(notices.dismiss);
  }

  /** The aircraft is taken to be on the nearest part of its route, and at the route's height there. */
  function place(position: Position): void {
    const { scenario } = project;
    const ahead = stopsAhead(scenario);
    const route = plan.planned ?? editing.route?.edited ?? ahead.map((stop) => ({ ...stop.position, stopId: stop.id }));
    const approaches = approachesTo(route, position);
    const likeliest = approaches.length > 0 ? likeliestOf(approaches) : null;
    approachesAt.set(position, approaches);
    project.edit({
      stops: withNextStop(withEnd(scenario.stops, 'start', position), likeliest?.nextStopId ?? nextStopId()),
      inFlight: scenario.inFlight ?? {
        tookOffAt: endOf(scenario, 'start') ?? position,
        outageS: 0,
        batteryPercent: null,
      },
      altitudeM: likeliest?.altitudeM ?? scenario.altitudeM,
    });
    settleDoubt();
    if (!likeliest?.isInDoubt) return;
    const stops = stopsAhead(project.scenario);
    notices.tell('warning', `The aircraft is taken to be on its way to ${nameOf(stops[1], stops).toLowerCase()}.`, [
      DOUBT,
    ]);
  }

  function nextStopId(): string | null {
    return project.scenario.stops.slice(1).find(({ isPassed }) => !isPassed)?.id ?? null;
  }

  function setNextStop(id: string): void {
    const { scenario } = project;
    const aircraft = endOf(scenario, 'start');
    const approach = aircraft && approachesAt.get(aircraft)?.find((each) => each.nextStopId === id);
    settleDoubt();
    project.edit({
      stops: withNextStop(scenario.stops, id),
      inFlight: scenario.inFlight,
      altitudeM: approach?.altitudeM ?? scenario.altitudeM,
    });
  }

  function backOnTheGround(): void {
    const { stops, inFlight } = project.scenario;
    settleDoubt();
    if (inFlight)
      project.edit({ stops: withNextStop(withEnd(stops, 'start', inFlight.tookOffAt), null), inFlight: null });
  }

  /** In the air the start is the aircraft, and a new place for it is news of how far it has come. */
  function setStart(position: Position): void {
    if (project.scenario.inFlight) place(position);
    else editing.setEnd('start', position);
  }

  return { place, nextStopId, setNextStop, backOnTheGround, setStart };
});
