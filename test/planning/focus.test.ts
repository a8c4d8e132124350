import { expect, it } from 'vitest';
import { asWritten } from '../../src-main/geo/position';
import { Fitting } from '../../src-main/planning/quickest/fitting';
import { spaceOf } from '../../src-main/planning/quickest/space';
import { jobOf, metresOf, spot, vehicleOf } from '../support/jobs';

it('annealing leaves a route as it is when the route passes far from the part that may change', () => {
  const route = [spot(0, 0), spot(500, 100), spot(1000, 0)].map(asWritten);
  const fitting = new Fitting(spaceOf([jobOf({ start: route[0], goal: route[2], vehicle: vehicleOf('ardupilot') })]));
  const attempt = fitting.brisk(route, [{ centre: spot(500, -100), radiusM: 20 }]);
  expect(fitting.routeOf(attempt).map(metresOf)).toMatchObject([
    { east: expect.closeTo(0, 1), north: expect.closeTo(0, 1) },
    { east: expect.closeTo(500, 1), north: expect.closeTo(100, 1) },
    { east: expect.closeTo(1000, 1), north: expect.closeTo(0, 1) },
  ]);
});
