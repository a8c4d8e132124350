// Plans across seeded maps with each planner. Every run is a process of its own, so that its peak memory is its own.
import { spawnSync } from 'node:child_process';
import PF from 'pathfinding';
import { explainNoRoute } from '../../src-main/advice/no-route';
import { table } from '../../src-main/cli/output';
import { planPublished, planRoute } from '../../src-main/planning';
import { figuresOn, noisyRows, PATCHY, planned, sketch } from '../support/grids';

const TIMEOUT_S = 30;
const WALL_CELLS = 30;
const CUT = 'best, no route';

function scene(size: number, isCut: boolean) {
  const rows = noisyRows(size, Math.max(size, 256), -0.5, PATCHY).map((row) =>
    isCut ? row.slice(0, size / 2) + '#'.repeat(WALL_CELLS) + row.slice(size / 2 + WALL_CELLS) : row,
  );
  const ends = [
    [0.05, 0.2],
    [0.95, 0.8],
  ]
    .map((shares) => shares.map((share) => Math.round(share * size)))
    .map(([x, y]) => [rows[y].indexOf('.', x), y]);
  const grid = sketch(rows);
  return { rows, ends, grid, job: grid.job(ends, 100, 0.05) };
}

const PLANNERS = {
  best: ({ job }) => planned(job),
  // The map is cut in half, which is the slowest kind of proof. The time includes finding the limits that work.
  [CUT]: ({ job }) => explainNoRoute([job], planRoute([job])) && null,
  'paper (cod-cor)'({ job }) {
    const found = planPublished([job], 'cod-cor');
    return found && figuresOn(job, found.waypoints);
  },
  // This package knows only walls, so it is given the nearest problem that it can solve: enter no hole.
  pathfinding({ rows, ends, grid, job }) {
    const walls = new PF.Grid(rows.map((row) => [...row].map((cell) => Number(cell === '#'))));
    const path = new PF.AStarFinder({ diagonalMovement: PF.DiagonalMovement.Always }).findPath(
      ends[0][0],
      ends[0][1],
      ends[1][0],
      ends[1][1],
      walls,
    );
    return path.length > 0 ? figuresOn(job, PF.Util.compressPath(path).map(grid.at)) : null;
  },
};

const [first, planner, size] = process.argv.slice(2);
if (first === '--one') {
  const made = scene(Number(size), planner === CUT);
  const started = performance.now();
  const route = PLANNERS[planner](made);
  const cost = [`${((performance.now() - started) / 1000).toFixed(2)} s`, `${process.resourceUsage().maxRSS >> 10} MB`];
  console.log(
    JSON.stringify([
      ...(route
        ? [`${route.lengthM.toFixed(0)} m`, `${route.waypoints.length}`, route.withinLimits ? 'kept' : 'broken']
        : ['no route', '', '']),
      ...cost,
    ]),
  );
} else {
  const sizes = first ? process.argv.slice(2) : ['100', '256', '512', '1024', '2048', '4096'];
  const rows = sizes.flatMap((cells) =>
    Object.keys(PLANNERS).map((name) => {
      console.error(`${cells}² ${name}`);
      const { status, stdout, error } = spawnSync(process.execPath, [process.argv[1], '--one', name, cells], {
        encoding: 'utf8',
        timeout: 1000 * TIMEOUT_S,
      });
      return [`${cells}²`, name, ...(status === 0 ? JSON.parse(stdout) : [error ? `over ${TIMEOUT_S} s` : 'crashed'])];
    }),
  );
  console.log(
    table([['Cells', 'Planner', 'Length', 'Waypoints', 'Limits', 'Time', 'Peak memory'], ...rows]).join('\n'),
  );
}
