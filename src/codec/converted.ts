import {
  isBytes,
  isBytesClass,
  isDate,
  isDateClass,
  isObject,
  isOffsetDateTime,
} from '../../converters/support/values.js';
import type { Class } from '../../converters/types/json-type.js';
import { isNullable } from '../model/analysis.js';
import { nameOf } from '../model/context.js';
import { PRIMITIVES } from '../model/converters.js';
import type { ModelOf } from '../model/types.js';
import type { Codec, Codecs, Reading, Writing } from './codec.js';
import { INVALID } from './walk.js';

/** Parsed data, from a database driver or a property list, may already hold a date or bytes. */
export function isReadyMade(plain: unknown, { converter }: ModelOf<'converted'>): plain is object {
  if (!isObject(plain) || !converter.for) return false;
  if (isOffsetDateTime(plain)) return isOffsetDateTime(converter.for.prototype);
  return isDateClass(converter.for) ? isDate(plain) : isBytesClass(converter.for) && isBytes(plain);
}

function copyReadyMade(plain: object, type: Class, reading: Reading): unknown {
  if (isBytes(plain)) return (type as Uint8ArrayConstructor).from(plain);
  // An `OffsetDateTime` is immutable, so it needs no copy.
  if (!isDate(plain)) return plain;
  return Number.isNaN(plain.getTime())
    ? reading.fail('range', 'expected a valid Date, got an invalid one')
    : new Date(plain.getTime());
}

/** Whether a converter is given this value. It is spared those that its own type rules out. */
export function valueCheckOf(model: ModelOf<'converted'>): (value: unknown) => boolean {
  const takesNull = isNullable(model);
  const primitive = PRIMITIVES.get(model.converter.for)?.kind;
  return (value) =>
    value === null ? takesNull : primitive ? typeof value === primitive : value !== undefined;
}

export function convertedCodec(model: ModelOf<'converted'>, codecs: Codecs): Codec {
  const { converter } = model;
  const { references } = codecs;
  const wire = references.wireCodec(codecs.of(model.wire));
  const accepts = valueCheckOf(model);

  function write(value: unknown, writing: Writing): unknown {
    let wireValue: unknown;
    try {
      wireValue = converter.toJson(value, writing.context);
    } catch (thrown) {
      return writing.caught(thrown, 'converter', '');
    }
    return wire.write(wireValue, writing);
  }
  const writeObject = references.guard(model, write);

  return {
    read(plain, reading) {
      if (isReadyMade(plain, model)) return copyReadyMade(plain, converter.for as Class, reading);
      const wireValue = wire.read(plain, reading);
      if (wireValue === INVALID) return wireValue;
      try {
        return converter.fromJson(wireValue, reading.context);
      } catch (thrown) {
        return reading.caught(thrown, 'converter', '');
      }
    },
    write(value, writing) {
      if (!accepts(value))
        return writing.mismatch(
          converter.for ? `a value of type ${nameOf(converter.for)}` : 'a value',
          value,
        );
      return isObject(value) ? writeObject(value, writing) : write(value, writing);
    },
  };
}
