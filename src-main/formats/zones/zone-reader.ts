import { createHash } from 'node:crypto';
import * as z from 'zod';
import { sum } from '../../base/numbers';
import { messageOf, Refusal } from '../../base/refusal';
import type { Shape } from '../../geo/shape';
import type { UnreadZone } from '../../model/unread-zone';
import type { Zone } from '../../model/zone';
import { firstProblem } from '../json';
import { Notes } from './notes';

export interface ReadZones {
  zones: Zone[];
  /** Whatever may be a zone and was not understood. */
  unread: UnreadZone[];
  /** What was skipped, and what was read more strictly than it is written. Like notes share a line. */
  notes: string[];
}

export type Rule = Zone['rule'];
export type Heights = Pick<Zone, 'floor' | 'ceiling'>;

export const ALL_HEIGHTS: Heights = { floor: null, ceiling: null };

const MOST_ZONES = 20_000;
/** More than a file within the size limit spells out, so only arcs and buffers can reach it. */
const MOST_CORNERS = 4_000_000;
const LONGEST_NAME = 200;
const MARK_LENGTH = 12;

export function checkZoneCount(count: number): void {
  if (count > MOST_ZONES)
    throw new Refusal(
      'too-large',
      `It holds over ${MOST_ZONES.toLocaleString('en')} zones. Cut it down to the flight area.`,
    );
}

export function checkCornerCount(count: number): void {
  if (count > MOST_CORNERS)
    throw new Refusal(
      'too-large',
      `Its zones have over ${MOST_CORNERS / 1e6} million corners. Cut it down to the flight area.`,
    );
}

/** Where a reader puts what it finds in one feature. */
export interface Finding {
  /** What the file's areas are for, which decides what the stricter reading of anything is. */
  rule: Rule;
  /** `rule` is for formats that give each area its own. */
  add(shape: Shape, heights?: Heights, rule?: Rule): void;
  /** `predicate` completes a sentence that begins with the zone's name. */
  note(predicate: string): void;
  /** For what is surely no zone. */
  skip(reason: string): void;
  /** For what may be one. */
  unread(reason: string, reach: Shape | null): void;
}

/** The mark comes from the shapes, so that it differs from those of any other file that is opened beside this one. */
function markParts(zones: Zone[]): void {
  if (zones.length < 2) return;
  const digest = createHash('sha256').update(JSON.stringify(zones)).digest('base64url');
  for (const zone of zones) zone.partOf = digest.slice(0, MARK_LENGTH);
}

/** Gathers the zones of one file, and refuses the file as soon as it passes a limit. */
export class ZoneList {
  private readonly zones: Zone[] = [];
  private readonly unread: UnreadZone[] = [];
  private readonly notes = new Notes();
  private corners = 0;

  constructor(private readonly rule: Rule) {}

  /** Leaving out a zone that is merely malformed would plan a route through it, so an error refuses the file. */
  read(title: string, read: (finding: Finding) => void): void {
    const name = title.replace(/\s+/g, ' ').trim().slice(0, LONGEST_NAME);
    const first = this.zones.length;
    try {
      read(this.findingFor(name));
      markParts(this.zones.slice(first));
    } catch (error) {
      if (error instanceof Refusal && error.code === 'too-large') throw error;
      const problem = error instanceof z.ZodError ? firstProblem(error) : messageOf(error).replace(/\.$/, '');
      throw new Refusal('bad-input', `The zone "${name}" cannot be read: ${problem}.`);
    }
  }

  result(): ReadZones {
    return { zones: this.zones, unread: this.unread, notes: this.notes.lines() };
  }

  private findingFor(name: string): Finding {
    const said = new Set<string>();
    const isNew = (text: string): boolean => !said.has(text) && Boolean(said.add(text));
    return {
      rule: this.rule,
      add: (shape, heights = ALL_HEIGHTS, rule = this.rule) => {
        this.zones.push({ name, rule, shape, ...heights });
        if (shape.kind === 'polygon') this.corners += sum(shape.rings.map((ring) => ring.length));
        checkZoneCount(this.zones.length);
        checkCornerCount(this.corners);
      },
      note: (predicate) => {
        if (isNew(predicate)) this.notes.remark(name, predicate);
      },
      skip: (reason) => this.notes.skip(name, reason),
      unread: (reason, reach) => {
        // A keep-in area forbids what lies outside it, so one that was not understood matters everywhere.
        const isAnywhere = reach === null || this.rule === 'keep-in';
        if (isNew(reason)) this.notes.remark(name, `was not fully read: ${reason}.`);
        else if (isAnywhere) return;
        this.unread.push({ name, reason, reach: isAnywhere ? null : reach });
        checkZoneCount(this.unread.length);
      },
    };
  }
}

/** Times are never compared with the flight's. That is strict for a no-fly zone, but not for a permission to fly. */
export function noteTimes(finding: Finding): void {
  if (finding.rule === 'keep-in') finding.unread('it is open only at certain times, which are not checked', null);
  else finding.note('applies only at certain times. It is taken as always in force.');
}
