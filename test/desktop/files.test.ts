import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import type { Scenario } from '../../src-main/model/scenario';
import { blankLog } from '../../src-main/survey/log-settings';
import { straightRoute } from '../support/jobs';
import { at, bandedMap, ring } from '../support/scene';
import { dialog, folders } from './fake-electron';
import { ask, drop, file, flightOver, jsonIn, launch, prepareShell, willPick, willSaveAs } from './shell';

prepareShell();

const NOT_CHOSEN = { code: 'unreadable', message: expect.stringContaining('was not chosen') };
const planned = straightRoute(flightOver(''));
const LEGEND = { unit: 'dBm', keys: 'numbers', entries: [{ key: 1, value: -80 }] } as never;

let map: string;
let scenario: Scenario;

beforeEach(() => {
  launch();
  map = file('banded.tif', bandedMap());
  scenario = flightOver(map);
});

const save = (to: string | null, bundle = false) =>
  ask('saveProject', { scenario, route: null, file: to, name: 'Job', bundle });

async function savedAs(name: string) {
  drop(map);
  willSaveAs(file(name));
  return (await save(null, name.endsWith('z')))!;
}

function exportTo(to: string) {
  willSaveAs(to);
  return ask('exportMission', {
    scenario,
    lengths: 'metres',
    planned,
    name: 'Job',
    ending: '.geojson',
    allowBreach: false,
  });
}

describe('a file that the operator has not chosen', () => {
  const tile = { x: 0, y: 0, zoom: 0 };
  const survey = () => ({ logs: [blankLog(map)], carriers: [], terrain: null });
  const job = () => ({ scenario, lengths: 'metres', planned, keep: null, name: 'Job' });

  it.each<[string, () => unknown]>([
    ['openFile', () => ({ file: map, as: null })],
    ['describeLayer', () => scenario.layers[0]],
    ['describeTerrain', () => ({ path: map, crs: null, toleranceM: 10 })],
    ['proposeStack', () => scenario],
    ['coverageTile', () => ({ ...scenario, tile })],
    ['pictureTile', () => ({ layer: scenario.layers[0], tile })],
    ['readout', () => ({ ...scenario, position: at(1, 1) })],
    ...['plan', 'compare', 'tradeoff', 'safer', 'replan', 'exportBriefing', 'exportCorridor'].map(
      (name) => [name, job] as never,
    ),
    ['previewExport', () => ({ ...job(), file: 'a.plan' })],
    ['exportMission', () => ({ ...job(), ending: '.plan', allowBreach: false })],
    ['saveProject', () => ({ ...job(), route: null, file: null, bundle: true })],
    ['keepUnsaved', () => ({ scenario, route: null, file: null })],
    ['describeSurvey', survey],
    ['buildSurvey', () => ({ survey: survey(), heightsM: [60], measures: ['rsrp'] })],
    ['compareSurvey', () => ({ survey: survey(), layer: scenario.layers[0], heightM: 60 })],
    ['correctWithSurvey', () => ({ survey: survey(), layer: scenario.layers[0], heightM: 60 })],
  ])('is refused by %s', async (name, request) => {
    await expect(ask(name as never, request() as never)).rejects.toMatchObject(NOT_CHOSEN);
  });

  it('cannot come in as a further tile of terrain', async () => {
    drop(map);
    const terrain = { path: map, more: [file('other.tif', bandedMap())], crs: null, toleranceM: 10 };
    await expect(ask('describeTerrain', terrain)).rejects.toMatchObject(NOT_CHOSEN);
  });

  it('is not written, even if it may be read', async () => {
    const other = file('other.linkway', 'mine');
    drop(map, other);
    await expect(save(other)).rejects.toMatchObject(NOT_CHOSEN);
    await expect(ask('keepUnsaved', { scenario, route: null, file: other })).rejects.toMatchObject(NOT_CHOSEN);
    expect(fs.readFileSync(other, 'utf8')).toBe('mine');
  });
});

describe('opening', () => {
  it('a map that was picked can be read, and its world file is not opened beside it', async () => {
    willPick(map, file('banded.tfw', ''));
    expect(await ask('chooseFiles', 'maps')).toEqual([map]);
    expect(await ask('openFile', { file: map, as: null })).toMatchObject({ kind: 'maps', canSave: false });
  });

  it('a world file by itself is refused, with advice', async () => {
    drop(file('banded.tfw', ''));
    await expect(ask('openFile', { file: file('banded.tfw'), as: null })).rejects.toThrow(/belongs to another file/);
  });

  it('a project gives leave to read its maps and to save it again', async () => {
    const project = await savedAs('job.linkway');
    launch();
    drop(project);
    expect(await ask('openFile', { file: project, as: null })).toMatchObject({ canSave: true, title: 'job' });
    scenario = { ...scenario, speedMps: 7 };
    await save(project);
    expect(jsonIn(project).scenario.speedMps).toBe(7);
  });

  it('Save never writes back to a bundle', async () => {
    const bundle = await savedAs('job.linkwayz');
    drop(bundle);
    expect(await ask('openFile', { file: bundle, as: null })).toMatchObject({ kind: 'project', canSave: false });
    await expect(save(bundle)).rejects.toMatchObject(NOT_CHOSEN);
  });

  it('a sample is a copy, which is neither saved to nor listed as recent', async () => {
    const sample = await ask('chooseSample', 'city');
    expect(sample).toBe(path.join(folders.userData, 'samples', 'city.linkway'));
    const opened = await ask('openFile', { file: sample, as: null });
    expect(opened).toMatchObject({ canSave: false, title: 'City sample', project: { missing: [], changed: [] } });
    expect((await ask('startUp', null)).recentFiles).toEqual([]);
  });

  it('a map that is found again is told from another by its content', async () => {
    // The SHA-256 of "abc", from FIPS 180-2.
    const sha256 = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
    willPick(file('same.tif', 'abc'));
    expect(await ask('locateMap', { name: 'a.tif', sha256 })).toEqual({ path: file('same.tif'), isSame: true });
    willPick(file('other.tif', 'abd'));
    expect(await ask('locateMap', { name: 'a.tif', sha256 })).toMatchObject({ isSame: false });
    expect(await ask('locateMap', { name: 'a.tif', sha256 })).toBeNull();
  });
});

describe('saving', () => {
  it('writes nothing when the operator cancels', async () => {
    drop(map);
    expect(await save(null)).toBeNull();
    expect(fs.readdirSync(folders.documents)).toEqual([]);
  });

  it('adds an ending that was left out', async () => {
    expect(await savedAs('job 1.2')).toBe(file('job 1.2.linkway'));
    expect(jsonIn(file('job 1.2.linkway')).scenario.speedMps).toBe(10);
  });

  it('does not replace a file that the dialog never asked about', async () => {
    file('job.linkway', 'mine');
    await expect(savedAs('job')).rejects.toMatchObject({ code: 'unwritable' });
    expect(fs.readFileSync(file('job.linkway'), 'utf8')).toBe('mine');
  });

  it('offers a name that any system takes, in the folder that was last used', async () => {
    await savedAs('jobs/first.linkway');
    await ask('saveProject', { scenario, route: null, file: null, name: '../Süd: 1/2', bundle: false });
    const offered = dialog.showSaveDialog.mock.calls.map((words: never[]) => words[1]['defaultPath']);
    expect(offered).toEqual([path.join(folders.documents, 'Job.linkway'), file('jobs/.._Süd_ 1_2.linkway')]);
  });

  it('exports the route that it is given', async () => {
    drop(map);
    expect(await exportTo(file('out.geojson'))).toMatchObject({ name: 'out.geojson' });
    const [lon, lat] = jsonIn(file('out.geojson')).features[0].geometry.coordinates.at(-1);
    expect({ lat, lon }).toEqual({ lat: expect.closeTo(planned[1].lat, 6), lon: expect.closeTo(planned[1].lon, 6) });
  });

  it('never replaces a log that is open, under any of its names', async () => {
    const log = file('flight.csv', 'readings');
    drop(log);
    await ask('openFile', { file: log, as: 'logs' });
    fs.linkSync(log, file('alias.csv'));
    willSaveAs(file('alias.csv'));
    await expect(ask('saveLegend', LEGEND)).rejects.toThrow(/overwrite an input/);
    expect(fs.readFileSync(file('alias.csv'), 'utf8')).toBe('readings');
  });

  it('never replaces a map that was found again for a project', async () => {
    const found = file('grid.csv', 'cells');
    willPick(found);
    await ask('locateMap', { name: 'grid.csv', sha256: null });
    willSaveAs(found);
    await expect(ask('saveLegend', LEGEND)).rejects.toThrow(/overwrite an input/);
  });

  it('never replaces the file that zones came from', async () => {
    const text = JSON.stringify({ type: 'Polygon', coordinates: [ring([1, 1], [5, 1], [5, 5])] });
    const zones = file('zones.geojson', text);
    drop(map, zones);
    await ask('openFile', { file: zones, as: 'zones' });
    await expect(exportTo(zones)).rejects.toThrow(/overwrite an input/);
    expect(fs.readFileSync(zones, 'utf8')).toBe(text);
  });
});

describe('maps from logs', () => {
  const build = (log: string) =>
    ask('buildSurvey', {
      survey: { logs: [blankLog(log)], carriers: [], terrain: null },
      heightsM: [80],
      measures: ['rsrp'],
    });

  it('go into a new folder, and may then be opened', async () => {
    const log = file('flight.csv', fs.readFileSync('assets/samples/survey-simulated.csv'));
    const earlier = file('documents/Linkway maps/flight/RSRP 80m flight.tif', 'earlier');
    drop(log);
    const [built] = await build(log);
    expect(built.file).toBe(file('documents/Linkway maps/flight 2/RSRP 80m flight.tif'));
    expect(await ask('openFile', { file: built.file, as: null })).toMatchObject({ kind: 'maps' });
    expect(fs.readFileSync(earlier, 'utf8')).toBe('earlier');
  });

  it('leave no empty folder when they cannot be built', async () => {
    drop(file('empty.csv', 'a,b\n1,2\n'));
    await expect(build(file('empty.csv'))).rejects.toThrow(/empty\.csv/);
    expect(fs.readdirSync(path.join(folders.documents, 'Linkway maps'))).toEqual([]);
  });
});
