import path from 'node:path';
import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command } from './events';

export interface MenuActions {
  run(command: Command): void;
  open(file: string): void;
  showLicences(): void;
}

export function setMenu(recentFiles: readonly string[], actions: MenuActions): void {
  const item = (label: string, command: Command, accelerator?: string): MenuItemConstructorOptions => ({
    id: command,
    label,
    accelerator,
    click: () => actions.run(command),
  });
  const line: MenuItemConstructorOptions = { type: 'separator' };
  const isMac = process.platform === 'darwin';
  // A single ampersand would mark a shortcut key.
  const recent = recentFiles.map((file) => ({
    label: path.basename(file).replaceAll('&', '&&'),
    toolTip: file,
    click: () => actions.open(file),
  }));
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New project', 'new', 'CmdOrCtrl+N'),
        item('Open…', 'open', 'CmdOrCtrl+O'),
        item('Open flight logs…', 'open-logs'),
        item('Open sites…', 'open-sites'),
        { id: 'recent', label: 'Open recent', enabled: recent.length > 0, submenu: recent },
        {
          label: 'Open a sample',
          submenu: [
            item('City', 'sample-city'),
            item('Valley', 'sample-valley'),
            item('Stack', 'sample-stack'),
            item('Survey', 'sample-survey'),
            item('Delivery', 'sample-delivery'),
            item('VTOL', 'sample-vtol'),
          ],
        },
        line,
        item('Save', 'save', 'CmdOrCtrl+S'),
        item('Save as…', 'save-as', 'CmdOrCtrl+Shift+S'),
        item('Save a bundle with its maps…', 'save-bundle'),
        line,
        item('Export mission…', 'export', 'CmdOrCtrl+E'),
        item('Save briefing as PDF…', 'briefing', 'CmdOrCtrl+P'),
        line,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'undo', 'CmdOrCtrl+Z'),
        item('Redo', 'redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
        line,
        ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
        line,
        item('Preferences…', 'preferences', 'CmdOrCtrl+,'),
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Fit the route or map', 'fit', 'CmdOrCtrl+F'),
        item('Switch signal and coverage', 'toggle-view', 'CmdOrCtrl+L'),
        line,
        ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
      ],
    },
    { label: '&Help', submenu: [{ label: 'Third-party licences', click: actions.showLicences }, { role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
