import { configurable, issueOf, refuse } from '../support/configurable.js';
import { descriptor, type Literal, type TypeForm } from './form.js';
import { interned } from '../support/intern.js';
import type {
  AnyClass,
  Class,
  HoldsTypeArgument,
  Infer,
  JsonType,
  TypeArgument,
  TypeDescriptor,
} from './json-type.js';
import { choice, NUMBER, type Rules } from '../support/option-rules.js';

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
  /** A value or a function, used when the member is absent. */
  readonly default?: unknown;
  /** Goes into the exported JSON Schema. */
  readonly description?: string;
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

/** The bounds of `int()`, both inclusive. */
export interface IntOptions {
  /** Inclusive. Default: `Number.MIN_SAFE_INTEGER`. */
  readonly min?: number;
  /** Inclusive. Default: `Number.MAX_SAFE_INTEGER`. */
  readonly max?: number;
}

/** The one descriptor of this form. */
export function described<T>(form: TypeForm): TypeDescriptor<T> {
  return interned(descriptor, [form], descriptor<T>);
}

/** A form has no room for an issue, so bad options give a converter that reports them at first use. */
function refusedOptions<T>(builder: string, options: unknown, rules: Rules): TypeDescriptor<T> | undefined {
  const issue = issueOf(options, rules);
  return issue ? (configurable({}, () => refuse(builder, issue)) as never) : undefined;
}

function exactNumber<T>(kind: 'bigint' | 'decimal', options: ExactNumberOptions): TypeDescriptor<T> {
  const rules = { as: choice('number', 'string') };
  return refusedOptions(kind, options, rules) ?? described({ kind, as: options.as ?? 'number' });
}

/** An array. The same as `[item]`. */
export function arrayOf<const T extends JsonType>(item: T): TypeDescriptor<Infer<T>[]> {
  return described({ kind: 'array', item });
}

/** An object with any keys. Every key is data, `__proto__` included. */
export function recordOf<const T extends JsonType>(value: T): TypeDescriptor<Record<string, Infer<T>>> {
  return described({ kind: 'record', value });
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
  return described({ kind: 'shape', members });
}

/** Also allows `null`. The member must still be present, unless it is `optional`. */
export function nullable<const T extends JsonType>(inner: T): TypeDescriptor<Infer<T> | null> {
  return described({ kind: 'nullable', inner });
}

/** Exactly one of these values. */
export function literal<const Values extends readonly Literal[]>(
  ...values: Values
): TypeDescriptor<Values[number]> {
  return described({ kind: 'literal', values });
}

/** Picks by JSON kind, tag or literal member, else takes the first type that fits. */
export function oneOf<const Options extends readonly JsonType[]>(
  ...options: Options
): TypeDescriptor<Infer<Options[number]>> {
  return described({ kind: 'union', options });
}

/** Any JSON, as it is. Integer literals beyond 2^53 arrive as `bigint`. `unknown<T>()` is a cast: nothing checks `T`. */
export function unknown<T = unknown>(): TypeDescriptor<NoInfer<T>> {
  return described({ kind: 'unknown' });
}

/** A safe integer. */
export function int(options: IntOptions = {}): TypeDescriptor<number> {
  return (
    refusedOptions('int', options, { min: NUMBER, max: NUMBER }) ??
    described({ kind: 'int', min: options.min, max: options.max })
  );
}

/** A `bigint`, read digit for digit from a number or a string of up to 4,096 digits. */
export function bigint(options: ExactNumberOptions = {}): TypeDescriptor<bigint> {
  return exactNumber('bigint', options);
}

/** A number as the string of its exact digits: the wire type for money and decimal libraries. */
export function decimal(options: ExactNumberOptions = {}): TypeDescriptor<string> {
  return exactNumber('decimal', options);
}

/** In a generic class, stands for the type that `generic()` gives under this name. */
export function typeParameter(name: string): TypeDescriptor<TypeArgument> {
  return described({ kind: 'parameter', name });
}

type TypeArguments = Readonly<Record<string, JsonType>>;

/** A generic class with its type parameters filled in. Without `<Page<User>>`, they are `unknown` to the compiler. */
export function generic<Generic extends AnyClass, const Arguments extends TypeArguments>(
  type: Generic,
  typeArguments: Arguments,
): TypeDescriptor<
  HoldsTypeArgument<Infer<Arguments[keyof Arguments]>> extends true ? TypeArgument : Infer<Generic>
>;
/** A generic class with its type parameters filled in: `generic<Page<User>>(Page, { T: User })`. */
export function generic<Value>(type: AnyClass<Value>, typeArguments: TypeArguments): TypeDescriptor<Value>;
export function generic(type: AnyClass, typeArguments: TypeArguments): TypeDescriptor {
  return described({ kind: 'generic', class: type as Class, arguments: typeArguments });
}

/** The wire type of converters that word their own message for the wrong one of the two. */
export function stringOrNumber(): TypeDescriptor<string | number> {
  return oneOf(String, Number);
}
