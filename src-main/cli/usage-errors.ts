import type { CommanderError } from 'commander';

/** What each command works on, for when it is left out. */
const ARGUMENTS: Record<string, string | undefined> = {
  'maps-or-project': 'the coverage maps, or a project',
  mission: 'the mission to check, ahead of --map',
  map: 'the map to describe',
  logs: 'the flight logs',
  words: 'a name or a code to search for',
};

function sentenceOf({ code, message }: CommanderError): string {
  const named = /'([^']*)'/.exec(message)?.[1] ?? '';
  const [flag] = named.split(' ');
  const suggestion = /\((Did you mean .*\?)\)/.exec(message)?.[1];
  const withSuggestion = (sentence: string): string => (suggestion ? `${sentence} ${suggestion}` : sentence);
  switch (code) {
    case 'commander.help':
      return 'Name one of the commands.';
    case 'commander.unknownCommand':
      return withSuggestion(`There is no command "${named}".`);
    case 'commander.unknownOption':
      return withSuggestion(`There is no option ${named}.`);
    case 'commander.missingArgument':
      return `Name ${ARGUMENTS[named] ?? named}.`;
    case 'commander.optionMissingArgument':
      return `${flag} needs a value after it.`;
    case 'commander.missingMandatoryOptionValue':
      return `This command needs ${flag}.`;
    case 'commander.excessArguments':
      return `"linkway ${named}" takes one file. Put a name that has spaces in quotation marks.`;
    case 'commander.invalidArgument': {
      const [, typed, choices] = /argument '(.*)' is invalid\. Allowed choices are (.*)/s.exec(message) ?? [];
      return `${flag} cannot be "${typed}". The choices are ${choices}`;
    }
    default:
      return `The command line was not understood (${message.replace(/^error: /, '')}).`;
  }
}

/** A mistake in the command line, in whole sentences. `command` is the one that was named, if it exists. */
export function usageMessage(error: CommanderError, command: string | undefined): string {
  return `${sentenceOf(error)} See "linkway ${command ? `${command} ` : ''}--help".`;
}
