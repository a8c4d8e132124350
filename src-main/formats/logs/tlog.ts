// A ground station's telemetry log: MAVLink packets, each after the time of its arrival.
// One message is needed, which is less than it would take to connect a MAVLink library and its dialects.
import type { Task } from '../../base/task';
import type { Fix } from '../../survey/track';

const STAMP_BYTES = 8;
const CHECKSUM_BYTES = 2;
const SIGNATURE_BYTES = 13;
const VERSION_1 = { marker: 0xfe, headerBytes: 6, systemAt: 3 };
const VERSION_2 = { marker: 0xfd, headerBytes: 10, systemAt: 5 };
const GLOBAL_POSITION_INT = { id: 33, checksumSeed: 104, payloadBytes: 28 };
/** A stamp outside these years shows that the reader has lost its place. */
const YEARS = { firstUs: 1e15, lastUs: 4e15 };
const PACKETS_A_CHECKPOINT = 10_000;

/** CRC-16/MCRF4XX, as MAVLink defines it. */
function checksumOf(bytes: Uint8Array, seed: number): number {
  return [...bytes, seed].reduce((crc, byte) => {
    let mixed = byte ^ (crc & 0xff);
    mixed = (mixed ^ (mixed << 4)) & 0xff;
    return ((crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4)) & 0xffff;
  }, 0xffff);
}

interface Report extends Omit<Fix, 'timeS'> {
  arrivalUs: number;
  /** The autopilot's own clock when it took the position, which starts when it is switched on. */
  uptimeUs: number;
}

function reportIn(payload: Uint8Array, arrivalUs: number): Report {
  // MAVLink 2 leaves out the zeros at the end of a payload.
  const whole = new Uint8Array(GLOBAL_POSITION_INT.payloadBytes);
  whole.set(payload.subarray(0, whole.length));
  const view = new DataView(whole.buffer);
  return {
    arrivalUs,
    uptimeUs: 1000 * view.getUint32(0, true),
    lat: view.getInt32(4, true) / 1e7,
    lon: view.getInt32(8, true) / 1e7,
    heightM: view.getInt32(12, true) / 1000,
    aboveTakeOffM: view.getInt32(16, true) / 1000,
  };
}

/**
 * Packets queue while the link is poor, which is just where a survey matters. So positions are timed by the autopilot's
 * clock, and that is set by the packet that arrived soonest.
 */
function timed(reports: readonly Report[]): Fix[] {
  let run = { startUs: -Infinity, lengthUs: 0 };
  const runs = reports.map(({ arrivalUs, uptimeUs }) => {
    const startUs = arrivalUs - uptimeUs;
    // An autopilot that seems to have started after its last packet has been restarted.
    if (startUs > run.startUs + run.lengthUs) run = { startUs, lengthUs: uptimeUs };
    run.startUs = Math.min(run.startUs, startUs);
    run.lengthUs = Math.max(run.lengthUs, uptimeUs);
    return run;
  });
  return reports.map(({ uptimeUs, lat, lon, heightM, aboveTakeOffM }, index) => ({
    timeS: (runs[index].startUs + uptimeUs) / 1e6,
    lat,
    lon,
    heightM,
    aboveTakeOffM,
  }));
}

/** The fixes of each aircraft in the log. */
export function readTlog(bytes: Uint8Array, task: Task): Fix[][] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const aircraft = new Map<number, Report[]>();
  for (let at = 0, turn = 0; at + STAMP_BYTES + VERSION_1.headerBytes < bytes.length; turn++) {
    if (turn % PACKETS_A_CHECKPOINT === 0) task.checkpoint();
    const start = at + STAMP_BYTES;
    const version =
      bytes[start] === VERSION_1.marker ? VERSION_1 : bytes[start] === VERSION_2.marker ? VERSION_2 : null;
    const arrivalUs = version ? Number(view.getBigUint64(at)) : 0;
    if (!version || arrivalUs < YEARS.firstUs || arrivalUs > YEARS.lastUs) {
      at++;
      continue;
    }
    const end = start + version.headerBytes + bytes[start + 1];
    if (end + CHECKSUM_BYTES > bytes.length) break;
    const id = version === VERSION_1 ? bytes[start + 5] : view.getUint32(start + 7, true) & 0xffffff;
    const isPosition =
      id === GLOBAL_POSITION_INT.id &&
      view.getUint16(end, true) === checksumOf(bytes.subarray(start + 1, end), GLOBAL_POSITION_INT.checksumSeed);
    if (isPosition) {
      const system = bytes[start + version.systemAt];
      if (!aircraft.has(system)) aircraft.set(system, []);
      aircraft.get(system)?.push(reportIn(bytes.subarray(start + version.headerBytes, end), arrivalUs));
    }
    const isSigned = version === VERSION_2 && (bytes[start + 2] & 1) === 1;
    at = end + CHECKSUM_BYTES + (isSigned ? SIGNATURE_BYTES : 0);
  }
  return [...aircraft.values()].map(timed);
}
