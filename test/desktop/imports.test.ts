import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

type Imports = Map<string, string[]>;

/** For each file of a folder, the files beside it that it imports, even if only for their types. */
function importsIn(folder: string): Imports {
  return new Map(
    fs.readdirSync(folder).map((file) => {
      const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(folder, file), 'utf8'));
      const beside = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith('./'));
      return [file, beside.map((name) => `${name.slice(2)}.ts`)];
    }),
  );
}

/** Files that import nothing which is left are taken away, until only circles and their importers remain. */
function tangledIn(imports: Imports): string[] {
  const tangled = [...imports].filter(([, imported]) => imported.some((file) => imports.has(file)));
  return tangled.length === imports.size ? [...imports.keys()] : tangledIn(new Map(tangled));
}

it('finds a circle of imports', () => {
  expect(tangledIn(new Map(Object.entries({ a: ['b', 'c'], b: ['a'], c: [] })))).toEqual(['a', 'b']);
});

it.each(['desktop', 'cli'])('the files of %s import each other in one direction', (shell) => {
  const imports = importsIn(path.join('src-main', shell));
  expect(imports.get('main.ts')).not.toEqual([]);
  expect(tangledIn(imports)).toEqual([]);
});
