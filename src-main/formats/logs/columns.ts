import { Refusal } from '../../base/refusal';
import { FOOT_M } from '../../base/units';
import type { ColumnRole, Datum, LogSettings } from '../../survey/log-settings';
import { plainName } from './names';

/** Columns that are read when they are there, and that the operator is never asked for. */
type Extra = 'date' | 'code' | 'mcc' | 'mnc' | 'technology' | 'status' | 'cell';

/** For each role, the columns to read. The first of them that is filled in a row counts. */
export type Columns = Record<ColumnRole | Extra, number[]>;

export interface LogFormat {
  name: string;
  /** Names of columns that, together, only this format has. */
  marks: RegExp[];
  /** Columns that it names in its own way. */
  own?: Partial<Record<ColumnRole | Extra, string[]>>;
  /** Why its SINR is read only from a column that the operator chooses. */
  withoutSinr?: string;
  datum?: Datum;
  /** It writes nothing while it has no service, or it goes on writing its position, so that a silence is a pause. */
  silence?: LogSettings['silence'];
}

const FORMATS: LogFormat[] = [
  {
    name: 'Nemo',
    marks: [/ (lte pcell|nr sp cell)$/],
    own: { rsrp: ['rsrp lte pcell', 'rsrp nr sp cell'] },
    silence: 'paused',
  },
  {
    name: 'G-NetTrack',
    marks: [/^operatorname$/, /^network (tech|mode)$/],
    own: { rsrp: ['level', 'rsrp'] },
    silence: 'paused',
  },
  {
    name: 'Network Survey',
    marks: [/^device time$/, /^serving cell$/, /^record number$/],
    datum: 'ellipsoid',
    silence: 'lost',
  },
  {
    name: 'Tower Collector',
    marks: [/^measured at$/, /^neighboring$/, /^net type$/],
    own: { rsrp: ['rsrp', 'ss rsrp', 'dbm'], sinr: ['rssnr', 'ss sinr'] },
    datum: 'ellipsoid',
    silence: 'lost',
  },
  {
    name: 'CellMapper',
    marks: [/^lac$/, /^cid$/, /^signal$/, /^type$/, /^sub ?type$/],
    own: { rsrp: ['signal'], technology: ['type'] },
    silence: 'lost',
  },
  {
    name: 'Quectel transcript',
    marks: [/^sinr plain$/, /^sinr doubled$/, /^sinr fifths$/],
    withoutSinr:
      'Its SINR is left out, because Quectel models scale it differently. To map it, choose as the SINR column the one ' +
      "that your modem's manual gives: sinr-plain (x dB), sinr-doubled (2x − 20 dB) or sinr-fifths (x/5 − 20 dB).",
  },
];
const PLAIN: LogFormat = { name: 'CSV', marks: [] };

const OF_AIRCRAFT = '((gps|gnss|all|drone|uav|ue|position) )?';
const OF_SERVING_CELL = String.raw`^(?=.*\b(primary|serving|p ?cell)\b)`;
const IN_DEGREES = '( (deg|degrees|dd|n|e|wgs84|decimal))*';

/** Patterns for the names of each role's column, from the surest to the loosest. */
const PATTERNS: Record<ColumnRole | Extra, RegExp[]> = {
  lat: [new RegExp(`^${OF_AIRCRAFT}(lat|latitude)${IN_DEGREES}$`)],
  lon: [new RegExp(`^${OF_AIRCRAFT}(lon|lng|long|longitude)${IN_DEGREES}$`)],
  height: [/\bagl\b|above ground/, /\b(alt|altitude|height)\b/],
  time: [/^(device time|measured at|date ?time|time ?stamp)$/, /^time$/, /\b(time|timestamp|utc|epoch)\b/],
  rsrp: [/^rsrp( dbm)?$/, new RegExp(`${OF_SERVING_CELL}.*\\brsrp\\b`), /\brsrp\b/],
  sinr: [
    /^sinr( db)?$/,
    /^(rs ?)?snr( db)?$/,
    new RegExp(`${OF_SERVING_CELL}.*\\b(sinr|snr|rssnr)\\b`),
    /\b(sinr|snr|rssnr)\b/,
  ],
  carrier: [/^(operator|carrier|provider|network) ?name$/, /^(carrier|provider|mno)$/],
  date: [/^date\b(?! ?time)/],
  code: [/^(operator|plmn|mcc ?mnc)$/],
  mcc: [/^mcc$/],
  mnc: [/^mnc$/],
  technology: [/^(network (tech|mode|type)|net type|tech|technology|rat|radio|cellular generation|lte nr)$/],
  status: [
    /^((service|reg|registration|modem|link|network|net|cell|connection) )?(state|status)$|^(service|registration)$/,
  ],
  cell: [/^(pci|pcid|physical cell id(entity)?)$/, /^(cell id|cid|ci|eci)$/],
};

/** These describe another cell than the one in use, a mast, or the quality of the position. */
const NOT_THE_AIRCRAFT =
  /\b(detected|neighbou?rs?\d*|(other|nbr|n ?cell|secondary)\d*|nrx|csi|s ?cell|tower|mast|site|home|accuracy|error|zone)\b/;
/** Such columns are never read, offered or repeated. */
const IDENTIFIER = /\b(imei|imsi|iccid|msisdn|serial|ip|mac)\b|^device( id)?$/;

export const isIdentifier = (name: string): boolean => IDENTIFIER.test(plainName(name));

/** A spreadsheet may have changed the case, and with it where a name such as "NetworkTech" breaks into words. */
const looselyMatches = (pattern: RegExp, name: string): boolean =>
  pattern.test(name) || new RegExp(pattern.source.replace(/ \??/g, '')).test(name.replaceAll(' ', ''));

export function formatOf(header: readonly string[]): LogFormat {
  const names = header.map(plainName);
  return FORMATS.find(({ marks }) => marks.every((mark) => names.some((name) => looselyMatches(mark, name)))) ?? PLAIN;
}

/** The roles that a row would fill if it were the header. */
export function rolesIn(fields: readonly string[]): (ColumnRole | Extra)[] {
  const names = fields.map(plainName);
  const roles = Object.keys(PATTERNS) as (ColumnRole | Extra)[];
  return roles.filter((role) => PATTERNS[role].some((pattern) => names.some((name) => pattern.test(name))));
}

function namedColumn(header: readonly string[], name: string): number[] {
  if (name === '') return [];
  const index = header.includes(name) ? header.indexOf(name) : header.map(plainName).indexOf(plainName(name));
  if (index >= 0 && isIdentifier(header[index]))
    throw new Refusal('bad-input', `The column "${name}" identifies a device or a SIM, so it is not read.`);
  if (index >= 0) return [index];
  const offered = header.filter((each) => each !== '' && !isIdentifier(each));
  throw new Refusal('bad-input', `It has no column "${name}". Its columns are: ${offered.join(', ').slice(0, 600)}.`);
}

/** Where several columns fit a measure or a position equally, such as those of two modems, none is chosen. */
export function findColumns(
  header: readonly string[],
  chosen: LogSettings['columns'],
  isFilled: (column: number) => boolean,
): Columns {
  const names = header.map(plainName);
  const { own } = formatOf(header);
  const find = (role: ColumnRole | Extra): number[] => {
    const name = chosen[role as ColumnRole];
    if (name !== undefined) return namedColumn(header, name);
    const ownColumns = own?.[role]?.map((each) => names.indexOf(each)).filter((index) => index >= 0);
    if (ownColumns?.length) return ownColumns;
    const fitting = PATTERNS[role].map((pattern) =>
      [...names.keys()].filter(
        (index) => looselyMatches(pattern, names[index]) && !NOT_THE_AIRCRAFT.test(names[index]),
      ),
    );
    const filled = fitting.map((columns) => columns.filter(isFilled));
    const best = [...filled, ...fitting].find((columns) => columns.length > 0) ?? [];
    if (role === 'status') return best;
    return ['lat', 'lon', 'rsrp', 'sinr'].includes(role) && best.length > 1 ? [] : best.slice(0, 1);
  };
  return Object.fromEntries((Object.keys(PATTERNS) as ColumnRole[]).map((role) => [role, find(role)])) as Columns;
}

/** What the name of a height column says of it. */
export function heightMeaning(name: string): { datum: Datum | null; toMetres: number } {
  const plain = plainName(name);
  const datums: [RegExp, Datum][] = [
    [/\b(agl|ground)\b/, 'ground'],
    [/\b(rel|relative|take ?off|ato)\b/, 'take-off'],
    [/\b(ellipsoid|ellipsoidal|hae)\b/, 'ellipsoid'],
    [/\b(a?msl|asl|sea)\b/, 'sea'],
  ];
  return {
    datum: datums.find(([pattern]) => pattern.test(plain))?.[1] ?? null,
    toMetres: /\b(ft|feet)\b/.test(plain) ? FOOT_M : /\bmm\b/.test(plain) ? 0.001 : 1,
  };
}
