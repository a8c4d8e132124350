// PX4's on-board log.
import { MessageType, ULog } from '@foxglove/ulog';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import type { Fix } from '../../survey/track';

const POSITION = 'vehicle_global_position';
const HOME = 'home_position';
/** PX4 has renamed its topics from GPS to GNSS. */
const RECEIVERS = ['vehicle_gps_position', 'sensor_gps', 'vehicle_gnss', 'sensor_gnss'];
const THREE_D_FIX = 3;

export async function readUlog(bytes: Uint8Array, task: Task): Promise<Fix[]> {
  const log = new ULog({
    open: async () => bytes.length,
    size: () => bytes.length,
    async read(offset, length) {
      task.checkpoint();
      // A copy, as the library misreads a view that starts inside its buffer.
      return bytes.slice(offset, offset + length);
    },
  });
  await log.open();
  const wanted = [...log.subscriptions].filter(
    ([, { name, multiId }]) => RECEIVERS.includes(name) || (multiId === 0 && [POSITION, HOME].includes(name)),
  );
  const fixes: Fix[] = [];
  let bootS = NaN;
  let homeM = NaN;
  for await (const message of log.readMessages({ includeLogs: false, msgIds: new Set(wanted.map(([id]) => id)) })) {
    if (message.type !== MessageType.Data) continue;
    const topic = log.subscriptions.get(message.msgId)?.name;
    // The topic vehicle_gnss holds its receiver's report as one field.
    const report = (message.value.receiver ?? message.value) as typeof message.value;
    const read = (field: string): number => Number(report[field]);
    const timeS = read('timestamp') / 1e6;
    if (topic === HOME) homeM = read('alt');
    else if (topic === POSITION)
      fixes.push({
        timeS,
        lat: read('lat'),
        lon: read('lon'),
        heightM: read('alt'),
        aboveTakeOffM: read('alt') - homeM,
      });
    else if (Number.isNaN(bootS) && read('fix_type') >= THREE_D_FIX && read('time_utc_usec') > 0)
      bootS = read('time_utc_usec') / 1e6 - timeS;
  }
  if (fixes.length > 0 && Number.isNaN(bootS))
    throw new Refusal('bad-input', 'It has no time from GPS, so no log can be joined to it.');
  return fixes.map((fix) => ({ ...fix, timeS: bootS + fix.timeS }));
}
