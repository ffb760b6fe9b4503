import type { ConverterContext, ConverterOptions, JsonConverter, SchemaKeywords } from '../converter.js';
import { checkSettings, configurable, refuse } from '../support/configurable.js';
import { interned } from '../support/intern.js';
import { ANYTHING } from '../support/option-rules.js';
import { ENUM_RULES, type EnumOptions } from '../support/options.js';
import { failWith, wrongValue } from '../support/public-wording.js';
import { escapeRegExp, hidesFraction, isObject, numberIn } from '../support/values.js';
import { listChoices, mismatch, quote } from '../support/wording.js';
import { stringOrNumber } from '../types/builders.js';
import { combinations, combine, split } from './flags.js';
import { enumTable, type EnumTable, type EnumValue } from './table.js';

/** The options of `enumOf()`. */
export interface EnumOfOptions<Member = EnumValue> extends EnumOptions {
  /** The member that an unknown name or value reads as. Default: such input is an error. */
  readonly fallback?: Member;
}

/** Without the functions of a namespace that is merged with the enum. */
type MemberOf<Enum> = Extract<Enum[keyof Enum], EnumValue>;

/** The members as flags, largest first. The serializer's `flags` passes over enums that cannot have any. */
function flagsOf(table: EnumTable, own: EnumOptions, shared: EnumOptions): number[] | undefined {
  if (!(own.flags ?? shared.flags)) return undefined;
  const values = [...table.nameByValue.keys()];
  if (!values.every(Number.isSafeInteger)) {
    return own.flags ? refuse('enumOf', 'flags needs members that are all integers') : undefined;
  }
  const unjoinable = [...table.valueByName.keys()].find((name) => name.includes(',') || name !== name.trim());
  if (unjoinable) refuse('enumOf', `flags cannot join the name ${quote(unjoinable)} with commas`);
  return (values as number[]).sort((a, b) => b - a);
}

function listSchema(choices: readonly EnumValue[]): SchemaKeywords {
  const isAll = (type: string): boolean => choices.every((choice) => typeof choice === type);
  const type = ['string', 'number'].find(isAll);
  return type ? { type, enum: choices } : { enum: choices };
}

function flagsSchema(table: EnumTable, flags: number[], written?: 'value' | 'name'): SchemaKeywords {
  const name = `(?:${[...table.valueByName.keys()].map(escapeRegExp).join('|')})`;
  const names = { type: 'string', pattern: `^${name}(?:, ?${name})*$` };
  const listed = written === 'name' ? [0] : combinations(flags);
  const numbers = listed ? listSchema(listed) : { type: 'integer' };
  if (written === 'value') return numbers;
  return written === 'name' && flags.includes(0) ? names : { anyOf: [names, numbers] };
}

function resolveEnum(
  enumObject: unknown,
  own: EnumOfOptions,
  options: ConverterOptions,
): JsonConverter<EnumValue, EnumValue> {
  checkSettings('enumOf', own, { ...ENUM_RULES, fallback: ANYTHING });
  const { fallback, as = options.enums.as ?? 'value', naming = options.enums.naming } = own;
  const table = enumTable(enumObject, naming, options.caseSensitive);
  const flags = flagsOf(table, own, options.enums);
  const values = [...table.nameByValue.keys()];
  const wireByValue = new Map(
    values.map((value) => [value, as === 'name' ? table.nameByValue.get(value)! : value]),
  );
  // Later entries win: where one member's name is another's value, what is written must read back.
  const valueByWire = new Map<EnumValue, EnumValue>([
    ...table.valueByName,
    ...values.map((value) => [value, value] as const),
    ...(as === 'name' ? table.valueByName : []),
  ]);
  const choices = (list: Iterable<EnumValue>): string =>
    `${flags ? 'a combination of ' : ''}${listChoices([...list])}`;
  if (fallback !== undefined && !wireByValue.has(fallback) && !(flags && split(fallback, flags))) {
    refuse('enumOf', `option fallback: ${mismatch(choices(values), fallback)}`);
  }

  function writeCombination(value: EnumValue, context: ConverterContext): EnumValue {
    const parts = (flags && split(value, flags)) ?? failWith(context, mismatch(choices(values), value));
    return as === 'name' && parts.length > 0 ? parts.map((flag) => wireByValue.get(flag)).join(', ') : value;
  }

  function readLoosely(wire: EnumValue): EnumValue | undefined {
    if (typeof wire === 'number') return flags && split(wire, flags) ? wire : undefined;
    if (!flags) return table.find(wire);
    const parts = new Set(wire.split(',').map((name) => table.find(name.trim())));
    return parts.has(undefined) ? undefined : combine([...parts] as number[]);
  }

  function readOther(wire: EnumValue, context: ConverterContext): EnumValue {
    const value = readLoosely(wire);
    if (value !== undefined) return value;
    const converted = typeof wire !== 'string' ? String(wire) : hidesFraction(wire) ? NaN : numberIn(wire);
    const coerced = valueByWire.get(converted) ?? readLoosely(converted);
    // A member written as the other kind is not unknown, so it does not get the fallback.
    const member = coerced === undefined ? fallback : options.coerce ? coerced : undefined;
    const hint = coerced === undefined ? '' : `; set coerce: true to read it as a ${typeof converted}`;
    return member ?? failWith(context, wrongValue(choices(wireByValue.values()), wire, hint));
  }

  return {
    schema(io) {
      if (io === 'input' && fallback !== undefined) return {};
      if (flags) return flagsSchema(table, flags, io === 'output' ? as : undefined);
      return listSchema([...wireByValue.values()]);
    },
    toJson: (value, context) => wireByValue.get(value) ?? writeCombination(value, context),
    fromJson: (wire, context) => valueByWire.get(wire) ?? readOther(wire, context),
  };
}

/**
 * A member of a numeric, string or `as const` enum. Reads a value or a name; anything else is an error that lists
 * the choices, unless there is a `fallback`. Its options win over the serializer's `enums`.
 */
export function enumOf<const Enum extends object>(
  enumObject: Enum,
  options: EnumOfOptions<NoInfer<MemberOf<Enum>>> = {},
): JsonConverter<MemberOf<Enum>, string | number> {
  const build = (own: EnumOfOptions): JsonConverter =>
    configurable({ wire: stringOrNumber({ isDiscrete: true }) }, (shared) =>
      resolveEnum(enumObject, own, shared),
    );
  const converter = isObject(enumObject) ? interned(enumObject, [options], build) : build(options);
  return converter as JsonConverter<MemberOf<Enum>, EnumValue>;
}
