import { sum } from '../base/numbers';

/** A command as its file has it, so that it can be told apart and written back. */
export type Item =
  /** Null leaves a parameter unset. */
  | { format: 'mavlink'; command: number; frame: number; params: (number | null)[] }
  | { format: 'dji'; name: string; trigger: string; parameters: Record<string, string> }
  | { format: 'litchi'; type: number; parameter: number }
  | { format: 'litchi-setting'; setting: LitchiSetting; columns: Record<string, number> }
  /** Projects before version 3 kept only these words, and not the place. */
  | { format: 'words'; words: string };

export const LITCHI_SETTINGS = ['photo intervals', 'gimbal angles', 'points of interest'] as const;
export type LitchiSetting = (typeof LITCHI_SETTINGS)[number];

/** Something that the aircraft does at a place. A `raw` item is one that is neither a camera's nor a payload's. */
export type Action = { kind: 'hold'; seconds: number } | Delivery | Command;

export const STOP_LINKS = ['covered', 'outage'] as const;
/** The operator's word on the link at a stop, below the heights for which the maps hold. */
export type StopLink = (typeof STOP_LINKS)[number];

/** What takes a planned flight down at a stop. Its seconds are spent at the bottom, and its height is above the ground. */
export type Delivery = ({ kind: 'land' } | { kind: 'release'; heightM: number }) & {
  seconds: number;
  /** Null until the operator has said. */
  link: StopLink | null;
};

export function isDelivery(action: Action): action is Delivery {
  return action.kind === 'land' || action.kind === 'release';
}

export interface Command {
  kind: 'camera' | 'payload' | 'raw';
  item: Item;
}

export function holdFor(seconds: number): Action[] {
  return seconds > 0 ? [{ kind: 'hold', seconds }] : [];
}

export function secondsHeld(actions: readonly Action[]): number {
  return sum(actions.map((action) => (action.kind === 'hold' ? action.seconds : 0)));
}

/** What a number of commands like this one are called. */
function wordsFor({ kind, item }: Command, count: number): string {
  const s = count === 1 ? '' : 's';
  switch (item.format) {
    case 'mavlink':
      return kind === 'raw' ? `${count} command${s} of type ${item.command}` : `${count} ${kind} command${s}`;
    case 'dji':
      return `${count} "${item.name}" action${s}`;
    case 'litchi':
      return `${count} camera or turn action${s}`;
    case 'litchi-setting':
      return `its ${item.setting}`;
    case 'words':
      return item.words;
  }
}

/** The commands among some actions, counted by kind, as in "3 camera commands". */
export function commandsInWords(actions: readonly Action[]): string[] {
  const kinds = new Map<string, { command: Command; count: number }>();
  for (const command of actions) {
    if (!('item' in command)) continue;
    const kind = wordsFor(command, 1);
    kinds.set(kind, { command, count: (kinds.get(kind)?.count ?? 0) + 1 });
  }
  return [...kinds.values()].map(({ command, count }) => wordsFor(command, count));
}
