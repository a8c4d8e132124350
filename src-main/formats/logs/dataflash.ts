// ArduPilot's on-board log. It describes its own messages, in messages named FMT.
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import type { Fix } from '../../survey/track';

const MARKER = [0xa3, 0x95];
const HEADER_BYTES = 3;
const FMT = { type: 128, bytes: 89 };
const FIELD_BYTES: [letters: string, bytes: number][] = [
  ['bBM', 1],
  ['hHcCg', 2],
  ['iIeELfn', 4],
  ['dqQ', 8],
  ['N', 16],
  ['Za', 64],
];
const THREE_D_FIX = 3;
/** GPS time began on 6 January 1980, and has run 18 s ahead of UTC since 2017. */
const GPS = { epochS: 315_964_800, weekS: 604_800, leapS: 18 };
const MESSAGES_A_CHECKPOINT = 10_000;

interface Layout {
  name: string;
  bytes: number;
  fields: Map<string, { letter: string; offset: number }>;
}

function layoutIn(message: Uint8Array): Layout {
  const text = (from: number, to: number): string => String.fromCharCode(...message.subarray(from, to)).split('\0')[0];
  const labels = text(25, FMT.bytes).split(',');
  const fields: Layout['fields'] = new Map();
  let offset = HEADER_BYTES;
  for (const [index, letter] of [...text(9, 25)].entries()) {
    fields.set(labels[index], { letter, offset });
    offset += FIELD_BYTES.find(([letters]) => letters.includes(letter))?.[1] ?? NaN;
  }
  return { name: text(5, 9), bytes: message[4], fields };
}

/** NaN for a field that this version of ArduPilot does not write. */
function numberIn(view: DataView, start: number, { fields }: Layout, label: string): number {
  const { letter, offset } = fields.get(label) ?? { letter: '', offset: 0 };
  const at = start + offset;
  if (Number.isNaN(at)) return NaN;
  if (letter === 'B') return view.getUint8(at);
  if (letter === 'H') return view.getUint16(at, true);
  if (letter === 'I') return view.getUint32(at, true);
  if (letter === 'Q') return Number(view.getBigUint64(at, true));
  if (letter === 'L') return view.getInt32(at, true) / 1e7;
  return letter === 'f' ? view.getFloat32(at, true) : NaN;
}

export function readDataflash(bytes: Uint8Array, task: Task): Fix[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const layouts = new Map<number, Layout>();
  const fixes: Fix[] = [];
  let bootS = NaN;
  for (let at = 0, turn = 0; at + HEADER_BYTES <= bytes.length; turn++) {
    if (turn % MESSAGES_A_CHECKPOINT === 0) task.checkpoint();
    const type = bytes[at] === MARKER[0] && bytes[at + 1] === MARKER[1] ? bytes[at + 2] : -1;
    const layout = layouts.get(type);
    const length = type === FMT.type ? FMT.bytes : (layout?.bytes ?? 0);
    if (at + length > bytes.length) break;
    if (type === FMT.type) layouts.set(bytes[at + HEADER_BYTES], layoutIn(bytes.subarray(at, at + length)));
    else if (layout?.name === 'POS' || (layout?.name === 'GPS' && Number.isNaN(bootS))) {
      const read = (label: string): number => numberIn(view, at, layout, label);
      const timeS = read('TimeUS') / 1e6;
      if (layout.name === 'POS')
        fixes.push({
          timeS,
          lat: read('Lat'),
          lon: read('Lng'),
          heightM: read('Alt'),
          aboveTakeOffM: read('RelHomeAlt'),
        });
      else if (read('Status') >= THREE_D_FIX && read('GWk') > 0)
        bootS = GPS.epochS + read('GWk') * GPS.weekS + read('GMS') / 1000 - GPS.leapS - timeS;
    }
    // After damage, the next message is looked for a byte at a time.
    at += Math.max(1, length);
  }
  if (fixes.length > 0 && Number.isNaN(bootS))
    throw new Refusal('bad-input', 'It has no time from GPS, so no log can be joined to it.');
  return fixes.map((fix) => ({ ...fix, timeS: bootS + fix.timeS }));
}
