import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNWATCHED } from '../../../src-main/base/task';
import { readDataflash } from '../../../src-main/formats/logs/dataflash';
import { readTlog } from '../../../src-main/formats/logs/tlog';
import { readTrack } from '../../../src-main/formats/logs/tracks';
import { scratchFolder } from '../../support/files';

const file = scratchFolder();
const fixesOf = async (name: string, content: string | Uint8Array) =>
  (await readTrack(file(name, content), UNWATCHED)).fixes;

const bytesOf = (array: ArrayBufferView) => Buffer.from(array.buffer);
const u16 = (value: number) => bytesOf(Uint16Array.of(value));
const i32 = (...values: number[]) => bytesOf(Int32Array.from(values));
const u64 = (value: number) => bytesOf(BigUint64Array.of(BigInt(value)));
const f32 = (...values: number[]) => bytesOf(Float32Array.from(values));
const padded = (text: string, length: number) => Buffer.from(text.padEnd(length, '\0'));

/** Two packets from ArduPilot's simulator. Their figures below were unpacked with Python's struct. */
const PACKETS = [
  '00066323d617acb2fd1c000005010121000064c101009e2f2f17b7f20fd2de3a0000973a00006602120300004314de4b',
  '00066323d887c252fd1c000014010121000028610200ce3c2f17570810d246000000fdffffffffff0000000053144d67',
].map((hex) => Buffer.from(hex, 'hex'));

test('a telemetry log gives its positions, past noise and a packet whose checksum fails', async () => {
  const damaged = Buffer.from(PACKETS[0]).fill(7, 24, 25);
  expect(await fixesOf('flight.tlog', Buffer.concat([PACKETS[0], Buffer.from('noise'), damaged, PACKETS[1]]))).toEqual([
    { timeS: 1797855427.144882, lat: 38.896835, lon: -77.0706761, heightM: 15.07, aboveTakeOffM: 14.999 },
    { timeS: 1797855468.044882, lat: 38.8971726, lon: -77.0701225, heightM: 0.07, aboveTakeOffM: -0.003 },
  ]);
});

/** The checksum covers the autopilot's clock but not the arrival, so a packet can be made late by its stamp alone. */
const arriving = (packet: Buffer, laterS: number) => {
  const copy = Buffer.from(packet);
  copy.writeBigUInt64BE(packet.readBigUInt64BE() + BigInt(1e6 * laterS));
  return copy;
};
const timesOf = (...packets: Buffer[]) => readTlog(Buffer.concat(packets), UNWATCHED)[0].map(({ timeS }) => timeS);

test('a position that arrives late is timed by when it was taken', () => {
  const taken = [1797855427.144882, 1797855468.044882];
  expect(timesOf(PACKETS[0], arriving(PACKETS[1], 8))).toEqual(taken);
  expect(timesOf(arriving(PACKETS[0], 30), PACKETS[1])).toEqual(taken);
  expect(timesOf(PACKETS[1], arriving(PACKETS[0], 50))).toEqual([taken[1], taken[0]]);
});

test('an autopilot that is restarted has its clock set again', () => {
  expect(timesOf(PACKETS[1], arriving(PACKETS[0], 900), arriving(PACKETS[1], 904))).toEqual([
    1797855468.044882, 1797856327.144882, 1797856368.044882,
  ]);
});

const flash = (type: number, ...fields: Buffer[]) => Buffer.concat([Buffer.of(0xa3, 0x95, type), ...fields]);
const layout = (type: number, length: number, name: string, letters: string, labels: string) =>
  flash(128, Buffer.of(type, length), padded(name, 4), padded(letters, 16), padded(labels, 64));
const LAYOUTS = [
  layout(1, 19, 'GPS', 'QBBIH', 'TimeUS,I,Status,GMS,GWk'),
  layout(2, 27, 'POS', 'QLLff', 'TimeUS,Lat,Lng,Alt,RelHomeAlt'),
];
const POSITIONS = [20e6, 21e6].map((timeUs) => flash(2, u64(timeUs), i32(471_000_000, -82_000_000), f32(580.5, 80.25)));
const gps = (status: number, weekMs: number) => flash(1, u64(10e6), Buffer.of(0, status), i32(weekMs), u16(2048));

test("an ArduPilot log is timed by its first GPS fix, less GPS time's 18 leap seconds", async () => {
  const [first] = await fixesOf(
    '00000001.BIN',
    Buffer.concat([...LAYOUTS, gps(1, 0), gps(3, 3_618_000), ...POSITIONS]),
  );
  // GPS week 2048 began on 7 April 2019.
  const timeS = Date.UTC(2019, 3, 7, 1, 0, 10) / 1000;
  expect(first).toEqual({ timeS, lat: 47.1, lon: -8.2, heightM: 580.5, aboveTakeOffM: 80.25 });
  await expect(fixesOf('indoors.bin', Buffer.concat([...LAYOUTS, ...POSITIONS]))).rejects.toThrow(/no time from GPS/);
});

test('a log that is cut short anywhere gives what came before the cut', () => {
  const flashed = Buffer.concat([...LAYOUTS, gps(3, 0), ...POSITIONS]);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 26 }), (cut) => {
      expect(readDataflash(flashed.subarray(0, -cut), UNWATCHED)).toHaveLength(1);
      expect(readTlog(Buffer.concat(PACKETS).subarray(0, -cut), UNWATCHED)[0]).toHaveLength(1);
    }),
    { seed: 8, numRuns: 30 },
  );
});

const RECEIVER = 'uint64_t time_utc_usec;uint8_t fix_type;';

test.each([
  ['vehicle_gps_position', RECEIVER, []],
  ['sensor_gnss', RECEIVER, []],
  ['vehicle_gnss', 'report receiver;', [u64(5e6)]],
])('a PX4 log is timed by its receiver in %s, and measured from its home', async (topic, receiver, nested) => {
  const message = (type: string, ...parts: Buffer[]) =>
    Buffer.concat([u16(Buffer.concat(parts).length), Buffer.from(type), ...parts]);
  const topics = {
    [topic]: receiver,
    home_position: 'float alt;',
    vehicle_global_position: 'double lat;double lon;float alt;',
    filler: 'uint8_t[60000] bytes;',
    report: RECEIVER,
  };
  const position = (timeUs: number) => message('D', u16(2), u64(timeUs), bytesOf(Float64Array.of(47.1, 8.2)), f32(580));
  const log = Buffer.concat([
    Buffer.from('ULog\x01\x12\x35\x01', 'latin1'),
    u64(0),
    ...Object.entries(topics).map(([name, fields]) =>
      message('F', Buffer.from(`${name}:uint64_t timestamp;${fields}`)),
    ),
    ...Object.keys(topics).map((name, id) => message('A', Buffer.of(0), u16(id), Buffer.from(name))),
    // The positions then lie beyond the first chunk that the library reads.
    ...Array.from({ length: 9 }, () => message('D', u16(3), u64(1e6), Buffer.alloc(60_000))),
    message('D', u16(0), u64(5e6), ...nested, u64(1_777_888_800e6), Buffer.of(3)),
    message('D', u16(1), u64(6e6), f32(500)),
    position(7e6),
    position(8e6),
  ]);
  const [first] = await fixesOf('flight.ulg', log);
  expect(first).toEqual({ timeS: 1_777_888_802, lat: 47.1, lon: 8.2, heightM: 580, aboveTakeOffM: 80 });
});

test('a GPX track gives its timed points in order, and a route is no track', async () => {
  const point = (second: number) =>
    `<trkpt lat="47.1" lon="8.2"><ele>58${second}</ele><time>2026-05-04T10:00:0${second}Z</time></trkpt>`;
  const fixes = await fixesOf('flight.gpx', `<gpx><trk><trkseg>${point(2)}${point(1)}</trkseg></trk></gpx>`);
  expect(fixes).toMatchObject([{ timeS: 1_777_888_801, heightM: 581 }, { heightM: 582 }]);
  await expect(fixesOf('route.gpx', '<gpx><rte><rtept lat="1" lon="2"/></rte></gpx>')).rejects.toThrow(/no track/);
});
