// The command line's first file. It runs the program from the code that the build has already compiled, which spares each
// start the parsing of megabytes. A Node.js that cannot use that code compiles the program as usual.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

const filename = path.join(__dirname, 'cli.cjs');
const cache = path.join(__dirname, 'cli.cache');
const source = `(require, __filename, __dirname) => {${fs.readFileSync(filename, 'utf8')}\n}`;
const script = new Script(source, { filename, cachedData: fs.existsSync(cache) ? fs.readFileSync(cache) : undefined });
// The build sets this for one sample plan. Only the functions that have run by its end are compiled.
if (process.env.LINKWAY_WRITE_CACHE) process.on('exit', () => fs.writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(createRequire(filename), filename, __dirname);
