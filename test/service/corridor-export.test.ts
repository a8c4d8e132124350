import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { readInputs } from '../../src-main/cli/scenario';
import { shapeContains } from '../../src-main/geo/shape';
import { exportCorridor } from '../../src-main/service/corridor-export';
import { plan } from '../../src-main/service/plan';
import { Workspace } from '../../src-main/service/workspace';
import { scratchFolder } from '../support/files';
import { at, mapOf, place } from '../support/scene';

const file = scratchFolder();
const map = file(
  'map.tif',
  mapOf(() => -70),
);
const context = { workspace: new Workspace(), task: UNWATCHED };
const OPTIONS = {
  from: place(20, 20),
  to: place(60, 20),
  threshold: ['-90'],
  altitude: '60',
  vehicle: 'px4',
  fenceMargin: '30',
};

async function planned(changes = () => ({})) {
  const { scenario } = await readInputs(context, [map], OPTIONS);
  const request = { scenario: { ...scenario, ...changes(scenario) }, lengths: 'feet' };
  const result = await plan(context, { ...request, keep: null, draw: true });
  return { result, request: { ...request, planned: result.planned } };
}

describe('the corridor in the window', () => {
  it("is drawn and written round a route that was edited by hand, in the operator's units", async () => {
    const [start, goal] = (await planned()).result.planned;
    const { result, request } = await planned(() => ({ edited: [start, at(40, 40), goal] }));
    const { corridor, keepIn } = result.picture.fence;
    for (const rings of [corridor, [keepIn]])
      expect([at(40, 39), at(30, 40)].map((each) => shapeContains({ kind: 'polygon', rings }, each))).toEqual([
        true,
        false,
      ]);
    expect(result.fenceSummary).toMatch(
      /acres, 100% of it has a link, and its fence of \d+ corners lies at most [\d.]+ ft outside/,
    );
    await exportCorridor(context, { ...request, file: file('edited.kml') });
    expect(fs.readFileSync(file('edited.kml'), 'utf8')).toContain('within 98.4 ft of the route');
  });

  it('is not written without a margin, or over a map', async () => {
    const { request } = await planned(() => ({ fenceMarginM: null }));
    await expect(exportCorridor(context, { ...request, file: file('none.kml') })).rejects.toThrow('needs the room');
    fs.symlinkSync(map, file('link.kml'));
    await expect(exportCorridor(context, { ...(await planned()).request, file: file('link.kml') })).rejects.toThrow(
      'overwrite',
    );
  });
});
