import { searchCrs } from '../geo/crs';
import { parsePosition } from '../geo/typed-position';
import { mapPathsOf, terrainPathsOf } from '../model/defaults';
import { readField } from '../model/fields';
import { changeProfile, takeMission } from '../model/profile-change';
import type { Scenario } from '../model/scenario';
import type { OperationName, PartialOf, RequestOf, ResultOf } from '../service/operations';
import type { Watcher, WorkerLane } from '../service/worker-lane';
import type { AppState } from './app-state';
import { FileHandlers } from './file-handlers';
import type { Request } from './requests';
import { startUp } from './start-up';
import { SurveyHandlers } from './survey-handlers';

export type PartialResults = { [Name in 'plan' | 'compare' | 'tradeoff' | 'reach']: PartialOf<Name> };

const MOST_CRS_CHOICES = 50;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the window's types are derived from this one
export function createHandlers(state: AppState) {
  const { viewer, planner, sitePlanner, readable } = state;
  const files = new FileHandlers(state);
  const surveys = new SurveyHandlers(state);
  /** Passes a request on to a worker, if every map that it names was chosen by the operator. */
  const forward =
    <Name extends OperationName>(lane: WorkerLane, name: Name, mapsOf: (request: RequestOf<Name>) => string[]) =>
    (request: RequestOf<Name>, watcher: Watcher<PartialOf<Name>>): Promise<ResultOf<Name>> => {
      readable.require(mapsOf(request));
      return lane.call(name, request, watcher);
    };
  const inScenario = ({ scenario }: { scenario: Scenario }): string[] => mapPathsOf(scenario);
  const plan = forward(planner, 'plan', inScenario);
  const reach = forward(sitePlanner, 'reach', inScenario);

  return {
    startUp: () => startUp(state),
    chooseFiles: files.chooseFiles.bind(files),
    chooseSample: files.chooseSample.bind(files),
    chooseOfflineMap: files.chooseOfflineMap.bind(files),
    openFile: files.openFile.bind(files),
    locateMap: files.locateMap.bind(files),
    exportMission: files.exportMission.bind(files),
    exportSites: files.exportSites.bind(files),
    exportBriefing: files.exportBriefing.bind(files),
    exportCorridor: files.exportCorridor.bind(files),
    saveLegend: files.saveLegend.bind(files),
    saveProject: files.saveProject.bind(files),
    describeSurvey: surveys.describe.bind(surveys),
    buildSurvey: surveys.build.bind(surveys),
    compareSurvey: surveys.compare.bind(surveys),
    correctWithSurvey: surveys.correct.bind(surveys),
    describeLayer: forward(viewer, 'describeLayer', ({ path }) => [path]),
    describeTerrain: forward(viewer, 'describeTerrain', terrainPathsOf),
    proposeStack: forward(viewer, 'proposeStack', mapPathsOf),
    coverageTile: forward(viewer, 'coverageTile', mapPathsOf),
    pictureTile: forward(viewer, 'pictureTile', ({ layer }) => [layer.path]),
    readout: forward(viewer, 'readout', mapPathsOf),
    plan: (request: Request<'plan'>, watcher: Watcher<PartialOf<'plan'>>) => plan({ ...request, draw: true }, watcher),
    reach: (request: Request<'reach'>, watcher: Watcher<PartialOf<'reach'>>) =>
      reach({ ...request, draw: true }, watcher),
    compare: forward(planner, 'compare', inScenario),
    tradeoff: forward(planner, 'tradeoff', inScenario),
    safer: forward(planner, 'safer', inScenario),
    replan: forward(planner, 'replan', inScenario),
    previewExport: forward(viewer, 'previewExport', inScenario),
    takeMission: ({ scenario, mission }: Request<'takeMission'>) => takeMission(scenario, mission),
    changeProfile: ({ scenario, autopilot, airframe }: Request<'changeProfile'>) =>
      changeProfile(scenario, autopilot, airframe),
    readField: ({ field, text, shownUnit }: Request<'readField'>) => readField(field, text, shownUnit),
    readPosition: ({ text, name }: Request<'readPosition'>) => parsePosition(text, name),
    searchCrs: (query: Request<'searchCrs'>) => searchCrs(query).slice(0, MOST_CRS_CHOICES),
    keepUnsaved(document: Request<'keepUnsaved'>): void {
      // What is kept here is granted again at the next start, so it may name only what is granted now.
      if (document) readable.require(inScenario(document));
      if (document?.file) state.writable.require([document.file]);
      state.window.setDocumentEdited(document !== null);
      state.recovery.keep(document);
    },
    setPreferences(preferences: Request<'setPreferences'>): void {
      state.settings.change(preferences);
      state.applySettings();
    },
    close(): void {
      try {
        state.recovery.keep(null);
      } catch {
        // A locked autosave must not hold the window open. At worst, its work is offered again at the next start.
      }
      state.window.close();
    },
  };
}

export type Handlers = ReturnType<typeof createHandlers>;
