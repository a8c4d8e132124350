import fs from 'node:fs';
import { Refusal } from '../base/refusal';
import { readJsonOrNull } from '../formats/json';
import { FORMAT_VERSION, migrated } from '../formats/project/migrate';
import { writeAtomically } from '../formats/write-files';
import { documentSchema, type OpenDocument } from './requests';

/** The autosave: a copy of unsaved work, kept apart from the operator's own file, which only Save ever writes. */
export class Recovery {
  hasUnsavedWork = false;

  constructor(private readonly file: string) {}

  read(): OpenDocument | null {
    try {
      return documentSchema.safeParse(migrated(readJsonOrNull(this.file))).data ?? null;
    } catch (error) {
      // A damaged autosave must not keep the app from starting.
      if (error instanceof Refusal) return null;
      throw error;
    }
  }

  keep(document: OpenDocument | null): void {
    this.hasUnsavedWork = document !== null;
    if (document) writeAtomically(this.file, JSON.stringify({ version: FORMAT_VERSION, ...document }));
    else fs.rmSync(this.file, { force: true });
  }
}
