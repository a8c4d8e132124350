import { plainCharacters } from '../../base/typed-number';
import type { Measure } from '../../survey/readings';
import { fieldNumber } from '../text';

/** A level in decibels, or what the field says instead. */
export type Level = number | 'blank' | 'lost' | 'not-understood';

/** What modems can report. Anything lower is a log's way to write "no service", as is G-NetTrack's -200. */
const RANGES: Record<Measure, { low: number; high: number }> = {
  rsrp: { low: -160, high: -20 },
  sinr: { low: -60, high: 60 },
};
/** What Android, AT commands and MAVLink write for a value that they do not have. */
const PLACEHOLDERS = new Set([0, -1, 99, 255, 32767, 65535, 2147483647]);

const BLANK = /^(-*|n\/?a|#n\/a|nan|null|none|unknown|unavailable|\?)$/i;
/** What phones, modems and their libraries say, with spaces and signs left out. Quectel's NOCONN means only "idle". */
const NO_SERVICE = new RegExp(
  [
    '^(state|service|sim|net|network|reg)?(no|outof|limited|lost|lossof)(service|signal|coverage|network|svc|srv|serv|cell|servingcell|connection|sim)',
    '^(network|state|reg)?(search|scanning)|searching|emergency|^sos(only)?$|limsrv|^limited$|lost$|^oos$',
    '^(not|un|de)reg(istered)?|denied$|^(detached|disconnected|notconnected|offline)$',
    '(power|radio)off$|^(airplane|aeroplane|flight)mode$|^(service|network)(unavailable|notavailable)$',
    '^(kein(netz|dienst|service|signal|empfang)|netzsuche|nurnotruf|(aucun|pasde)(service|réseau|signal)|recherche)',
    '^((sin|sem)(servicio|serviço|señal|sinal|cobertura)|buscando|nessunservizio|geen(service|netwerk)|нетсети|无服务|圏外)',
  ].join('|'),
);
const MINUS_INFINITY = /^-(inf(inity)?|∞)$/i;
/** A modem on one of these has lost LTE and 5G, and its level is not RSRP. */
const OLD_TECHNOLOGY =
  /^(network_type_)?([23](\.\d+)?g|gsm|e?gprs|edge|geran|umts|utran?|w?cdma|td[-_]?scdma|(dc-)?hs[du]?pa|evdo|ehrpd|1xrtt)(p?$|[^a-z])/i;

export const isBlank = (text: string): boolean => BLANK.test(text);
export const saysNoService = (text: string): boolean =>
  NO_SERVICE.test(text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''));
export const isOldTechnology = (text: string): boolean => OLD_TECHNOLOGY.test(text);

/** A number that may be followed by its unit, or be written as a word processor or a spreadsheet would. Else NaN. */
export function measuredNumber(text: string, unit: RegExp): number {
  const plain = fieldNumber(text);
  return Number.isNaN(plain) ? fieldNumber(plainCharacters(text).replace(/^'/, '').replace(unit, '')) : plain;
}

export function readLevel(text: string, measure: Measure): Level {
  if (isBlank(text)) return 'blank';
  const value = measuredNumber(text, /\s*dBm?$/i);
  if (Number.isNaN(value))
    return saysNoService(text) || MINUS_INFINITY.test(plainCharacters(text)) ? 'lost' : 'not-understood';
  const { low, high } = RANGES[measure];
  if (value < low) return 'lost';
  if (value <= high) return value;
  return PLACEHOLDERS.has(value) ? 'blank' : 'not-understood';
}
