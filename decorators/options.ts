import { isConverter, type JsonConverter, type SchemaKeywords } from '../converters/converter.js';
import { formOf } from '../converters/types/form.js';
import type { Class, JsonType } from '../converters/types/json-type.js';
import type { Naming } from '../converters/support/options.js';
import { isPlainObject } from '../converters/support/values.js';

/** Any synchronous Standard Schema, such as one of zod or valibot. */
export interface StandardValidator {
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
}

/** Options of `@JsonMember`. `Value` is the member's type and `Owner` its class. */
export interface JsonMemberOptions<Value = never, Owner = never> {
  /** Default: the emitted `design:type`, else the type of the initial value. */
  readonly type?: JsonType;
  /** The JSON name. It beats every `naming`. */
  readonly name?: string;
  /** Other names accepted on reading. */
  readonly aliases?: readonly string[];
  /**
   * The members of this object stand among its owner's in JSON, each with `prefix` before its JSON name. An optional
   * one is absent when all its keys are.
   */
  readonly flatten?: boolean | { readonly prefix?: string };
  /** The keys that lead to the value in nested JSON objects, in place of a `name`. Members may share their start. */
  readonly keyPath?: readonly string[];
  /** May be absent. So may a member with an initial value or a `default`; all others are required. */
  readonly optional?: boolean;
  /** Used when the member is absent: a value, which is copied for each instance, or a function. */
  readonly default?: unknown;
  /** When to leave the member out on writing. `'default'` compares with `default`, else the initial value. */
  readonly omit?: 'null' | 'default' | ((value: Value, owner: Owner) => boolean);
  /** Written, but ignored on reading. */
  readonly readOnly?: boolean;
  /** Read, but never written. */
  readonly writeOnly?: boolean;
  /** Read and written only when the call names one of these groups. */
  readonly groups?: readonly string[];
  /** Sorts members on writing, lowest first. Default: 0. */
  readonly order?: number;
  /** Under `references: 'preserve'`, writes its arrays without `$id` and `$values`, as a C# `T[]` needs. */
  readonly bareArrays?: boolean;
  /** Checks the value read: `true` accepts it, and a string is the message of the issue. */
  readonly validate?: ((value: Value) => boolean | string) | StandardValidator;
  /** Goes into the exported JSON Schema. */
  readonly description?: string;
  /** Examples for the exported JSON Schema: JSON, or values such as a `Date` that the member's type writes. */
  readonly examples?: readonly unknown[];
  /** Marks it as deprecated in the exported JSON Schema. */
  readonly deprecated?: boolean;
  /** Further keywords for the exported JSON Schema. They are not enforced. */
  readonly schema?: SchemaKeywords;
}

/** Takes the plain object of one version to the next. It gets a copy, which it may change and return. */
export type Migration = { migrate(old: Record<string, unknown>): object }['migrate'];

/**
 * Options of `@JsonObject` and `defineJsonObject`. All are inherited but `name`, `tag`, `tagAliases`, `converter`
 * and `subtypes`.
 */
export interface JsonObjectOptions {
  /** The class's name in schemas and messages, which survives a minifier. Default: its name in the code. */
  readonly name?: string;
  /** Beats the serializer's `naming`. */
  readonly naming?: Naming;
  /** Beats the serializer's `unknownMembers`. */
  readonly unknownMembers?: 'ignore' | 'error';
  /** Maps the class in place of its members. */
  readonly converter?: JsonConverter | (() => unknown) | (new () => JsonConverter);
  /** Installs `toJSON`, so `JSON.stringify` follows the model. `BigInt` and `decimal` then go out as strings. */
  readonly toJSON?: boolean;
  /** Goes into the exported JSON Schema. */
  readonly description?: string;
  /**
   * `'all'` adds every field that has an initial value and no `@JsonIgnore()`. `'strict'` does too, and makes any other
   * undeclared field an error. Default: `'decorated'`.
   */
  readonly include?: 'decorated' | 'all' | 'strict';
  /** Members declared without decorators, such as constructor parameter properties. */
  readonly members?: Readonly<Record<string, JsonType | JsonMemberOptions | undefined>>;
  /** The JSON name of the tag, for this class and its subclasses. Default: `'$type'`. */
  readonly discriminator?: string;
  /** Names this class in its hierarchy, and registers it there. A string or an integer. */
  readonly tag?: string | number;
  /** Other tags that are read as this class. `tag` is written, unless a member holds the one that was read. */
  readonly tagAliases?: readonly (string | number)[];
  /** On the base class: the members stand under this key, beside the tag, as in `{"type":"card","data":{…}}`. */
  readonly content?: string;
  /** On the base class: the tag is the only key, and the members stand under it, as in `{"card":{…}}`. */
  readonly tagAsKey?: boolean;
  /** Lists the subclasses, so that a bundler keeps them. */
  readonly subtypes?: () => readonly Class[];
  /** The class that an unknown tag is read as. Default: an unknown tag is an error. */
  readonly fallback?: () => Class;
  /** Written as `$version`. Data without one is version 1. */
  readonly version?: number;
  /** For each older version, the step to the next. Its parameter may be declared as that version's interface. */
  readonly migrations?: Readonly<Record<number, Migration | CallableFunction>>;
}

/** Where a type or a table of options may stand, the table that it means. */
export function memberOptionsOf(typeOrOptions: unknown): JsonMemberOptions {
  const isTable = isPlainObject(typeOrOptions) && !formOf(typeOrOptions) && !isConverter(typeOrOptions);
  return isTable ? { ...typeOrOptions } : { type: typeOrOptions as JsonType };
}
