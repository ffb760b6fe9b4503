import { refuse } from '../support/configurable.js';
import type { ConverterContext, SchemaKeywords } from '../converter.js';
import { numberIn } from '../support/values.js';
import { mismatch, quote, show } from '../support/wording.js';
import { hasFourDigitYear, isInRange, MINUTE } from './calendar.js';
import { RFC_3339, timeOf, unambiguousFields, type Fields } from './fields.js';
import { readCommonIso, writeIso } from './iso.js';
import { compilePattern } from './pattern.js';
import { offsetAt, type Zone } from './zone.js';

/** One way to put a time, in milliseconds from 1970, into JSON. */
export interface DateFormat {
  readonly schema: SchemaKeywords;
  write(time: number, context: ConverterContext): string | number;
  read(wire: string | number, context: ConverterContext): number;
}

/** `undefined` refuses a time without an offset. */
type AssumedZone = Zone | undefined;

const MICROSOFT = /^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/;
const EXAMPLE = '"2019-08-01T07:00:00Z"';

function inRange(time: number, wire: string | number, context: ConverterContext): number {
  return isInRange(time) ? time : context.fail(`${show(wire)} is not a date that exists`);
}

function readFields(fields: Fields, text: string, zone: AssumedZone, context: ConverterContext): number {
  if (zone === undefined && !fields.offset) {
    context.fail(`${quote(text)} has no offset from UTC; set assumeOffset to the one that is meant`);
  }
  return inRange(timeOf(fields, zone ?? 0), text, context);
}

/** Reads every form that can mean only one time. */
function unambiguousReader(zone: AssumedZone, expected: string): DateFormat['read'] {
  function readOther(wire: string | number, context: ConverterContext): number {
    if (typeof wire === 'number') {
      context.fail(
        `${mismatch(expected, wire)}; set format to 'unix-seconds' or 'unix-millis' to read numbers`,
      );
    }
    const fields = unambiguousFields(wire);
    if (fields) return readFields(fields, wire, zone, context);
    const millis = MICROSOFT.exec(wire)?.[1];
    if (millis) return inRange(+millis, wire, context);
    return context.fail(
      `${mismatch(expected, wire)}; set format to read another layout, such as 'dd/MM/yyyy'`,
    );
  }
  return (wire, context) => {
    const time = typeof wire === 'string' ? readCommonIso(wire) : NaN;
    return Number.isNaN(time) ? readOther(wire, context) : time;
  };
}

function refuseYear(time: number, context: ConverterContext): never {
  return context.fail(`${writeIso(time)} has no four-digit year; set format: 'iso' to write it`);
}

function rfc3339Format(): DateFormat {
  const expected = `an RFC 3339 date such as ${EXAMPLE}`;
  return {
    schema: { type: 'string', format: 'date-time' },
    write: (time, context) => (hasFourDigitYear(time) ? writeIso(time) : refuseYear(time, context)),
    read(wire, context: ConverterContext) {
      const text = String(wire);
      const time = readCommonIso(text);
      if (!Number.isNaN(time)) return time;
      const fields = RFC_3339.exec(text)?.groups;
      if (!fields) context.fail(`${mismatch(expected, wire)}; set format to read other forms`);
      return readFields(fields, text, 0, context);
    },
  };
}

function unixFormat(unit: 'seconds' | 'milliseconds', zone: AssumedZone): DateFormat {
  const scale = unit === 'seconds' ? 1000 : 1;
  const expected = `a number of ${unit} since 1970`;
  const readText = unambiguousReader(zone, expected);
  return {
    schema: { type: 'integer', minimum: -8.64e15 / scale, maximum: 8.64e15 / scale },
    write: (time) => Math.floor(time / scale),
    read(wire, context) {
      const count = typeof wire === 'number' ? wire : numberIn(wire);
      if (Number.isNaN(count)) return readText(wire, context);
      if (count !== wire && !context.options.coerce) {
        context.fail(`${mismatch(expected, wire)}; set coerce: true to read numbers from strings`);
      }
      return inRange(Math.round(count * scale), wire, context);
    },
  };
}

function patternFormat(source: string, assumed: AssumedZone): DateFormat {
  const { layout, hasTime, hasOffset, precision, print } = compilePattern(source);
  if (assumed === undefined && hasTime && !hasOffset) {
    refuse('date', `format ${quote(source)} has no offset, so assumeOffset cannot be 'error'`);
  }
  const zone = assumed ?? 0;
  const readOther = unambiguousReader(assumed, `a date as ${source}`);
  return {
    schema: { type: 'string', pattern: layout.source.replace(/\(\?<\w+>/g, '(?:') },
    write(time, context) {
      const offset = hasOffset ? Math.round(offsetAt(zone, time) / MINUTE) * MINUTE : offsetAt(zone, time);
      if (!hasFourDigitYear(time + offset)) refuseYear(time, context);
      const text = print(writeIso(time + offset), offset);
      const lost = time - timeOf(layout.exec(text)?.groups ?? {}, zone);
      if (lost >= 0 && lost < precision) return text;
      const cause = hasTime
        ? 'is in an hour that the local clock repeats; add an offset (xxx) to format'
        : `is not midnight at the start of ${quote(text)}; set assumeOffset, or a format with a time`;
      return context.fail(`${writeIso(time)} ${cause}`);
    },
    read(wire, context) {
      const text = context.options.coerce ? String(wire) : wire;
      const fields = typeof text === 'string' && layout.exec(text)?.groups;
      return fields ? inRange(timeOf(fields, zone), wire, context) : readOther(wire, context);
    },
  };
}

/** Throws for a bad pattern. */
export function dateFormat(format: string, zone: AssumedZone): DateFormat {
  const read = unambiguousReader(zone, `a date such as ${EXAMPLE}`);
  switch (format) {
    case 'iso':
      return { schema: { type: 'string', format: 'date-time' }, write: writeIso, read };
    case 'rfc3339':
      return rfc3339Format();
    case 'date':
      return { ...patternFormat('yyyy-MM-dd', zone), schema: { type: 'string', format: 'date' } };
    case 'unix-seconds':
      return unixFormat('seconds', zone);
    case 'unix-millis':
      return unixFormat('milliseconds', zone);
    case 'microsoft':
      return {
        schema: { type: 'string', pattern: MICROSOFT.source },
        write: (time) => `/Date(${time})/`,
        read,
      };
    default:
      return patternFormat(format, zone);
  }
}
