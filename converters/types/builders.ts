import type { SchemaKeywords } from '../converter.js';
import { ANYTHING, choice } from '../support/option-rules.js';
import { isObject, isPlainObject } from '../support/values.js';
import { kindOf } from '../support/wording.js';
import { described, invalidType, refusedOptions, type TypeExtras } from './form.js';
import type { Infer, JsonType, TypeDescriptor } from './json-type.js';

/** A member of a `shape` that has options. */
export interface ShapeMember {
  /** Required, since a shape has no field to infer it from. */
  readonly type: JsonType;
  /** May be absent. Default: `false`. */
  readonly optional?: boolean;
  /** The JSON name. Default: the key, under the serializer's `naming`. */
  readonly name?: string;
  /** Other names accepted on reading. */
  readonly aliases?: readonly string[];
  /** The members of this object stand among the shape's own in JSON, each with `prefix` before its JSON name. */
  readonly flatten?: boolean | { readonly prefix?: string };
  /** The keys that lead to the value in nested JSON objects, in place of a `name`. */
  readonly keyPath?: readonly string[];
  /** A value or a function, used when the member is absent. */
  readonly default?: unknown;
  /** Under `references: 'preserve'`, writes its arrays without `$id` and `$values`, as a C# `T[]` needs. */
  readonly bareArrays?: boolean;
  /** Goes into the exported JSON Schema. */
  readonly description?: string;
  /** Examples for the exported JSON Schema: JSON, or values such as a `Date` that the member's type writes. */
  readonly examples?: readonly unknown[];
  /** Marks it as deprecated in the exported JSON Schema. */
  readonly deprecated?: boolean;
  /** Further keywords for the exported JSON Schema. They are not enforced. */
  readonly schema?: SchemaKeywords;
}

type MemberValue<Member> = Member extends JsonType
  ? Infer<Member>
  : Member extends { readonly type: infer Type }
    ? Infer<Type>
    : never;
type MayBeAbsent<Member> = Member extends { readonly default: unknown }
  ? false
  : Member extends { readonly optional: infer Optional }
    ? Optional
    : false;
type OptionalKeys<Members> = {
  [Key in keyof Members]: true extends MayBeAbsent<Members[Key]> ? Key : never;
}[keyof Members];
type Merged<T> = { [Key in keyof T]: T[Key] } & {};
type ShapeValue<Members> = Merged<
  { [Key in Exclude<keyof Members, OptionalKeys<Members>>]: MemberValue<Members[Key]> } & {
    [Key in OptionalKeys<Members>]?: MemberValue<Members[Key]>;
  }
>;

/** The options of `bigint()` and `decimal()`. */
export interface ExactNumberOptions {
  /** What is written. Both are read. Default: `'number'`. */
  readonly as?: 'number' | 'string';
}

/** What the public `arrayOf(item)` gives. The converters use this, which brings no constraints into a bundle. */
export function bareArrayOf<const T extends JsonType>(item: T): TypeDescriptor<Infer<T>[]> {
  return described({ kind: 'array', item });
}

/**
 * An object whose keys have a type too, which must be written as a string or a number. Such a key need not be a
 * property name, so the object is read as the list of its entries. It is the wire type for a converter of maps.
 */
export function recordOf<const T extends JsonType, const K extends JsonType>(
  value: T,
  options: { readonly key: K },
): TypeDescriptor<[Infer<K>, Infer<T>][]>;
/** An object with any keys. Every key is data, `__proto__` included. */
export function recordOf<const T extends JsonType>(value: T): TypeDescriptor<Record<string, Infer<T>>>;
export function recordOf(value: JsonType, options?: { readonly key: JsonType }): TypeDescriptor {
  // As the callback of `map`, this function is given an index, which is no options.
  if (!isObject(options)) return described({ kind: 'record', value });
  return (
    refusedOptions('recordOf', options, { key: ANYTHING }) ??
    described({ kind: 'pairs', key: options.key, value })
  );
}

/** An array of exactly this length. */
export function tuple<const Items extends readonly JsonType[]>(
  ...items: Items
): TypeDescriptor<{ -readonly [Index in keyof Items]: Infer<Items[Index]> }> {
  return described({ kind: 'tuple', items });
}

/** A plain object, for interfaces and anonymous types. A member is a type, or `{ type, optional: true }`. */
export function shape<const Members extends Readonly<Record<string, JsonType | ShapeMember>>>(
  members: Members,
): TypeDescriptor<ShapeValue<Members>> {
  if (!isPlainObject(members)) return invalidType(`shape() takes a table of members, got ${kindOf(members)}`);
  return described({ kind: 'shape', members });
}

/** Also allows `null`. The member must still be present, unless it is `optional`. */
export function nullable<const T extends JsonType>(inner: T): TypeDescriptor<Infer<T> | null> {
  return described({ kind: 'nullable', inner });
}

/** A `bigint`, read digit for digit from a number or a string of up to 4,096 digits. */
export function bigint(options: ExactNumberOptions = {}): TypeDescriptor<bigint> {
  return exactNumberType(options, { kind: 'bigint' });
}

/**
 * Any JSON, as it is. Integer literals beyond 2^53 arrive as `bigint`. With `numbers: 'exact'`, every number whose
 * digits a double would change arrives as a `JsonNumber`. `unknown<T>()` is a cast: nothing checks `T`.
 */
export function unknown<T = unknown>(
  options: { readonly numbers?: 'auto' | 'exact' } = {},
): TypeDescriptor<NoInfer<T>> {
  return (
    refusedOptions('unknown', options, { numbers: choice('auto', 'exact') }) ??
    described({ kind: 'unknown', exact: options.numbers === 'exact' })
  );
}

/**
 * Any value. It is written by what it holds at run time, instances included, and read as plain data, as `unknown()` is.
 * Writing throws a `JsonMappingError` for an instance that has no model, converter or `toJSON`.
 *
 * @example
 * serialize({ payload: new Date(0) }, { type: shape({ payload: anyValue() }) });
 */
export function anyValue<T = unknown>(): TypeDescriptor<NoInfer<T>> {
  return described({ kind: 'runtime' });
}

/** What `bigint()` and `decimal()` have in common: the option that says how they are written. */
export function exactNumberType<T>(
  options: ExactNumberOptions,
  form: TypeExtras & { readonly kind: 'bigint' | 'decimal' },
): TypeDescriptor<T> {
  return (
    refusedOptions(form.kind, options, { as: choice('number', 'string') }) ??
    described({ ...form, as: options.as ?? 'number' })
  );
}

/**
 * The wire type of dates and enums. It means `oneOf(String, Number)`, but does not bring the code with which `oneOf`
 * chooses among objects into every bundle.
 */
export function stringOrNumber(fields?: { isDiscrete: true }): TypeDescriptor<string | number> {
  return described({ kind: 'union', options: [String, Number], ...fields });
}
