import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Its input closes when the program that started it ends, in whatever way. */
const SWEEPER = `process.stdin.resume().on('close', () =>
  require('node:fs').rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 }))`;

/**
 * A folder that lasts as long as this program. A handler for Ctrl-C could not run until a search had ended, so Ctrl-C
 * is left to stop the program at once, and a small second process then takes the folder away.
 */
export function scratchFolder(): string {
  const folder = path.join(os.tmpdir(), `linkway-${crypto.randomUUID()}`);
  const sweeper = spawn(process.execPath, ['-e', SWEEPER, folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    windowsHide: true,
  });
  // Without a sweeper the command still works, and an ordinary exit still tidies up.
  sweeper.on('error', () => undefined).unref();
  process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  fs.mkdirSync(folder, { mode: 0o700 });
  return folder;
}
