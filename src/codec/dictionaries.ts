import { isObject, setOwn, type PlainObject } from '../../converters/support/values.js';
import { kindOf, quote } from '../../converters/support/wording.js';
import { jsonKindsOf } from '../model/analysis.js';
import { renamed } from '../model/names.js';
import type { MappingSettings } from '../model/settings.js';
import { ID_KEY, REFERENCE_KEYS, type ModelOf, type TypeModel } from '../model/types.js';
import { exactNumber, isNumberLiteral } from '../data/json-number.js';
import { isNumeric, literalOf } from '../data/numeric.js';
import type { Codec, Codecs, Reading, Writing } from './codec.js';
import { guardCycles } from './cycles.js';
import { isJsonObject } from './plain.js';
import { isReference, readIdentified, readReference } from './reference-reading.js';
import { INVALID } from './walk.js';

export type Pair = readonly [key: unknown, value: unknown];

/** Between a key's value and its JSON name. */
export interface KeyCodec {
  read(name: string, reading: Reading): unknown;
  write(key: unknown, writing: Writing): string | typeof INVALID;
}

/** A key is a name in JSON, so one that is written as a number is read from its digits. */
export function keyCodec(model: TypeModel, codecs: Codecs): KeyCodec {
  const codec = codecs.of(model);
  const kinds = jsonKindsOf(model);
  const naming = model.kind === 'string' ? codecs.settings.dictionaryKeyNaming : undefined;
  return {
    read(name, reading) {
      if (!kinds.includes('number')) return reading.at(name, codec, name);
      const readDigits = (): unknown => reading.at(name, codec, exactNumber(name));
      if (!kinds.includes('string')) {
        return isNumberLiteral(name)
          ? readDigits()
          : reading.fail('type', `expected a number as the key, got ${quote(name)}`, name);
      }
      const key = isNumberLiteral(name) ? reading.trial(readDigits) : INVALID;
      return key === INVALID ? reading.at(name, codec, name) : key;
    },
    write(key, writing) {
      const plain = codec.write(key, writing);
      if (plain === INVALID) return plain;
      if (typeof plain === 'string') {
        try {
          return renamed(plain, naming);
        } catch (thrown) {
          return writing.caught(thrown, 'converter', '', plain);
        }
      }
      if (isNumeric(plain)) return literalOf(plain);
      return writing.fail(
        'type',
        `a key must be written as a string or a number, got ${kindOf(plain)}; use mapOf(K, V, { as: 'entries' })`,
      );
    },
  };
}

export function writePairs(
  pairs: Iterable<Pair>,
  keys: Pick<KeyCodec, 'write'>,
  values: Codec,
  writing: Writing,
  { references }: MappingSettings,
): unknown {
  writing.checkDepth();
  const { issueCount } = writing;
  const plain: PlainObject = {};
  for (const [key, value] of pairs) {
    const name = keys.write(key, writing);
    if (name === INVALID) continue;
    if (Object.hasOwn(plain, name))
      writing.fail('duplicate-key', `two keys are both written as ${quote(name)}`, name);
    else if (references === 'preserve' && REFERENCE_KEYS.includes(name)) {
      writing.fail('reference', `the key ${name} is reserved by references: 'preserve'`, name);
    } else setOwn(plain, name, writing.at(name, values, value));
  }
  return writing.issueCount === issueCount ? plain : INVALID;
}

type ReadEntries = (plain: PlainObject, names: string[], reading: Reading) => unknown;

/** We give a dictionary no `$id`, but .NET does, and then it is not one of the entries. */
function dictionaryCodec(
  model: TypeModel,
  codecs: Codecs,
  readEntries: ReadEntries,
  write: Codec['write'],
): Codec {
  const preserves = codecs.settings.references === 'preserve';
  function read(plain: PlainObject, names: string[], reading: Reading): unknown {
    reading.checkDepth();
    const { issueCount } = reading;
    const entries = readEntries(plain, names, reading);
    return reading.issueCount === issueCount ? entries : INVALID;
  }
  const codec: Codec = {
    read(plain, reading) {
      if (!isJsonObject(plain)) return reading.mismatch('an object', plain);
      if (!preserves) return read(plain, Object.keys(plain), reading);
      if (isReference(plain)) return readReference(plain, model, codec, reading);
      return readIdentified(plain, model, reading, () =>
        read(
          plain,
          Object.keys(plain).filter((name) => name !== ID_KEY),
          reading,
        ),
      );
    },
    write: guardCycles(model, codecs.settings, write),
  };
  return codec;
}

export function recordCodec(model: ModelOf<'record'>, codecs: Codecs): Codec {
  const values = codecs.of(model.value);
  const keys = keyCodec({ kind: 'string' }, codecs);
  const readEntries: ReadEntries = (plain, names, reading) => {
    const record: PlainObject = {};
    for (const name of names)
      if (plain[name] !== undefined) setOwn(record, name, reading.at(name, values, plain[name]));
    return record;
  };
  return dictionaryCodec(model, codecs, readEntries, (value, writing) => {
    if (!isJsonObject(value))
      return writing.mismatch('an object', value, value instanceof Map ? '; declare it mapOf(K, V)' : '');
    // A key that is `undefined` is absent, as it is in every other object.
    const present = Object.entries(value).filter(([, each]) => each !== undefined);
    return writePairs(present, keys, values, writing, codecs.settings);
  });
}

export function pairsCodec(model: ModelOf<'pairs'>, codecs: Codecs): Codec {
  const values = codecs.of(model.value);
  const keys = keyCodec(model.key, codecs);
  const readEntries: ReadEntries = (plain, names, reading) => {
    const firstNames = new Map<unknown, string>();
    return names.map((name) => {
      const key = keys.read(name, reading);
      const first = firstNames.get(key);
      if (first !== undefined)
        reading.fail('duplicate-key', `${quote(name)} reads as the same key as ${quote(first)}`, name);
      else if (key !== INVALID && !isObject(key)) firstNames.set(key, name);
      return [key, reading.at(name, values, plain[name])];
    });
  };
  return dictionaryCodec(model, codecs, readEntries, (pairs, writing) =>
    writePairs(pairs as Pair[], keys, values, writing, codecs.settings),
  );
}
