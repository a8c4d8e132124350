/** What the operator can choose from the menu. */
export type Command =
  | 'new'
  | 'open'
  | 'save'
  | 'save-as'
  | 'save-bundle'
  | 'export'
  | 'briefing'
  | 'undo'
  | 'redo'
  | 'fit'
  | 'toggle-view'
  | 'preferences'
  | 'sample-city'
  | 'sample-valley'
  | 'sample-stack'
  | 'sample-survey'
  | 'sample-delivery'
  | 'sample-vtol'
  | 'open-logs'
  | 'open-sites'
  | 'close';

/** What the main process tells the window without being asked. */
export type AppEvent = { command: Command } | { open: string[] } | { streetMapProblem: string | null };
