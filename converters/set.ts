import type { JsonConverter } from './converter.js';
import { interned } from './support/intern.js';
import { failWith } from './support/public-wording.js';
import { builtInTag } from './support/values.js';
import { kindOf } from './support/wording.js';
import { arrayOf } from './types/builders.js';
import type { Infer, JsonType } from './types/json-type.js';

function setConverter(item: JsonType): JsonConverter<Set<unknown>, unknown[]> {
  return {
    wire: arrayOf(item),
    toJson(set, context) {
      const isSet = set instanceof Set || builtInTag(set) === 'Set';
      return isSet ? [...set] : failWith(context, `expected a Set, got ${kindOf(set)}`);
    },
    fromJson: (items) => new Set(items),
  };
}

/** A `Set`, as an array. An item that the input repeats is kept once. */
export function setOf<const T extends JsonType>(item: T): JsonConverter<Set<Infer<T>>, Infer<T>[]> {
  return interned(setOf, [item], setConverter) as never;
}
