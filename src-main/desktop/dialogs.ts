import { existsSync } from 'node:fs';
import path from 'node:path';
import { app, type BrowserWindow, dialog, type FileFilter } from 'electron';
import { Refusal } from '../base/refusal';
import { endingOf } from '../formats/files';
import type { Settings } from './settings';

export interface FileType {
  name: string;
  endings: readonly string[];
}

const filterOf = ({ name, endings }: FileType): FileFilter => ({
  name,
  extensions: endings.map((ending) => ending.slice(1)),
});

/** File dialogs that begin in the folder last used, which the system no longer remembers for us. */
export class Dialogs {
  constructor(
    private readonly window: BrowserWindow,
    private readonly settings: Settings,
  ) {}

  async open(title: string, type: FileType, several: boolean): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      defaultPath: this.folder,
      filters: [filterOf(type), { name: 'All files', extensions: ['*'] }],
      properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    if (filePaths.length > 0) this.settings.change({ lastFolder: path.dirname(filePaths[0]) });
    return filePaths;
  }

  /** Null when the operator cancels. */
  async folderFor(title: string): Promise<string | null> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      defaultPath: this.folder,
      properties: ['openDirectory', 'createDirectory'],
    });
    if (filePaths.length > 0) this.settings.change({ lastFolder: filePaths[0] });
    return filePaths[0] ?? null;
  }

  /** Null when the operator cancels. */
  async save(name: string, type: FileType): Promise<string | null> {
    const [ending] = type.endings;
    const defaultPath = path.join(this.folder, name.replace(/[^\p{L}\p{N} ._-]/gu, '_') + ending);
    const { filePath } = await dialog.showSaveDialog(this.window, {
      title: `Save ${name}`,
      defaultPath,
      filters: [filterOf({ ...type, endings: [ending] })],
    });
    if (!filePath) return null;
    this.settings.change({ lastFolder: path.dirname(filePath) });
    if (endingOf(filePath) === ending) return filePath;
    // The dialog asked about replacing the name as typed, not the name with its ending.
    if (existsSync(filePath + ending))
      throw new Refusal(
        'unwritable',
        `${path.basename(filePath + ending)} exists. Choose it by its full name to replace it.`,
      );
    return filePath + ending;
  }

  private get folder(): string {
    return this.settings.values.lastFolder ?? app.getPath('documents');
  }
}
