import { briefing } from './briefing';
import { exportCorridor } from './corridor-export';
import { exportMissions, previewExport } from './export';
import { describeTerrain } from './ground';
import { openFile } from './identify';
import { describeLayer } from './layers';
import { plan } from './plan';
import { checksum, saveProject } from './projects';
import { reach } from './reach';
import { replan } from './replan';
import { safer } from './safer';
import { exportSites } from './site-export';
import { proposeStack } from './stack-proposal';
import { compare, tradeoff } from './studies';
import { buildSurvey } from './survey/build';
import { describeSurvey } from './survey/describe';
import { compareSurvey, correctWithSurvey } from './survey/overlay';
import { coverageTile, pictureTile, readout } from './tiles';
import type { EmittingContext } from './workspace';

/** What a worker thread can be asked to do. Requests and results are plain data. */
export const OPERATIONS = {
  openFile,
  describeLayer,
  proposeStack,
  describeTerrain,
  coverageTile,
  pictureTile,
  readout,
  plan,
  compare,
  tradeoff,
  safer,
  replan,
  reach,
  exportSites,
  previewExport,
  exportMissions,
  exportCorridor,
  briefing,
  saveProject,
  checksum,
  describeSurvey,
  buildSurvey,
  compareSurvey,
  correctWithSurvey,
};

type Operations = typeof OPERATIONS;
export type OperationName = keyof Operations;
export type RequestOf<Name extends OperationName> = Parameters<Operations[Name]>[1];
export type ResultOf<Name extends OperationName> = Awaited<ReturnType<Operations[Name]>>;
export type PartialOf<Name extends OperationName> =
  Parameters<Operations[Name]>[0] extends EmittingContext<infer Partial> ? Partial : never;
