import { UNWATCHED } from '../../../src-main/base/task';
import { openFile } from '../../../src-main/service/identify';
import { Workspace } from '../../../src-main/service/workspace';

/** What the window takes a file for when it is dropped on it. */
export async function dropped(file: string) {
  const context = { workspace: new Workspace(), task: UNWATCHED };
  return (await openFile(context, { file, as: null, bundleFolder: '' })).kind;
}
