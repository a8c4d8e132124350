import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { _electron, type ElectronApplication, expect, type Page, test as base } from '@playwright/test';

export { expect };

/** The packaged app, driven as an operator would. Only the system's file dialogs are answered for them. */
export class App {
  electron!: ElectronApplication;
  page!: Page;
  readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'linkway-e2e-'));
  readonly flags = [`--user-data-dir=${this.path('profile')}`];
  readonly env = { ...process.env, HOME: this.folder } as Record<string, string>;

  constructor() {
    // The app may run as another user than the tests.
    fs.chmodSync(this.folder, 0o777);
  }

  path(name: string) {
    return path.join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array) {
    fs.writeFileSync(this.path(name), content);
    return this.path(name);
  }

  async launch(...files: string[]) {
    const options = {
      executablePath: process.env.LINKWAY_APP,
      args: [...this.flags, ...files],
      cwd: this.folder,
      env: this.env,
    };
    this.electron = await _electron.launch({
      ...options,
      chromiumSandbox: true,
      colorScheme: null,
    });
    this.page = await this.electron.firstWindow();
    await this.resize(1366, 768);
    await this.page.getByRole('application', { name: 'Map' }).waitFor();
  }

  async resize(width: number, height: number) {
    await this.electron.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setBounds({ x: 0, y: 0, ...size }),
      { width, height },
    );
  }

  /** As a power cut would end it. */
  async kill() {
    const pid = await this.electron.evaluate(() => process.pid);
    const closed = this.electron.waitForEvent('close');
    process.kill(pid, 'SIGKILL');
    await closed;
  }

  async drop(...files: string[]) {
    const cdp = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await cdp.send('Input.dispatchDragEvent', {
        type,
        x: 700,
        y: 120,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }
    await cdp.detach();
  }

  async answerDialogs(file: string) {
    await this.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
    }, file);
    return file;
  }

  async menu(id: string) {
    await this.electron.evaluate(({ Menu }, item) => Menu.getApplicationMenu()!.getMenuItemById(item)!.click(), id);
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(name: string) {
    return this.page.getByRole('textbox', { name: new RegExp(`^${name}`) });
  }

  async type(name: string, text: string) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  async unfold(name: string) {
    await this.page.locator('summary', { has: this.page.getByRole('heading', { name }) }).click();
  }

  /** Opens a tab of the dock, also one of those behind "More". */
  async tab(name: string) {
    const tab = this.page.getByRole('tab', { name });
    await this.page.getByRole('tablist').waitFor();
    if ((await tab.count()) === 0) await this.button('More').click();
    await tab.click();
  }

  get headline() {
    return this.page.getByTestId('headline');
  }

  async planned(verdict = /^Within limits/) {
    await expect(this.headline).toHaveText(verdict);
    return (await this.headline.textContent())!;
  }

  /** The screen point at shares of the way across and down the coverage map's outline. */
  async onMap(across: number, down: number) {
    await this.tilesLoaded();
    const box = await this.page.evaluate(() => document.querySelector('.map-edge')!.getBoundingClientRect().toJSON());
    return [box.x + across * box.width, box.y + down * box.height] as const;
  }

  async clickMap(across: number, down: number) {
    await this.page.mouse.click(...(await this.onMap(across, down)));
  }

  async tilesLoaded() {
    await this.page.locator('.cells .leaflet-tile-loaded').first().waitFor();
    await expect(this.page.locator('.cells .leaflet-tile:not(.leaflet-tile-loaded)')).toHaveCount(0);
  }

  async exportTo(name: string) {
    const file = await this.answerDialogs(this.path(name));
    await this.button('Export mission…').click();
    await this.page.getByRole('radio', { name: path.extname(name) }).check();
    const accept = this.page.getByRole('dialog').getByRole('button', { name: 'Accept' });
    while ((await accept.count()) > 0) await accept.first().click();
    await this.button('Save mission…').click();
    await this.page.getByText(`Saved ${name}`).waitFor();
    return file;
  }

  async openSample(name: 'City' | 'Valley') {
    await this.button(new RegExp(`^${name} sample`)).click();
    return this.planned();
  }
}

export const test = base.extend<{ app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright finds a fixture's needs in this pattern
  app: async ({}, use) => {
    const app = new App();
    await app.launch();
    await use(app);
    await app.kill().catch(() => undefined);
    fs.rmSync(app.folder, { recursive: true, force: true, maxRetries: 5 });
  },
});
