import type { JsonConverter } from './converter.js';
import { checkSettings, configurable } from './support/configurable.js';
import { interned } from './support/intern.js';
import { choice, type Rule } from './support/option-rules.js';
import { failWith, publicly } from './support/public-wording.js';
import { isMap, isObject } from './support/values.js';
import { kindOf, show } from './support/wording.js';
import { bareArrayOf, recordOf, tuple } from './types/builders.js';
import type { Infer, JsonType } from './types/json-type.js';

type AnyMap = Map<unknown, unknown>;
type Entry = [key: unknown, value: unknown];

/** The options of `mapOf()`. */
export interface MapOptions<Instance = AnyMap> {
  /** `'object'` (default) needs keys that are written as strings or numbers. `'entries'` is `[[k, v]]`, for any key and in order. */
  readonly as?: 'object' | 'entries';
  /** A subclass of `Map` to read into. It is constructed with no arguments and filled by `set`. */
  readonly class?: new () => Instance;
}

const MAP_CLASS: Rule = {
  expected: 'a subclass of Map',
  accepts: (value) => typeof value === 'function' && isMap(value.prototype),
};

function mapConverter(key: JsonType, value: JsonType, options: MapOptions): JsonConverter<AnyMap, Entry[]> {
  const wire = options?.as === 'entries' ? bareArrayOf(tuple(key, value)) : recordOf(value, { key });
  return configurable({ wire }, () => {
    checkSettings('mapOf', options, { as: choice('object', 'entries'), class: MAP_CLASS });
    const MapClass = options.class ?? Map<unknown, unknown>;
    return {
      toJson: (map, context) =>
        isMap(map) ? [...map] : failWith(context, `expected a Map, got ${kindOf(map)}`),
      fromJson(entries, context) {
        const map = new MapClass();
        for (let index = 0; index < entries.length; index++) {
          const entry = entries[index];
          if (map.has(entry[0])) {
            failWith(
              context,
              publicly(
                `entry ${index} repeats ${isObject(entry[0]) ? 'a key' : `the key ${show(entry[0])}`}`,
              ),
            );
          }
          map.set(entry[0], entry[1]);
        }
        return map;
      },
    };
  });
}

/** A subclass of `Map`. Two keys of the input that read as the same key are an error. */
export function mapOf<
  const K extends JsonType,
  const V extends JsonType,
  Instance extends Map<Infer<K>, Infer<V>>,
>(
  key: K,
  value: V,
  options: MapOptions<Instance> & { readonly class: unknown },
): JsonConverter<Instance, [Infer<K>, Infer<V>][]>;
/** A `Map`. Two keys of the input that read as the same key are an error. */
export function mapOf<const K extends JsonType, const V extends JsonType>(
  key: K,
  value: V,
  options?: MapOptions<Map<Infer<K>, Infer<V>>>,
): JsonConverter<Map<Infer<K>, Infer<V>>, [Infer<K>, Infer<V>][]>;
export function mapOf(key: JsonType, value: JsonType, options: MapOptions = {}): JsonConverter {
  return interned(mapOf, [key, value, options], mapConverter);
}
