import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { type Failure, toFailure } from '../base/refusal';
import type { Task } from '../base/task';
import { pathOfArgument } from '../formats/files';
import { PartlyWritten } from '../formats/write-files';
import { searchCrs } from '../geo/crs';
import { type Context, Workspace } from '../service/workspace';
import { inspect, type InspectOptions } from './inspect';
import { addLimitOptions, addMapOptions, addRouteOptions, type Options, repeated } from './options';
import type { Output } from './output';
import { checkCommand, type CheckOptions, planCommand, type PlanOptions } from './plan';
import type { Streams } from './streams';
import { addSurveyOptions } from './survey-options';
import type { SurveyOptions } from './survey-settings';
import { tradeoffCommand } from './tradeoff';

const QUIET_FOR_MS = 1000;
const OUT_HELP =
  'a mission (.plan .waypoints .kmz .csv .kml .gpx .geojson), a briefing (.html) or a project (.linkway .linkwayz)';

/** Progress is shown only for work that takes a while, and then about once a second. */
function progressTask({ err }: Streams): Task {
  let shownAt = performance.now();
  return {
    checkpoint: () => undefined,
    report({ stage, fraction }): void {
      if (performance.now() - shownAt < QUIET_FOR_MS) return;
      shownAt = performance.now();
      err(`${stage}${fraction === null ? '' : ` (${Math.round(100 * fraction)}%)`}\n`);
    },
  };
}

function buildProgram(context: Context, streams: Streams, finish: (output: Output) => void): Command {
  const program = new Command('linkway')
    .description('Plans drone routes that keep their cellular link.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: streams.out, writeErr: streams.err, outputError: () => undefined });
  const command = (usage: string, description: string): Command =>
    program.command(usage).description(description).option('--json', 'print one JSON object');

  addRouteOptions(
    command('plan <maps-or-project...>', 'find the shortest route within the limits')
      .option('--out <file>', OUT_HELP, repeated)
      .option('--allow-breach', 'write a mission even though it breaks a link or vehicle limit')
      .option('--compare', "also run the paper's methods, and print a table"),
  ).action(async (files: string[], options: PlanOptions) => finish(await planCommand(context, files, options)));

  addLimitOptions(
    command('check <mission>', 'measure the outages of a mission made elsewhere')
      .requiredOption('--map <maps...>', 'the coverage maps')
      .option('--replan', 'plan a new route through its waypoints')
      .option('--out <file>', OUT_HELP, repeated),
  ).action(async (file: string, options: CheckOptions) => finish(await checkCommand(context, file, options)));

  addRouteOptions(
    command('tradeoff <maps-or-project...>', 'tabulate length against each link limit, as CSV').option(
      '--out <file>',
      'a .csv or .json file',
      repeated,
    ),
  ).action(async (files: string[], options: Options) => finish(await tradeoffCommand(context, files, options)));

  addMapOptions(
    command('inspect <map>', 'describe a map, and read its values')
      .option('--at <position>', 'read the value here', repeated)
      .option('--classes', 'list its colours or classes with their shares')
      .option('--save-legend <file>', 'write them as a CSV legend to fill in'),
  ).action(async (file: string, options: InspectOptions) => finish(await inspect(context, file, options)));

  addSurveyOptions(command('survey <logs...>', 'build coverage maps from flight logs')).action(
    async (files: string[], options: SurveyOptions) =>
      finish(await (await import('./survey')).surveyCommand(context, files, options)),
  );

  command('crs <words...>', 'search the coordinate systems by name or code').action((words: string[]) => {
    const systems = searchCrs(words.join(' '));
    finish({ exitCode: 0, json: { systems }, lines: systems.map(({ code, name }) => `${code}\t${name}`) });
  });
  return program;
}

function failureOf(error: unknown): Failure {
  if (error instanceof CommanderError) {
    const message = error.code === 'commander.help' ? 'Name a command' : error.message.replace(/^error: /, '');
    return { code: 'bad-input', message: `${message}. See linkway --help.` };
  }
  const failure = toFailure(error);
  return failure.code === 'no-crs'
    ? { ...failure, message: `${failure.message} Name one with --crs; "linkway crs WORDS" searches them.` }
    : failure;
}

/** Names from files must not be able to drive the terminal. */
const printable = (line: string): string => line.replace(/[^\t\n\P{Cc}]/gu, ' ');

/** A file may be named by its file:// address, alone or after an option's "=". */
function withPath(word: string): string {
  const option = /^--[\w-]+=/.exec(word)?.[0] ?? '';
  return option + pathOfArgument(word.slice(option.length));
}

/** Runs one command line, and returns its exit code: 0 done, 1 no route or limits broken, 2 bad input. */
export async function runCli(args: readonly string[], streams: Streams): Promise<number> {
  const wantsJson = args.includes('--json');
  let exitCode = 0;
  const finish = (output: Output): void => {
    exitCode = output.exitCode;
    streams.out(`${wantsJson ? JSON.stringify(output.json) : output.lines.map(printable).join('\n')}\n`);
  };
  try {
    const context = { workspace: new Workspace(), task: progressTask(streams) };
    await buildProgram(context, streams, finish).parseAsync(args.map(withPath), { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const failure = failureOf(error);
    const written = error instanceof PartlyWritten && { files: error.written };
    if (wantsJson) streams.out(`${JSON.stringify({ error: failure, ...written })}\n`);
    else streams.err(`${printable(failure.message)}\n`);
    return failure.code === 'breaks-limits' ? 1 : 2;
  }
}
