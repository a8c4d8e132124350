import type { GridPoint } from '../../geo/georeference';
import { BORDER } from '../area/search-area';
import type { Stretch } from '../area/stretch';
import type { Objective } from './objective';

const MOST_MOVES = 4;

/** For each point, all that is flown after it. With these, the cost of a local change takes constant time. */
function remainders(objective: Objective, points: readonly GridPoint[]): Stretch[] {
  const rests = [objective.emptyStretch()];
  for (let index = points.length - 1; index > 0; index--) {
    rests.push(
      objective.trace(points[index - 1], points[index], objective.emptyStretch()).append(rests[rests.length - 1]),
    );
  }
  return rests.reverse();
}

/** Sliding along one leg leaves that leg's line alone, which matters when it grazes a hole. */
function directionsAt(before: GridPoint, point: GridPoint, after: GridPoint): GridPoint[] {
  const unit = (x: number, y: number): GridPoint => ({
    x: x / (Math.hypot(x, y) || 1),
    y: y / (Math.hypot(x, y) || 1),
  });
  const back = unit(before.x - point.x, before.y - point.y);
  const on = unit(after.x - point.x, after.y - point.y);
  return [unit(on.y - back.y, back.x - on.x), back, on, { x: 1, y: 0 }, { x: 0, y: 1 }];
}

/**
 * One sweep of a pattern search: each waypoint in turn is moved by `step` cells while that pays, and dropped if
 * the route is as good without it. A step of 0 only drops.
 */
export function nudge(objective: Objective, points: readonly GridPoint[], step: number): GridPoint[] {
  const { area } = objective;
  const rests = remainders(objective, points);
  const lines = objective.departure();
  const leg = objective.emptyStretch();
  const whole = objective.emptyStretch();
  const kept = [points[0]];
  for (let index = 1; index < points.length - 1; index++) {
    area.task.checkpoint();
    const before = kept[kept.length - 1];
    const after = points[index + 1];
    const costVia = (via: GridPoint | null): number => {
      whole.copy(lines);
      if (via) whole.append(objective.trace(before, via, leg));
      return objective.cost(whole.append(objective.trace(via ?? before, after, leg)).append(rests[index + 1]));
    };
    let point = points[index];
    if (!area.stops.includes(point)) {
      let cost = costVia(point);
      for (const { x, y } of step > 0 ? directionsAt(before, point, after) : []) {
        for (let moves = 0, stride = step; moves < MOST_MOVES; moves++) {
          const moved = { x: point.x + stride * x, y: point.y + stride * y };
          const isInside = Math.min(moved.x, moved.y, area.width - moved.x, area.height - moved.y) > BORDER;
          const movedCost = isInside ? costVia(moved) : Infinity;
          if (movedCost < cost - 1e-9) [point, cost, stride] = [moved, movedCost, 2 * stride];
          else if (moves === 0) stride = -step;
          else break;
        }
      }
      if (costVia(null) <= cost + objective.waypointCost) continue;
    }
    lines.append(objective.trace(before, point, leg));
    kept.push(point);
  }
  return [...kept, points[points.length - 1]];
}
