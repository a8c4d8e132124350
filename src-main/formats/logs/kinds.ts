import { endingOf } from '../files';

export const TRACK_FORMATS = {
  '.tlog': 'Telemetry log',
  '.bin': 'ArduPilot log',
  '.ulg': 'PX4 log',
  '.gpx': 'GPX track',
};
export const LOG_ENDINGS = ['.csv', '.txt', '.tsv', '.log', ...Object.keys(TRACK_FORMATS)];

/** A track says where the aircraft was. Any other log is a table of a modem's readings. */
export const isTrackFile = (file: string): boolean => endingOf(file) in TRACK_FORMATS;
