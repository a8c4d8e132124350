import { describe, expect, it } from 'vitest';
import { blankLayer } from '../../src-main/model/defaults';
import { useLayers } from '../../src-renderer/state/layers';
import { useProject } from '../../src-renderer/state/project';
import { useTerrain } from '../../src-renderer/state/terrain';
import { useView } from '../../src-renderer/state/view';
import { bandedMap, mapOf } from '../support/scene';
import { dropped, holdBack, openFlight, requestsFor, settled, WITHOUT_GOAL } from './window';

function proposed(name: string, unit: 'dBm' | 'sinr' | 'covered', more = {}) {
  const reading = { legend: null, unit, threshold: 1, noData: 'hole', proposed: true } as const;
  return { ...blankLayer(dropped(name, bandedMap())), reading, ...more };
}

const thresholds = () => useProject().scenario.layers.map(({ reading }) => reading!.threshold);

describe('layers', () => {
  it('are described once, however often the threshold changes', async () => {
    const layers = useLayers();
    await openFlight();
    layers.setThreshold(layers.leading!, -80);
    await settled();
    expect(layers.infoOf(layers.leading!)).toMatchObject({ width: 100, cellWidthM: expect.closeTo(30, 2) });
    expect(requestsFor('describeLayer')).toHaveLength(1);
  });

  it('each have their own problem', async () => {
    const layers = useLayers();
    const broken = blankLayer(dropped('broken.tif', 'no picture'));
    const whole = blankLayer(dropped('whole.tif', bandedMap()));
    await openFlight({ layers: [broken, whole] });
    expect(layers.problemOf(broken)).toContain('broken.tif');
    expect(layers.problemOf(whole)).toBeUndefined();
  });

  it('in one unit take a threshold together, which accepts them', async () => {
    await openFlight({ layers: [proposed('a.tif', 'dBm'), proposed('b.tif', 'sinr'), proposed('c.tif', 'dBm')] });
    const layers = useLayers();
    layers.setThreshold(layers.read[0], -97);
    expect(thresholds()).toEqual([-97, 1, -97]);
    expect(layers.proposals).toEqual([layers.read[1]]);
  });

  it('that only say yes or no are accepted one by one, and do not lead', async () => {
    const all = [proposed('a.tif', 'covered'), proposed('b.tif', 'covered'), proposed('c.tif', 'dBm')];
    await openFlight({ layers: all });
    const layers = useLayers();
    layers.accept(all[0]);
    expect(layers.proposals).toEqual(all.slice(1));
    expect(layers.leading).toEqual(all[2]);
  });

  it('of a stack are shown for the nearest height that is not hidden', async () => {
    const stack = [120, 60, 90].map((heightM) =>
      proposed(`${heightM}.tif`, 'dBm', { heightM, visible: heightM !== 90 }),
    );
    await openFlight({ layers: stack, stops: WITHOUT_GOAL, altitudeM: 85 });
    const layers = useLayers();
    expect(layers).toMatchObject({ heightsM: [60, 120], viewedM: 60, viewed: [stack[1]] });
    useView().heightM = 120;
    expect(layers.viewed).toEqual([stack[0]]);
  });
});

describe('terrain', () => {
  const ground = (name: string) =>
    blankLayer(
      dropped(
        name,
        mapOf((x) => 400 + x, 'm'),
      ),
    );

  it('takes each tile once, and ends with its last', async () => {
    const terrain = useTerrain();
    const [a, b] = ['a.tif', 'b.tif'].map(ground);
    for (const tile of [a, b, a]) terrain.takeFromCoverage(tile);
    expect(terrain.paths).toEqual([a.path, b.path]);
    terrain.remove(a.path);
    await settled();
    expect(terrain.info).toMatchObject({ outlines: [expect.anything()], problem: null });
    terrain.remove(b.path);
    await settled();
    expect([useProject().scenario.terrain, terrain.info]).toEqual([null, null]);
  });

  it('does not lend a unit that was chosen for one tile to the next', () => {
    const project = useProject();
    project.edit({ terrain: { path: ground('a.tif').path, crs: null, unit: 'ft', toleranceM: 5 } });
    useTerrain().takeFromCoverage(ground('b.tif'));
    expect(project.scenario.terrain).toMatchObject({ unit: undefined, toleranceM: 5 });
  });

  it('is given to the coverage in one step, with its meaning still to be said', () => {
    const terrain = useTerrain();
    const tile = ground('a.tif');
    terrain.takeFromCoverage(tile);
    terrain.giveToCoverage(tile.path);
    expect(useProject().scenario).toMatchObject({ terrain: null, layers: [tile] });
    expect(useView().explaining).toBe(0);
    useProject().undo();
    expect(useProject().scenario).toMatchObject({ terrain: { path: tile.path }, layers: [] });
  });

  it('that cannot be read says why', async () => {
    useTerrain().takeFromCoverage(blankLayer(dropped('broken.tif', 'no picture')));
    await settled();
    expect(useTerrain().info!.problem).toContain('broken.tif');
  });

  it('that was removed is not described by a late answer', async () => {
    const terrain = useTerrain();
    const release = holdBack('describeTerrain');
    terrain.takeFromCoverage(ground('a.tif'));
    await settled();
    useProject().undo();
    await release();
    expect(terrain.info).toBeNull();
  });
});
