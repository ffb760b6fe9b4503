import type { ConverterContext, JsonConverter } from './converter.js';
import { checkSettings, configurable } from './support/configurable.js';
import { interned } from './support/intern.js';
import { choice } from './support/option-rules.js';
import { failWith, publicly, wrongValue } from './support/public-wording.js';
import { mismatch, quote } from './support/wording.js';

/** The options of `duration()`. */
export interface DurationOptions {
  /** What is written: `'iso'` (default) as in `PT1H30M`, or .NET's `'timespan'` as in `01:30:00`. Both are read. */
  readonly format?: 'iso' | 'timespan';
}

const MOST_DIGITS = 20;
/** Each `#` stands for an amount. */
const ISO = /^([+-]?)P(?!$)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?!$)(?:#H)?(?:#M)?(?:#S)?)?$/;
const ISO_SCHEMA = /^-?P(?=.)(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+(\.\d{1,9})?S)?)?$/;
const TIMESPAN = /^(-?)(?:(\d{1,9})\.)?([01]\d|2[0-3]):([0-5]\d):([0-5]\d(?:\.\d{1,9})?)$/;
/** Weeks, days, hours, minutes and seconds. */
const UNIT_MILLIS = [604_800_000n, 86_400_000n, 3_600_000n, 60_000n, 1000n];

/** The double nearest to both ends of .NET's `TimeSpan`. It lies just beyond them. */
const TIMESPAN_END_MILLIS = 922_337_203_685_477.6;

/** Adds in decimal, so that the result is rounded only once. */
function totalMillis(sign: string, amounts: readonly (string | undefined)[]): number {
  let total = 0n;
  amounts.forEach((amount = '0', unit) => {
    const [whole, fraction = ''] = amount.split(/[.,]/);
    total += BigInt(whole + fraction.padEnd(MOST_DIGITS, '0')) * UNIT_MILLIS[unit];
  });
  return Number(`${sign === '-' ? -total : total}e-${MOST_DIGITS}`);
}

function readMillis(text: string, iso: RegExp, context: ConverterContext): number {
  const timespan = TIMESPAN.exec(text);
  if (timespan) return totalMillis(timespan[1], ['0', ...timespan.slice(2)]);
  const [, sign, years, months, ...amounts] =
    iso.exec(text) ?? failWith(context, wrongValue('a duration such as "PT1H30M" or "01:30:00"', text));
  if (/[1-9]/.test(`${years}${months}`)) {
    failWith(
      context,
      publicly(
        `${quote(text)} has months or years, which have no fixed length`,
        '; use temporal(Temporal.Duration)',
      ),
    );
  }
  return totalMillis(sign, amounts);
}

/** Whole seconds, and the fraction of a second rounded to so many digits. */
function splitSeconds(millis: number, digits: number): [seconds: number, fraction: string] {
  if (Math.abs(millis) === TIMESPAN_END_MILLIS)
    return [922_337_203_685, (millis < 0 ? '4775808' : '4775807').padEnd(digits, '0')];
  const text = Math.abs(millis)
    .toFixed(digits - 3)
    .replace('.', '')
    .padStart(digits + 1, '0');
  return [Number(text.slice(0, -digits)), text.slice(-digits)];
}

function writeIso(millis: number): string {
  const [seconds, fraction] = splitSeconds(millis, 9);
  const part = (amount: number | string, unit: string): string => (+amount ? amount + unit : '');
  const text =
    part(Math.floor(seconds / 3600), 'H') +
    part(Math.floor(seconds / 60) % 60, 'M') +
    part(`${seconds % 60}.${fraction}`.replace(/\.?0*$/, ''), 'S');
  return text ? `${millis < 0 ? '-' : ''}PT${text}` : 'PT0S';
}

function writeTimespan(millis: number): string {
  const [seconds, fraction] = splitSeconds(millis, 7);
  const days = Math.floor(seconds / 86_400);
  const clock = new Date((seconds % 86_400) * 1000).toISOString().slice(11, 19);
  const sign = millis < 0 && (seconds || +fraction) ? '-' : '';
  return `${sign}${days ? `${days}.` : ''}${clock}${+fraction ? `.${fraction}` : ''}`;
}

function isInRange(millis: unknown): boolean {
  return typeof millis === 'number' && Math.abs(millis) <= Number.MAX_SAFE_INTEGER;
}

function durationConverter(options: DurationOptions): JsonConverter<number, string> {
  return configurable({ wire: String }, () => {
    checkSettings('duration', options, { format: choice('iso', 'timespan') });
    const amount = `(-?\\d{1,${MOST_DIGITS}}(?:[.,]\\d{1,${MOST_DIGITS}})?)`;
    const iso = new RegExp(ISO.source.replaceAll('#', amount), 'i');
    const isTimespan = options.format === 'timespan';
    const write = isTimespan ? writeTimespan : writeIso;
    return {
      // Not `format: 'duration'`, which has months and years but no sign or fraction.
      schema: { pattern: isTimespan ? TIMESPAN.source : ISO_SCHEMA.source },
      toJson: (millis, context) =>
        isInRange(millis)
          ? write(millis)
          : failWith(context, mismatch('a number of milliseconds within ±2^53', millis)),
      fromJson(text, context) {
        const millis = readMillis(text, iso, context);
        return isInRange(millis)
          ? millis
          : failWith(context, publicly(`${quote(text)} is beyond ±2^53 milliseconds`));
      },
    };
  });
}

/** A length of time, held as milliseconds. A day is 24 hours; months and years are an error. */
export function duration(options: DurationOptions = {}): JsonConverter<number, string> {
  return interned(duration, [options], durationConverter);
}
