// The calls of the default serializer.
import type { Infer, JsonType } from '../converters/types/json-type.js';
import type { JsonOptions, JsonWriteOptions } from './engine/options.js';
import type { JsonResult } from './engine/result.js';
import { defaultSerializer, type TypeOfTarget } from './serializer.js';
import type { JsonInput } from './text/input.js';

/** JSON text. Throws a `JsonMappingError` for a value that does not fit its type. */
export function serialize(value: unknown, options?: JsonWriteOptions): string {
  return defaultSerializer().serialize(value, options);
}

/** JSON as UTF-8, in a buffer that the caller owns. */
export function serializeToBytes(value: unknown, options?: JsonWriteOptions): Uint8Array<ArrayBuffer> {
  return defaultSerializer().serializeToBytes(value, options);
}

/** Plain objects, arrays and primitives. A number that no double can hold stays a `bigint` or `JsonNumber`. */
export function toPlain(value: unknown, options?: JsonWriteOptions): unknown {
  return defaultSerializer().toPlain(value, options);
}

/** The checked value, from text or bytes. Throws a `JsonError` that lists every issue. */
export function deserialize<const T extends JsonType>(
  type: T,
  input: JsonInput,
  options?: JsonOptions,
): Infer<T> {
  return defaultSerializer().deserialize(type, input, options);
}

/** As `deserialize`, but bad input is a result. A `JsonModelError` is a bug, so it still throws. */
export function tryDeserialize<const T extends JsonType>(
  type: T,
  input: JsonInput,
  options?: JsonOptions,
): JsonResult<Infer<T>> {
  return defaultSerializer().tryDeserialize(type, input, options);
}

/** The checked value, from parsed data. A `Date`, `bigint` or `Uint8Array` in it is accepted for that type. */
export function fromPlain<const T extends JsonType>(
  type: T,
  plain: unknown,
  options?: JsonOptions,
): Infer<T> {
  return defaultSerializer().fromPlain(type, plain, options);
}

/**
 * Updates and returns `target`: only the members present, merging into nested instances and replacing
 * collections. All the input is checked before anything is assigned.
 */
export function populate<T extends object>(target: T, input: JsonInput | object, options?: JsonOptions): T;
/** Updates the members that `type` declares: in plain state, in an instance, or among the static properties of a class. */
export function populate<T extends object>(
  target: T,
  input: JsonInput | object,
  options: JsonOptions & TypeOfTarget<T>,
): T;
export function populate(target: object, input: JsonInput | object, options?: JsonOptions): object {
  return defaultSerializer().populate(target, input, options);
}
