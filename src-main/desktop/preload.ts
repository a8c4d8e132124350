import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS } from './channels';
import type { AppEvent, Bridge } from './contract';

const watchers = new Map<number, (update: never) => void>();
ipcRenderer.on(CHANNELS.update, (_, id: number, update: unknown) => watchers.get(id)?.(update as never));

const bridge: Bridge = {
  call(id, name, request, onUpdate) {
    if (onUpdate) watchers.set(id, onUpdate);
    return ipcRenderer.invoke(CHANNELS.call, id, name, request).finally(() => watchers.delete(id));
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
