import type { Command } from 'commander';
import { addMapOptions, addTerrainOptions, repeated } from './options';

/** Apart from the command itself, which is loaded only when it runs. */
export function addSurveyOptions(command: Command): Command {
  command
    .optionsGroup('Maps to build (with none, the logs are only described):')
    .option('--map-height <metres>', 'the height above the ground of one map', repeated)
    .option('--out <file>', 'the GeoTIFF for that height', repeated)
    .option('--measure <rsrp|sinr>', 'what to map (default: RSRP, and SINR beside it if the logs have both)', repeated)
    .option('--carrier <name>', 'the carrier to map, when the logs hold several', repeated)
    .option('--correct <map>', 'correct this predicted map with the readings, in place of building from nothing')
    .optionsGroup('Reading the logs (once for all, or once for each):')
    .option('--log-heights <datum>', 'what their heights are above: ground, take-off, sea or ellipsoid', repeated)
    .option('--ground-height <metres>', 'what such a height reads on the ground, at a level site', repeated)
    .option('--flown-at <metres>', 'the height above the ground of a log that has no heights', repeated)
    .option('--clock-offset <2h|-30s>', "how far a log's clock is ahead of UTC", repeated)
    .option('--column <role=name>', 'the column for lat, lon, height, time, value, rsrp, sinr or carrier', repeated);
  addTerrainOptions(command, 'ground heights under the flight');
  return addMapOptions(command).option('--unit <unit>', 'what the numbers of that map are: dBm, dBW or sinr', repeated);
}
