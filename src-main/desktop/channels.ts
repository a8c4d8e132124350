/** Shared by the preload and the main process. It imports nothing, so that the preload stays tiny. */
export const CHANNELS = {
  call: 'linkway:call',
  cancel: 'linkway:cancel',
  update: 'linkway:update',
  event: 'linkway:event',
  dropped: 'linkway:dropped',
} as const;

export const APP_ORIGIN = 'app://linkway';

/** Electron can deliver a call's answer ahead of updates that were sent before it, so this follows the last of them. */
export const NO_MORE_UPDATES = 'no more updates';
