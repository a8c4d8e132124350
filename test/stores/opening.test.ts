import fs from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { useFileWork } from '../../src-renderer/state/file-work';
import { useLayers } from '../../src-renderer/state/layers';
import { useOpening } from '../../src-renderer/state/opening';
import { useProject } from '../../src-renderer/state/project';
import { useSaving } from '../../src-renderer/state/saving';
import { useTerrain } from '../../src-renderer/state/terrain';
import { useView } from '../../src-renderer/state/view';
import { drop, file, willPick, willSaveAs } from '../desktop/shell';
import { at, bandedMap, mapOf, ring, utmAffine } from '../support/scene';
import { encodeTiff } from '../support/tiff-writer';
import { answer, dropped, holdBack, noticeKinds, openFlight, settled } from './window';

let opening: ReturnType<typeof useOpening>;
let project: ReturnType<typeof useProject>;

const map = (name: string) => dropped(name, bandedMap());
const paths = () => project.scenario.layers.map(({ path }) => path);

beforeEach(() => {
  opening = useOpening();
  project = useProject();
});

describe('maps', () => {
  it('that are dropped together are undone together, and apart from the next drop', async () => {
    await opening.open([map('a.tif'), map('b.tif')]);
    await opening.open([map('c.tif')]);
    project.undo();
    expect(paths()).toEqual([file('a.tif'), file('b.tif')]);
    project.undo();
    expect(paths()).toEqual([]);
  });

  it('open around one that is damaged', async () => {
    await opening.open([map('a.tif'), dropped('broken.tif', 'no picture'), map('b.tif')]);
    expect(paths()).toEqual([file('a.tif'), file('b.tif')]);
    expect(noticeKinds()).toEqual(['error']);
  });

  it('share the threshold of their unit, which a new one only proposes', async () => {
    await openFlight();
    useLayers().setThreshold(useLayers().leading!, -83);
    await opening.open([map('b.tif')]);
    expect(project.scenario.layers[1].reading).toMatchObject({ threshold: -83, proposed: true });
  });

  it('keep their meaning when they are opened again', async () => {
    const { layers } = await openFlight();
    await opening.open([file('banded.tif')]);
    expect(project.scenario.layers).toEqual(layers);
  });

  it.each([
    [0, [60, 100]],
    [1, []],
  ])('with heights in their names are a stack only if the operator says so (choice %i)', async (choice, heightsM) => {
    void opening.open([map('rsrp 100m.tif'), map('rsrp 60m.tif')]);
    await answer(choice);
    expect(useLayers().heightsM).toEqual(heightsM);
  });

  it.each([
    [32633, [{ crs: 32633 }]],
    [null, []],
  ])('that name no coordinate system wait for one, here %s', async (crs, layers) => {
    const bands = [new Float32Array(4).fill(-80)];
    const opened = opening.open([dropped('a.tif', encodeTiff({ width: 2, height: 2, bands, affine: utmAffine() }))]);
    await settled();
    const question = useFileWork().crsQuestion!;
    question.answer(crs === null ? null : { ...question.layer, crs });
    await opened;
    expect(project.scenario.layers).toMatchObject(layers);
  });

  it('that wait are all cancelled at once, and the next drop opens', async () => {
    const release = holdBack('openFile');
    void opening.open([map('a.tif'), map('b.tif')]);
    await settled();
    useFileWork().cancel();
    await release();
    await opening.open([map('c.tif')]);
    expect(paths()).toEqual([file('c.tif')]);
    expect(noticeKinds()).toEqual([]);
  });

  it('of the ground become terrain', async () => {
    const ground = mapOf((x, y) => 400 + x + y, 'm');
    await opening.open([dropped('elevation.tif', ground)]);
    expect(useTerrain().paths).toEqual([file('elevation.tif')]);
    expect(paths()).toEqual([]);
  });
});

it('zones that are opened twice are added once', async () => {
  const text = JSON.stringify({ type: 'Polygon', coordinates: [ring([1, 1], [5, 1], [5, 5])] });
  for (const name of ['zones.geojson', 'zones.geojson']) await opening.open([dropped(name, text)]);
  expect(project.scenario.zones).toHaveLength(1);
});

it('a mission is opened to be checked', async () => {
  await openFlight();
  const items = [at(10, 50), at(20, 50)].map(({ lat, lon }, index) =>
    [index, 0, 3, 16, 0, 0, 0, 0, lat, lon, 50, 1].join('\t'),
  );
  await opening.open([dropped('flown.waypoints', ['QGC WPL 110', ...items].join('\n'))]);
  expect(project.scenario.checked!.name).toBe('flown.waypoints');
  expect(useView().tab).toBe('limits');
});

describe('a project', () => {
  const route = [at(10, 50), at(50, 20), at(90, 50)];
  const openSaved = () => opening.open([file('job.linkway')]);

  beforeEach(async () => {
    await openFlight();
    project.adopt({ speedMps: 11 }, route);
    willSaveAs(file('job.linkway'));
    await useSaving().save('save');
    await opening.startAfresh();
    drop(file('job.linkway'));
  });

  it('comes back with its route, and with nothing to save', async () => {
    await openSaved();
    expect(project).toMatchObject({ name: 'job', isDirty: false, scenario: { speedMps: 11 } });
    expect(project.routeOf(project.scenario)).toEqual(route);
  });

  it('does not replace unsaved work when the operator cancels', async () => {
    project.edit({ speedMps: 12 });
    void openSaved();
    await answer(null);
    expect(project.scenario.speedMps).toBe(12);
  });

  it('loses its route, with a warning, if its map has changed', async () => {
    file(
      'banded.tif',
      mapOf(() => -70),
    );
    await openSaved();
    expect(project.routeOf(project.scenario)).toBeNull();
    expect(noticeKinds()).toEqual(['warning']);
  });

  it.each([
    ['the same', bandedMap(), route],
    ['another', mapOf(() => -70), null],
  ])('whose map has moved takes the one that is picked, which is %s', async (_, content, kept) => {
    fs.rmSync(file('banded.tif'));
    willPick(file('elsewhere/moved.tif', content));
    void openSaved();
    await answer(0);
    expect(paths()).toEqual([file('elsewhere/moved.tif')]);
    expect(project.routeOf(project.scenario)).toEqual(kept);
    expect(project.isDirty).toBe(true);
  });
});
