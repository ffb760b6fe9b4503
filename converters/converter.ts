// eslint-disable-next-line @typescript-eslint/no-restricted-imports -- Only its type, which users' converters are handed too.
import type { JsonSerializer } from '../src/serializer.js';
import type { AnyClass, Class, Infer, JsonType } from './types/json-type.js';
import type { DateOptions, EnumOptions } from './support/options.js';

/** The options of the serializer that a converter may read. */
export interface ConverterOptions {
  /** Whether a name must match in letter case. */
  readonly caseSensitive: boolean;
  /** Whether a number or boolean may be read from a string, and a string from a number. */
  readonly coerce: boolean;
  /** The defaults for `Date`; empty if none were given. */
  readonly dates: DateOptions;
  /** The defaults for `enumOf`; empty if none were given. */
  readonly enums: EnumOptions;
}

/** What a converter is handed with each value. */
export interface ConverterContext {
  /**
   * Refuses the value. The message becomes an issue at the value's path. A client is shown `publicMessage` if there is
   * one, or a general text if that is `''`.
   */
  fail(message: string, publicMessage?: string): never;
  /** The options in force for this call. */
  readonly options: ConverterOptions;
  /**
   * The serializer in use, with the options of this call. It is optional only so that a test can make a context by hand:
   * inside `converter()`, and in a parameter of type `Required<ConverterContext>`, it needs no check.
   */
  readonly serializer?: JsonSerializer;
}

/** JSON Schema keywords. */
export type SchemaKeywords = Readonly<Record<string, unknown>>;

/** Maps a `T` to and from a simpler type, its wire type, which the serializer checks in both directions. */
export interface JsonConverter<T = unknown, Wire = unknown> {
  /** The class that it stands for. Only needed to register it on a serializer. */
  readonly for?: AnyClass;
  /** The type of what `toJson` returns and `fromJson` receives. Default: `unknown()`. */
  readonly wire?: JsonType;
  /** Keywords that `toJsonSchema` adds to the wire type's schema, the same for both directions or for each. */
  readonly schema?: SchemaKeywords | ((io: 'input' | 'output') => SchemaKeywords);
  /** What it throws becomes an issue, and the error keeps it as `cause`. */
  toJson(value: T, context: ConverterContext): Wire;
  /** What it throws becomes an issue, and the error keeps it as `cause`. */
  fromJson(wire: Wire, context: ConverterContext): T;
  /**
   * Called once, at first use, for the converter to use in its place under these options. What it throws is a
   * model error, so this is also where a converter refuses its own settings.
   */
  withOptions?(options: ConverterOptions): JsonConverter<T, unknown>;
}

/** Is asked once for each class, and returns its converter or `undefined` to pass. */
export type JsonConverterFactory = (type: Class) => JsonConverter | undefined;

/** Writing takes more than reading gives: a readonly array, and bytes in any kind of buffer. */
type Writable<Wire> = Wire extends Uint8Array ? Uint8Array : Wire extends unknown[] ? Readonly<Wire> : Wire;

/** Defines a converter. It returns its argument; its use is to infer the type of the wire value from `wire`. */
export function converter<T, const W extends JsonType = JsonConverter>(
  definition: Omit<JsonConverter<T, NoInfer<Infer<W>>>, 'wire' | 'toJson' | 'fromJson'> & {
    readonly wire?: W;
    // Nothing is a `[never]`. It makes the compiler take a returned `[a, b]` for a tuple before it knows `W`.
    toJson(value: T, context: Required<ConverterContext>): NoInfer<Writable<Infer<W>>> | [never];
    fromJson(wire: NoInfer<Infer<W>>, context: Required<ConverterContext>): T;
  },
): JsonConverter<T, Infer<W>> {
  return definition as JsonConverter<T, Infer<W>>;
}

export function isConverter(value: unknown): value is JsonConverter {
  const candidate = value as Partial<JsonConverter> | null | undefined;
  return typeof candidate?.toJson === 'function' && typeof candidate.fromJson === 'function';
}
