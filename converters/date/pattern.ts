import { refuse } from '../support/configurable.js';
import { escapeRegExp } from '../support/values.js';
import { listChoices, quote } from '../support/wording.js';
import { MINUTE, MONTHS, WEEKDAYS } from './calendar.js';
import type { Fields } from './fields.js';

/** Gets the clock as `toISOString` writes it, and the offset as `±hh:mm`. */
type Print = (iso: string, offset: string) => string;

const SYMBOLS: Readonly<Record<string, readonly [field: keyof Fields, syntax: string, print: Print]>> = {
  yyyy: ['year', '\\d{4}', (iso) => iso.slice(0, 4)],
  MM: ['month', '\\d\\d', (iso) => iso.slice(5, 7)],
  MMM: ['month', '[A-Za-z]{3}', (iso) => MONTHS.split(' ')[+iso.slice(5, 7) - 1]],
  dd: ['day', '\\d\\d', (iso) => iso.slice(8, 10)],
  EEE: ['weekday', '[A-Za-z]{3}', (iso) => WEEKDAYS.split(' ')[new Date(iso).getUTCDay()]],
  HH: ['hour', '\\d\\d', (iso) => iso.slice(11, 13)],
  mm: ['minute', '\\d\\d', (iso) => iso.slice(14, 16)],
  ss: ['second', '\\d\\d', (iso) => iso.slice(17, 19)],
  SSS: ['fraction', '\\d{3}', (iso) => iso.slice(20, 23)],
  xx: ['offset', 'Z|[+-]\\d{4}', (_, offset) => offset.replace(':', '')],
  xxx: ['offset', 'Z|[+-]\\d\\d:\\d\\d', (_, offset) => offset],
  X: [
    'offset',
    'Z|[+-]\\d\\d(?:\\d\\d)?',
    (_, offset) => offset.replace('+00:00', 'Z').replace(/:(00)?/, ''),
  ],
};

const LARGEST_FIRST = ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction'] as const;
/** By the number of fields: what a pattern may drop. One without a time drops nothing; it refuses. */
const PRECISION = [1, 1, 1, 1, 3_600_000, 60_000, 1000, 1];

export const NAMED_FORMATS = ['iso', 'rfc3339', 'date', 'unix-seconds', 'unix-millis', 'microsoft'];

export interface Pattern {
  readonly layout: RegExp;
  readonly hasTime: boolean;
  readonly hasOffset: boolean;
  /** In milliseconds. */
  readonly precision: number;
  /** `offset` is a whole number of minutes, in milliseconds, if the pattern shows it. */
  print(iso: string, offset: number): string;
}

function printOffset(offset: number): string {
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const minutes = Math.abs(offset) / MINUTE;
  return `${offset < 0 ? '-' : '+'}${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`;
}

/** Compiles a Unicode TR35 pattern, or throws for one that could not be read back. */
export function compilePattern(pattern: string): Pattern {
  const refusePattern: (reason: string) => never = (reason) =>
    refuse('date', `format ${quote(pattern)} ${reason}`);
  const fields = new Set<keyof Fields>();
  const prints: Print[] = [];
  let layout = '';
  for (const [token, letter] of pattern.matchAll(/([A-Za-z])\1*|''|'(?:[^']|'')+'|[^]/g)) {
    if (token === "'") refusePattern('has a quote that is not closed');
    if (!letter) {
      const text = token.replace(/''?/g, (quotes) => quotes.slice(1));
      layout += escapeRegExp(text);
      prints.push(() => text);
      continue;
    }
    const [field, syntax, print] =
      SYMBOLS[token] ??
      refusePattern(
        `has the unknown symbol ${quote(token)}; use ${listChoices(NAMED_FORMATS)}, ` +
          `or a pattern of ${Object.keys(SYMBOLS).join(' ')} and 'quoted text'`,
      );
    if (fields.has(field)) refusePattern(`has the ${field} twice`);
    fields.add(field);
    layout += `(?<${field}>${syntax})`;
    prints.push(print);
  }
  const count = LARGEST_FIRST.filter((field) => fields.has(field)).length;
  const missing = LARGEST_FIRST.slice(0, count || 1).find((field) => !fields.has(field));
  if (missing) refusePattern(`has no ${missing}, so it could not be read back`);
  return {
    layout: new RegExp(`^${layout}$`),
    hasTime: fields.has('hour'),
    hasOffset: fields.has('offset'),
    precision: PRECISION[count],
    print: (iso, offset) => prints.map((print) => print(iso, printOffset(offset))).join(''),
  };
}
