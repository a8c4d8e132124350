import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, NO_MORE_UPDATES } from './channels';
import type { AppEvent, Bridge } from './contract';

const watchers = new Map<number, (update: unknown) => void>();
ipcRenderer.on(CHANNELS.update, (_, id: number, update: unknown) => watchers.get(id)?.(update));

const bridge: Bridge = {
  async call(id, name, request, onUpdate) {
    const allHeard = new Promise<void>((resolve) =>
      watchers.set(id, (update) => (update === NO_MORE_UPDATES ? resolve() : onUpdate?.(update as never))),
    );
    try {
      const outcome = await ipcRenderer.invoke(CHANNELS.call, id, name, request);
      if (onUpdate && 'value' in outcome) await allHeard;
      return outcome;
    } finally {
      watchers.delete(id);
    }
  },
  cancel: (id) => ipcRenderer.send(CHANNELS.cancel, id),
  onEvent(listener) {
    const forward = (_: unknown, event: AppEvent): void => listener(event);
    ipcRenderer.on(CHANNELS.event, forward);
    return () => void ipcRenderer.off(CHANNELS.event, forward);
  },
  openDropped: (files) =>
    ipcRenderer.send(CHANNELS.dropped, files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
};

contextBridge.exposeInMainWorld('linkway', bridge);
