import { isObject } from '../../../converters/support/values.js';
import type { ObjectModel } from '../../model/types.js';
import type { Codec, Codecs, Writing } from '../codec.js';
import { guardCycles } from '../cycles.js';
import { isJsonObject } from '../plain.js';
import { isReference, readIdentified, readReference } from '../reference-reading.js';
import { writeIdentified } from '../reference-writing.js';
import { INVALID } from '../walk.js';
import { upgraderFor } from './migrate.js';
import { membersReader, type ReadObject } from './read-members.js';
import { modelOfSubstitute } from './subclasses.js';
import { membersWriter } from './write-members.js';

function versionedReader(model: ObjectModel, codecs: Codecs): ReadObject {
  const read = membersReader(model, codecs);
  const upgrade = upgraderFor(model, codecs);
  if (!upgrade) return read;
  return (plain, reading, created) => {
    const current = upgrade(plain, reading);
    return current === INVALID ? current : read(current, reading, created);
  };
}

function ownWriter(model: ObjectModel, codecs: Codecs): (value: object, writing: Writing) => unknown {
  const write = membersWriter(model, codecs);
  if (model.class && codecs.settings.references === 'preserve') {
    return (value, writing) =>
      writeIdentified(value, model, writing, (plain) => write(value, writing, plain));
  }
  return guardCycles<object>(model, codecs.settings, (value, writing) => {
    writing.checkDepth();
    return write(value, writing, {});
  });
}

/** A class or a shape: identity around versions around members. */
export function objectCodec(model: ObjectModel, codecs: Codecs): Codec {
  const preserves = codecs.settings.references === 'preserve';
  const prototype: unknown = (model.class ?? Object).prototype;
  const read = versionedReader(model, codecs);
  const write = ownWriter(model, codecs);
  const codec: Codec = {
    read(plain, reading) {
      if (!isJsonObject(plain)) return reading.mismatch('an object', plain);
      reading.checkDepth();
      if (!preserves) return read(plain, reading);
      if (isReference(plain)) return readReference(plain, model, codec, reading);
      return readIdentified(plain, model, reading, (created) => read(plain, reading, created));
    },
    write(value, writing) {
      if (isObject(value) && Object.getPrototypeOf(value) === prototype) return write(value, writing);
      const actual = modelOfSubstitute(model, value, codecs, writing);
      if (actual === INVALID) return actual;
      return actual === model ? write(value as object, writing) : codecs.of(actual).write(value, writing);
    },
  };
  return codec;
}
