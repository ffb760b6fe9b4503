// Data from a database driver or a property list may already hold what a converter would make.
import type { JsonConverter } from '../../converters/converter.js';
import {
  isBytes,
  isBytesClass,
  isDate,
  isDateClass,
  isObject,
  isOffsetDateTime,
  isUrlClass,
} from '../../converters/support/values.js';
import type { Class } from '../../converters/types/json-type.js';
import { isContainer } from '../data/containers.js';
import { JsonNumber } from '../data/json-number.js';
import type { ModelOf } from '../model/types.js';
import type { Codec, Reading } from './codec.js';
import { INVALID } from './walk.js';

function isInstance(plain: object, type: Class | undefined): boolean {
  if (!type) return false;
  if (isOffsetDateTime(plain)) return isOffsetDateTime(type.prototype);
  if (isDateClass(type)) return isDate(plain);
  return isBytesClass(type) ? isBytes(plain) : plain instanceof type;
}

/** Whether it is an instance of the converter's class, or a collection where the wire type is an array. */
export function isReadyMade(plain: unknown, { converter, wire }: ModelOf<'converted'>): plain is object {
  // What a parser makes is always checked by the wire type.
  if (!isObject(plain) || isContainer(plain) || plain instanceof JsonNumber) return false;
  return (
    isInstance(plain, converter.for as Class) ||
    (wire.kind === 'array' && !converter.for && Symbol.iterator in plain)
  );
}

/** Copies what it knows how to copy. `read` reads by the wire type and the converter. */
export function readReadyMade(
  plain: object,
  converter: JsonConverter,
  read: Codec['read'],
  reading: Reading,
): unknown {
  const type = converter.for as Class | undefined;
  if (!type) {
    let items: unknown;
    try {
      items = converter.toJson(plain, reading.context);
    } catch (thrown) {
      return reading.caught(thrown, 'converter', '');
    }
    return read(items, reading);
  }
  if (isBytesClass(type)) return (type as Uint8ArrayConstructor).from(plain as Uint8Array);
  if (isUrlClass(type)) return new (type as typeof URL)(plain as URL);
  if (isDateClass(type)) {
    const time = (plain as Date).getTime();
    return Number.isNaN(time)
      ? reading.fail('range', 'expected a valid Date, got an invalid one')
      : new Date(time);
  }
  // An instance whose fields are those of the wire type is read as a row is.
  const value = reading.trial(() => read(plain, reading));
  return value === INVALID ? plain : value;
}
