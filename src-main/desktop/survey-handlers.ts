import fs from 'node:fs';
import path from 'node:path';
import { app } from 'electron';
import { messageOf, Refusal } from '../base/refusal';
import { mapPathsOf } from '../model/defaults';
import type { LayerSettings } from '../model/scenario';
import type { BuiltMap } from '../service/survey/build';
import type { SurveyInfo } from '../service/survey/describe';
import type { Comparison, CorrectedMap } from '../service/survey/overlay';
import type { Watcher } from '../service/worker-lane';
import type { SurveySettings } from '../survey/log-settings';
import { MEASURE_NAMES } from '../survey/readings';
import type { AppState } from './app-state';
import type { Request } from './requests';

const stemOf = (file: string): string => path.parse(file).name;

/** A folder that did not exist before, so that no map of an earlier project is ever replaced. */
function newFolder(name: string): string {
  const first = path.join(app.getPath('documents'), 'Linkway maps', name);
  let folder = first;
  for (let count = 2; fs.existsSync(folder); count++) folder = `${first} ${count}`;
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new Refusal('unwritable', `Cannot make the folder ${folder}: ${messageOf(error)}.`);
  }
  return folder;
}

/** The requests about flight logs. Maps are built on the planner's thread, so that the map on screen stays live. */
export class SurveyHandlers {
  constructor(private readonly state: AppState) {}

  describe(survey: Request<'describeSurvey'>, watcher: Watcher<never>): Promise<SurveyInfo> {
    this.requireChosen(survey, []);
    return this.state.viewer.call('describeSurvey', survey, watcher);
  }

  compare(request: Request<'compareSurvey'>, watcher: Watcher<never>): Promise<Comparison> {
    this.requireChosen(request.survey, [request.layer]);
    return this.state.viewer.call('compareSurvey', request, watcher);
  }

  async build({ survey, heightsM, measures }: Request<'buildSurvey'>, watcher: Watcher<never>): Promise<BuiltMap[]> {
    this.requireChosen(survey, []);
    const name = stemOf(survey.logs[0].path);
    const maps = await this.inNewFolder(name, (folder) => {
      const wanted = measures.flatMap((measure) =>
        heightsM.map((heightM) => ({
          file: path.join(folder, `${MEASURE_NAMES[measure]} ${heightM}m ${name}.tif`),
          heightM,
          measure,
        })),
      );
      return this.state.planner.call('buildSurvey', { survey, maps: wanted }, watcher);
    });
    this.state.readable.add(maps.map(({ file }) => file));
    return maps;
  }

  async correct(request: Request<'correctWithSurvey'>, watcher: Watcher<never>): Promise<CorrectedMap> {
    this.requireChosen(request.survey, [request.layer]);
    const name = `${stemOf(request.layer.path)} corrected`;
    const map = await this.inNewFolder(name, (folder) =>
      this.state.planner.call('correctWithSurvey', { ...request, file: path.join(folder, `${name}.tif`) }, watcher),
    );
    this.state.readable.add([map.file]);
    return map;
  }

  private requireChosen({ logs, terrain }: SurveySettings, layers: LayerSettings[]): void {
    this.state.readable.require([...logs.map((log) => log.path), ...mapPathsOf({ layers, terrain })]);
  }

  private async inNewFolder<Result>(name: string, write: (folder: string) => Promise<Result>): Promise<Result> {
    const folder = newFolder(name);
    try {
      return await write(folder);
    } finally {
      if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    }
  }
}
