// The keys of a `Map` that has no declared type, and those that `namePlainObjects` renames.
import type { Codecs } from '../codec/codec.js';
import { keyCodec, presentEntries, writePairs, type KeyCodec } from '../codec/dictionaries.js';
import type { UntypedKeys } from '../codec/runtime.js';
import { mapContainer } from '../codec/unknown.js';
import type { TypeModel } from '../model/types.js';

export function untypedKeys(model: TypeModel, codecs: Codecs): UntypedKeys {
  const { naming, namePlainObjects } = codecs.settings;
  const values = codecs.of(model);
  const stringKeys = keyCodec({ kind: 'string' }, codecs);
  const otherKeys = keyCodec(model, codecs);
  const mapKeys: Pick<KeyCodec, 'write'> = {
    write: (key, writing) => (typeof key === 'string' ? stringKeys : otherKeys).write(key, writing),
  };
  const namedKeys = namePlainObjects && naming && keyCodec({ kind: 'string' }, codecs, naming);
  return {
    writeMap: (map, writing) => writePairs(map, mapKeys, values, writing, codecs),
    writeProperties: (value, writing) =>
      namedKeys
        ? writePairs(presentEntries(value), namedKeys, values, writing, codecs)
        : mapContainer(value, values, writing),
  };
}
