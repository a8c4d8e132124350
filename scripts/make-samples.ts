// Writes assets/samples: two simulated scenes, each a map and a project with its route planned, and a flight log.
import fs from 'node:fs';
import path from 'node:path';
import { UNWATCHED } from '../src-main/base/task';
import { crsByCode } from '../src-main/geo/crs';
import { type Affine, Georeference } from '../src-main/geo/georeference';
import { asWritten, type Position } from '../src-main/geo/position';
import {
  blankLayer,
  blankScenario,
  USUAL_CEILING_M,
  USUAL_MAP_ERROR_DB,
  VEHICLE_MARGINS,
} from '../src-main/model/defaults';
import type { Scenario } from '../src-main/model/scenario';
import { stopsAlong } from '../src-main/model/stop-edits';
import { PROFILES } from '../src-main/model/vehicle';
import { plan } from '../src-main/service/plan';
import { saveProject } from '../src-main/service/projects';
import { Workspace } from '../src-main/service/workspace';
import { encodeTiff } from '../test/support/tiff-writer';
import { cityScene, plainScene, type Scene, valleyScene } from './scenes';
import { surveyLog } from './survey-scene';

const FOLDER = path.resolve('assets/samples');
const VALLEY: { epsg: number; affine: Affine } = { epsg: 32632, affine: [520_000, 20, 0, 5_372_000, 0, -20] };
/** It bears the outages of up to 4 s that the samples allow. */
const TIMEOUT_S = 6;
const context = { workspace: new Workspace(), task: UNWATCHED };

function writeMap(
  name: string,
  { width, height }: Scene,
  values: Float32Array,
  epsg: number,
  affine: Affine,
  unit: string,
): string {
  const file = path.join(FOLDER, name);
  const description = 'Simulated by Linkway. Not for flight.';
  fs.writeFileSync(
    file,
    encodeTiff({ width, height, bands: [values], epsg, affine, unit, description, compression: 'deflate' }),
  );
  return file;
}

function centres({ width, height }: Scene, epsg: number, affine: Affine): (x: number, y: number) => Position {
  const grid = new Georeference(crsByCode(epsg), affine, width, height);
  return (x, y) => asWritten(grid.toPosition({ x: x + 0.5, y: y + 0.5 }));
}

async function writeProject(
  name: string,
  maps: [file: string, heightM: number][],
  threshold: number,
  settings: Partial<Scenario>,
): Promise<void> {
  const reading = { legend: null, unit: 'dBm', threshold, noData: 'hole' } as const;
  const layers = maps.map(([file, heightM]) => ({ ...blankLayer(file), heightM, reading }));
  const vehicle = { ...PROFILES.ardupilot.vehicle, timeoutS: TIMEOUT_S };
  const scenario = { ...blankScenario(), ...VEHICLE_MARGINS, layers, vehicle, ...settings };
  const result = await plan(context, { scenario, lengths: 'metres', keep: null, draw: false });
  if (result.kind !== 'route') throw new Error(result.message);
  await saveProject(context, { scenario, route: result.planned, file: path.join(FOLDER, `${name}.linkway`) });
  console.log(`${name}: ${result.route.headline}`);
}

/** The paper's setting: Rosslyn, 100 × 102 cells over 494 × 507 m. Its cell (i, j) counts j from the south. */
async function city(): Promise<void> {
  const scene = cityScene();
  const epsg = 32618;
  const affine: Affine = [320_020, 4.94, 0, 4_307_440, 0, -507 / 102];
  const at = centres(scene, epsg, affine);
  await writeProject('city', [[writeMap('city-simulated.tif', scene, scene.signal, epsg, affine, 'dBm'), 110]], -52.6, {
    stops: stopsAlong([at(4, 101 - 17), at(92, 101 - 94)]),
    maxOutage: { unit: 'm', value: 15 },
    sharePercent: 10,
    altitudeM: 110,
    speedMps: 5,
    diagonalCost: 1.4,
  });
}

async function valley(): Promise<void> {
  const scene = valleyScene();
  const { epsg, affine } = VALLEY;
  const at = centres(scene, epsg, affine);
  await writeProject(
    'valley',
    [[writeMap('valley-simulated.tif', scene, scene.signal, epsg, affine, 'dBm'), 80]],
    -95,
    {
      stops: stopsAlong([at(30, 250), at(385, 55)]),
      maxOutage: { unit: 's', value: 4 },
      sharePercent: 3,
      altitudeM: 80,
      speedMps: 12,
      mapErrorDb: USUAL_MAP_ERROR_DB,
      terrain: {
        path: writeMap('valley-terrain-simulated.tif', scene, scene.ground, epsg, affine, 'm'),
        crs: null,
        toleranceM: 10,
      },
      zones: [
        {
          name: 'Glider field (made up)',
          rule: 'no-fly',
          shape: { kind: 'circle', centre: at(215, 160), radiusM: 550 },
          floor: null,
          ceiling: null,
        },
      ],
    },
  );
}

async function stack(): Promise<void> {
  const epsg = 32631;
  const affine: Affine = [660_000, 20, 0, 5_822_000, 0, -20];
  const maps = [60, 80, 100, 120].map((heightM): [string, number] => {
    const scene = plainScene(heightM);
    return [writeMap(`stack-simulated-${heightM}m.tif`, scene, scene.signal, epsg, affine, 'dBm'), heightM];
  });
  const at = centres(plainScene(60), epsg, affine);
  await writeProject('stack', maps, -97, {
    stops: stopsAlong([at(20, 112), at(180, 42)]),
    maxOutage: { unit: 's', value: 4 },
    sharePercent: 5,
    ceilingM: USUAL_CEILING_M,
  });
}

/** A survey around one mast of the valley. It finds the valley's map too hopeful, and a dead zone that the map lacks. */
function survey(): void {
  const scene = valleyScene();
  const deadZone = { x: 78, y: 222, radius: 8 };
  const biasDb = -4;
  const lossDbPerMetre = 0.05;
  const log = surveyLog({
    grid: new Georeference(crsByCode(VALLEY.epsg), VALLEY.affine, scene.width, scene.height),
    area: { left: 25, top: 195, width: 90, height: 60 },
    lines: 11,
    readingsALine: 120,
    heightsM: [80, 110],
    signalAt({ x, y }, heightM) {
      if (Math.hypot(x - deadZone.x, y - deadZone.y) < deadZone.radius) return null;
      const rsrp = scene.signal[Math.floor(y) * scene.width + Math.floor(x)] + biasDb - lossDbPerMetre * (heightM - 80);
      return { rsrp, sinr: 0.5 * (rsrp + 104) };
    },
  });
  fs.writeFileSync(path.join(FOLDER, 'survey-simulated.csv'), log);
}

fs.mkdirSync(FOLDER, { recursive: true });
survey();
void city().then(valley).then(stack);
