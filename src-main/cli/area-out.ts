import { Refusal } from '../base/refusal';
import { isSameFile } from '../formats/same-file';
import type { FileToWrite } from '../formats/write-files';
import type { Scenario } from '../model/scenario';
import { corridorFile, requireCorridorFile } from '../service/corridor-export';
import type { RouteResult } from '../service/plan';
import type { Context } from '../service/workspace';
import type { Options } from './options';
import { checkOutputs, isMission } from './out-files';

/** Holds --out and --area-out against the inputs and each other. `files` are the inputs that no option names. */
export function checkAllOutputs(options: Options, files: readonly string[]): void {
  const { areaOut, out = [] } = options;
  checkOutputs(options, files);
  if (areaOut === undefined) return;
  checkOutputs({ ...options, out: [areaOut] }, files);
  if (out.some((file) => isSameFile(file, areaOut)))
    throw new Refusal('bad-input', `--out and --area-out both name ${areaOut}. Give each a file of its own.`);
}

export function requireAreaOut({ areaOut }: Options, scenario: Scenario): void {
  if (areaOut === undefined) return;
  if (scenario.fenceMarginM === null)
    throw new Refusal('bad-input', '--area-out needs --fence-margin, the room on each side of the flight.');
  requireCorridorFile(scenario, areaOut);
}

export async function areaFiles(
  context: Context,
  scenario: Scenario,
  { planned }: RouteResult,
  { areaOut: file, out = [] }: Options,
): Promise<FileToWrite[]> {
  if (file === undefined) return [];
  return [
    await corridorFile(context, {
      scenario,
      lengths: 'metres',
      planned: planned ?? [],
      file,
      files: out.filter(isMission),
    }),
  ];
}
