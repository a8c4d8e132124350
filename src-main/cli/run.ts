import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { type Failure, toFailure } from '../base/refusal';
import type { Task } from '../base/task';
import { pathOfArgument } from '../formats/files';
import { PartlyWritten } from '../formats/write-files';
import { searchCrs } from '../geo/crs';
import { type Context, Workspace } from '../service/workspace';
import { UnknownCrs } from './crs-option';
import { inspect, type InspectOptions } from './inspect';
import { addLimitOptions, addMapOptions, addRouteOptions, type Options, repeated } from './options';
import type { Output } from './output';
import { checkCommand, type CheckOptions, planCommand, type PlanOptions } from './plan';
import { addReachOptions, reachCommand, type ReachOptions } from './reach';
import type { Streams } from './streams';
import { addSurveyOptions } from './survey-options';
import type { SurveyOptions } from './survey-settings';
import { addTradeoffOptions, tradeoffCommand } from './tradeoff';
import { usageMessage } from './usage-errors';

const QUIET_FOR_MS = 1000;
const OUT_HELP =
  'write a mission (.plan .waypoints .kmz .csv .kml .gpx .geojson), a briefing (.html) or a project (.linkway .linkwayz)';
const AREA_HELP = 'write the corridor of --fence-margin as a polygon in a .kml file, for a regulator';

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
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help for a command')
    .exitOverride()
    .configureOutput({ writeOut: streams.out, writeErr: streams.err, outputError: () => undefined });
  const command = (usage: string, description: string): Command =>
    program
      .command(usage)
      .description(description)
      .option('--json', 'print the result as one JSON object, for scripts');

  addRouteOptions(
    command('plan <maps-or-project...>', 'plan a route that keeps its link')
      .option('--out <file>', OUT_HELP, repeated)
      .option('--area-out <file>', AREA_HELP)
      .option('--allow-breach', 'write a mission even though it breaks a link or vehicle limit'),
  )
    .option('--compare', 'also plan with those methods, and print a table of them all')
    .action(async (files: string[], options: PlanOptions) => finish(await planCommand(context, files, options)));

  addLimitOptions(
    command('check <mission>', 'check a mission made elsewhere against the maps')
      .requiredOption('--map <maps...>', 'the coverage maps')
      .option('--replan', 'repair it: add waypoints to the legs that break a limit, and keep everything else')
      .option('--corridor <metres>', 'stay this near to the mission, or to a line in a KML, GeoJSON or GPX file')
      .option('--allow-breach', 'write the repaired mission even though it breaks a link or vehicle limit')
      .option('--out <file>', OUT_HELP, repeated)
      .option('--area-out <file>', AREA_HELP),
  ).action(async (file: string, options: CheckOptions) => finish(await checkCommand(context, file, options)));

  addTradeoffOptions(
    command('tradeoff <maps-or-project...>', 'show how each link limit changes the length of the route'),
  ).action(async (files: string[], options: Options) => finish(await tradeoffCommand(context, files, options)));

  addReachOptions(command('reach <maps-or-project...>', 'find which sites can be served from a hub')).action(
    async (files: string[], options: ReachOptions) => finish(await reachCommand(context, files, options)),
  );

  addMapOptions(
    command('inspect <map>', 'describe a map, and read its values')
      .option('--at <position>', 'read the value here', repeated)
      .option('--classes', 'list its colours or classes, and how much of the map each takes')
      .option('--save-legend <file>', 'write them as a CSV legend to fill in'),
  ).action(async (file: string, options: InspectOptions) => finish(await inspect(context, file, options)));

  addSurveyOptions(command('survey <logs...>', 'build coverage maps from flight logs')).action(
    async (files: string[], options: SurveyOptions) =>
      finish(await (await import('./survey')).surveyCommand(context, files, options)),
  );

  command('crs <words...>', 'search the coordinate systems by name or code').action((words: string[]) => {
    const systems = searchCrs(words.join(' '));
    const lines = systems.map(({ code, name }) => `${code}\t${name}`);
    const none = `No coordinate system matches "${words.join(' ')}". Try fewer words, or an EPSG code.`;
    finish({ exitCode: 0, json: { systems }, lines, asides: lines.length > 0 ? [] : [none] });
  });
  return program;
}

function failureOf(error: unknown, command: string | undefined): Failure {
  if (error instanceof CommanderError) return { code: 'bad-input', message: usageMessage(error, command) };
  const failure = toFailure(error);
  if (failure.code !== 'no-crs') return failure;
  const naming = error instanceof UnknownCrs ? '' : ' Name one with --crs.';
  const searching = 'To look one up, run "linkway crs" with a part of its name.';
  return { ...failure, message: `${failure.message}${naming} ${searching}` };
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
    if (!wantsJson) for (const aside of output.asides ?? []) streams.err(`${printable(aside)}\n`);
    const lines = wantsJson ? [JSON.stringify(output.json)] : output.lines.map(printable);
    streams.out(lines.map((line) => `${line}\n`).join(''));
  };
  const program = buildProgram({ workspace: new Workspace(), task: progressTask(streams) }, streams, finish);
  try {
    await program.parseAsync(args.map(withPath), { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const failure = failureOf(error, program.commands.find((each) => each.name() === args[0])?.name());
    const written = error instanceof PartlyWritten && { files: error.written };
    if (wantsJson) streams.out(`${JSON.stringify({ error: failure, ...written })}\n`);
    else streams.err(`${printable(failure.message)}\n`);
    return failure.code === 'breaks-limits' ? 1 : 2;
  }
}
