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
const YEARS = { firstS: 1e9, lastS: 4e9 };
const PACKETS_A_CHECKPOINT = 10_000;

/** CRC-16/MCRF4XX, as MAVLink defines it. */
function checksumOf(bytes: Uint8Array, seed: number): number {
  return [...bytes, seed].reduce((crc, byte) => {
    let mixed = byte ^ (crc & 0xff);
    mixed = (mixed ^ (mixed << 4)) & 0xff;
    return ((crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4)) & 0xffff;
  }, 0xffff);
}

function fixIn(payload: Uint8Array, timeS: number): Fix {
  // MAVLink 2 leaves out the zeros at the end of a payload.
  const whole = new Uint8Array(GLOBAL_POSITION_INT.payloadBytes);
  whole.set(payload.subarray(0, whole.length));
  const view = new DataView(whole.buffer);
  return {
    timeS,
    lat: view.getInt32(4, true) / 1e7,
    lon: view.getInt32(8, true) / 1e7,
    heightM: view.getInt32(12, true) / 1000,
    aboveTakeOffM: view.getInt32(16, true) / 1000,
  };
}

/** The fixes of each aircraft in the log. */
export function readTlog(bytes: Uint8Array, task: Task): Fix[][] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const aircraft = new Map<number, Fix[]>();
  for (let at = 0, turn = 0; at + STAMP_BYTES + VERSION_1.headerBytes < bytes.length; turn++) {
    if (turn % PACKETS_A_CHECKPOINT === 0) task.checkpoint();
    const start = at + STAMP_BYTES;
    const version =
      bytes[start] === VERSION_1.marker ? VERSION_1 : bytes[start] === VERSION_2.marker ? VERSION_2 : null;
    const timeS = version ? Number(view.getBigUint64(at)) / 1e6 : 0;
    if (!version || timeS < YEARS.firstS || timeS > YEARS.lastS) {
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
      aircraft.get(system)?.push(fixIn(bytes.subarray(start + version.headerBytes, end), timeS));
    }
    const isSigned = version === VERSION_2 && (bytes[start + 2] & 1) === 1;
    at = end + CHECKSUM_BYTES + (isSigned ? SIGNATURE_BYTES : 0);
  }
  return [...aircraft.values()];
}
