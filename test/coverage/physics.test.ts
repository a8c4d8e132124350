import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { readLayers } from '../../src-main/cli/layers';
import { legendReader } from '../../src-main/coverage/legend';
import { readout } from '../../src-main/service/tiles';
import { Workspace } from '../../src-main/service/workspace';
import { linkway, scratchFolder, typed } from '../support/files';
import { kmz, rgbaPng } from '../support/pictures';
import { bandedMap, place } from '../support/scene';
import { onStrip, strip } from '../support/strips';

const file = scratchFolder();
let made = 0;
const mapOf = (values: number[], unit?: string) => file(`${made++}.tif`, strip(values, { unit }));
const RED = 0xff0000;
const BLUE = 0x0000ff;
const picture = (colours: (number | null)[]) =>
  file(
    `${made++}.kmz`,
    kmz([{ png: rgbaPng(colours.length, colours), box: [50, 10, 50.001, 10 + 0.001 * colours.length] }]),
  );

/** "#" for each covered cell and "." for any other, or the refusal. */
async function covered(map: string, count: number, options: Record<string, string>) {
  const context = { workspace: new Workspace(), task: UNWATCHED };
  try {
    const layers = await readLayers(
      context,
      [map],
      Object.fromEntries(Object.entries(options).map(([name, value]) => [name, [value]])),
    );
    let cells = '';
    for (let cell = 0; cell < count; cell++) {
      const { state } = await readout(context, { layers, combination: 'any', position: onStrip(cell) });
      cells += state === 'covered' ? '#' : '.';
    }
    return cells;
  } catch (error) {
    return error.message;
  }
}

describe('a value that no receiver can see', () => {
  it.each([
    ['dBm', '-95', [-80, -100, 32767, 255, 0, -1], '#.....'],
    ['dBW', '-125', [-110, -130, 0, -1], '#...'],
    ['loss', '135', [120, 140, -9999, 0, -1], '#....'],
    ['gain', '-135', [-120, -140, 0, 9999], '#...'],
    ['field', '45', [60, 30, 255, 9999], '#...'],
    ['sinr', '0', [12, -5, 99, 127, 32767], '#....'],
    ['sinr', '-3', [12.5, -5.5, 0, 0, 0], '#....'],
    ['sinr', '0', [12.5, 25, 0, 0], '##..'],
    ['sinr', '0', [1, -1, 0, 2, -2], '#.##.'],
    ['covered', '0.5', [1, 0, 255], '#..'],
    ['covered', '0.5', [255, 0], '#.'],
    ['other', '-12', [-8, -15, 0, 0], '#...'],
    ['other', '5', [8, 3, 9999], '#..'],
    // A picowatt is -90 dBm, and as a number of milliwatts the same figure is -120 dBm.
    ['W', '-95', [1e-12, 1e-13, 0, 9999], '#...'],
    ['mW', '-125', [1e-12, 1e-13, 0, 9999], '#...'],
    ['ratio', '-125', [1e-12, 1e-13, 1], '#..'],
  ])('is no coverage in %s from %s: %j', async (unit, threshold, values, cells) => {
    expect(await covered(mapOf(values), values.length, { unit, threshold })).toBe(cells);
  });

  it('is no coverage in dBm, whatever it is and wherever the threshold lies', async () => {
    const filler = fc.oneof(fc.integer({ min: 0, max: 70_000 }), fc.float({ min: 0, noNaN: true }));
    await fc.assert(
      fc.asyncProperty(filler, fc.integer({ min: -140, max: -60 }), async (value, threshold) => {
        expect(await covered(mapOf([-50, value]), 2, { threshold: String(threshold) })).toBe('#.');
      }),
      { numRuns: 30 },
    );
  });

  it.each([
    [[58, 130], { threshold: '-95' }, /58 to 130.*minus-red/],
    [[1e-9, 1e-12], { threshold: '-130' }, /linear power/],
    [[1e-9, 1e-12], { threshold: '0' }, /linear power/],
    [[1e-9, 1e-12], { threshold: '0', unit: 'sinr' }, /linear power/],
    [[-100, -150], { threshold: '130', unit: 'loss' }, /path gain/],
    [[100, 150], { threshold: '-95', unit: 'loss' }, /-95 is no threshold/],
    [[40, 80], { threshold: '-95', unit: 'dBuV/m' }, /-95 is no threshold/],
  ])('throughout a map is refused by its cause: %j with %j', async (values, options, cause) => {
    expect(await covered(mapOf(values), 2, options)).toMatch(cause);
  });
});

describe('a background', () => {
  it('is not painted coverage', async () => {
    expect(await covered(picture([RED, 0xffffff, 0, null]), 4, { legend: 'painted' })).toBe('#...');
    expect(await covered(picture([RED, 0xeeeedd]), 2, { legend: 'painted' })).toMatch(/no transparent cells/);
  });

  it('is not the end of a ramp that it resembles', () => {
    const entries = [
      { key: 0x57106e, value: -75 },
      { key: 0x100820, value: -60 },
    ];
    expect(
      [0x000000, 0x080410, 0x100820].map(legendReader({ kind: 'table', entries, blend: true }, 'colours')),
    ).toEqual([NaN, NaN, -60]);
  });
});

describe("SPLAT!'s tables", () => {
  const table = (name: string) => file(name, '; levels\n 110: 255, 0, 0\n 150: 0, 0, 255\n');
  const map = picture([RED, BLUE]);

  it('are path loss as .lcf, and field strength as .scf', async () => {
    expect(await covered(map, 2, { legend: table('a.lcf'), threshold: '130' })).toBe('#.');
    expect(await covered(map, 2, { legend: table('a.SCF'), threshold: '130' })).toBe('.#');
  });

  it('need a unit when positive levels come under another ending, and refuse one that contradicts them', async () => {
    expect(await covered(map, 2, { legend: table('a.dcf'), threshold: '130' })).toMatch(/not dBm/);
    expect(await covered(map, 2, { legend: table('a.dcf'), threshold: '130', unit: 'loss' })).toBe('#.');
    expect(await covered(map, 2, { legend: table('a.lcf'), threshold: '-90', unit: 'dBm' })).toMatch(/--unit says/);
  });
});

describe('a proposal', () => {
  it.each([
    [[-200, -190, -180, -170, -165, -64], undefined, ['dBm', -100]],
    [[-70, -60, -50], undefined, ['dBm', -100]],
    [[-94, -60, 32767], undefined, ['dBm', -100]],
    [[36.5, 107], 'dBuV/m', ['field', 45]],
    [[-170, -98], 'Path loss dB', ['gain', -130]],
    [[98.5, 170], 'Path loss dB', ['loss', 130]],
    [[1e-9, 1e-12], 'mW', ['dBm', -100]],
    [[1e-9, 1e-12], undefined, null],
    [[58.5, 130], 'RSRP', null],
    [[2.5, 40], 'm', null],
  ])('for %j labelled %s is %j', async (values, label, wanted) => {
    const { proposal } = await linkway(['inspect', mapOf(values, label)]);
    expect(proposal && [proposal.unit, proposal.threshold]).toEqual(wanted);
  });

  it('that was saved unaccepted stops the export until a threshold is given', async () => {
    const project = file('proposed.linkway');
    const route = `--threshold -100 --altitude 80 --from ${place(10, 10)} --to ${place(20, 10)}`;
    await linkway(['plan', file('banded.tif', bandedMap()), '--out', project], route);
    const saved = JSON.parse(fs.readFileSync(project, 'utf8'));
    saved.scenario.layers[0].reading.proposed = true;
    fs.writeFileSync(project, JSON.stringify(saved));
    const exporting = ['plan', project, '--out', file('a.waypoints')];
    expect((await linkway(exporting)).error.code).toBe('needs-threshold');
    expect(fs.existsSync(file('a.waypoints'))).toBe(false);
    expect((await linkway(exporting, '--threshold -100')).exitCode).toBe(0);
  });
});

it('a typed threshold at which no modem works is obeyed, with a warning', async () => {
  const plan = (threshold: number) =>
    linkway(
      ['plan', mapOf([-150, -150, -150])],
      `--threshold ${threshold} --max-outage 0m --from ${typed(onStrip(0))} --to ${typed(onStrip(2))}`,
    );
  expect(await plan(-165)).toMatchObject({
    exitCode: 0,
    warnings: expect.arrayContaining([expect.stringContaining('No modem')]),
  });
  expect((await plan(-110)).warnings.join()).not.toContain('No modem');
});

it('an error band of a few dB is not taken for an impossible path loss', async () => {
  const bands = [Float32Array.of(-70, -70, -70), Float32Array.of(2, 2, 2)];
  const project = file('with-error.linkway');
  const job = `--threshold -100 --max-outage 0m --altitude 80 --from ${typed(onStrip(0))} --to ${typed(onStrip(2))}`;
  await linkway(['plan', file('with-error.tif', strip([0, 0, 0], { bands })), '--out', project], job);
  const saved = JSON.parse(fs.readFileSync(project, 'utf8'));
  saved.scenario.layers[0].errorBand = 2;
  fs.writeFileSync(project, JSON.stringify(saved));
  const { route } = await linkway(['plan', project]);
  // The signal is fifteen standard errors above the threshold.
  expect(route.chance).toBeGreaterThan(0.99);
});
