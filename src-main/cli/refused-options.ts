import type { Command } from 'commander';
import { Refusal } from '../base/refusal';

/** Hides the options that make no sense for a command, and refuses each with its reason. */
export function refusing(command: Command, reasons: Record<string, string | undefined>): Command {
  for (const option of command.options) {
    const reason = reasons[option.long ?? ''];
    if (!reason) continue;
    option.hideHelp().argParser(() => {
      throw new Refusal('bad-input', `"linkway ${command.name()}" does not take ${option.long}, because ${reason}.`);
    });
  }
  return command;
}
