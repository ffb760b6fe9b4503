// The types that hold no other.
import { bigint, converter, date, decimal, duration, enumOf, guid, int, literal } from 'jsonloom';
import { anyValue, OffsetDateTime, temporal, unknown } from 'jsonloom';
import { Temporal } from '../temporal.js';
import type { Context } from './context.js';
import { AWKWARD } from './names.js';
import { put, sourceOf, type Sort } from './sort.js';
import type { Tape } from './tape.js';

const STRINGS = ['', 'a', 'plain text', '12', 'true', 'null', '\0\x1f\x7f', '\ufeffé\ufffd', ...AWKWARD];
const DOUBLES = [0, 1, -1, 0.5, 0.1, -273.15, 1e21, 1e-7, 5e-324, Number.MAX_VALUE, 2 ** 31, 2 ** 53, 1e20];
const INTEGERS = [0, 1, -1, 9, 10, 2 ** 31 - 1, -(2 ** 31), 2 ** 32, 10 ** 15, 2 ** 53 - 1, 1 - 2 ** 53];
const LARGE_INTEGERS = [2n ** 53n + 1n, -(2n ** 63n), 2n ** 64n - 1n, 10n ** 40n];
const DECIMALS = ['0', '9.50', '-0.10', '1e3', '0.1', '12345678901234567890.123456789', '1E-400', '-0'];
const DAY = 86_400_000;

enum Status {
  Open,
  Paid,
  WrittenOff = 5,
}
enum Colour {
  Red = 'red',
  DarkBlue = 'dark "blue"',
}
const Access = { Read: 1, Write: 2, Run: 4 } as const;

export class Money {
  constructor(readonly cents: number) {}
}

export function someString(tape: Tape): string {
  return tape.pick(STRINGS) + (tape.oneIn(3) ? tape.pick(STRINGS) : '');
}

function someDouble(tape: Tape): number {
  if (!tape.oneIn(2)) return tape.pick(DOUBLES);
  const divisor = tape.oneIn(2) ? 1 + tape.below(2 ** 16) : tape.pick([1, 100, 1e5]);
  return ((tape.below(2 ** 16) - 2 ** 15) / divisor) * tape.pick([1, 1, 1e-9, 1e9, 1e-20]);
}

function someInteger(tape: Tape): number {
  return tape.oneIn(2) ? tape.below(2 ** 16) : tape.pick(INTEGERS);
}

function someBigInt(tape: Tape): bigint {
  return tape.oneIn(2) ? tape.pick(LARGE_INTEGERS) : BigInt(someInteger(tape));
}

function someDay(tape: Tape): number {
  return (tape.below(2 ** 16) - 20_000) * DAY;
}

function someTime(tape: Tape): number {
  return someDay(tape) + tape.below(2 ** 16) * 1_009;
}

function someGuid(tape: Tape): string {
  const hex = tape.below(2 ** 16).toString(16);
  return 'xx-x-x-x-xxx'.replaceAll('x', hex.padStart(4, '0'));
}

export function someJson(tape: Tape, context: Context, depth = 2): unknown {
  const { features } = context;
  const inner = () => someJson(tape, context, depth - 1);
  return tape.pick([
    () => null,
    () => tape.oneIn(2),
    () => someString(tape),
    () => (features.exactNumbers ? someDouble(tape) : tape.below(100) / 4),
    () => (features.exactNumbers ? tape.pick(LARGE_INTEGERS) : 0),
    () => tape.list(depth, inner),
    () => {
      const object = {};
      tape.list(depth, () => put(object, someString(tape), inner()));
      return object;
    },
  ])();
}

function leaf(source: string, type, make: (tape: Tape) => unknown, isNullable = false): Sort {
  return { source, type, make: ({ tape }) => make(tape), isNullable };
}

export function built(builder, args: unknown[], make: (tape: Tape) => unknown): Sort {
  return leaf(`${builder.name}(${args.map(sourceOf).join(', ')})`, builder(...args), make);
}

export const STRING = leaf('String', String, someString);
export const NUMBER = leaf('Number', Number, someDouble);
export const BOOLEAN = leaf('Boolean', Boolean, (tape) => tape.oneIn(2));
export const INT = built(int, [], someInteger);
export const GUID = built(guid, [], someGuid);
export const ISO_DATE = built(date, [{ format: 'iso' }], (tape) => new Date(someTime(tape)));
export const STATUS = built(enumOf, [Status], (tape) => tape.pick([0, 1, 5]));
export const BIGINT = leaf('BigInt', BigInt, someBigInt);

function dateSort(tape: Tape): Sort {
  const [options, make] = tape.pick<[object, (tape: Tape) => number]>([
    [{ format: 'rfc3339' }, someTime],
    [{ format: 'iso' }, (each) => each.pick([8.64e15, -8.64e15, -62_198_755_200_001, 253_402_300_800_000])],
    [{ format: 'date' }, someDay],
    [{ format: 'unix-seconds' }, someDay],
    [{ format: 'unix-millis' }, someTime],
    [{ format: 'microsoft' }, someTime],
    [{ format: 'dd MMM yyyy HH:mm:ss.SSS', assumeOffset: '+02:00' }, someTime],
    [{ format: 'MMMM d, yyyy h:mm:ss.SSSSSS a XXX', assumeOffset: '-03:30' }, someTime],
    [{ format: 'M/d/yyyy H:mm:ss.S Z' }, (each) => Math.floor(someTime(each) / 100) * 100],
  ]);
  return built(date, [options], (each) => new Date(make(each)));
}

function someOffsetDateTime(tape: Tape): OffsetDateTime {
  const clock = new Date(someTime(tape)).toISOString().slice(0, 19);
  const offset = tape.pick(['Z', '+00:00', '-00:00', '+05:45', '-23:59']);
  return OffsetDateTime.parse(clock + tape.pick(['', '.5', '.120', '.123456789']) + offset);
}

/** A converter that has the serializer in use read and write a date as JSON text. */
const NESTED_DATE = converter({
  wire: String,
  toJson: (value: Date, { serializer }) => serializer.serialize(value),
  fromJson: (text, { serializer }) => serializer.deserialize(Date, text),
});

function moneySort({ calls }: Context): Sort {
  const money = converter({
    wire: String,
    toJson: ({ cents }: Money) => (calls.push('toJson'), `${cents}c`),
    fromJson: (text, context) => {
      calls.push('fromJson');
      return /^\d+c$/.test(text) ? new Money(parseInt(text)) : context.fail('expected an amount');
    },
  });
  return { ...leaf('money', money, (tape) => new Money(tape.below(1000))), hasInstances: true };
}

export function leafSort(context: Context): Sort {
  const { tape, features, options } = context;
  const as = () => ({ as: tape.pick(['number', 'string']) });
  const literals = () => tape.pick<unknown[]>([['on'], ['a"b', 'größe'], [1, 2.5], [true, '1', 7]]);
  const makers: (false | (() => Sort))[] = [
    () => STRING,
    () => NUMBER,
    () => BOOLEAN,
    () => INT,
    () => STRING,
    () => STATUS,
    () => leaf('Date', Date, (each) => new Date(someTime(each))),
    () => dateSort(tape),
    () => leaf('OffsetDateTime', OffsetDateTime, someOffsetDateTime),
    () => built(int, [{ min: -5, max: 5 }], (each) => each.below(11) - 5),
    () => built(guid, [{ format: tape.pick(['D', 'N', 'B', 'P']) }], someGuid),
    () => built(duration, [{ format: tape.pick(['iso', 'timespan', 'seconds']) }], someTime),
    () =>
      built(enumOf, [Colour, { as: tape.pick(['value', 'name']) }], (each) =>
        each.pick(Object.values(Colour)),
      ),
    () => built(enumOf, [Access, { as: 'name', flags: true }], (each) => each.below(8)),
    () =>
      leaf('Uint8Array', Uint8Array, (each) => {
        const bytes = each.list(5, () => each.below(256));
        // No bytes are written as "", which `emptyAsAbsent` reads as absent.
        return Uint8Array.from(bytes.length === 0 && context.options.emptyAsAbsent ? [0] : bytes);
      }),
    () => leaf('URL', URL, (each) => new URL(`https://example.com/${each.pick(['', 'a?b=c#d', 'größe'])}`)),
    () => leaf('unknown()', unknown(), (each) => someJson(each, context), true),
    // It is read as plain data, so a container would come back with its `$id`, or with its keys renamed.
    () =>
      leaf(
        'anyValue()',
        anyValue(),
        (each) => {
          const keepsContainers = options.references !== 'preserve' && !options.namePlainObjects;
          const value = someJson(each, { ...context, features: { ...features, exactNumbers: false } });
          return keepsContainers || typeof value !== 'object' ? value : null;
        },
        true,
      ),
    () => {
      const values = literals();
      return built(literal, values, (each) => each.pick(values));
    },
    options.nonFinite === 'string' &&
      (() => leaf('Number', Number, (each) => each.pick([NaN, Infinity, -Infinity, 1]))),
    features.exactNumbers && (() => BIGINT),
    features.exactNumbers && (() => built(bigint, [as()], someBigInt)),
    features.exactNumbers && (() => built(decimal, [as()], (each) => each.pick(DECIMALS))),
    features.converters && (() => moneySort(context)),
    features.converters && (() => leaf('nestedDate', NESTED_DATE, (each) => new Date(someTime(each)))),
    features.temporal &&
      (() =>
        leaf('temporal(Temporal.Instant)', temporal(Temporal.Instant), (each) =>
          Temporal.Instant.fromEpochNanoseconds(BigInt(someTime(each)) * 1_000_003n),
        )),
  ];
  return tape.pick(makers.filter((maker) => maker !== false))();
}
