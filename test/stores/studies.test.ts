import { describe, expect, it } from 'vitest';
import type { Choices } from '../../src-main/service/safer';
import { useEditing } from '../../src-renderer/editing/editing';
import { usePlan } from '../../src-renderer/state/plan';
import { useProject } from '../../src-renderer/state/project';
import { useSafer } from '../../src-renderer/state/safer';
import { useStudies } from '../../src-renderer/state/studies';
import { useView } from '../../src-renderer/state/view';
import { flightOver } from '../desktop/shell';
import { stopsThrough } from '../support/jobs';
import { at, mapOf } from '../support/scene';
import { dropped, holdBack, openFlight, pass, requestsFor, settled } from './window';

async function show(tab: 'signal' | 'compare' | 'tradeoff') {
  useView().tab = tab;
  await settled();
}

describe('a study', () => {
  const SHORT = { stops: stopsThrough([at(45, 50), at(55, 50)]) };

  it('runs when its tab is first shown, and not again for the same settings', async () => {
    const studies = useStudies();
    await openFlight(SHORT);
    expect(requestsFor('compare')).toEqual([]);
    for (const tab of ['compare', 'signal', 'compare'] as const) await show(tab);
    expect(requestsFor('compare')).toHaveLength(1);
    expect(studies.comparison.find(({ method }) => method === 'best')!.route!.lengthM).toBeCloseTo(300, 0);
  });

  it('is dropped when a setting changes, and waits for the new route', async () => {
    const studies = useStudies();
    await openFlight(SHORT);
    await show('compare');
    const release = holdBack('plan');
    useEditing().setEnd('goal', at(60, 50));
    await settled();
    expect(studies.comparison).toEqual([]);
    await release();
    expect(studies.comparison.find(({ method }) => method === 'best')!.route!.lengthM).toBeCloseTo(450, 0);
  });

  it('that is stopped says so, and takes no late rows', async () => {
    const studies = useStudies();
    await openFlight(SHORT);
    const release = holdBack('compare');
    await show('compare');
    studies.cancel();
    await release();
    expect(studies).toMatchObject({ comparison: [], progress: null, problem: expect.any(String) });
  });

  it('of the trade-off stays while one of its points is tried', async () => {
    const studies = useStudies();
    await openFlight(SHORT);
    await show('tradeoff');
    const rows = studies.tradeoff;
    const row = rows.find(({ route }) => route)!;
    studies.adopt(row);
    await settled();
    expect(useProject()).toMatchObject({ isDirty: true, scenario: row.settings });
    expect(studies.tradeoff).toBe(rows);
  });
});

describe('a safer route', () => {
  /** The straight line crosses a patch that is 0.1 dB above the threshold, so on a map 3 dB out it is a toss-up. */
  function openFragileFlight() {
    const patchy = mapOf((x, y) => (Math.hypot(x - 50, y - 50) < 6 ? -89.9 : -60));
    const { layers } = flightOver(dropped('patchy.tif', patchy));
    return openFlight({
      layers,
      stops: stopsThrough([at(35, 50), at(65, 50)]),
      mapErrorDb: 3,
      maxOutage: { unit: 's', value: 1 },
    });
  }

  it('is not looked for beside one that is sure', async () => {
    const safer = useSafer();
    await openFlight();
    await pass(1000);
    expect(safer.offer).toBeNull();
    expect(requestsFor('safer')).toEqual([]);
  });

  it('is offered for a fragile one, and either choice outlasts the next change and its undoing', async () => {
    const safer = useSafer();
    const project = useProject();
    await openFragileFlight();
    expect(safer.offer).toBe('looking');
    for (const kind of ['safer', 'quicker']) {
      await pass(1000);
      const [choice] = (safer.offer as Choices).choices;
      expect(choice.kind).toBe(kind);
      for (const step of [() => safer.take(choice), () => project.edit({ speedMps: 11 }), () => project.undo()]) {
        step();
        await settled();
        expect(usePlan().currentRoute!.route.chance! >= 0.9).toBe(kind === 'safer');
      }
    }
  });

  it('is not offered for settings that have since changed', async () => {
    const safer = useSafer();
    await openFragileFlight();
    const release = holdBack('safer');
    await pass(1000);
    useEditing().setEnd('goal', null);
    await release();
    expect(safer.offer).toBeNull();
  });
});
