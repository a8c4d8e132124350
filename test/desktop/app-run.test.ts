import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/files';

const file = scratchFolder();

function script(name: string, text: string) {
  fs.chmodSync(file(name, text), 0o755);
  return file(name);
}

/** Starts the launcher beside a program that prints its arguments, on a system that may forbid the sandbox. */
function launch(allowsSandbox: boolean, ...words: string[]) {
  script('image/linkway-app', `#!/bin/sh\nprintf '[%s]' "$@"`);
  script('bin/unshare', `#!/bin/sh\n${allowsSandbox}`);
  script('bin/zenity', '#!/bin/sh\nprintf dialog');
  const env = { PATH: file('bin') + path.delimiter + process.env.PATH };
  return spawnSync(script('image/AppRun', fs.readFileSync('assets/AppRun', 'utf8')), words, { env, encoding: 'utf8' });
}

describe.runIf(process.platform === 'linux')("the AppImage's launcher", () => {
  it('passes on its arguments, and adds none', () => {
    expect(launch(true, 'north field.tif')).toMatchObject({ status: 0, stdout: '[north field.tif]' });
  });

  it('says what to do instead of starting without the sandbox', () => {
    expect(launch(false)).toMatchObject({ status: 1, stdout: 'dialog', stderr: expect.stringContaining('.deb') });
  });

  it('starts without it when the operator asks', () => {
    expect(launch(false, '--no-sandbox')).toMatchObject({ status: 0, stdout: '[--no-sandbox]' });
  });
});
