import { pairs } from '../../base/numbers';
import { levelsOver } from '../../coverage/stack';
import type { RoutePoint } from '../../model/mission';
import { cellsBetween, heightStrayOf } from '../../verdict/job';
import { SearchArea } from '../area/search-area';
import type { Problem } from '../problem';
import { fencesOf } from '../stops';
import { edgeScores, storedScores } from './risk-map';
import { type Floor, searchSeed, type Storeys } from './seed-search';
import { groundworkOf, tightened } from './seeds';
import { slopesOf, type Space } from './space';
import { CLIMB_S_A_METRE } from './standing';

/** What a seed pays for: holes, the chance of holes, or holes and a little for the cells beside them. */
type Priced = 'holes' | 'chance' | 'holes and their edges';

/** The floors of a space, for the search from cell to cell. It is widened, if it must be, until it holds a route. */
export class StoreySeeds {
  private storeys: Storeys;

  constructor(
    private readonly space: Space,
    /** The share of the limit on the longest outage that a seed may use. */
    outageShare: number,
    private readonly priced: Priced,
  ) {
    const { jobs, heightsM, problems, errorM } = space;
    const [job] = jobs;
    const climbs = pairs(heightsM).map(([low, high], index): Problem => ({
      ...problems[index],
      cells: cellsBetween(job, low, high),
      fences: fencesOf(job, [low, high], errorM, []),
    }));
    const rung = { outage: outageShare, share: 1, reach: 'deducted' } as const;
    const areaOf = (problem: Problem): SearchArea =>
      SearchArea.around(tightened(groundworkOf(space, problem), rung), job.task);
    this.storeys = this.storeysOver(problems.map(areaOf), climbs.map(areaOf));
  }

  /** Null when no route keeps the limit on the longest outage. */
  at(price: number): RoutePoint[] | null {
    const changeCost = CLIMB_S_A_METRE * this.space.jobs[0].scenario.speedMps;
    for (;;) {
      const route = searchSeed(this.storeys, price, changeCost);
      if (route) return route;
      const [floors, ramps] = [this.storeys.floors, this.storeys.ramps].map((some) =>
        some.flatMap(({ area }) => area.widened() ?? []),
      );
      if (floors.length === 0) return null;
      this.storeys = this.storeysOver(floors, ramps);
    }
  }

  private storeysOver(floors: SearchArea[], ramps: SearchArea[]): Storeys {
    const { heightsM, jobs } = this.space;
    const [{ levels, task }] = jobs;
    const strayM = heightStrayOf(jobs[0]);
    const floorOf = (area: SearchArea, low: number, high: number): Floor => {
      const fields = levelsOver(levels, { low: low - strayM, high: high + strayM }).flatMap(({ errors }) => errors);
      return {
        area,
        scores: {
          holes: () => null,
          chance: () => storedScores(fields, area.framed, task),
          'holes and their edges': () => edgeScores(area),
        }[this.priced](),
      };
    };
    return {
      heightsM,
      floors: floors.map((area, index) => floorOf(area, heightsM[index], heightsM[index])),
      ramps: ramps.map((area, index) => floorOf(area, heightsM[index], heightsM[index + 1])),
      slopes: slopesOf(this.space),
    };
  }
}
