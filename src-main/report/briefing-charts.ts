import { roundTo } from '../base/numbers';
import { FOOT_M } from '../base/units';
import { isStack } from '../coverage/stack';
import type { ChartFigure } from '../formats/briefing/chart-figure';
import { distance, UNIT_SYMBOLS } from '../model/words';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { profileOf } from './profile';

export function chartFigures(job: Job, verdict: Verdict): ChartFigure[] {
  const { unit, threshold, distancesM, values, heights } = profileOf(job, verdict);
  const { lengthM } = verdict.trajectory.track;
  const common = {
    along: distancesM.map((at) => at / lengthM),
    outages: verdict.link.outages.map(({ fromM, toM }): [number, number] => [fromM / lengthM, toM / lengthM]),
    lengthLabel: distance(lengthM, job.lengths),
  };
  const symbol = UNIT_SYMBOLS[unit];
  const bands = common.outages.length > 0 ? ' Orange bands are outages.' : '';
  const signal = {
    ...common,
    title: `Signal along the route${symbol && `, in ${symbol}`}. The dashed line is the threshold${symbol && ` of ${roundTo(threshold, 1)} ${symbol}`}.${bands}`,
    values,
    reference: threshold,
  };
  if (!heights || !(job.terrain || isStack(job.levels))) return [signal];
  const unitM = job.lengths === 'feet' ? FOOT_M : 1;
  const clearances = heights.flightM.map((level, index) => (level - heights.groundM[index]) / unitM);
  return [
    signal,
    {
      ...common,
      title: `Height above the ground, in ${job.lengths}. The dashed line is the ground.`,
      values: clearances,
      reference: 0,
    },
  ];
}
