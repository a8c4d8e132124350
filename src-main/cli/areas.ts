import path from 'node:path';
import { Refusal } from '../base/refusal';
import type { ReadZones } from '../formats/zones/zone-reader';
import type { Scenario } from '../model/scenario';
import type { UnreadZone } from '../model/unread-zone';
import type { Zone } from '../model/zone';
import type { Options } from './options';

type Areas = Pick<Scenario, 'zones' | 'unreadZones' | 'lostAreas'>;

/** With this in place of a name, --dismiss takes everything that was not understood. */
const ALL = 'all';

async function readAll(
  files: string[] = [],
  rule: Zone['rule'],
  warnings: string[],
): Promise<Omit<ReadZones, 'notes'>> {
  if (files.length === 0) return { zones: [], unread: [] };
  const { openZones } = await import('../service/identify');
  const read: ReadZones[] = [];
  for (const file of files) {
    const found = await openZones(file, rule);
    warnings.push(...found.notes.map((note) => `${path.basename(file)}: ${note}`));
    read.push(found);
  }
  return { zones: read.flatMap(({ zones }) => zones), unread: read.flatMap(({ unread }) => unread) };
}

function withoutDismissed(unread: UnreadZone[], { dismiss = [] }: Options): UnreadZone[] {
  const unknown = dismiss.find((name) => name !== ALL && !unread.some((each) => each.name === name));
  if (unknown !== undefined)
    throw new Refusal(
      'bad-input',
      `--dismiss names "${unknown}", but nothing of that name is among the zones that could not be read.`,
    );
  return dismiss.includes(ALL) ? [] : unread.filter(({ name }) => !dismiss.includes(name));
}

/** A scenario's zones and lost areas, with those of the files that the options name. */
export async function areasFrom(options: Options, base: Areas, warnings: string[]): Promise<Areas> {
  const noFly = await readAll(options.zones, 'no-fly', warnings);
  const keepIn = await readAll(options.keepIn, 'keep-in', warnings);
  const lost = await readAll(options.lost, 'no-fly', warnings);
  return {
    zones: [...base.zones, ...noFly.zones, ...keepIn.zones],
    unreadZones: withoutDismissed([...base.unreadZones, ...noFly.unread, ...keepIn.unread, ...lost.unread], options),
    lostAreas: [...base.lostAreas, ...lost.zones.map(({ shape }) => shape)],
  };
}
