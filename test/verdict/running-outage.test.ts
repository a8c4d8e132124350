import fc from 'fast-check';
import { expect, it } from 'vitest';
import { reconnectDistance } from '../../src-main/verdict/crossings';
import { RunningOutage } from '../../src-main/verdict/running-outage';
import { jobOf, judged, lineOf, vehicleOf, within } from '../support/jobs';

const CELL_M = 10;

it('the incremental form of the outage rule finds the outages that the verdict does', () => {
  const cells = fc.array(
    fc.nat(3).map((die) => die === 0),
    { minLength: 100, maxLength: 100 },
  );
  const property = fc.property(cells, fc.constantFrom(0, 0.6, 1.5, 2.7, 6.1), (isHole, reconnectS) => {
    const settings = { holes: [(east) => isHole[Math.floor(east / CELL_M)]], reconnectS };
    const running = new RunningOutage(reconnectDistance({ cells: jobOf().cells, reconnectM: 10 * reconnectS }));
    const lengthsM: number[] = [];
    for (const hole of isHole) {
      if (hole && running.seconds === 0) lengthsM.push(0);
      running[hole ? 'addHole' : 'addCovered'](CELL_M, CELL_M / 10);
      if (hole) lengthsM[lengthsM.length - 1] = running.lengthM;
    }
    expect(judged(settings).link.outages).toMatchObject(
      lengthsM.map((lengthM) => ({ lengthM: expect.closeTo(lengthM, 1), durationS: expect.closeTo(lengthM / 10, 2) })),
    );
  });
  fc.assert(property, { numRuns: 60, seed: 2 });
});

it.each([
  // At 12 m/s, 10 m of coverage last 0.83 s and may hold no heartbeat, so the silence is 70 m long: 5.8 s.
  [10, 'broken'],
  // 20 m hold one, and each silence is 30 m long: 2.5 s, where a timeout of 5 s bears 3 s.
  [20, 'kept'],
])('two short outages %d m apart leave the link-loss timeout %s', (apartM, status) => {
  const holes = [within(400, 430), within(430 + apartM, 460 + apartM)];
  const verdict = judged({
    holes,
    speedMps: 12,
    vehicle: { ...vehicleOf('ardupilot', { timeoutS: 5 }), motion: null },
  });
  expect([verdict.link.outages.length, lineOf(verdict, 'timeout').status]).toEqual([2, status]);
});
