import type { Command } from 'commander';
import { addMapOptions, addTerrainOptions, repeated } from './options';

/** Apart from the command itself, which is loaded only when it runs. */
export function addSurveyOptions(command: Command): Command {
  command
    .optionsGroup('Maps to build (with none, the logs are only described):')
    .option('--map-height <metres>', 'the height above the ground of one map', repeated)
    .option('--out <file>', 'the .tif file to write for that height', repeated)
    .option('--measure <rsrp|sinr>', 'what to map (default: RSRP, and SINR beside it if the logs have both)', repeated)
    .option('--carrier <name>', 'the carrier to map, when the logs hold several', repeated)
    .option('--correct <map>', 'correct this predicted map with the readings, instead of building a new one')
    .optionsGroup('Reading the logs (give an option once for all logs, or once for each):')
    .option('--log-heights <datum>', 'what their heights are above: ground, take-off, sea or ellipsoid', repeated)
    .option('--ground-height <metres>', 'the height that the log shows on the ground, if the site is level', repeated)
    .option('--flown-at <metres>', 'the height that was flown above the ground, if the log has none', repeated)
    .option('--clock-offset <2h|-30s>', "how far a log's clock is ahead of UTC", repeated)
    .option('--silence <lost|paused>', 'what it means when a log writes nothing in flight', repeated)
    .option('--column <role=name>', 'the column for lat, lon, height, time, value, rsrp, sinr or carrier', repeated);
  addTerrainOptions(command, 'ground heights under the flight');
  return addMapOptions(command).option('--unit <unit>', 'what the numbers of that map are: dBm, dBW or sinr', repeated);
}
