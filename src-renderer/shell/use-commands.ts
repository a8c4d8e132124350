import { onUnmounted } from 'vue';
import type { Command } from '../../src-main/desktop/contract';
import { call } from '../bridge';
import { stem } from '../labels';
import { useApp } from '../state/app';
import { useNotices } from '../state/notices';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';
import { useSaving } from '../state/saving';
import { useView } from '../state/view';

/** Connects the menus and the system's files to the stores, and picks up work that a crash left behind. */
export function useCommands(): Record<Command, () => unknown> {
  const project = useProject();
  const saving = useSaving();
  const opening = useOpening();
  const view = useView();
  const notices = useNotices();
  const { facts } = useApp();
  /** Text that is still being typed is undone before the project is. */
  const stepHistory = (direction: 'undo' | 'redo') => (): unknown =>
    document.activeElement?.matches('[data-edited], dialog *') ? document.execCommand(direction) : project[direction]();

  const commands: Record<Command, () => unknown> = {
    new: opening.startAfresh,
    open: () => opening.choose('any'),
    save: () => saving.save('save'),
    'save-as': () => saving.save('save-as'),
    'save-bundle': () => saving.save('save-bundle'),
    export: () => (view.dialog = 'export'),
    briefing: saving.saveBriefing,
    undo: stepHistory('undo'),
    redo: stepHistory('redo'),
    fit: () => (view.focus = []),
    'toggle-view': () => (view.overlay = view.overlay === 'signal' ? 'coverage' : 'signal'),
    preferences: () => (view.dialog = 'preferences'),
    'sample-city': () => opening.openSample('city'),
    'sample-stack': () => opening.openSample('stack'),
    'sample-valley': () => opening.openSample('valley'),
    'sample-survey': () => opening.openSample('survey'),
    'sample-delivery': () => opening.openSample('delivery'),
    'sample-vtol': () => opening.openSample('vtol'),
    'open-logs': () => opening.choose('logs'),
    'open-sites': () => opening.choosePlaces('sites'),
    close: async () => (await saving.settle()) && call('close', null),
  };

  /** A value that is typed but not yet entered belongs to what is saved. */
  async function enterTypedText(): Promise<void> {
    document.querySelector<HTMLElement>('[data-edited]:focus')?.blur();
    // Requests are answered in order, so once this one is, so is the field's.
    await call('searchCrs', '');
  }

  const stopListening = window.linkway.onEvent(async (event) => {
    if ('open' in event) await opening.open(event.open);
    else if ('command' in event) {
      if (event.command !== 'undo' && event.command !== 'redo') await enterTypedText();
      await commands[event.command]();
    } else if (event.streetMapProblem) notices.tell('warning', event.streetMapProblem);
  });
  onUnmounted(stopListening);

  if (facts.recovered) {
    project.load(facts.recovered, false, facts.recovered.file && stem(facts.recovered.file));
    notices.tell('warning', 'Linkway did not close normally. Your unsaved work is restored.');
  }
  void opening.open(facts.filesToOpen);
  return commands;
}
