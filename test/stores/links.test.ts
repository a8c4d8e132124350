import { describe, expect, it } from 'vitest';
import { useLayers } from '../../src-renderer/state/layers';
import { useLinks } from '../../src-renderer/state/links';
import { useOpening } from '../../src-renderer/state/opening';
import { useProject } from '../../src-renderer/state/project';
import { bandedMap, mapOf } from '../support/scene';
import { dropped, settled } from './window';

const level = (name: string) => dropped(`${name}_rsrp.tif`, bandedMap());
const quality = (name: string) =>
  dropped(
    `${name}_sinr.tif`,
    mapOf((x) => x / 5 - 5, 'SINR'),
  );
const linkNames = () => useProject().scenario.layers.map(({ link }) => link?.name);

describe('links in the window', () => {
  it('do not show with one map', async () => {
    await useOpening().open([level('alpha')]);
    expect(useLinks().all).toEqual([]);
  });

  it('are proposed with a drop, and undone with it', async () => {
    await useOpening().open([level('alpha')]);
    await useOpening().open([quality('alpha'), level('beta')]);
    expect([linkNames(), useLinks().isProposed]).toEqual([['alpha', 'alpha', 'beta'], true]);
    useProject().undo();
    expect(linkNames()).toEqual([undefined]);
  });

  it('ask again when a map joins links that were accepted', async () => {
    await useOpening().open([level('alpha'), level('beta')]);
    useLinks().accept();
    useLinks().rename('beta', ' SIM 2 ');
    await useOpening().open([quality('beta')]);
    expect([linkNames(), useLinks().isProposed]).toEqual([['alpha', 'SIM 2', 'SIM 2'], true]);
  });

  it('each keep their own threshold', async () => {
    await useOpening().open([level('alpha'), level('beta')]);
    await settled();
    useLayers().setThreshold(useLayers().read[1], -85);
    useLayers().accept(useLayers().read[0]);
    expect(useLayers().read.map(({ reading }) => [reading.threshold, reading.proposed])).toEqual([
      [-100, undefined],
      [-85, undefined],
    ]);
  });

  it('refuse a name that is empty or taken', async () => {
    await useOpening().open([level('alpha'), level('beta')]);
    expect(() => useLinks().rename('alpha', ' ')).toThrow(/needs a name/);
    expect(() => useLinks().rename('alpha', 'beta')).toThrow(/Another link/);
  });
});
