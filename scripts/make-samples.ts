// Writes assets/samples: four simulated scenes with their maps, projects with their routes planned, and a flight log.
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
import { stopsAlong, withActions, withReturn } from '../src-main/model/stop-edits';
import { profileOf, PROFILES, type Vehicle } from '../src-main/model/vehicle';
import { plan } from '../src-main/service/plan';
import { saveProject } from '../src-main/service/projects';
import { Workspace } from '../src-main/service/workspace';
import { encodeTiff } from '../test/support/tiff-writer';
import { cityScene, countryScene, plainScene, type Scene, valleyScene } from './scenes';
import { surveyLog } from './survey-scene';

const FOLDER = path.resolve('assets/samples');
const VALLEY: { epsg: number; affine: Affine } = { epsg: 32632, affine: [520_000, 20, 0, 5_372_000, 0, -20] };
/** The threshold that Linkway proposes for these maps. */
const THRESHOLD_DBM = -100;
/** A plan is only just as sure as it must be, and a stored route should have room to spare. */
const STORED_CONFIDENCE_PERCENT = 93;
/** What new work in the window has. ArduPilot's own timeout of 5 s bears an outage of 3 s. */
const USUAL: Partial<Scenario> = {
  ...VEHICLE_MARGINS,
  vehicle: PROFILES.ardupilot.vehicle,
  maxOutage: { unit: 's', value: 3 },
  outageFollowsTimeout: true,
  sharePercent: 10,
  mapErrorDb: USUAL_MAP_ERROR_DB,
  prefersSure: true,
  clearFailsafe: true,
};
const returningAt = (returnHeightM: number): Vehicle => ({ ...PROFILES.ardupilot.vehicle, returnHeightM });
const context = { workspace: new Workspace(), task: UNWATCHED };

/** A map of the signal in dBm at `heightM`, which the file states, or of the ground in metres if that is null. */
function writeMap(name: string, scene: Scene, epsg: number, affine: Affine, heightM: number | null): string {
  const file = path.join(FOLDER, name);
  const { width, height } = scene;
  const isGround = heightM === null;
  const unit = `<Item name="UNITTYPE" sample="0" role="unittype">${isGround ? 'm' : 'dBm'}</Item>`;
  const stated = isGround ? '' : `<Item name="HEIGHT_M">${heightM}</Item>`;
  const tiff = encodeTiff({
    width,
    height,
    bands: [isGround ? scene.ground : scene.signal],
    epsg,
    affine,
    description: 'Simulated by Linkway. Not for flight.',
    compression: 'deflate',
    tags: { 42112: [2, `<GDALMetadata>${stated}${unit}</GDALMetadata>`] },
  });
  fs.writeFileSync(file, tiff);
  return file;
}

function centres({ width, height }: Scene, epsg: number, affine: Affine): (x: number, y: number) => Position {
  const grid = new Georeference(crsByCode(epsg), affine, width, height);
  return (x, y) => asWritten(grid.toPosition({ x: x + 0.5, y: y + 0.5 }));
}

async function writeProject(
  name: string,
  maps: [file: string, heightM: number][],
  settings: Partial<Scenario>,
): Promise<void> {
  const reading = { legend: null, unit: 'dBm', threshold: THRESHOLD_DBM, noData: 'hole' } as const;
  const layers = maps.map(([file, heightM]) => ({ ...blankLayer(file), heightM, reading }));
  const scenario = { ...blankScenario(), ...USUAL, layers, ...settings };
  const sure = { ...scenario, confidencePercent: STORED_CONFIDENCE_PERCENT };
  const result = await plan(context, { scenario: sure, lengths: 'metres', keep: null, draw: false });
  if (result.kind !== 'route') throw new Error(result.message);
  if (result.standing.tone !== 'good') throw new Error(`${name}: ${result.standing.headline}`);
  await saveProject(context, { scenario, route: result.planned, file: path.join(FOLDER, `${name}.linkway`) });
  console.log(`${name}: ${result.route.headline}`);
}

/** The paper's setting: Rosslyn, 100 × 102 cells over 494 × 507 m. */
async function city(): Promise<void> {
  const scene = cityScene();
  const epsg = 32618;
  const affine: Affine = [320_020, 4.94, 0, 4_307_440, 0, -507 / 102];
  const at = centres(scene, epsg, affine);
  await writeProject('city', [[writeMap('city-simulated.tif', scene, epsg, affine, 110), 110]], {
    stops: stopsAlong([at(18, 66), at(89, 35)]),
    altitudeM: 110,
    diagonalCost: 1.4,
  });
}

async function valley(): Promise<void> {
  const scene = valleyScene();
  const { epsg, affine } = VALLEY;
  const at = centres(scene, epsg, affine);
  const map = writeMap('valley-simulated.tif', scene, epsg, affine, 80);
  const terrain = {
    path: writeMap('valley-terrain-simulated.tif', scene, epsg, affine, null),
    crs: null,
    toleranceM: 10,
  };
  const flight = { altitudeM: 80, speedMps: 12, terrain };
  const outAndBack = withReturn(stopsAlong([at(38, 205), at(294, 104)]), true);
  await writeProject('delivery', [[map, 80]], {
    ...flight,
    stops: withActions(outAndBack, 'goal', [{ kind: 'land', seconds: 60, link: 'covered' }]),
    vehicle: returningAt(80),
    onLostLink: 'site',
    landingSites: [
      { name: 'Meadow', ...at(148, 204) },
      { name: 'Farm', ...at(212, 188) },
      { name: 'Sports field', ...at(276, 144) },
    ],
  });
  await writeProject('valley', [[map, 80]], {
    ...flight,
    stops: stopsAlong([at(38, 205), at(325, 60)]),
    vehicle: returningAt(220),
    zones: [
      {
        name: 'Glider field (made up)',
        rule: 'no-fly',
        shape: { kind: 'circle', centre: at(300, 130), radiusM: 400 },
        floor: null,
        ceiling: null,
      },
    ],
  });
}

async function stack(): Promise<void> {
  const epsg = 32631;
  const affine: Affine = [660_000, 20, 0, 5_822_000, 0, -20];
  const maps = [60, 80, 100, 120].map((heightM): [string, number] => {
    const scene = plainScene(heightM);
    return [writeMap(`stack-simulated-${heightM}m.tif`, scene, epsg, affine, heightM), heightM];
  });
  const at = centres(plainScene(60), epsg, affine);
  await writeProject('stack', maps, {
    stops: stopsAlong([at(60, 58), at(177, 33)]),
    ceilingM: USUAL_CEILING_M,
  });
}

async function vtol(): Promise<void> {
  const scene = countryScene();
  const epsg = 32633;
  const affine: Affine = [380_000, 100, 0, 5_930_000, 0, -100];
  const at = centres(scene, epsg, affine);
  const { vehicle, speedMps } = profileOf('ardupilot', 'vtol');
  await writeProject('vtol', [[writeMap('vtol-simulated.tif', scene, epsg, affine, 100), 100]], {
    stops: stopsAlong([at(20, 104), at(278, 52)]),
    altitudeM: 100,
    vehicle,
    speedMps,
    windMps: 5,
    windFromDeg: 320,
    terrain: { path: writeMap('vtol-terrain-simulated.tif', scene, epsg, affine, null), crs: null, toleranceM: 10 },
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
void city().then(valley).then(stack).then(vtol);
