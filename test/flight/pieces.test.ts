import { expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { fly } from '../../src-main/flight/fly';
import { modelOf } from '../../src-main/flight/models';
import { jobOf, missionOf, point } from '../support/jobs';

const { scenario } = jobOf();
const mission = missionOf([point(0, 0), point(300, 0, 40, { holdS: 5 }), point(600, 0), point(600, 200)]);

it.each(['depart', 'turn', 'cruise', 'hold', 'arrive'])(
  'a flight is refused, with the place, when the vehicle has no piece to %s',
  (piece) => {
    const model = { ...modelOf(scenario), [piece]: () => null };
    expect(() => fly(mission, scenario, null, UNWATCHED, model)).toThrow(/^The aircraft cannot fly .* at 47\./);
  },
);
