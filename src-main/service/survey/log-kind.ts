import { messageOf } from '../../base/refusal';
import { endingOf } from '../../formats/files';
import { looksLikeLog } from '../../formats/logs/recognise';
import { csvKind } from '../../formats/maps/csv-columns';
import { NOT_A_GRID } from '../../formats/maps/csv-grid';
import { blankLayer } from '../../model/defaults';
import type { Context } from '../workspace';

/** A table whose names do not tell is a log when it is nothing else. The operator can then pick its columns. */
export async function isLog({ workspace, task }: Context, file: string): Promise<boolean> {
  const likeness = looksLikeLog(file);
  if (likeness !== 'perhaps') return likeness === 'yes';
  const kind = endingOf(file) === '.csv' ? csvKind(file) : 'other';
  if (kind !== 'grid') return kind === 'other';
  return workspace.map(blankLayer(file), task).then(
    () => false,
    (error: unknown) => messageOf(error).includes(NOT_A_GRID),
  );
}
