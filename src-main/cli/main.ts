import { runCli } from './run';
import { standardStreams } from './streams';

void runCli(process.argv.slice(2), standardStreams()).then((exitCode) => (process.exitCode = exitCode));
